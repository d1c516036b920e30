"""Where an operator confirms or declines what customers sent."""

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.engine.fields import Choice, Identifier
from methodologies.engine.records import Record, record_of, when
from methodologies.forms.record_form import RecordForm
from projects.lists.showing import ShownList
from projects.models import Participant, Project
from projects.participants import records, requests, services
from projects.participants.consent import answers_in_words
from projects.participants.lists import REQUEST_LIST
from projects.participants.models import ConsentRequest
from projects.participants.pages import project_with_participants, tab_of, with_answers
from projects.web import Request, done, form_page, posted


def _own_request(request: Request, request_id: int) -> ConsentRequest:
    sent = get_object_or_404(
        ConsentRequest, project__in=Project.objects.visible_to(request.user), pk=request_id
    )
    request.user.require_operator_of(sent.project)
    return sent


@require_safe
def waiting(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    shown = ShownList(request, REQUEST_LIST, requests.pending(project))
    return render(request, "participants/requests.html", tab_of(request, project) | shown.context)


def _decision_record(project: Project, candidates: list[Participant]) -> type[Record]:
    options = {
        str(each.pk): _("登録済みの %(id)s %(name)s") % {"id": each, "name": each.name} for each in candidates
    }
    other = _("ほかの登録済みの参加者") if candidates else _("登録済みの参加者")
    options |= {"new": _("新しい参加者"), "other": other}
    whose = {
        "whose": Choice(_("どなたの同意ですか"), options),
        "id": Identifier(
            _("新しい参加者ID"), when=when("whose", "new"), hint=_("後から変更できません。"), example="K-015"
        ),
        "code": Identifier(_("登録済みの参加者ID"), when=when("whose", "other"), example="K-015"),
    }
    return record_of(whose | records.confirmation_record(project).fields)


def confirm(request: Request, request_id: int) -> HttpResponse:
    sent = _own_request(request, request_id)
    project, candidates = sent.project, requests.candidates(sent)
    # With a likely match nothing is preselected: the operator has to look.
    stored = {"id": services.next_code(project), **sent.answers} | ({} if candidates else {"whose": "new"})
    form = RecordForm(
        _decision_record(project, candidates), records.participant_reading(project), stored, posted(request)
    )
    back = reverse("consent-requests", args=[project.pk])

    def save() -> HttpResponse:
        raw = dict(form.raw)
        whose, code, other = raw.pop("whose"), raw.pop("id", ""), raw.pop("code", "")
        matched = {str(each.pk): each for each in candidates}.get(whose)
        if whose == "other":
            matched = services.with_code(project, other, "code")
        participant = requests.confirm_request(
            actor=request.user, request=sent, raw=raw, participant=matched, code=code
        )
        message = _("参加者 %(id)s の同意として記録しました。") % {"id": participant}
        return done(request, message, back if requests.pending(project).exists() else participant)

    context = {
        "sent": sent,
        "answers": answers_in_words(project, sent.answers),
        "pledges": [records.PLEDGES[key] for key in sent.pledges],
        "people": with_answers(project, candidates),
    }
    return form_page(
        request, form, save, "participants/request.html", back=back, **context, **tab_of(request, project)
    )


def decline(request: Request, request_id: int) -> HttpResponse:
    sent = _own_request(request, request_id)
    form = forms.Form(posted(request))
    if sent.withdrawn_at:
        label = _("この撤回は、登録済みの参加者からのものではないことを確かめました")
        form.fields["not_a_participant"] = forms.BooleanField(label=label, required=False)

    def save() -> HttpResponse:
        requests.decline_request(actor=request.user, request=sent, **form.cleaned_data)
        return done(
            request, _("不受理にして、氏名と住所を消去しました。"), "consent-requests", sent.project_id
        )

    return form_page(
        request,
        form,
        save,
        title=_("%(request)s の不受理") % {"request": sent},
        intro=_(
            "氏名、住所、回答を消去します。元には戻せません。本人のページには、受理されなかったことが表示されます。"
        ),
        button=_("不受理にする"),
        destructive=True,
        back=sent.get_absolute_url(),
        **tab_of(request, sent.project),
    )
