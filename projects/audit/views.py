from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from projects.audit.chain import verify_chain
from projects.audit.lists import event_list
from projects.audit.subjects import with_subject_names
from projects.lists.showing import ShownList
from projects.models import AuditEvent
from projects.web import Request, visible_project


@require_safe
def timeline(request: Request, project_id: int | None = None) -> HttpResponseBase:
    """A project's history, or for administrators that of the installation."""
    if project_id is None:
        request.user.require_administrator()
    project = None if project_id is None else visible_project(request, project_id)
    events = AuditEvent.objects.filter(project=project).select_related("actor")
    title = _("履歴") if project else _("管理の履歴")
    context = {"title": title, "project": project, "tab": "history", "chain": verify_chain(project)}
    shown = ShownList(request, event_list(events), events)
    return shown.respond("audit/timeline.html", context | {"events": with_subject_names(shown.page)})
