"""Who runs this site, and how to reach them."""

from django.db import transaction
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.fields import Text
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record
from methodologies.engine.text import in_japanese
from methodologies.forms.record_form import RecordForm
from projects.audit import log
from projects.errors import expect_unchanged
from projects.models import Installation, User
from projects.web import Request, done, form_page, posted


class SiteContact(Record):
    run_by = Text(_("運営者の名前"), example=_("架空町 環境課")).optional()
    contact = Text(
        _("連絡先"),
        hint=_("電話番号、メールアドレス、問い合わせページのアドレスなどです。"),
        example="kankyo@example.jp",
    ).optional()


def _stored(installation: Installation) -> dict[str, str]:
    return {key: value for key in SiteContact.fields if (value := getattr(installation, key))}


@transaction.atomic
@in_japanese()
def set_contact(*, actor: User, raw: Raw, seen: str | None = None) -> None:
    """The log gets no values: they may be a person's."""
    actor.require_administrator()
    installation = Installation.lock()
    before = _stored(installation)
    expect_unchanged(seen, before)
    given = Reading().load(SiteContact, raw)
    installation.run_by, installation.contact = given.run_by or "", given.contact or ""
    installation.save()
    if before != _stored(installation):
        log.record(actor, None, "contact.saved", _("運営者と連絡先"))


def edit_contact(request: Request) -> HttpResponse:
    request.user.require_administrator()
    form = RecordForm(SiteContact, Reading(), _stored(Installation.get()), posted(request))

    def save() -> HttpResponse:
        set_contact(actor=request.user, raw=form.raw, seen=form.seen)
        return done(request, _("運営者と連絡先を保存しました。"), "home")

    intro = _(
        "ログインしていない方にも見える、問い合わせ先です。ページの下と、アカウントの案内に表示します。"
    )
    return form_page(request, form, save, title=_("運営者と連絡先"), intro=intro, back=reverse("home"))
