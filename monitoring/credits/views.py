"""A holder's credits: balances, history, transfer and retirement."""

from typing import Any

from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.engine.records import Raw
from monitoring.credits import ledger, records, serials, services
from monitoring.credits.confirming import Preview, movement_page, taken_rows
from monitoring.credits.jobs import Retiring
from monitoring.credits.ledger import Kind, Totals, over_issued, tonnes_held, tonnes_where
from monitoring.credits.lists import holding_list, movement_list, per_batch
from monitoring.credits.models import Batch, Movement, Retirement
from projects.lists.showing import ShownList
from projects.models import Organisation
from projects.tasks.views import start_from_form
from projects.web import Request, attachment, confirm_page, done


@require_safe
def holdings(request: Request) -> HttpResponseBase:
    """An operator's own balances; for an administrator, those of everybody together."""
    user = request.user
    services.require_ledger_access(user)
    mine = Movement.objects.visible_to(user)
    held = tonnes_held(None if user.is_administrator else user.organisation_id)
    if user.is_administrator:
        context: dict[str, Any] = {"totals": Totals.of(mine), "over_issued": over_issued()}
    else:
        context = mine.aggregate(held=held, retired=tonnes_where(kind=Kind.RETIRED))
    balance = per_batch(mine, held)
    batches = Batch.objects.visible_to(user).described().annotate(held=balance).filter(held__gt=0)
    return ShownList(request, holding_list(batches), batches).respond("credits/holdings.html", context)


@require_safe
def history(request: Request) -> HttpResponseBase:
    services.require_ledger_access(request.user)
    movements = Movement.objects.visible_to(request.user)
    return ShownList(request, movement_list(movements), movements.described()).respond("credits/history.html")


def _visible_batch(request: Request, batch_id: int) -> Batch:
    return get_object_or_404(Batch.objects.visible_to(request.user).described(), pk=batch_id)


@require_safe
def batch_page(request: Request, batch_id: int) -> HttpResponseBase:
    user, batch = request.user, _visible_batch(request, batch_id)
    held = ledger.visible_holdings(batch, user)
    holders = Organisation.objects.in_bulk(held)
    movements = Movement.objects.visible_to(user).filter(batch=batch)
    context = {
        "batch": batch,
        "held": [(holders[pk], serials.count(ranges), batch.numbered(ranges)) for pk, ranges in held.items()],
    }
    return ShownList(request, movement_list(movements), movements.described()).respond(
        "credits/batch.html", context
    )


def _holder_context(batch: Batch, holder: Organisation) -> dict[str, Any]:
    return {
        "held": serials.count(ledger.holdings(batch).get(holder.pk, [])),
        "back": batch.get_absolute_url(),
    }


def _leaving(batch: Batch, holder: Organisation, tonnes: int) -> Preview:
    return taken_rows(batch, services.spendable(batch, holder, tonnes))


def transfer(request: Request, batch_id: int) -> HttpResponse:
    batch = _visible_batch(request, batch_id)
    holder = services.account_of(request.user)

    def preview(asked: records.Transfer) -> Preview:
        recipient = services.recipient_named(asked.recipient, holder)
        return [(_("移転先"), recipient), *_leaving(batch, holder, int(asked.tonnes))]

    def act(raw: Raw, key: str) -> HttpResponse:
        moved = services.transfer(actor=request.user, batch=batch, raw=raw, request_key=key)
        words = {"tonnes": f"{moved.tonnes:,}", "recipient": moved.receiver}
        return done(request, _("%(tonnes)s tCO2 を%(recipient)sに移転しました。") % words, batch)

    return movement_page(
        request,
        batch,
        records.Transfer,
        preview,
        act,
        title=_("クレジットの移転"),
        intro=_("番号の小さいものから相手の保有になります。戻すには、相手に移転してもらう必要があります。"),
        button=_("移転する"),
        **_holder_context(batch, holder),
    )


def retire(request: Request, batch_id: int) -> HttpResponse:
    batch = _visible_batch(request, batch_id)
    holder = services.account_of(request.user)

    def preview(asked: records.Retiring) -> Preview:
        return [
            (_("受益者"), asked.beneficiary),
            (_("目的"), asked.purpose),
            *_leaving(batch, holder, int(asked.tonnes)),
            (_("受益者、目的、組織名"), _("公開する") if asked.is_public else _("公開しない")),
        ]

    def act(raw: Raw, key: str) -> HttpResponse:
        return start_from_form(request, Retiring(request.user, batch_id=batch.pk, raw=raw, request_key=key))

    return movement_page(
        request,
        batch,
        records.Retiring,
        preview,
        act,
        title=_("クレジットの無効化"),
        intro=_(
            "無効化とは、クレジットをオフセットに使い、二度と使えなくすることです。証明書が作られます。元には戻せません。"
        ),
        button=_("無効化する"),
        **_holder_context(batch, holder),
    )


def visible_retirement(request: Request, retirement_id: int) -> Retirement:
    return get_object_or_404(
        Retirement, movement__in=Movement.objects.visible_to(request.user), pk=retirement_id
    )


@require_safe
def retirement_page(request: Request, retirement_id: int) -> HttpResponse:
    retirement = visible_retirement(request, retirement_id)
    context = {"retirement": retirement, "movement": retirement.movement, "batch": retirement.movement.batch}
    return render(request, "credits/retirement.html", context)


@require_safe
def retirement_certificate(request: Request, retirement_id: int) -> HttpResponse:
    retirement = visible_retirement(request, retirement_id)
    name = _("無効化証明書 %s.pdf") % retirement.movement.serials[0]
    return attachment(bytes(retirement.pdf), name, "application/pdf")


def publication(request: Request, retirement_id: int, is_public: bool) -> HttpResponse:
    retirement = visible_retirement(request, retirement_id)
    services.account_of(request.user)

    def act() -> HttpResponse:
        services.publish_retirement(actor=request.user, retirement=retirement, is_public=is_public)
        return done(request, _("公開しました。") if is_public else _("非公開にしました。"), retirement)

    intro = (
        _(
            "受益者「%s」、目的、自分の組織名を、誰でも見られる公開登録簿に載せます。個人のときは、本人の了解を得てください。"
        )
        if is_public
        else _("受益者「%s」、目的、自分の組織名を公開登録簿から外します。日付、量、シリアル番号は残ります。")
    )
    return confirm_page(
        request,
        act,
        title=_("公開登録簿への掲載") if is_public else _("公開登録簿への掲載の取りやめ"),
        intro=intro % retirement.beneficiary,
        button=_("公開する") if is_public else _("非公開にする"),
        destructive=False,
        back=retirement.get_absolute_url(),
    )
