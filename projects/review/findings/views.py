from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from methodologies.catalogue import translated
from methodologies.forms.help import help_text
from projects.models import Finding, FindingMessage, Submission
from projects.review.findings import services
from projects.review.findings.targets import listed_targets, stated_in
from projects.review.notices.services import mark_read
from projects.review.pages import BY_ID, frame, text_field
from projects.review.parties import reviews
from projects.review.selectors import followed_documents, followed_submission
from projects.web import Request, done, form_page, posted

Act, Kind = FindingMessage.Act, Finding.Kind
_BUTTONS = {Act.REPLIED: _("返信する"), Act.CLOSED: _("解決にする"), Act.REOPENED: _("未解決に戻す")}


class FindingForm(forms.Form):
    target = forms.ChoiceField(label=_("指摘する箇所"))
    entry = forms.CharField(
        label=_("記録の番号"),
        help_text=help_text(_("箇所に「記録」を選んだときだけ、伝票番号を入力します。"), example="D-1024"),
        required=False,
        max_length=64,
    )
    text = text_field(_("指摘の内容"), BY_ID, example=_("12月の数量が、添付の伝票と合いません。"))

    def __init__(self, submission: Submission, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        choices: list[Any] = [("", _("選んでください"))]
        if submission.document.is_plan:
            del self.fields["entry"]
        else:
            choices.append((f"{Kind.ENTRY}:", _("記録（下に番号を入力）")))
        for kind, targets in listed_targets(submission).items():
            choices.append(
                (Kind(kind).label, [(f"{kind}:{key}", translated(label)) for key, label in targets.items()])
            )
        self.fields["target"].choices = choices  # type: ignore[attr-defined]

    def clean(self) -> None:
        data = self.cleaned_data
        if "target" in data and (data["target"] == f"{Kind.ENTRY}:") != bool(data.get("entry")):
            self.add_error(
                "entry",
                _(
                    "記録を指摘するときは、箇所に「記録」を選び、番号を入力してください。それ以外では空欄にします。"
                ),
            )


class AnswerForm(forms.Form):
    act = forms.ChoiceField(choices=_BUTTONS)  # the button that was pressed
    text = text_field(_("メッセージ"), BY_ID, example=_("伝票を確かめて、数量を直しました。"))


def new_finding(request: Request, submission_id: int) -> HttpResponse:
    shown = followed_submission(request.user, submission_id)
    if not reviews(request.user, shown.document):
        raise PermissionDenied
    form = FindingForm(shown, posted(request), initial=request.GET.dict())

    def save() -> HttpResponse:
        kind, _colon, key = form.cleaned_data["target"].partition(":")
        finding = services.raise_finding(
            actor=request.user,
            submission=shown,
            kind=kind,
            key=key or form.cleaned_data["entry"],
            text=form.cleaned_data["text"],
        )
        return done(request, _("%(finding)sを追加しました。") % {"finding": finding}, shown)

    intro = _(
        "指摘は事業者に届きます。すべて解決するまで、この書類の審査は先へ進みません。内容を直してもらうには、指摘の後に差し戻します。"
    )
    title = _("%(submission)sへの指摘") % {"submission": shown}
    return form_page(request, form, save, title=title, intro=intro, button=_("指摘する"), **frame(shown))


def finding_page(request: Request, finding_id: int) -> HttpResponse:
    finding = get_object_or_404(Finding, document__in=followed_documents(request.user), pk=finding_id)
    mark_read(actor=request.user, path=request.path)
    form, latest = AnswerForm(posted(request)), finding.document.latest
    assert latest

    def save() -> HttpResponse:
        services.answer_finding(actor=request.user, finding=finding, **form.cleaned_data)
        words = {"finding": finding, "act": Act(form.cleaned_data["act"]).label}
        return done(request, _("%(finding)sに「%(act)s」を記録しました。") % words, finding)

    context = {
        "finding": finding,
        "stated": [(each, stated_in(each, finding)) for each in dict.fromkeys([finding.submission, latest])],
        "thread": finding.messages.select_related("author"),
        "buttons": {act.value: _BUTTONS[act] for act in services.open_acts(request.user, finding)},
    }
    return form_page(request, form, save, "review/finding.html", **context, **frame(latest))
