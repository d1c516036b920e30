"""The administrator's pages for each scheme's stages and each document's verifier."""

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies.forms.help import help_text
from projects.models import Organisation, SchemePolicy
from projects.review import policy
from projects.review.pages import frame
from projects.review.parties import administers
from projects.review.selectors import followed_submission
from projects.web import Request, done, form_page, posted


class PolicyForm(forms.Form):
    comment_days = forms.IntegerField(
        label=_("計画の意見募集の日数"),
        help_text=help_text(_("0なら意見募集をしません。募集を始めた日の翌日から数えます。"), example="14"),
        min_value=0,
        max_value=policy.MOST_COMMENT_DAYS,
        widget=forms.NumberInput({"class": "short"}),
    )
    needs_verifier = forms.BooleanField(
        label=_("検証機関の審査を必要にする"),
        help_text=_(
            "計画は妥当性確認を、報告は検証を、事業者とは別の機関から受けます。その後、管理者が登録または認証します。"
        ),
        required=False,
    )
    report_days = forms.IntegerField(
        label=_("報告の期限（期間の終了からの日数、任意）"),
        help_text=help_text(
            _(
                "方法論には定めがありません。制度の要綱で決めていれば入力します。事業者のホームに表示するだけで、過ぎても提出できます。"
            ),
            example="90",
        ),
        required=False,
        min_value=0,
        max_value=policy.MOST_REPORT_DAYS,
        widget=forms.NumberInput({"class": "short"}),
    )


class AssignmentForm(forms.Form):
    verifier = forms.ModelChoiceField(
        Organisation.objects.filter(is_verifier=True),
        label=_("検証機関"),
        help_text=_("一覧にないときは、先に「組織」のページで検証機関を作成し、担当者を招待します。"),
        empty_label=_("割り当てない"),
        required=False,
    )


@require_safe
def policies(request: Request) -> HttpResponse:
    request.user.require_administrator()
    rows = [
        (scheme, policy.whole_policy_in_words(SchemePolicy.of(key)))
        for key, scheme in policy.schemes().items()
    ]
    return render(request, "review/policies.html", {"rows": rows})


def edit_policy(request: Request, scheme: str) -> HttpResponse:
    request.user.require_administrator()
    if scheme not in policy.schemes():
        raise Http404
    form = PolicyForm(posted(request), initial=vars(SchemePolicy.of(scheme)))

    def save() -> HttpResponse:
        policy.set_policy(actor=request.user, scheme=scheme, **form.cleaned_data)
        return done(request, _("審査の進め方を保存しました。"), "review-policies")

    intro = _(
        "意見募集と検証機関の審査は、これから提出される版に適用します。審査中の版は、提出されたときの進め方のままです。"
    )
    return form_page(
        request, form, save, title=policy.schemes()[scheme].name, intro=intro, back=reverse("review-policies")
    )


def assign(request: Request, submission_id: int) -> HttpResponse:
    shown = followed_submission(request.user, submission_id)
    if not administers(request.user, shown.document):
        raise PermissionDenied
    form = AssignmentForm(posted(request), initial={"verifier": shown.document.verifier_id})

    def save() -> HttpResponse:
        policy.assign_verifier(actor=request.user, document=shown.document, **form.cleaned_data)
        return done(request, _("検証機関の割り当てを保存しました。"), shown)

    intro = _(
        "割り当てた機関は、この書類の提出済みの版と添付資料（報告書では、もとになる計画も）を見られるようになります。参加者名簿は見られません。"
    )
    return form_page(request, form, save, title=_("検証機関の割り当て"), intro=intro, **frame(shown))
