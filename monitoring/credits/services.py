"""Transferring, retiring and cancelling credits.

Each action carries a `request_key`. Sent again, it returns the movement that it made the first time.
"""

import secrets
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.digests import fingerprint, sha256
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.text import in_japanese
from methodologies.tables.folding import matching_key
from monitoring.credits import ledger, records, serials
from monitoring.credits.ledger import Kind, Standing
from monitoring.credits.models import Batch, Movement, Retirement
from monitoring.credits.serials import Range
from monitoring.periods.models import Period
from projects.audit import log
from projects.errors import NotNow, refuse
from projects.models import Installation, Organisation, Project, Role, User
from projects.pdf.japanese_dates import span_with_era, with_era
from projects.pdf.look_up import look_up_context
from projects.pdf.rendering import render_pdf


def require_ledger_access(user: User) -> None:
    if not (user.is_operator or user.is_administrator):
        raise PermissionDenied


def account_of(user: User) -> Organisation:
    """Only an operator's organisation holds credits."""
    if not user.is_operator or user.organisation is None:
        raise PermissionDenied
    return user.organisation


def recipient_named(name: str, sender: Organisation) -> Organisation:
    """By its name, because a list to choose from would show every organisation to every other."""
    accounts = Organisation.objects.filter(members__role=Role.OPERATOR, members__is_active=True).distinct()
    alike = [each for each in accounts if matching_key(each.name) == matching_key(name)]
    found = [each for each in alike if each.name == name] or alike
    if len(found) != 1:
        message = _(
            "この名前の組織を特定できません。相手に、登録している組織名を確かめてください。事業者の利用者がいる組織にだけ移転できます。"
        )
        refuse("unknown", "recipient", message)
    if found[0] == sender:
        refuse("range", "recipient", _("自分の組織には移転できません。"))
    return found[0]


@dataclass(frozen=True)
class Outflow:
    """The numbers that would leave a holder, and the ledger's next line when they were chosen."""

    ranges: list[Range]
    sequence: int

    @classmethod
    def of(cls, batch: Batch, holder: Organisation, tonnes: int, *, highest: bool = False) -> "Outflow":
        sequence = batch.movements.count() + 1
        held = ledger.holdings(batch).get(holder.pk, [])
        if tonnes > serials.count(held):
            message = _("保有している量（%(held)s tCO2）を超えています。")
            refuse("range", "tonnes", message % {"held": f"{serials.count(held):,}"})
        return cls(serials.take(held, tonnes, highest=highest), sequence)


def spendable(batch: Batch, holder: Organisation, tonnes: int) -> Outflow:
    """A project's organisation must keep enough of its credits to cover what awaits cancellation."""
    taken, project = Outflow.of(batch, holder, tonnes), batch.project
    if holder.pk == project.organisation_id:
        owed = sum(Standing.of(period).excess for period in ledger.over_issued().filter(project=project))
        free = (
            Movement.objects.filter(batch__project=project).aggregate(held=ledger.tonnes_held(holder.pk))[
                "held"
            ]
            - owed
        )
        if tonnes > free:
            message = _(
                "過大発行 %(owed)s tCO2 の取消しを待っているため、このプロジェクトのクレジットは %(free)s tCO2 までしか使えません。"
            )
            refuse("range", "tonnes", message % {"owed": f"{owed:,}", "free": f"{max(0, free):,}"})
    return taken


def _lock(actor: User, batch: Batch) -> Project | None:
    """Returns the project whose log takes the event. Its operator must not read what buyers do."""
    by_buyer = actor.is_operator and not actor.operates(batch.project)
    if by_buyer:
        Installation.lock()  # before the project, as everywhere
    project = Project.objects.lock(batch.project_id)
    return None if by_buyer else project


def _key(actor: User, request_key: str) -> str:
    return fingerprint([actor.pk, request_key])


def earlier_movement(actor: User, batch: Batch, request_key: str) -> Movement | None:
    return Movement.objects.filter(batch=batch, request_key=_key(actor, request_key)).first()


def _repeated(actor: User, batch: Batch, request_key: str, **facts: Any) -> Movement | None:
    earlier = earlier_movement(actor, batch, request_key)
    if earlier and not Movement.objects.filter(pk=earlier.pk, **facts).exists():
        message = _(
            "この画面からの操作は、別の内容ですでに完了しています（%(serials)s）。続けて操作するには、画面を開き直してください。"
        )
        raise NotNow(message % {"serials": earlier})
    return earlier


def _move(
    actor: User, batch: Batch, request_key: str, taken: Outflow, log_in: Project | None, **facts: Any
) -> Movement:
    return ledger.append(
        actor=actor,
        batch=batch,
        ranges=taken.ranges,
        log_in=log_in,
        sequence=taken.sequence,
        request_key=_key(actor, request_key),
        **facts,
    )


@transaction.atomic
@in_japanese()
def transfer(*, actor: User, batch: Batch, raw: Raw, request_key: str) -> Movement:
    sender = account_of(actor)
    log_in = _lock(actor, batch)
    asked = Reading().load(records.Transfer, raw)
    facts = {"kind": Kind.TRANSFERRED, "sender": sender, "receiver": recipient_named(asked.recipient, sender)}
    if earlier := _repeated(actor, batch, request_key, tonnes=asked.tonnes, **facts):
        return earlier
    return _move(actor, batch, request_key, spendable(batch, sender, int(asked.tonnes)), log_in, **facts)


@transaction.atomic
@in_japanese()
def retire(*, actor: User, batch: Batch, raw: Raw, request_key: str) -> Retirement:
    holder = account_of(actor)
    log_in = _lock(actor, batch)
    asked = Reading().load(records.Retiring, raw)
    facts = {"kind": Kind.RETIRED, "sender": holder}
    words = {"beneficiary": asked.beneficiary, "purpose": asked.purpose, "is_public": asked.is_public}
    same_words = {f"retirement__{key}": value for key, value in words.items()}
    if earlier := _repeated(actor, batch, request_key, tonnes=asked.tonnes, **facts, **same_words):
        return earlier.retirement
    taken = spendable(batch, holder, int(asked.tonnes))
    retirement = Retirement(salt=secrets.token_hex(16), **words)
    digest = retirement.digest(batch.numbered(taken.ranges))
    retirement.movement = _move(actor, batch, request_key, taken, log_in, certificate_sha256=digest, **facts)
    retirement.pdf = _certificate(retirement)
    retirement.pdf_sha256 = sha256(retirement.pdf)
    retirement.save(force_insert=True)
    return retirement


def _certificate(retirement: Retirement) -> bytes:
    movement = retirement.movement
    issuance = movement.batch.issuance
    context = {
        "title": _("無効化証明書"),
        "retirement": retirement,
        "movement": movement,
        "content": issuance.submission.content,
        "period": span_with_era(issuance.period.span),
        "date": with_era(timezone.localdate(movement.at)),
        **look_up_context(movement.certificate_sha256),
    }
    return render_pdf("pdf/retirement.html", context)


@transaction.atomic
@in_japanese()
def publish_retirement(*, actor: User, retirement: Retirement, is_public: bool) -> None:
    movement = retirement.movement
    if account_of(actor) != movement.sender:
        raise PermissionDenied
    log_in = _lock(actor, movement.batch)
    if Retirement.objects.filter(pk=retirement.pk).exclude(is_public=is_public).update(is_public=is_public):
        told = {_("受益者と目的"): _("公開") if is_public else _("非公開")}
        log.record(actor, log_in, "retirement.published", movement, after=told)


@dataclass(frozen=True)
class Holding:
    batch: Batch
    holder: Organisation
    tonnes: int


def cancellable(period: Period) -> list[Holding]:
    """The period's own tonnes at the project's organisation; once those are gone, whatever can replace them."""
    owner, organisations = period.project.organisation_id, Organisation.objects.in_bulk()
    held = [
        Holding(batch, organisations[holder], serials.count(ranges))
        for batch in Batch.objects.filter(project=period.project_id).described().prefetch_related("movements")
        for holder, ranges in ledger.holdings(batch).items()
    ]
    of_period = [each for each in held if each.batch.issuance.period_id == period.pk]
    at_owner = [each for each in held if each.holder.pk == owner]
    return [each for each in at_owner if each in of_period] or [*at_owner, *of_period]


def check_cancellation(period: Period, batch: Batch, holder: Organisation, tonnes: int) -> Outflow:
    if not any((each.batch, each.holder) == (batch, holder) for each in cancellable(period)):
        raise NotNow(_("このクレジットは、いまは取り消せません。期間の画面から選び直してください。"))
    if tonnes > (net := Standing.of(period).net):
        message = _("この期間の発行量のうち、取り消されていない量（%(net)s tCO2）を超えています。")
        refuse("range", "tonnes", message % {"net": f"{net:,}"})
    return Outflow.of(batch, holder, tonnes, highest=True)


@transaction.atomic
@in_japanese()
def cancel(
    *,
    actor: User,
    period: Period,
    batch: Batch,
    holder: Organisation,
    raw: Raw,
    request_key: str,
    seen: int | None = None,
) -> Movement:
    """Correct an over-issuance of `period`. `seen` is its net issuance as shown; None skips that check."""
    actor.require_administrator()
    project = Project.objects.lock(period.project_id)
    asked = Reading().load(records.Cancellation, raw)
    facts = {"kind": Kind.CANCELLED, "sender": holder, "corrects": period, "reason": asked.reason}
    if earlier := _repeated(actor, batch, request_key, tonnes=asked.tonnes, **facts):
        return earlier
    if seen not in (None, Standing.of(period).net):
        raise NotNow(
            _("この画面を開いた後に、この期間の発行量が変わりました。期間の画面で確かめてください。")
        )
    taken = check_cancellation(period, batch, holder, int(asked.tonnes))
    return _move(actor, batch, request_key, taken, project, **facts)
