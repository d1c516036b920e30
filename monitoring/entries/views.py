from collections.abc import Iterable

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.engine import inputs
from methodologies.forms.record_form import RecordForm
from monitoring.entries import services
from monitoring.entries.lists import entry_list, entry_table
from monitoring.entries.records import ParticipantCodes, editable_part, entry_record
from monitoring.models import Entry, Period
from monitoring.periods.views import period_context, visible_period
from projects.lists.showing import ShownList
from projects.review.evaluation import entry_in_words
from projects.web import Request, confirm_page, done, form_page, posted

_MOST_SUGGESTED_PARTICIPANTS = 2000


def declared_kind(period: Period, kind: str) -> type[inputs.Entry]:
    if kind not in period.project.methodology.kinds:
        raise Http404
    return period.project.methodology.kinds[kind]


def suggested_participants(period: Period, kind: str) -> Iterable[tuple[str, str]]:
    if "participant" not in declared_kind(period, kind).fields:
        return ()
    people = period.project.participants.filter(merged_into=None)
    return people.values_list("code", "name")[:_MOST_SUGGESTED_PARTICIPANTS]


def _entry(period: Period, kind: str, entry_id: int) -> Entry:
    return get_object_or_404(Entry.objects.bearing_on(period), kind=kind, pk=entry_id)


@require_safe
def entries(request: Request, period_id: int, kind: str) -> HttpResponse:
    period = visible_period(request, period_id)
    declared, reading = declared_kind(period, kind), period.reading()
    found = Entry.objects.bearing_on(period).filter(kind=kind).for_list()
    shown = ShownList(request, entry_list(period, kind), found)
    table = entry_table(declared, shown.page, reading)
    context = {"kind": kind, "label": declared.label, "hint": declared.hint, **table}
    return render(
        request, "monitoring/entries.html", period_context(request, period) | shown.context | context
    )


@require_safe
def find_entry(request: Request, period_id: int) -> HttpResponse:
    """From a slip number, as results name entries, to the page where it can be changed."""
    period = visible_period(request, period_id, own=True)
    entry = get_object_or_404(
        Entry.objects.bearing_on(period), reference=request.GET.get("id", "").replace("\0", "")
    )
    return redirect(f"{reverse('entry-edit', args=[period.pk, entry.kind, entry.pk])}?check")


def edit_entry(request: Request, period_id: int, kind: str, entry_id: int | None = None) -> HttpResponse:
    period = visible_period(request, period_id, own=True)
    declared = declared_kind(period, kind)
    entry = None if entry_id is None else _entry(period, kind, entry_id)
    reading = period.reading(ParticipantCodes(period.project))
    stored = editable_part(entry) if entry else {}
    form = RecordForm(
        entry_record(declared), reading, stored, posted(request), check_stored="check" in request.GET
    )
    back = reverse("entries", args=[period.pk, kind])

    def save() -> HttpResponse:
        saved = services.save_entry(
            actor=request.user, period=period, kind=kind, raw=form.raw, entry=entry, seen=form.seen
        )
        message = _("%(kind)s %(id)s を保存しました。") % {"kind": declared.label, "id": saved}
        return done(request, message, request.path if "_another" in request.POST else back)

    context = period_context(request, period) | {
        "title": (_("%(kind)sの変更") if entry else _("%(kind)sの追加")) % {"kind": declared.label},
        "intro": declared.hint,
        "back": back,
        "another": entry is None,
        "suggested_participants": suggested_participants(period, kind),
    }
    return form_page(request, form, save, **context)


def delete_entry(request: Request, period_id: int, kind: str, entry_id: int) -> HttpResponse:
    period = visible_period(request, period_id, own=True)
    entry = _entry(period, kind, entry_id)
    back = reverse("entries", args=[period.pk, kind])

    def delete() -> HttpResponse:
        services.delete_entry(actor=request.user, period=period, entry=entry)
        return done(request, _("記録を削除しました。"), back)

    intro = (
        f"{entry.first_day} {entry_in_words(period.project.methodology, entry.as_raw(), period.reading())}"
    )
    context = period_context(request, period) | {"back": back, "button": _("削除する"), "intro": intro}
    return confirm_page(request, delete, title=_("記録 %(id)s の削除") % {"id": entry}, **context)
