"""The two slow steps, which a worker runs: reading a file for its preview, and applying it."""

from collections.abc import Callable
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django_tasks import TaskContext, task

from methodologies.engine.text import in_japanese
from monitoring.imports.locking import locked_import
from monitoring.imports.models import Import
from monitoring.imports.planning import planned
from projects.audit import log
from projects.models import Evidence
from projects.tasks.failures import explained
from projects.tasks.progress import Progress, activity_of, published

State = Import.State


@task(takes_context=True)
@in_japanese()
def read_import(context: TaskContext, import_id: int) -> None:
    _run(_read, import_id, context.task_result.id)


@task(takes_context=True)
@in_japanese()
def apply_import(context: TaskContext, import_id: int) -> None:
    _run(_apply, import_id, context.task_result.id)


def _run(step: Callable[[Import, Progress], None], import_id: int, task_id: str) -> None:
    mine = Import.objects.filter(pk=import_id, task_id=task_id, state__in=(State.READING, State.APPLYING))
    with published(task_id) as progress:
        try:
            if upload := mine.first():
                step(upload, progress)
        except Exception as error:
            mine.update(state=State.FAILED, message=explained(error, f"Import {import_id}"))


def _read(upload: Import, progress: Progress) -> None:
    with planned(upload, progress) as plan:
        preview = plan.preview()
    Import.objects.filter(pk=upload.pk, task_id=upload.task_id).update(state=State.PREVIEWED, preview=preview)


@transaction.atomic
def _apply(queued: Import, progress: Progress) -> None:
    actor = queued.applied_by
    assert actor
    upload = locked_import(actor, queued)
    if (upload.task_id, upload.state) != (queued.task_id, State.APPLYING):
        return
    with planned(upload, progress) as plan:
        preview = plan.preview(upload.preview)
    if preview.get("fingerprint") != upload.preview["fingerprint"]:
        upload.state, upload.preview = State.PREVIEWED, preview
        upload.message = _(
            "確認した後にデータが変わったため、まだ取り込んでいません。新しい内容を確かめてください。"
        )
        upload.save()
        return
    plan.target.write(actor, progress)
    if upload.project:
        upload.evidence = Evidence.objects.create(
            project=upload.project,
            item="import",
            file=upload.file.name,
            name=upload.name,
            size=upload.file.size,
            sha256=upload.sha256,
            added_by=actor,
        )
    upload.state, upload.applied_at = State.APPLIED, timezone.now()
    upload.preview = upload.preview | {"new": [], "changed": []}  # one copy fewer of people's details
    upload.save()
    subject = f"{upload} {plan.target.schema.label}"
    log.record(actor, upload.project, "import.applied", subject, after=facts_of(upload))


def facts_of(upload: Import) -> dict[str, object]:
    counts = upload.preview["counts"]
    return {_("追加"): counts["new"], _("変更"): counts["changed"], "SHA-256": upload.sha256}


def activity(upload: Import) -> dict[str, Any] | None:
    return activity_of(upload.task_id)
