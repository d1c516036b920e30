"""Saving and deleting entries."""

import re
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.dates import Span
from methodologies.engine.description import by_label, describe
from methodologies.engine.problems import quoted
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.tallies.values import OWN_KEYS
from methodologies.engine.text import in_japanese
from monitoring.entries.records import ParticipantCodes, editable_part, entry_record
from monitoring.models import Entry, Period
from monitoring.periods.services import locked_period
from projects.audit import log
from projects.errors import NotNow, expect_unchanged, refuse
from projects.models import Project, User
from projects.participants.services import with_code
from projects.review.models import EDITABLE

# Unlike anybody's own slip numbers: an import with the same number would replace the entry.
_AUTOMATIC = "JV-"
_AUTOMATIC_REFERENCE = rf"^{_AUTOMATIC}[0-9]{{7}}$"


def require_open_days(project: Project, span: Span) -> None:
    if (
        closed := Period.objects.filter(project=project)
        .overlapping(span)
        .exclude(document__status__in=EDITABLE)
        .first()
    ):
        raise NotNow(
            _("提出済みの期間（%(period)s）にかかる記録は、追加も変更もできません。") % {"period": closed}
        )


def _current(period: Period, entry: Entry) -> Entry:
    current = period.project.entries.filter(pk=entry.pk).first()
    if current is None:
        raise NotNow(_("この記録は、ほかの方が削除しました。"))
    require_open_days(period.project, current.span)
    return current


def _in_words(period: Period, entry: Entry, reading: Reading) -> dict[str, str]:
    return by_label(describe(period.project.methodology.kinds[entry.kind], entry.as_raw(), reading))


def is_automatic_reference(reference: str) -> bool:
    return bool(re.match(_AUTOMATIC_REFERENCE, reference))


def _next_reference(project: Project) -> str:
    ends = (f"{_AUTOMATIC}0000000", f"{_AUTOMATIC}9999999")
    candidates = project.entries.filter(reference__range=ends)  # so that the index serves
    last = candidates.filter(reference__regex=_AUTOMATIC_REFERENCE).order_by("reference").last()
    return f"{_AUTOMATIC}{int(last.reference.removeprefix(_AUTOMATIC)) + 1 if last else 1:07}"


@transaction.atomic
@in_japanese()
def save_entry(
    *, actor: User, period: Period, kind: str, raw: Raw, entry: Entry | None = None, seen: str | None = None
) -> Entry:
    period = locked_period(actor, period)
    if entry:
        entry = _current(period, entry)
        expect_unchanged(seen, editable_part(entry))
    reading = period.reading(ParticipantCodes(period.project))
    return write_entry(actor, period, reading, entry or Entry(project=period.project, kind=kind), raw)


@in_japanese()
def write_entry(actor: User, period: Period, reading: Reading, entry: Entry, raw: Raw) -> Entry:
    """Call with a `locked_period` and its reading, which many entries may share. A refusal writes nothing."""
    project, declared = period.project, period.project.methodology.kinds[entry.kind]
    before = _in_words(period, entry, reading) if entry.pk else {}
    loaded: Any = reading.load(entry_record(declared), raw)
    if not declared.serves_other_periods and not loaded.span.overlap(period.span):
        refuse(
            "range", "date", _("この期間（%(period)s）の中の日付を入力してください。") % {"period": period}
        )
    require_open_days(project, loaded.span)
    reference = loaded.id or entry.reference or _next_reference(project)
    if project.entries.filter(reference=reference).exclude(pk=entry.pk or 0).exists():
        refuse(
            "duplicate",
            "id",
            _("%(id)sは、このプロジェクトのほかの記録で使われています。") % {"id": quoted(reference)},
        )

    entry.reference, entry.note = reference, loaded.note or ""
    entry.first_day, entry.last_day = loaded.span.first, loaded.span.last
    entry.participant = (
        with_code(project, raw["participant"], "participant") if raw.get("participant") else None
    )
    entry.values = {key: value for key, value in raw.items() if key not in OWN_KEYS}
    entry.edited_since_import = entry.source_id is not None
    entry.save()
    after = _in_words(period, entry, reading)
    log.record(actor, project, "entry.saved", f"{declared.label} {entry}", before, after)
    return entry


@transaction.atomic
@in_japanese()
def delete_entry(*, actor: User, period: Period, entry: Entry) -> None:
    period = locked_period(actor, period)
    entry = _current(period, entry)
    label = period.project.methodology.kinds[entry.kind].label
    before = _in_words(period, entry, period.reading())
    log.record(actor, period.project, "entry.deleted", f"{label} {entry}", before=before)
    entry.delete()
