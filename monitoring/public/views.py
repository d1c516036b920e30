"""The public register. It reads only approved snapshots and the ledger, never a working copy."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from monitoring.credits.apportioning import VINTAGE_BY_DAYS
from monitoring.credits.ledger import Kind, Standing, Totals, tonnes_where
from monitoring.credits.lists import per_batch
from monitoring.credits.models import Batch, Movement
from monitoring.credits.serials import Serials
from monitoring.periods.models import Period
from monitoring.public import look_up
from monitoring.public.lists import issuance_list, plan_list, retirement_list
from projects.lists.showing import ShownList
from projects.models import Document, Submission
from projects.web import page_of


def _registered_plans() -> QuerySet[Submission]:
    in_force = Document.objects.filter(kind=Document.Kind.PLAN).values("approved")
    return Submission.objects.filter(pk__in=in_force)


def _look_up_page(request: HttpRequest, asked: str) -> HttpResponse:
    context: dict[str, Any] = {"section": "look-up", "asked": asked, "shortest": look_up.SHORTEST_HASH}
    if not asked:
        context["totals"] = Totals.of(Movement.objects.all())
    elif serials := Serials.read(asked):
        found = look_up.stretches(serials)
        unissued = serials.tonnes - sum(each.serials.tonnes for each in found)
        context |= {"serials": serials, "page": page_of(request, found), "unissued": unissued}
    elif digits := look_up.read_hash(asked):
        context |= {"digits": digits, "paper": look_up.paper_with(digits)}
    return render(request, "public/look_up.html", context)


@login_not_required
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    return _look_up_page(request, request.GET.get("q", "").strip())


@login_not_required
@require_safe
def document(request: HttpRequest, sha256: str) -> HttpResponse:
    """The address in every printed QR code, so it can never change."""
    return _look_up_page(request, sha256)


@login_not_required
@require_safe
def projects(request: HttpRequest) -> HttpResponseBase:
    plans = _registered_plans()
    return ShownList(request, plan_list(plans), plans).respond(
        "public/projects.html", {"section": "projects"}
    )


@login_not_required
@require_safe
def project(request: HttpRequest, project_id: int) -> HttpResponse:
    plan = get_object_or_404(_registered_plans(), document__project=project_id)
    periods = Period.objects.filter(project=project_id, document__approved__isnull=False)
    page = page_of(request, periods.prefetch_related("document__approved", "issuances", "cancellations"))
    context = {
        "section": "projects",
        "plan": plan,
        "content": plan.content,
        "has_credits": not plan.document.project.methodology.scheme.certificate_title,
        "totals": Totals.of(Movement.objects.filter(batch__project=project_id)),
        "page": page,
        "reports": [(period.document.approved, Standing.of(period)) for period in page],
    }
    return render(request, "public/project.html", context)


@login_not_required
@require_safe
def issuances(request: HttpRequest) -> HttpResponseBase:
    batches, movements = Batch.objects.described(), Movement.objects.all()
    rows = batches.annotate(
        retired=per_batch(movements, tonnes_where(kind=Kind.RETIRED)),
        cancelled=per_batch(movements, tonnes_where(kind=Kind.CANCELLED)),
    )
    context = {"section": "issuances", "vintage_rule": VINTAGE_BY_DAYS.text}
    return ShownList(request, issuance_list(batches), rows).respond("public/issuances.html", context)


@login_not_required
@require_safe
def retirements(request: HttpRequest) -> HttpResponseBase:
    retired = Movement.objects.filter(kind=Kind.RETIRED)
    shown = ShownList(request, retirement_list(retired), retired.described())
    return shown.respond("public/retirements.html", {"section": "retirements"})
