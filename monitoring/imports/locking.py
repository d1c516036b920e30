"""Who may act on an import, and the lock that each action takes."""

from django.utils.translation import gettext as _

from monitoring.imports.models import Import
from projects.errors import NotNow
from projects.models import Installation, Project, User


def require_right(actor: User, upload: Import) -> None:
    if upload.project:
        actor.require_operator_of(upload.project)
    else:
        actor.require_administrator()


def lock_destination(upload: Import) -> None:
    if upload.project_id:
        Project.objects.lock(upload.project_id)
    else:
        Installation.lock()


def locked_import(actor: User, upload: Import) -> Import:
    """The import as it is now."""
    require_right(actor, upload)
    lock_destination(upload)
    current = Import.objects.filter(pk=upload.pk).first()
    if current is None:
        raise NotNow(_("この取り込みは破棄されています。"))
    return current
