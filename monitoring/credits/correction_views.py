"""An administrator's pages: cancelling an over-issuance, issuing withheld tonnes, checking the ledger."""

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.forms.record_form import RecordForm
from monitoring.credits import issuing, ledger, records, serials, services
from monitoring.credits.checking import ledger_faults
from monitoring.credits.confirming import Preview, movement_page, taken_rows
from monitoring.credits.ledger import Standing, Totals
from monitoring.credits.models import Movement
from monitoring.periods.views import period_context, visible_period
from projects.models import Organisation
from projects.web import Request, done, form_page, page_of, posted


@require_safe
def choose_cancellation(request: Request, period_id: int) -> HttpResponse:
    period = visible_period(request, period_id)
    request.user.require_administrator()
    standing = Standing.of(period)
    page = page_of(request, services.cancellable(period) if standing.net else [])
    context = {**period_context(request, period), "standing": standing, "page": page}
    return render(request, "credits/cancellable.html", context)


def _seen(request: Request, now: int) -> int:
    """The amount that the form showed when it was opened."""
    try:
        return int(request.POST.get("_standing", now))
    except ValueError:
        return -1


def cancel(request: Request, period_id: int, batch_id: int, holder_id: int) -> HttpResponse:
    period = visible_period(request, period_id)
    request.user.require_administrator()
    batch = get_object_or_404(period.project.batches, pk=batch_id)
    holder = get_object_or_404(Organisation, pk=holder_id)
    standing, held = Standing.of(period), serials.count(ledger.holdings(batch).get(holder.pk, []))
    seen = _seen(request, standing.net)

    def preview(asked: records.Cancellation) -> Preview:
        taken = services.check_cancellation(period, batch, holder, int(asked.tonnes))
        after = _("%(net)s tCO2（認証された量は %(certified)s tCO2）") % {
            "net": f"{standing.net - int(asked.tonnes):,}",
            "certified": f"{standing.certified:,}",
        }
        return [(_("保有者"), holder), *taken_rows(batch, taken), (_("取消し後の発行量"), after)]

    def act(raw: Raw, key: str) -> HttpResponse:
        cancelled = services.cancel(
            actor=request.user, period=period, batch=batch, holder=holder, raw=raw, request_key=key, seen=seen
        )
        return done(request, _("%s tCO2 を取り消しました。") % f"{cancelled.tonnes:,}", period)

    intro = _(
        "%(period)s の過大発行を、%(holder)sが保有するクレジットで正します。番号の大きいものから取り消します。元には戻せません。"
    )
    return movement_page(
        request,
        batch,
        records.Cancellation,
        preview,
        act,
        {"tonnes": str(suggested)} if (suggested := min(standing.excess, held)) else {},
        title=_("クレジットの取消し"),
        intro=intro % {"period": period, "holder": holder},
        button=_("取り消す"),
        destructive=True,
        held=held,
        seen=seen,
        **period_context(request, period) | {"back": reverse("credit-cancellable", args=[period.pk])},
    )


def release(request: Request, period_id: int, tonnes: int) -> HttpResponse:
    period = visible_period(request, period_id)
    if not issuing.may_release(request.user, period.project):
        raise PermissionDenied
    form = RecordForm(records.Release, Reading(), {}, posted(request))
    amount = f"{tonnes:,}"

    def save() -> HttpResponse:
        issuing.release_withheld(actor=request.user, period=period, raw=form.raw, seen=tonnes)
        return done(request, _("%s tCO2 を発行しました。") % amount, period)

    intro = _(
        "保留している %s tCO2 を、新しいシリアル番号で事業者に発行します。取消しの原因になった誤りが、現在有効な報告書に残っていないと確かめたときだけ行ってください。"
    )
    return form_page(
        request,
        form,
        save,
        title=_("保留している量の発行"),
        intro=intro % amount,
        button=_("発行する"),
        **period_context(request, period),
    )


@require_safe
def check(request: Request) -> HttpResponse:
    request.user.require_administrator()
    context = {"faults": ledger_faults(), "totals": Totals.of(Movement.objects.all())}
    return render(request, "credits/check.html", context)
