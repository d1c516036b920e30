"""One-time codes from an authenticator app, with recovery codes for a lost phone."""

import unicodedata

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _
from django_otp import verify_token
from django_otp.models import Device
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow, refuse
from projects.models import Installation, User

RECOVERY_CODES = 8


def is_enrolled(user: User) -> bool:
    return bool(TOTPDevice.objects.filter(user=user, confirmed=True).exists())


def with_enrolment(users: QuerySet[User]) -> QuerySet[User]:
    """Adds `is_enrolled`."""
    return users.annotate(is_enrolled=Exists(TOTPDevice.objects.filter(user=OuterRef("pk"), confirmed=True)))


def is_required_of(user: User) -> bool:
    return not user.is_operator and not Installation.get().is_demo


@transaction.atomic
def pending_device(user: User) -> TOTPDevice:
    """The same secret until it is confirmed, so that reloading the page does not spoil a scan."""
    Installation.lock()
    if is_enrolled(user):
        raise NotNow(_("2段階認証はすでに設定されています。"))
    return TOTPDevice.objects.get_or_create(user=user, confirmed=False, defaults={"name": "app"})[0]


def _checked(user: User, device: Device | None, code: str) -> Device:
    """Call outside any transaction: a wrong code must stay counted, to slow the next guess."""
    if device is None or (verified := verify_token(user, device.persistent_id, code)) is None:
        refuse("range", "code", _("コードが違います。続けて間違えたときは、少し待ってから入力してください。"))
    return verified


def _plain(code: str) -> str:
    return "".join(unicodedata.normalize("NFKC", code).split()).lower()


@in_japanese()
def enrol(*, user: User, code: str) -> tuple[Device, list[str]]:
    """The confirmed device, and the recovery codes, which are shown only now."""
    device = _checked(user, pending_device(user), _plain(code))
    codes = [StaticToken.random_token() for _count in range(RECOVERY_CODES)]
    with transaction.atomic():
        device.confirmed = True
        device.save()
        recovery = StaticDevice.objects.create(user=user, name="recovery")
        StaticToken.objects.bulk_create(StaticToken(device=recovery, token=each) for each in codes)
        log.record(user, None, "two_factor.changed", f"#{user.pk}", after={_("2段階認証"): _("設定")})
    return device, codes


def check_code(*, user: User, code: str) -> Device:
    """Six digits come from the app; anything else is taken as a recovery code, which works once."""
    code = _plain(code)
    kind = TOTPDevice if len(code) == 6 else StaticDevice
    return _checked(user, kind.objects.filter(user=user, confirmed=True).first(), code)


@transaction.atomic
@in_japanese()
def remove_devices(*, actor: User, user: User) -> None:
    """Whoever must have a second factor sets up a new one at the next page."""
    if actor != user:
        actor.require_administrator()
    TOTPDevice.objects.filter(user=user).delete()
    StaticDevice.objects.filter(user=user).delete()
    log.record(actor, None, "two_factor.changed", f"#{user.pk}", after={_("2段階認証"): _("解除")})
