"""What an administrator decides about reviews: each scheme's stages, and each document's verifier."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies import registry
from methodologies.engine.methodology import Scheme
from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow, refuse
from projects.models import Document, Installation, Organisation, Project, SchemePolicy, Submission, User
from projects.review.notices.services import notify
from projects.review.parties import administers

MOST_COMMENT_DAYS = 90
MOST_REPORT_DAYS = 730


def schemes() -> dict[str, Scheme]:
    return {each.scheme.key: each.scheme for each in registry.by_scheme()}


def policy_in_words(policy: SchemePolicy | Submission) -> dict[str, str]:
    days = _("%(days)d日間") % {"days": policy.comment_days}
    return {
        _("意見募集"): days if policy.comment_days else _("なし"),
        _("検証機関の審査"): _("あり") if policy.needs_verifier else _("なし"),
    }


def whole_policy_in_words(policy: SchemePolicy) -> dict[str, str]:
    """With the reports' deadline, which a submitted version does not keep."""
    days = policy.report_days
    due = _("なし") if days is None else _("期間の終了から%(days)d日以内") % {"days": days}
    return policy_in_words(policy) | {_("報告の期限"): due}


@transaction.atomic
@in_japanese()
def set_policy(
    *, actor: User, scheme: str, comment_days: int, needs_verifier: bool, report_days: int | None = None
) -> None:
    """The stages apply to versions submitted from now on, the deadline to every open period."""
    actor.require_administrator()
    if scheme not in schemes():
        refuse("unknown", "scheme", _("その制度はありません。"))
    for key, days, most in (
        ("comment_days", comment_days, MOST_COMMENT_DAYS),
        ("report_days", report_days or 0, MOST_REPORT_DAYS),
    ):
        if not 0 <= days <= most:
            refuse("range", key, _("0から%(most)dまでの日数にしてください。") % {"most": most})
    Installation.lock()
    policy = SchemePolicy.of(scheme)
    before = whole_policy_in_words(policy)
    policy.comment_days, policy.needs_verifier, policy.report_days = comment_days, needs_verifier, report_days
    policy.save()
    if before != (after := whole_policy_in_words(policy)):
        log.record(actor, None, "policy.saved", schemes()[scheme].name, before, after)


@transaction.atomic
@in_japanese()
def assign_verifier(*, actor: User, document: Document, verifier: Organisation | None) -> None:
    """The assignment lasts through later versions. None ends it, and the verifier's access with it."""
    project = Project.objects.lock(document.project_id)
    document = project.documents.get(pk=document.pk)
    if not administers(actor, document):
        raise PermissionDenied
    if document.latest is None:
        raise NotNow(_("検証機関は、書類が提出されてから割り当てます。"))
    if verifier and (not verifier.is_verifier or verifier.pk == project.organisation_id):
        refuse("ineligible", "verifier", _("事業者とは別の、検証機関として作成した組織を選んでください。"))
    former = document.verifier
    if former == verifier:
        return
    document.verifier = verifier
    document.save()
    label, latest = _("検証機関"), document.latest
    log.record(actor, project, "verifier.assigned", latest, {label: former or ""}, {label: verifier or ""})
    words = {"submission": latest, "verifier": verifier or _("割り当てなし")}
    notify(actor, latest, _("%(submission)sの検証機関が「%(verifier)s」になりました。") % words)
