"""Taking an import of entries back."""

from collections.abc import Iterable, Sequence
from datetime import date

from django.utils.translation import gettext as _

from methodologies.engine.dates import Span
from monitoring.imports.models import Import
from monitoring.imports.target import already_submitted, edited_since, submitted_since
from monitoring.models import Entry, Period
from projects.errors import NotNow

WRITTEN = (
    "first_day", "last_day", "participant_id", "values", "note", "source_id", "source_row", "edited_since_import",
)  # fmt: skip


def overwrite(entries: Iterable[Entry]) -> None:
    Entry.objects.bulk_create(
        entries, update_conflicts=True, unique_fields=["project", "reference"], update_fields=WRITTEN
    )


def check_undo(upload: Import, periods: Sequence[Period], *, serves_other_periods: bool) -> None:
    former = {
        Span(date.fromisoformat(before["first_day"]), date.fromisoformat(before["last_day"]))
        for before in upload.changes.values_list("before", flat=True)
        if before
    }
    for period in periods:
        touched = any(span.overlap(period.span) for span in former) or (
            upload.entries.overlapping(period.span).exists()
        )
        if (touched and not period.document.is_editable) or (
            (touched or serves_other_periods) and submitted_since(period, upload)
        ):
            raise already_submitted(period)
    if later := upload.replacements.filter(upload__state=Import.State.APPLIED).last():
        message = _("後の「%(later)s」が同じ記録を変更しています。先にそちらを取り消してください。")
        raise NotNow(message % {"later": later.upload})
    if edited := list(upload.entries.filter(edited_since_import=True)[:6]):
        raise edited_since([entry.reference for entry in edited])
    if not serves_other_periods and not all(
        any(span.overlap(period.span) for period in periods) for span in former
    ):
        raise NotNow(_("元の日付がどの期間にも入らない記録があるため、取り消せません。"))


def undo(upload: Import) -> None:
    assert upload.project
    kept = {pk: other or pk for pk, other in upload.project.participants.values_list("pk", "merged_into")}
    changes = upload.changes
    references = dict(upload.entries.filter(pk__in=changes.values("row_id")).values_list("pk", "reference"))
    restored = []
    for row_id, before in changes.values_list("row_id", "before"):
        if not before or row_id not in references:
            continue  # deleted by hand since, and so it stays
        if former := before["participant_id"]:
            if former not in kept:
                message = _("記録 %(id)s の元の参加者が削除されているため、取り消せません。")
                raise NotNow(message % {"id": references[row_id]})
            before["participant_id"] = kept[former]
        restored.append(
            Entry(project=upload.project, kind=upload.kind, reference=references[row_id], **before)
        )
    overwrite(restored)
    upload.entries.all().delete()
