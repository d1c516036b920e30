"""Erasing households' personal details. Their ids, answers, consent days and entries stay, and so the tonnes."""

from collections.abc import Collection
from functools import cache
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.text import in_japanese
from monitoring.erasure import imported, leftovers
from monitoring.erasure.households import BATCH, Households, in_batches
from monitoring.erasure.mentions import Mentions
from monitoring.erasure.models import FileToDelete
from monitoring.erasure.retention import retentions
from monitoring.models import Entry, RememberedMapping
from projects.audit import log
from projects.errors import NotNow
from projects.models import (
    ConsentEvent,
    CountedSubject,
    Evidence,
    FindingMessage,
    Participant,
    Project,
    PublicComment,
    User,
)
from projects.participants.models import ERASED, PrivateLink
from projects.participants.services import fill
from projects.tasks.services import discard_results


def require_right(actor: User, project: Project) -> None:
    """Administrators too, because a retention time may outlast the operator's business."""
    if not (actor.is_administrator or actor.operates(project)):
        raise PermissionDenied


@in_japanese()
def erase_participants(
    *, actor: User, project: Project, pks: Collection[int], seen_imports: Collection[int] | None = None
) -> None:
    """All of them or none, each with its aliases. `seen_imports` are those that the actor agreed to lose."""
    require_right(actor, project)
    search = imported.FileSearch()
    try:
        search.holding(Households(project, pks))
        with transaction.atomic():
            _erase(actor, Project.objects.lock(project.pk), set(pks), search, seen_imports)
    except OSError as error:
        raise unreadable_storage() from error


def unreadable_storage() -> NotNow:
    return NotNow(_("保管しているファイルを読めないため、消去できません。管理者に連絡してください。"))


def _erase(
    actor: User,
    project: Project,
    pks: set[int],
    search: imported.FileSearch,
    seen_imports: Collection[int] | None,
) -> None:
    due = [each for each in retentions(project) if each.pk in pks and each.is_due]
    if not pks or len(due) != len(pks):
        raise NotNow(_("保存期間が過ぎていないか、すでに消去された参加者です。一覧を確かめてください。"))
    households = Households(project, pks)
    uploads = search.holding(households)
    if seen_imports is not None and not {each.pk for each in uploads} <= set(seen_imports):
        raise NotNow(_("この画面を開いた後に、削除するファイルが増えました。もう一度確かめてください。"))
    mentions, labels = households.mentions, "、".join(map(str, uploads))  # while the rows still say it

    files = imported.erase_imports(uploads)
    imported.erase_undo_records(households)
    for batch in in_batches(households.pks):
        files += _erase_rows(project, batch)
    _erase_mentions(project, mentions)
    discard_results(project)
    FileToDelete.objects.bulk_create((FileToDelete(name=name) for name in files), batch_size=BATCH)
    transaction.on_commit(leftovers.delete_files, robust=True)
    transaction.on_commit(leftovers.empty_write_ahead_log, robust=True)

    facts = {_("参加者ID"): "、".join(sorted(households.codes)), _("削除したファイル"): labels}
    log.record(actor, project, "participant.erased", _("%(count)d世帯") % {"count": len(pks)}, after=facts)


def _erase_rows(project: Project, pks: list[int]) -> list[str]:
    """Returns the names of their stored scans."""
    people, now = list(project.participants.filter(pk__in=pks)), timezone.now()
    for each in people:
        fill(each, {"name": ERASED, **each.answers})
        each.erased_at = now
    Participant.objects.bulk_update(
        people, ["name", "address", "note", "search_key", "household_key", "erased_at"]
    )
    Entry.objects.filter(participant__in=pks).exclude(note="").update(note="")
    PrivateLink.objects.filter(participant__in=pks).delete()
    CountedSubject.objects.filter(
        submission__document__project=project,
        kind=CountedSubject.Kind.HOUSEHOLD,
        label__in=[each.code for each in people],
    ).delete()
    scans = Evidence.objects.filter(pk__in=ConsentEvent.objects.filter(participant__in=pks).values("scan"))
    names = list(scans.exclude(file="").values_list("file", flat=True))
    scans.update(file="", name=ERASED)
    return names


def _erase_mentions(project: Project, mentions: Mentions) -> None:
    comments = PublicComment.objects.filter(submission__document__project=project)
    for rows, column in (
        (FindingMessage.objects.filter(finding__document__project=project), "text"),
        (comments, "text"),
        (comments, "sender"),
        (project.entries.all(), "note"),
        (project.participants.all(), "note"),
        (project.evidence.filter(document=None), "name"),
    ):
        _rewrite(rows, column, mentions)
    # A header row that was chosen wrongly is somebody's details.
    for remembered in RememberedMapping.objects.filter(organisation=project.organisation):
        kept = {header: key for header, key in remembered.mapping.items() if not mentions.found_in(header)}
        RememberedMapping.objects.filter(pk=remembered.pk).update(mapping=kept)


def _rewrite(rows: QuerySet[Any], column: str, mentions: Mentions) -> None:
    longest = rows.model._meta.get_field(column).max_length
    removed_from = cache(mentions.removed_from)
    for pk, text in list(rows.exclude(**{column: ""}).values_list("pk", column)):
        if (cleared := removed_from(text)) != text:
            rows.filter(pk=pk).update(**{column: cleared[:longest]})
