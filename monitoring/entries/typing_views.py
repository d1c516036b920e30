"""Typing in row after row."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from methodologies.engine.fields import Choice, Measure
from methodologies.forms.record_form import RecordForm
from monitoring.entries import services
from monitoring.entries.lists import entry_table
from monitoring.entries.records import ParticipantCodes, entry_record
from monitoring.entries.views import declared_kind, suggested_participants
from monitoring.models import Entry
from monitoring.periods.views import period_context, visible_period
from projects.web import Request, form_page, posted

_RECENT = 10


def _carried_over(entry: Entry) -> dict[str, Any]:
    """What the next slip probably shares. Never an amount, a person, or a choice that may be left blank."""
    raw, carried = entry.as_raw(), {}
    for key, field in entry.project.methodology.kinds[entry.kind].fields.items():
        if key in raw and isinstance(field, Choice) and field.required:
            carried[key] = raw[key]
        elif key in raw and isinstance(field, Measure):
            carried[key] = f" {raw[key].partition(' ')[2]}"
    return carried if "until" in raw else carried | {"date": raw["date"]}


def type_entries(request: Request, period_id: int, kind: str) -> HttpResponse:
    period = visible_period(request, period_id, own=True)
    declared, reading = declared_kind(period, kind), period.reading(ParticipantCodes(period.project))
    entries = Entry.objects.bearing_on(period).filter(kind=kind).for_list()
    recent = list(entries.order_by("-pk")[:_RECENT])
    saved = next((each for each in recent if str(each.pk) == request.GET.get("saved")), None)
    carried = _carried_over(saved) if saved else {}
    form = RecordForm(entry_record(declared), reading, carried, posted(request), compact=True)

    def save() -> HttpResponse:
        entry = services.save_entry(actor=request.user, period=period, kind=kind, raw=form.raw)
        return redirect(f"{request.path}?saved={entry.pk}")

    context = period_context(request, period) | {
        "title": _("%(kind)sを続けて入力") % {"kind": declared.label},
        "kind": kind,
        "saved": saved,
        **entry_table(declared, recent, reading),
        "suggested_participants": ()
        if "HX-Request" in request.headers
        else suggested_participants(period, kind),
    }
    return form_page(request, form, save, "monitoring/typing.html", **context)
