from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies.engine.description import describe, in_one_line, values_only
from methodologies.forms.record_form import RecordForm
from projects.lists.showing import ShownList
from projects.participants import duplicates, records, requests, services
from projects.participants.consent import erased_message, standing_events
from projects.participants.lists import PARTICIPANT_LIST
from projects.participants.pages import (
    FormWithScan,
    project_with_participants,
    tab_of,
    visible_participant,
    with_answers,
)
from projects.web import Request, confirm_page, done, form_page, posted


@require_safe
def participants(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id)
    found = project.participants.select_related("merged_into")
    # An old id or spelling is still found, but takes no row in the plain list.
    if not PARTICIPANT_LIST.words(request.GET):
        found = found.filter(merged_into=None)
    shown = ShownList(request, PARTICIPANT_LIST, found)
    context = {
        **tab_of(request, project),
        **shown.context,
        "rows": with_answers(project, shown.page, values_only),
        "questions": [field.label for field in records.question_fields(project).values()],
        "waiting": requests.pending(project).count(),
        "look_alikes": len(duplicates.flagged(project)),
    }
    return render(request, "participants/list.html", context)


@require_safe
def participant_page(request: Request, participant_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id)
    project = participant.project
    questions, reading = records.answers_record(project), records.participant_reading(project)
    events = list(
        participant.consent_events.select_related(
            "wording", "scan", "recorded_by", "about__participant", "request"
        ).order_by("pk")
    )
    standing = standing_events(events)
    context = tab_of(request, project) | {
        "participant": participant,
        "can_change": request.user.operates(project)
        and not (participant.merged_into or participant.erased_at),
        "items": describe(records.participant_record(project), records.as_raw(participant), reading),
        "aliases": participant.aliases.all(),
        "look_alikes": duplicates.look_alikes(participant),
        "moved": {each.about_id for each in events if each.kind == each.Kind.MOVED},
        "history": [
            (each, each in standing, in_one_line(describe(questions, each.answers, reading)))
            for each in events
        ],
    }
    return render(request, "participants/detail.html", context)


def new_participant(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    record, reading = records.new_participant_record(project), records.participant_reading(project)
    form = FormWithScan(record, reading, {"id": services.next_code(project)}, posted(request), request.FILES)

    def save() -> HttpResponse:
        added = services.add_participant(
            actor=request.user, project=project, raw=form.raw, scan=form.cleaned_data["scan"]
        )
        message = _("参加者 %(id)s を追加しました。") % {"id": added}
        return done(request, message, request.path if "_another" in request.POST else added)

    back = reverse("participants", args=[project.pk])
    return form_page(
        request,
        form,
        save,
        title=_("参加者の追加"),
        project=project,
        tab="participants",
        back=back,
        another=True,
    )


def edit_participant(request: Request, participant_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id, own=True)
    if participant.erased_at:
        messages.warning(request, erased_message(participant))
        return redirect(participant)
    project = participant.project
    stored = records.as_raw(participant)
    form = RecordForm(
        records.participant_record(project), records.participant_reading(project), stored, posted(request)
    )

    def save() -> HttpResponse:
        services.change_participant(actor=request.user, participant=participant, raw=form.raw, seen=form.seen)
        return done(request, _("参加者を保存しました。"), participant)

    title = _("参加者 %(id)s の変更") % {"id": participant}
    return form_page(
        request,
        form,
        save,
        title=title,
        project=project,
        tab="participants",
        back=participant.get_absolute_url(),
    )


def delete_participant(request: Request, participant_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id, own=True)

    def delete() -> HttpResponse:
        services.delete_participant(actor=request.user, participant=participant)
        return done(request, _("参加者を削除しました。"), "participants", participant.project_id)

    title = _("参加者 %(id)s の削除") % {"id": participant}
    context = {"project": participant.project, "tab": "participants", "back": participant.get_absolute_url()}
    return confirm_page(
        request, delete, title=title, intro=_("削除すると元に戻せません。"), button=_("削除する"), **context
    )
