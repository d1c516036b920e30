"""What an operator should do about a project, and what they are waiting for."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from jverweb.home.facts import Facts
from jverweb.home.findings import is_answered
from monitoring.models import Import
from monitoring.periods.services import span_after
from projects.models import Document, Status


class Need(IntEnum):
    """The most pressing first. It orders a project's actions, and the projects by their first."""

    RETURNED = auto()
    FINDING = auto()
    IMPORT = auto()
    CONSENT = auto()
    REPORT = auto()
    PLAN = auto()
    RECORD = auto()
    PERIOD = auto()
    WAITING = auto()
    FINISHED = auto()


@dataclass(frozen=True)
class Action:
    need: Need
    text: str
    button: str
    url: str
    reason: str = ""  # in the reviewer's words

    @property
    def is_own(self) -> bool:
        return self.need < Need.WAITING


def actions_of(facts: Facts) -> list[Action]:
    """Never empty."""
    found = [
        *(action for document in facts.documents for action in _about_review(facts, document)),
        *_about_findings(facts),
        *_about_arrivals(facts),
        *_about_plan(facts),
        *(_about_period(facts, period) for period in facts.open_periods if not _is_returned(period.document)),
        *_next_period(facts),
    ]
    return sorted(found, key=lambda action: action.need) or [_outcome(facts)]


def name_of(document: Document) -> str:
    if document.is_plan:
        return str(document)
    return _("%(document)s（%(period)s）") % {"document": document, "period": document.period}


def _is_returned(document: Document) -> bool:
    return document.status == Status.RETURNED


def _about_review(facts: Facts, document: Any) -> Iterator[Action]:
    page = (document if document.is_plan else document.period).get_absolute_url()
    words = {"document": name_of(document)}
    if _is_returned(document):
        text = _("%(document)sが差し戻されました。内容を直して、もう一度提出してください。")
        yield Action(Need.RETURNED, text % words, _("内容を直す"), page, document.reason)
    elif document.status == Status.REJECTED and document.approved_id:
        text = _("%(document)sの改訂は却下されました。改訂をやり直すか、取りやめてください。")
        yield Action(Need.RETURNED, text % words, _("改訂をどうするか決める"), page, document.reason)
    elif document.status == Status.REJECTED:
        text = _("%(document)sは却下されました。見直しを求めるときは、管理者に連絡してください。")
        yield Action(Need.FINISHED, text % words, _("審査の結果を見る"), page, document.reason)
    elif document.is_under_review and not any(each.document == document for each in _unanswered(facts)):
        words |= {"since": str(timezone.localdate(document.status_since)), "verifier": document.verifier}
        if document.status == Status.PUBLIC_COMMENT and document.comments_until >= facts.today:
            text = _(
                "%(document)sは、%(since)s から一般の意見を募集しています。募集が終わると審査が進みます。"
            )
        elif document.verifier and document.latest.next_stage in (Status.VALIDATED, Status.VERIFIED):
            text = _("%(document)sは、検証機関（%(verifier)s）の審査を待っています。")
        else:
            text = _("%(document)sは、管理者の審査を待っています。")
        yield Action(Need.WAITING, text % words, _("審査の状況を見る"), document.latest.get_absolute_url())


def _unanswered(facts: Facts) -> list[Any]:
    return [finding for finding in facts.findings if not is_answered(finding)]


def _about_findings(facts: Facts) -> Iterator[Action]:
    if waiting := _unanswered(facts):
        text = _("返信していない指摘（審査する人からの質問や修正の依頼）が%(count)d件あります。")
        url = waiting[0].get_absolute_url()
        yield Action(Need.FINDING, text % {"count": len(waiting)}, _("指摘に返信する"), url)


def _about_arrivals(facts: Facts) -> Iterator[Action]:
    for upload in facts.imports:
        if upload.state == Import.State.FAILED:
            text = _("ファイル「%(name)s」を取り込めませんでした。やり直すか、破棄してください。")
        else:
            text = _("ファイル「%(name)s」は、まだ取り込まれていません。内容を確かめてください。")
        yield Action(
            Need.IMPORT, text % {"name": upload.name}, _("取り込みを確かめる"), upload.get_absolute_url()
        )
    if facts.consent_requests:
        text = _("ウェブからの同意が%(count)d件届いています。確かめるまで、その方の分は算定に入りません。")
        url = reverse("consent-requests", args=[facts.project.pk])
        yield Action(Need.CONSENT, text % {"count": facts.consent_requests}, _("同意を確かめる"), url)


def _about_plan(facts: Facts) -> Iterator[Action]:
    """Judging a plan takes time, so a card that is shown replaces this with the very step."""
    if facts.plan.is_shelved:
        text = _("この下書きは取り下げました。どれかの項目を保存すると、下書きに戻ります。")
        yield Action(Need.FINISHED, text, _("計画を見る"), facts.project.get_absolute_url())
    elif facts.plan.is_editable and not _is_returned(facts.plan):
        text = _("%(document)sは、まだ提出されていません。") % {"document": facts.plan}
        yield Action(Need.PLAN, text, _("入力を続ける"), facts.project.get_absolute_url())


def _about_period(facts: Facts, period: Any) -> Action:
    project, words, page = facts.project, {"period": period}, period.get_absolute_url()
    if period.document.approved_id:
        text = _("%(period)s の報告書を改訂しています。直し終えたら提出してください。")
        return Action(Need.REPORT, text % words, _("改訂を続ける"), page)
    if project.methodology.participant and not facts.has_participants:
        text = _("参加者がまだいません。記録の前に、参加する方とその同意を登録してください。")
        return Action(Need.RECORD, text, _("参加者を登録する"), reverse("participants", args=[project.pk]))
    if period.first_day > facts.today:
        text = _("%(period)s の期間が始まるのを待っています。")
        return Action(Need.WAITING, text % words, _("期間を見る"), page)
    if not period.has_entries:
        text = _("%(period)s の記録がまだありません。伝票などの数字を入力するか、表を取り込んでください。")
        return Action(Need.RECORD, text % words, _("記録を入力する"), page)
    if period.last_day < facts.today:
        text = _("%(period)s の期間が終わりました。記録がそろっていたら、報告書を提出してください。")
        return Action(
            Need.REPORT, text % words, _("報告書の提出へ進む"), reverse("report-submit", args=[period.pk])
        )
    text = _("%(period)s の期間の途中です。実績が出るたびに記録してください。")
    return Action(Need.RECORD, text % words, _("記録を入力する"), page)


def _next_period(facts: Facts) -> Iterator[Action]:
    crediting, last = facts.project.registered_span, facts.periods[-1] if facts.periods else None
    if crediting is None or (last and last.last_day >= facts.today and last.document.is_editable):
        return
    if span := span_after(crediting, last):
        url = reverse("period-new", args=[facts.project.pk])
        if last:
            text = _("次の期間（%(span)s）を始められます。")
            yield Action(Need.PERIOD, text % {"span": span}, _("次の期間を始める"), url)
        else:
            text = _("計画が登録されました。実績を記録する最初の期間を決めてください。")
            yield Action(Need.PERIOD, text, _("最初の期間を始める"), url)


def _outcome(facts: Facts) -> Action:
    """Nothing else is left only once the last period is certified and ends with the crediting period."""
    text, last = _("すべての期間の報告が認証されました。"), facts.periods[-1]
    if last.document.certificate_id:
        url = reverse("certificate", args=[last.document.certificate_id])
        return Action(Need.FINISHED, text, _("認証書を開く"), url)
    if facts.issued:
        return Action(Need.FINISHED, text, _("クレジットを見る"), reverse("credits"))
    return Action(Need.FINISHED, text, _("報告を見る"), last.get_absolute_url())
