from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from jverweb.home.checklist import schemes_with_households, setup_steps
from jverweb.home.operator import operator_context
from jverweb.home.reviewer import reviewer_context
from jverweb.home.totals import totals_context
from monitoring.erasure.views import retention_page
from projects.estimator.offers import activities
from projects.estimator.visitors import back_to_kept_estimate
from projects.models import User
from projects.tasks.selectors import failed_actions
from projects.web import Request


@login_not_required
@require_safe
def home(request: Request) -> HttpResponse:
    user = request.user
    if not user.is_authenticated:
        return _front_page(request)
    if kept := back_to_kept_estimate(request):
        return kept
    template, context = _for_role(request)
    return render(request, template, context | {"failed_actions": list(failed_actions(user))})


def _for_role(request: Request) -> tuple[str, dict[str, Any]]:
    user = request.user
    if user.is_operator:
        return "home/operator.html", operator_context(request)
    if user.is_verifier:
        return "home/verifier.html", reviewer_context(user)
    steps = setup_steps()
    setup = {"setup_steps": steps, "steps_left": sum(not step.is_done for step in steps)}
    return "home/administrator.html", reviewer_context(user) | totals_context(user) | setup


def _front_page(request: HttpRequest) -> HttpResponse:
    if not User.objects.exists():
        return redirect("setup")
    return render(request, "front.html", {"activities": activities()})


def scheme_retention(request: Request, scheme: str) -> HttpResponse:
    """For the checklist, which comes before there is a project to reach this form from."""
    request.user.require_administrator()
    if scheme not in schemes_with_households():
        raise Http404
    return retention_page(request, schemes_with_households()[scheme], reverse("home"))
