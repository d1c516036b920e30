"""What an administrator sets up before operators can work."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from methodologies import registry
from methodologies.engine.methodology import Scheme
from monitoring.models import RetentionTime
from projects.models import Installation, Invitation, Organisation, Role, SchemePolicy, User
from projects.security.console_mail import has_mail_server


@dataclass(frozen=True)
class SetupStep:
    title: str
    is_done: bool
    hint: str
    button: str = ""
    url: str = ""


def schemes_with_households() -> dict[str, Scheme]:
    return {each.scheme.key: each.scheme for each in registry.by_scheme() if each.participant}


def setup_steps() -> list[SetupStep]:
    organisation = Organisation.objects.filter(is_verifier=False).order_by("pk").last()
    has_operator = User.objects.filter(role=Role.OPERATOR, is_active=True).exists()
    is_invited = Invitation.objects.open().filter(role=Role.OPERATOR).exists()
    retained = set(RetentionTime.objects.values_list("scheme", flat=True))
    return [
        SetupStep(
            _("事業者の組織を作る"),
            organisation is not None,
            _("プロジェクトを行う会社、組合、自治体ごとに一つ作ります。"),
            _("組織を作成"),
            reverse("organisation-new"),
        ),
        SetupStep(
            _("事業者の担当者を招待する"),
            has_operator or is_invited,
            _("担当者は、招待のリンクから自分のアカウントを作ります。"),
            _("担当者を招待"),
            reverse("organisation-invite", args=[organisation.pk]) if organisation else "",
        ),
        SetupStep(
            _("運営者の名前と連絡先を載せる"),
            bool(Installation.get().contact),
            _("アカウントがほしい方や困っている方の問い合わせ先として、ページの下に表示します。"),
            _("連絡先を設定"),
            reverse("site-contact"),
        ),
        SetupStep(
            _("審査の進め方を選ぶ"),
            SchemePolicy.objects.exists(),
            _(
                "意見募集、検証機関の審査、報告の期限を制度ごとに決めます。決めなければ、管理者が一人で審査します。"
            ),
            _("進め方を設定"),
            reverse("review-policies"),
        ),
        *(
            SetupStep(
                _("個人情報の保存期間を決める（%(scheme)s）") % {"scheme": scheme.name},
                key in retained,
                _("決めるまで、参加者の氏名と住所は消去できません。"),
                _("保存期間を設定"),
                reverse("scheme-retention", args=[key]),
            )
            for key, scheme in schemes_with_households().items()
        ),
        SetupStep(
            _("メールを送れるようにする"),
            has_mail_server(),
            _(
                "サーバーの環境変数 JVERWEB_EMAIL_URL にメールサーバーを指定して、起動し直します。なくても使えますが、招待のリンクは自分で相手に伝えることになります。"
            ),
        ),
    ]
