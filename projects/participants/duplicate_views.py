"""Where an operator decides whether two participants are one household."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies.forms.help import help_text
from projects.errors import refuse
from projects.models import Participant
from projects.participants import duplicates, services
from projects.participants.consent import answers_in_words
from projects.participants.merging import Merger, merge_participants
from projects.participants.pages import project_with_participants, tab_of, visible_participant, with_answers
from projects.web import Request, confirm_page, done, form_page, page_of, posted


class OtherForm(forms.Form):
    code = forms.CharField(
        label=_("同じ世帯の、もう一方の参加者ID"),
        max_length=64,
        help_text=help_text(_("次の画面で、統合した結果を確かめられます。"), example="K-015"),
    )


def _pair(request: Request, participant_id: int, other_id: int) -> tuple[Participant, Participant]:
    one = visible_participant(request, participant_id, own=True)
    return one, get_object_or_404(one.project.participants.exclude(pk=one.pk), pk=other_id)


@require_safe
def look_alikes(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    page = page_of(request, duplicates.flagged(project))
    people = project.participants.in_bulk([pk for pair in page for pk in pair])
    context = {"page": page, "pairs": [(people[earlier], people[later]) for earlier, later in page]}
    return render(request, "participants/duplicates.html", tab_of(request, project) | context)


def dismiss(request: Request, participant_id: int, other_id: int) -> HttpResponse:
    one, other = _pair(request, participant_id, other_id)
    back = reverse("duplicates", args=[one.project_id])

    def act() -> HttpResponse:
        duplicates.mark_distinct(actor=request.user, one=one, other=other)
        return done(request, _("別の世帯として記録しました。"), back)

    return confirm_page(
        request,
        act,
        title=_("%(one)s と %(other)s は別の世帯") % {"one": one, "other": other},
        intro=_("この組み合わせを、重複の候補から外します。後から参加者のページで統合することもできます。"),
        button=_("候補から外す"),
        destructive=False,
        back=back,
        **tab_of(request, one.project),
    )


def choose(request: Request, participant_id: int) -> HttpResponse:
    kept = visible_participant(request, participant_id, own=True)
    form = OtherForm(posted(request))

    def go_on() -> HttpResponse:
        other = services.with_code(kept.project, form.cleaned_data["code"], "code")
        if other == kept:
            refuse("duplicate", "code", _("この参加者自身か、すでにこの参加者に統合したIDです。"))
        return redirect("participant-merge", kept.pk, other.pk)

    title = _("参加者 %(id)s への統合") % {"id": kept}
    context = tab_of(request, kept.project)
    return form_page(
        request, form, go_on, title=title, button=_("次へ"), back=kept.get_absolute_url(), **context
    )


def merge(request: Request, participant_id: int, other_id: int) -> HttpResponse:
    kept, duplicate = _pair(request, participant_id, other_id)
    if merged := kept.merged_into or duplicate.merged_into:
        return done(request, _("すでに %(id)s に統合されています。") % {"id": merged}, merged)
    merger, form = Merger(kept, duplicate), forms.Form(posted(request))
    if merger.revivals:
        label = _("撤回の後に、本人があらためて同意したことを確かめました")
        form.fields["consent_renewed"] = forms.BooleanField(label=label, required=False)
    if merger.lowers_a_submitted_report:
        label = _("提出済みの報告書に訂正が必要なことを確かめました")
        form.fields["will_correct"] = forms.BooleanField(label=label, required=False)

    def save() -> HttpResponse:
        seen = request.POST.get("_seen", "")
        merge_participants(actor=request.user, kept=kept, duplicate=duplicate, seen=seen, **form.cleaned_data)
        return done(request, _("%(old)s を %(id)s に統合しました。") % {"old": duplicate, "id": kept}, kept)

    context: dict[str, Any] = {
        "merger": merger,
        "people": with_answers(kept.project, [kept, duplicate]),
        "answers": answers_in_words(kept.project, merger.answers),
    }
    return form_page(
        request, form, save, "participants/merge.html", **context, **tab_of(request, kept.project)
    )
