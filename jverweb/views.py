"""The pages that belong to no one app."""

from django.contrib.auth.decorators import login_not_required
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from projects.estimator.offers import activities
from projects.estimator.visitors import back_to_kept_estimate
from projects.models import Organisation, Project, User
from projects.review.queue import awaiting
from projects.web import Request


@login_not_required
@require_safe
def home(request: Request) -> HttpResponse:
    if not request.user.is_authenticated:
        return _front_page(request)
    if kept := back_to_kept_estimate(request):
        return kept
    context = {
        "projects": Project.objects.visible_to(request.user).select_related("organisation", "plan_document")[
            :20
        ],
        "waiting": awaiting(request.user).count(),
        "needs_organisation": request.user.is_administrator and not Organisation.objects.exists(),
    }
    return render(request, "home.html", context)


def _front_page(request: HttpRequest) -> HttpResponse:
    if not User.objects.exists():
        return redirect("setup")
    return render(request, "front.html", {"activities": activities()})


@login_not_required
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return HttpResponse("database unavailable\n", status=503, content_type="text/plain")
    return HttpResponse("ok\n", content_type="text/plain")
