"""Checking the whole ledger from its first line."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from django.db import transaction
from django.db.models import Prefetch
from django.utils.translation import gettext as _

from methodologies.digests import sha256
from monitoring.credits import serials
from monitoring.credits.ledger import Kind, Standing
from monitoring.credits.models import Batch, Issuance, Movement, Retirement
from monitoring.credits.serials import Range
from monitoring.periods.models import Period
from projects.models import Status
from projects.review.services import locked

# Whether a movement of each kind has a sender, and a receiver.
_PARTIES: dict[str, tuple[bool, bool]] = {
    Kind.ISSUED: (False, True),
    Kind.TRANSFERRED: (True, True),
    Kind.RETIRED: (True, False),
    Kind.CANCELLED: (True, False),
}


def ledger_faults() -> list[str]:
    """Empty if issued = held + retired + cancelled, no number is in two places, and all rests on reports."""
    faults: list[str] = []
    ends: dict[tuple[int, int], int] = {}
    lines = Prefetch("movements", Movement.objects.select_related("retirement").defer("retirement__pdf"))
    for batch in Batch.objects.order_by("first").prefetch_related(lines).iterator(chunk_size=200):
        series = (batch.project_id, batch.vintage)
        if batch.first != ends.get(series, 0) + 1:
            faults.append(_("%s: シリアル番号が、前の発行と重なっているか、続いていません。") % batch)
        ends[series] = batch.last
        faults += (f"{batch}: {fault}" for fault in _batch_faults(batch))
    for retirement in Retirement.objects.iterator(chunk_size=20):
        if sha256(bytes(retirement.pdf)) != retirement.pdf_sha256:
            faults.append(_("%s: 無効化証明書の PDF が、発行したときのハッシュ値と合いません。") % retirement)
    for period in Period.objects.filter(document__approved__isnull=False).select_related(
        "project", "document"
    ):
        if not period.project.methodology.scheme.certificate_title:
            with transaction.atomic():
                # A certification between two of the readings would look like a fault.
                period.document = locked(period.document)
                faults += (f"{period.project} {period}: {fault}" for fault in _period_faults(period))
    return faults


def _batch_faults(batch: Batch) -> Iterator[str]:
    # A place is a holder's id, or the kind of movement that ends a tonne's life.
    places: dict[int | str, list[Range]] = defaultdict(list)
    for movement in batch.movements.all():
        if not _is_well_formed(movement):
            yield _("%d行目の内容に矛盾があります。") % movement.sequence
        if movement.sender_id:
            if serials.without(movement.ranges, places[movement.sender_id]):
                yield _("%d行目が、保有していない番号を動かしています。") % movement.sequence
            places[movement.sender_id] = serials.without(places[movement.sender_id], movement.ranges)
        places[movement.receiver_id or movement.kind] += movement.ranges
        retirement = getattr(movement, "retirement", None)
        if retirement and retirement.digest(movement.serials) != movement.certificate_sha256:
            yield _("%d行目の受益者か目的が、証明書と違います。") % movement.sequence
    everywhere = [each for ranges in places.values() for each in ranges]
    distinct = serials.joined(everywhere)
    if serials.count(distinct) < serials.count(everywhere):
        yield _("同じシリアル番号が二つの場所にあります。")
    if distinct != [[batch.first, batch.last]] or serials.count(everywhere) != batch.serials.tonnes:
        yield _("発行量が、保有量、無効化量、取消量の合計と一致しません。")


def _is_well_formed(movement: Movement) -> bool:
    return (
        (bool(movement.sender_id), bool(movement.receiver_id)) == _PARTIES.get(movement.kind)
        and (movement.kind == Kind.CANCELLED) == bool(movement.corrects_id)
        and all(first <= last for first, last in movement.ranges)
        and movement.tonnes == serials.count(movement.ranges)
    )


def _period_faults(period: Period) -> Iterator[str]:
    issuances = list(Issuance.objects.filter(period=period).prefetch_related("batches", "submission__events"))
    if not issuances or issuances[-1].submission_id != period.document.approved_id:
        yield _("認証された版に、発行の記録がありません。")
    cancellations = list(period.cancellations.values_list("at", "tonnes"))
    certified = issued = 0
    for issuance in issuances:
        report = issuance.submission
        before = Standing(certified, issued, sum(tonnes for at, tonnes in cancellations if at < issuance.at))
        certified, issued = issuance.certified, issued + issuance.tonnes
        was_certified = any(event.status == Status.CERTIFIED for event in report.events.all())
        if not was_certified or certified != Decimal(report.content["result"]["creditable"]):
            yield _("%s は、発行の記録にある量で認証されていません。") % report
        due = before.withheld if issuance.release_reason else before.due(certified)
        if not due == issuance.tonnes == sum(batch.serials.tonnes for batch in issuance.batches.all()):
            yield _("%s による発行量が、発行すべき量と一致しません。") % report
    if Standing.of(period).net < 0:
        yield _("発行量より多く取り消されています。")
