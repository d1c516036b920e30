"""An import's steps: upload, change how it is read, confirm, then undo; or discard."""

from pathlib import PurePath
from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.digests import file_sha256
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.text import in_japanese
from methodologies.models import DefaultValueSet
from methodologies.tables import limits
from methodologies.tables.schema import PARTICIPANTS
from monitoring.imports import tasks
from monitoring.imports.forms import SetDetails
from monitoring.imports.locking import lock_destination, locked_import, require_right
from monitoring.imports.models import Import, RememberedMapping
from monitoring.imports.planning import require_open_period, target_of
from monitoring.models import Period
from projects.audit import log
from projects.errors import NotNow, refuse
from projects.models import Project, User
from projects.tasks.failures import NO_ROOM

State = Import.State


def for_participants(project: Project) -> Import:
    return Import(project=project, kind=PARTICIPANTS)


def for_entries(period: Period, kind: str) -> Import:
    return Import(project=period.project, period=period, kind=kind)


def for_default_set(corrects: DefaultValueSet) -> Import:
    return Import(corrects=corrects, kind=corrects.table_key)


def _mapping_key(upload: Import) -> dict[str, Any]:
    project = upload.project
    return {
        "organisation": project.organisation if project else None,
        "table": f"{project.methodology_id if project else 'defaults'}/{upload.kind}",
    }


def _queue(upload: Import, state: str) -> None:
    """The queue is in the same database, so the task and the state are committed together."""
    step = tasks.apply_import if state == State.APPLYING else tasks.read_import
    upload.state, upload.message, upload.task_id = state, "", step.enqueue(upload.pk).id
    upload.save()


def start_import(*, actor: User, upload: Import, file: "File[Any]", set_details: Raw | None = None) -> Import:
    """`upload` comes from one of the `for_` functions. Default values need their `set_details`."""
    require_right(actor, upload)
    require_open_period(upload)
    if file.size > limits.LARGEST_FILE:
        most = limits.LARGEST_FILE // limits.MEGABYTE
        refuse(
            "range", "file", _("ファイルが大きすぎます。%(most)d MB までにしてください。") % {"most": most}
        )
    if upload.corrects:
        Reading().load(SetDetails, set_details or {})
        upload.options["set"] = set_details
    upload.name, upload.sha256 = PurePath(file.name or "").name[-255:], file_sha256(file.chunks())
    upload.created_by = actor
    try:
        upload.file.save(upload.name, file, save=False)  # before the lock: a large file takes a while
    except OSError as error:
        raise NotNow(str(NO_ROOM)) from error
    with transaction.atomic():
        lock_destination(upload)
        if remembered := RememberedMapping.objects.filter(**_mapping_key(upload)).first():
            upload.options["mapping"] = remembered.mapping
        upload.save()
        _queue(upload, State.READING)
    return upload


def _unapplied(actor: User, upload: Import) -> Import:
    upload = locked_import(actor, upload)
    if upload.was_applied:
        raise NotNow(_("このファイルは、すでに取り込まれています。"))
    if upload.state == State.APPLYING and tasks.activity(upload) is not None:
        raise NotNow(_("取り込みの最中です。終わるまでお待ちください。"))
    return upload


@transaction.atomic
@in_japanese()
def read_again(*, actor: User, upload: Import, options: Raw | None = None) -> None:
    """With other `options`, or as a retry. Headers mapped by hand are remembered for the next file."""
    upload = _unapplied(actor, upload)
    require_open_period(upload)
    upload.options |= options or {}
    if options and "mapping" in options:
        remembered, _created = RememberedMapping.objects.get_or_create(**_mapping_key(upload))
        remembered.mapping |= options["mapping"]
        remembered.save()
    _queue(upload, State.READING)


@transaction.atomic
@in_japanese()
def confirm_import(*, actor: User, upload: Import, seen: str) -> None:
    """`seen` is the fingerprint of the preview that the actor was shown."""
    upload = _unapplied(actor, upload)
    require_open_period(upload)
    if not upload.is_ready or seen != upload.preview["fingerprint"]:
        raise NotNow(_("この画面を開いた後に、取り込む内容が変わりました。もう一度確かめてください。"))
    upload.applied_by = actor
    _queue(upload, State.APPLYING)


@transaction.atomic
@in_japanese()
def discard_import(*, actor: User, upload: Import) -> None:
    upload = _unapplied(actor, upload)
    storage, name = upload.file.storage, upload.file.name or ""
    upload.delete()
    transaction.on_commit(lambda: storage.delete(name), robust=True)


@transaction.atomic
@in_japanese()
def undo_import(*, actor: User, upload: Import) -> None:
    upload = locked_import(actor, upload)
    if upload.state != State.APPLIED:
        raise NotNow(_("取り消せるのは、取り込み済みのものだけです。"))
    target = target_of(upload)
    target.check_undo()
    target.undo(actor)
    upload.changes.update(before=None)
    upload.state = State.UNDONE
    upload.save()
    subject = f"{upload} {target.schema.label}"
    log.record(actor, upload.project, "import.undone", subject, before=tasks.facts_of(upload))
