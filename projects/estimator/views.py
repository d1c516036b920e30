"""The public estimator: what do you do, which case is yours and how much, and the figure."""

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from methodologies.engine.description import describe
from methodologies.engine.problems import Refused
from methodologies.engine.text import in_japanese
from projects.addresses import full_address
from projects.estimator import visitors
from projects.estimator.figures import Figure, coming_year, figure_for
from projects.estimator.forms import EstimateForm
from projects.estimator.offers import Offer, activities, offers_for
from projects.estimator.services import draft_from_estimate
from projects.web import Request, done


@login_not_required
@require_safe
def start(request: HttpRequest) -> HttpResponse:
    return render(request, "estimator/start.html", {"activities": activities()})


@login_not_required
@require_safe
def questions(request: HttpRequest, activity: str) -> HttpResponse:
    offers, year = offers_for(activity), coming_year()
    if not offers:
        raise Http404
    context = {"activity": offers[0].quick.activity, "forms": [EstimateForm(each, year) for each in offers]}
    return render(request, "estimator/questions.html", context)


def _offer(activity: str, methodology_id: str) -> Offer:
    for offer in offers_for(activity):
        if offer.methodology.id == methodology_id:
            return offer
    raise Http404


def _form(request: HttpRequest, activity: str, methodology_id: str) -> EstimateForm:
    return EstimateForm(_offer(activity, methodology_id), coming_year(), request.GET)


def _figure(form: EstimateForm) -> Figure | None:
    """None after putting the reason on the form."""
    if not form.is_valid():
        return None
    try:
        return figure_for(form.offer, form.raw, coming_year())
    except Refused as refusal:
        form.add_problems(refusal.problems)
        return None


@login_not_required
@require_safe
def figure_page(request: HttpRequest, activity: str, methodology_id: str) -> HttpResponse:
    form = _form(request, activity, methodology_id)
    offer = form.offer
    context = {"form": form, "offer": offer, "activity": offer.quick.activity}
    if form.is_valid() and not visitors.may_calculate(request):
        form.add_error(
            None,
            _("試算が続いたため、少し休んでいます。1分ほどおいて、もう一度「試算する」を押してください。"),
        )
        response = render(request, "estimator/numbers.html", context, status=429)
        response["Retry-After"] = "60"
        return response
    figure = _figure(form)
    if figure is None:
        return render(request, "estimator/numbers.html", context)
    shown = {
        "figure": figure,
        "summary": figure.result.summary,
        "creditable_label": offer.methodology.scheme.creditable_label,
        "answers": describe(offer.questions, form.raw, form.reading),
        "link": full_address(form.address),
        "kept_days": visitors.KEPT_DAYS,
    }
    return render(request, "estimator/figure.html", context | shown)


@login_not_required
@require_POST
def draft(request: Request, activity: str, methodology_id: str) -> HttpResponse:
    form = _form(request, activity, methodology_id)
    if not request.user.is_authenticated:
        # Every way of signing in ends on the home page, which leads back to the estimate.
        response = redirect("login")
        visitors.keep(response, form.address)
        return response
    if not request.user.is_operator:
        raise PermissionDenied
    with in_japanese():  # the sketch names its packages and boilers
        figure = _figure(form)
    if figure is None:
        return redirect(form.address)
    message = _(
        "試算から下書きを作りました。名前と期間（今日から1年間）は仮のものです。試算で仮に決めたことや省いた排出も、順に確かめて直してください。"
    )
    return done(request, message, draft_from_estimate(actor=request.user, figure=figure))
