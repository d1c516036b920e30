"""Each move that a submitted document can make: who makes it, and when."""

from collections.abc import Callable
from dataclasses import dataclass

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.engine.text import Label
from projects.models import Document, Status, Submission, User
from projects.review.models import APPROVED
from projects.review.parties import administers, operates, reviews, verifies

_ENDORSEMENTS = (Status.VALIDATED, Status.VERIFIED, *APPROVED)


@dataclass(frozen=True)
class Move:
    label: Label
    target: Status
    is_open_to: Callable[[User, Document], bool]
    explanation: Label
    # None for a move forward, which is open when its target is the version's next stage.
    leaves: Callable[[Document], bool] | None = None

    @property
    def needs_comment(self) -> bool:
        return self.leaves is not None

    @property
    def is_destructive(self) -> bool:
        return self.target in (Status.REJECTED, Status.WITHDRAWN, Status.ABANDONED)

    @property
    def endorses(self) -> bool:
        return self.target in _ENDORSEMENTS

    def confirmation(self, submission: Submission) -> str:
        words = {"submission": submission, "status": self.target.label}
        return _("%(submission)sを「%(status)s」にしました。") % words

    def is_due(self, submission: Submission) -> bool:
        document = submission.document
        if self.leaves is None:
            return submission.next_stage == self.target
        return document.latest_id == submission.pk and self.leaves(document)


def _under_review(document: Document) -> bool:
    return document.is_under_review


def _rejected(document: Document) -> bool:
    return document.status == Status.REJECTED


def _revisable(document: Document) -> bool:
    return document.approved_id is not None and (document.is_approved or _rejected(document))


def _abandonable(document: Document) -> bool:
    return document.approved_id is not None and (document.is_editable or _rejected(document))


MOVES = {
    "publish": Move(
        _("意見募集を始める"),
        Status.PUBLIC_COMMENT,
        administers,
        _(
            "下の内容を、ログインなしで誰でも読めるようにします。個人の氏名や住所が書かれていたら、始めずに差し戻してください。"
        ),
    ),
    "validate": Move(
        _("妥当性を確認する"),
        Status.VALIDATED,
        verifies,
        _("計画が方法論に沿っていることを、検証機関として確認します。この後、管理者が登録します。"),
    ),
    "verify": Move(
        _("検証を終える"),
        Status.VERIFIED,
        verifies,
        _(
            "報告された量が記録と資料に裏づけられていることを、検証機関として確認します。この後、管理者が認証します。"
        ),
    ),
    "register": Move(
        _("登録する"),
        Status.REGISTERED,
        administers,
        _("この版が有効な計画になります。登録後の変更には、新しい版の審査が必要です。"),
    ),
    "certify": Move(
        _("認証する"),
        Status.CERTIFIED,
        administers,
        _("この版の算定結果を認証します。認証は取り消せず、直すには新しい版の審査が必要です。"),
    ),
    "return": Move(
        _("差し戻す"),
        Status.RETURNED,
        reviews,
        _("事業者が内容を直して、新しい版を提出できるようになります。"),
        _under_review,
    ),
    "reject": Move(
        _("却下する"),
        Status.REJECTED,
        administers,
        _(
            "この版を認めずに審査を終えます。直してもらいたいときは、差し戻してください。すでに有効な版があれば、その版は有効なままです。"
        ),
        _under_review,
    ),
    "reconsider": Move(
        _("却下を取り消す"),
        Status.RETURNED,
        administers,
        _("差し戻しと同じ状態になり、事業者が新しい版を提出できるようになります。"),
        _rejected,
    ),
    "withdraw": Move(
        _("提出を取り下げる"),
        Status.WITHDRAWN,
        operates,
        _("審査が止まり、内容を直せるようになります。新しい版の審査は、はじめからやり直しになります。"),
        _under_review,
    ),
    "revise": Move(
        _("改訂を始める"),
        Status.DRAFT,
        operates,
        _(
            "新しい版が登録または認証されるまで、今の版は有効なままです。報告書の改訂は、量が増えれば追加報告、それ以外は訂正になります。"
        ),
        _revisable,
    ),
    "abandon": Move(
        _("改訂を取りやめる"),
        Status.ABANDONED,
        operates,
        _(
            "現在有効な版に戻ります。計画の入力内容と添付資料は、その版のものに戻ります。改訂中に変えた記録と期間の設定は残りますが、認証済みの量は変わりません。"
        ),
        _abandonable,
    ),
}


def obstacles(submission: Submission) -> list[str]:
    """What keeps a version under review from being validated, verified or approved."""
    document, found = submission.document, []
    if document.status == Status.PUBLIC_COMMENT:
        last_day = submission.comment_period.last_day
        if timezone.localdate() <= last_day:
            found.append(
                _("意見募集の期間（%(day)s まで）が終わるまで、先へ進めません。") % {"day": last_day}
            )
    if count := document.open_findings.count():
        found.append(
            _("未解決の指摘が%(count)d件あります。すべて解決するまで、先へ進めません。") % {"count": count}
        )
    return found
