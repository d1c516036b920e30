"""Imported files. One cannot lose a row and keep its hash, so it goes whole."""

from collections.abc import Iterator
from functools import cache
from itertools import chain
from typing import BinaryIO, cast

from django.utils.translation import gettext as _

from methodologies.engine.problems import Refused
from methodologies.tables.files import open_book
from methodologies.tables.folding import as_text, matching_key
from methodologies.tables.schema import PARTICIPANTS
from monitoring.erasure.households import BATCH, Households, in_batches
from monitoring.erasure.mentions import texts_in
from monitoring.models import Entry, Import, ImportChange
from projects.models import Evidence
from projects.participants.models import ERASED


def _id_key(text: str) -> str:
    """A spreadsheet drops leading zeros."""
    return matching_key(text).lstrip("0")


def _cells(upload: Import) -> Iterator[str]:
    """Of every sheet and column, also those that the import passed over."""
    with upload.file.storage.open(upload.file.name or "", "rb") as file:
        book = open_book(cast(BinaryIO, file.file), upload.options.get("encoding"))
        for sheet in book.sheets:
            yield sheet
            for _number, cells in book.lines(sheet):
                yield from map(as_text, cells)


class FileSearch:
    """Remembers what it has read, so that the slow part can be done before the project is locked."""

    def __init__(self) -> None:
        self._verdicts: dict[tuple[int, frozenset[str], frozenset[str]], bool] = {}

    def holding(self, households: Households) -> list[Import]:
        """Imports that are not yet applied all count: their previews quote stored rows too."""
        linked = _linked(households)
        return [
            upload
            for upload in households.project.imports.exclude(file="").order_by("pk")
            if not upload.was_applied or upload.pk in linked or self._names(upload, households)
        ]

    def _names(self, upload: Import, households: Households) -> bool:
        key = (upload.pk, frozenset(households.unambiguous.details), frozenset(households.codes))
        if key not in self._verdicts:
            self._verdicts[key] = _names(upload, households)
        return self._verdicts[key]


def _names(upload: Import, households: Households) -> bool:
    ids = set(map(_id_key, households.codes)) - {""} if upload.kind == PARTICIPANTS else set()

    @cache
    def tells(text: str) -> bool:
        return bool(households.unambiguous.found_in(text) or (ids and _id_key(text) in ids))

    try:
        return any(map(tells, chain([upload.name], texts_in(upload.options), _cells(upload))))
    except (Refused, FileNotFoundError):
        return True  # nothing shows that it does not


def _linked(households: Households) -> set[int | None]:
    """The imports that wrote one of the households, or one of their entries."""
    found: set[int | None] = set()
    for pks in in_batches(households.pks):
        found.update(households.roster_changes(pks).values_list("upload", flat=True).distinct())
        sources = Entry.objects.filter(participant__in=pks).values_list("source", flat=True)
        found.update(sources.distinct())
    for change in _entry_changes(households):
        if change.before["participant_id"] in households.pks:
            found.update((change.upload_id, change.replaces_id))
    return found


def _entry_changes(households: Households) -> Iterator[ImportChange]:
    changes = ImportChange.objects.filter(upload__project=households.project, before__isnull=False)
    return (each for each in changes.exclude(upload__kind=PARTICIPANTS).iterator() if each.before)


def erase_imports(uploads: list[Import]) -> list[str]:
    """Returns the names of the stored files. An applied import keeps its row, its counts and its hash."""
    names = [upload.file.name or "" for upload in uploads]
    note = _("参加者の個人情報を消去したため、元のファイルは削除しました。")
    for upload in uploads:
        if not upload.was_applied:
            upload.delete()
            continue
        Evidence.objects.filter(pk=upload.evidence_id or 0).update(file="", name=ERASED)
        preview = {"counts": upload.preview["counts"], "notes": [[note, 0]]}
        Import.objects.filter(pk=upload.pk).update(
            file="", name=ERASED, options={}, message="", preview=preview
        )
    return names


def erase_undo_records(households: Households) -> None:
    """So that undoing an import brings nothing back."""
    for pks in in_batches(households.pks):
        changes = households.roster_changes(pks)
        changes.update(after_sha256="")  # it could confirm a guess; without it the undo is refused
        changes.filter(before__isnull=False).update(before={"name": ERASED})
    changed = []
    for change in ImportChange.objects.filter(upload__project=households.project).iterator():
        if note := (change.before or {}).get("note"):
            is_theirs = change.before.get("participant_id") in households.pks
            change.before["note"] = "" if is_theirs else households.mentions.removed_from(note)
            if change.before["note"] != note:
                changed.append(change)
    ImportChange.objects.bulk_update(changed, ["before"], batch_size=BATCH)
