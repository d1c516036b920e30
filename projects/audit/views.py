from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from projects.audit.chain import verify_chain
from projects.models import AuditEvent
from projects.web import Request, page_of, visible_project


@require_safe
def timeline(request: Request, project_id: int | None = None) -> HttpResponse:
    """A project's history, or for administrators that of the installation."""
    if project_id is None:
        request.user.require_administrator()
    project = None if project_id is None else visible_project(request, project_id)
    events = AuditEvent.objects.filter(project=project).select_related("actor").order_by("-sequence")
    return render(
        request,
        "audit/timeline.html",
        {
            "project": project,
            "tab": "history",
            "chain": verify_chain(project),
            "page": page_of(request, events),
        },
    )
