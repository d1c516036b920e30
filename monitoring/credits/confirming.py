"""A form for what cannot be undone: it shows what will happen, and acts once, on the second press."""

import secrets
from collections.abc import Callable
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from methodologies.digests import fingerprint
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record
from methodologies.forms.record_form import RecordForm
from monitoring.credits import serials
from monitoring.credits.models import Batch
from monitoring.credits.services import Outflow, earlier_movement
from projects.web import Request, form_page, posted

Preview = list[tuple[str, object]]
_TEMPLATE = "credits/movement_form.html"


def taken_rows(batch: Batch, taken: Outflow) -> Preview:
    return [
        (_("量"), f"{serials.count(taken.ranges):,} tCO2"),
        (_("シリアル番号"), "、".join(map(str, batch.numbered(taken.ranges)))),
    ]


def movement_page(
    request: Request,
    batch: Batch,
    record: type[Record],
    preview: Callable[[Any], Preview],
    act: Callable[[Raw, str], HttpResponse],
    initial: Raw | None = None,
    /,
    **context: Any,
) -> HttpResponse:
    """`preview` takes the loaded record; `act` takes its raw form and the request key."""
    form = RecordForm(record, Reading(), initial or {}, posted(request))
    key = request.POST.get("_request") or secrets.token_hex(16)
    context |= {"batch": batch, "request_key": key}

    def save() -> HttpResponse:
        # The confirmation names what was shown, so a value edited afterwards is shown again first.
        shown = fingerprint([key, form.raw])
        if request.POST.get("_confirmed") == shown or earlier_movement(request.user, batch, key):
            return act(form.raw, key)
        rows = preview(Reading().load(record, form.raw))
        return render(request, _TEMPLATE, {"form": form, "preview": rows, "shown": shown, **context})

    return form_page(request, form, save, _TEMPLATE, **context)
