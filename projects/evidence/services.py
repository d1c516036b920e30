"""Attaching evidence to a document's checklist."""

from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import refuse
from projects.evidence import uploads
from projects.evidence.checklist import items_of
from projects.models import Document, Evidence, User
from projects.review.services import locked, require_editable


def _open_for(actor: User, document: Document) -> Document:
    actor.require_operator_of(document.project)
    document = locked(document)
    require_editable(document)
    return document


def _facts(evidence: Evidence) -> dict[str, str]:
    return {"SHA-256": evidence.sha256} if evidence.file else {_("準備状況"): evidence.note}


@transaction.atomic
@in_japanese()
def attach_evidence(
    *, actor: User, document: Document, item: str, file: "File[Any] | None" = None, note: str = ""
) -> None:
    document = _open_for(actor, document)
    declared = items_of(document)[item]
    if note and not declared.deferrable:
        refuse("ineligible", "note", _("この資料は、準備状況の説明で代えることはできません。"))
    if not file and not note:
        refuse("missing", "file", _("ファイルを選んでください。"))
    added = []
    if file:
        uploads.check_upload(file, "file")
        added.append(
            uploads.store(actor=actor, project=document.project, document=document, item=item, file=file)
        )
    if note:
        added.append(document.evidence.create(project=document.project, item=item, note=note, added_by=actor))
    for evidence in added:
        log.record(
            actor,
            document.project,
            "evidence.attached",
            f"{document} {declared.number}",
            after=_facts(evidence),
        )


@transaction.atomic
@in_japanese()
def remove_evidence(*, actor: User, evidence: Evidence) -> None:
    assert evidence.document
    document = _open_for(actor, evidence.document)
    if Evidence.objects.filter(pk=evidence.pk, removed_at=None).update(removed_at=timezone.now()):
        log.record(actor, document.project, "evidence.removed", document, before=_facts(evidence))
