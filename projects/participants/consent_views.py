from collections.abc import Callable
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies.engine.reading import Reading
from methodologies.forms.record_form import RecordForm
from projects.evidence.forms import upload_field
from projects.models import ConsentEvent, Participant
from projects.participants import consent, records
from projects.participants.pages import FormWithScan, project_with_participants, tab_of, visible_participant
from projects.web import Request, done, form_page, posted


class ScanForm(forms.Form):
    scan = upload_field(_("署名された同意書の写し"))


def _history_page(
    request: Request,
    participant: Participant,
    form: forms.Form,
    append: Callable[[], ConsentEvent],
    **context: Any,
) -> HttpResponse:
    def save() -> HttpResponse:
        return done(
            request,
            _("履歴に「%(event)s」を追加しました。") % {"event": append().get_kind_display()},
            participant,
        )

    context["title"] = f"{context['title']}（{participant.code} {participant.name}）"
    back = participant.get_absolute_url()
    return form_page(
        request,
        form,
        save,
        project=participant.project,
        tab="participants",
        back=back,
        button=_("記録する"),
        **context,
    )


def record_consent(request: Request, participant_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id, own=True)
    record, reading = (
        records.consent_record(participant.project),
        records.participant_reading(participant.project),
    )
    form = FormWithScan(record, reading, participant.answers, posted(request), request.FILES)

    def append() -> ConsentEvent:
        scan = form.cleaned_data["scan"]
        return consent.record_consent(
            actor=request.user, participant=participant, raw=form.raw, scan=scan, seen=form.seen
        )

    return _history_page(request, participant, form, append, title=_("同意の記録"))


def record_withdrawal(request: Request, participant_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id, own=True)
    form = RecordForm(records.Withdrawal, Reading(), {}, posted(request))

    def append() -> ConsentEvent:
        return consent.record_withdrawal(actor=request.user, participant=participant, raw=form.raw)

    return _history_page(request, participant, form, append, title=_("撤回の記録"))


def void_event(request: Request, participant_id: int, event_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id, own=True)
    event = get_object_or_404(participant.consent_events, pk=event_id)

    def append() -> ConsentEvent:
        return consent.void_event(actor=request.user, event=event)

    intro = _("「%(event)s」を、誤った記録として算定から外します。履歴には残ります。") % {"event": event}
    if event.method == "web":
        intro += str(_("別の方の同意を結び付けてしまった場合は、「本人用リンク」も無効にしてください。"))
    return _history_page(
        request, participant, forms.Form(posted(request)), append, title=_("誤記録の取り消し"), intro=intro
    )


def add_scan(request: Request, participant_id: int, event_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id, own=True)
    event = get_object_or_404(participant.consent_events, pk=event_id)
    form = ScanForm(posted(request), request.FILES or None)

    def append() -> ConsentEvent:
        return consent.add_scan(actor=request.user, event=event, scan=form.cleaned_data["scan"])

    return _history_page(request, participant, form, append, title=_("同意書の追加"))


@require_safe
def wordings(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id)
    return render(request, "participants/wordings.html", tab_of(request, project))


def new_wording(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    form = RecordForm(
        records.Wording, Reading(), {"text": project.wordings.latest("version").text}, posted(request)
    )
    back = reverse("wordings", args=[project.pk])

    def save() -> HttpResponse:
        consent.add_wording(actor=request.user, project=project, raw=form.raw, seen=form.seen)
        return done(request, _("新しい版を追加しました。"), back)

    intro = _("これまでの版と、その版への同意はそのまま残ります。")
    return form_page(
        request,
        form,
        save,
        title=_("同意の文面の改訂"),
        intro=intro,
        project=project,
        tab="participants",
        back=back,
    )
