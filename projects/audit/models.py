from datetime import UTC

from django.db import models
from django.utils.translation import gettext_lazy as _

from methodologies.append_only import AppendOnly
from methodologies.digests import fingerprint

ACTIONS = {
    "user.created": _("アカウントを作成"),
    "user.removed": _("アカウントを停止"),
    "two_factor.changed": _("2段階認証を変更"),
    "token.created": _("API トークンを発行"),
    "token.revoked": _("API トークンを失効"),
    "contact.saved": _("運営者と連絡先を変更"),
    "organisation.saved": _("組織を保存"),
    "invitation.created": _("招待"),
    "invitation.revoked": _("招待を取り消し"),
    "defaults.corrected": _("デフォルト値の訂正版を追加"),
    "project.created": _("プロジェクトを作成"),
    "plan.changed": _("計画を変更"),
    "evidence.attached": _("資料を添付"),
    "evidence.removed": _("資料を取り外し"),
    "document.moved": _("書類の状態を変更"),
    "policy.saved": _("審査の進め方を変更"),
    "verifier.assigned": _("検証機関の割り当てを変更"),
    "finding.raised": _("指摘を追加"),
    "finding.replied": _("指摘に返信"),
    "finding.closed": _("指摘を解決"),
    "finding.reopened": _("再指摘"),
    "comment.received": _("意見を受け付け"),
    "participant.saved": _("参加者を保存"),
    "participant.deleted": _("参加者を削除"),
    "consent.recorded": _("同意の履歴に追加"),
    "wording.added": _("同意の文面を追加"),
    "period.saved": _("モニタリング期間を保存"),
    "period.deleted": _("モニタリング期間を削除"),
    "entry.saved": _("記録を保存"),
    "entry.deleted": _("記録を削除"),
    "import.applied": _("ファイルを取り込み"),
    "import.undone": _("取り込みを取り消し"),
    "consent_link.changed": _("同意の受付リンクを変更"),
    "consent_request.decided": _("ウェブからの同意を確認"),
    "participant.merged": _("参加者を統合"),
    "participant.erased": _("参加者の個人情報を消去"),
    "retention.saved": _("個人情報の保存期間を設定"),
    "reset_link.issued": _("パスワード再設定のリンクを発行"),
    "credits.issued": _("クレジットを発行"),
    "credits.transferred": _("クレジットを移転"),
    "credits.retired": _("クレジットを無効化"),
    "retirement.published": _("受益者と目的の公開を変更"),
    "credits.cancelled": _("クレジットを取消し"),
}


class AuditEvent(AppendOnly):
    """Each project has a chain of its own, and one more chain holds what belongs to no project."""

    project = models.ForeignKey("projects.Project", models.PROTECT, null=True, related_name="audit_events")
    sequence = models.PositiveBigIntegerField()
    at = models.DateTimeField()
    actor = models.ForeignKey("projects.User", models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=40)
    subject = models.TextField()
    changes = models.JSONField()  # [[label, before, after], …]; never a household's name or address
    previous_sha256 = models.CharField(max_length=64)
    sha256 = models.CharField(max_length=64)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "sequence"], name="project_chain_never_forks"),
            models.UniqueConstraint(
                fields=["sequence"], condition=models.Q(project=None), name="installation_chain_never_forks"
            ),
        ]

    def __str__(self) -> str:
        return str(ACTIONS.get(self.action, self.action))

    def digest(self) -> str:
        at = self.at.astimezone(UTC).isoformat(timespec="microseconds")
        facts = [self.project_id, self.sequence, at, self.actor_id, self.action, self.subject, self.changes]
        return fingerprint([self.previous_sha256, *facts])
