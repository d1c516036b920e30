"""Who runs this site, and how to reach them."""

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from methodologies.engine.fields import Text
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record
from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import expect_unchanged
from projects.models import Installation, User


class SiteContact(Record):
    run_by = Text(_("運営者の名前"), example=_("架空町 環境課")).optional()
    contact = Text(
        _("連絡先"),
        hint=_("電話番号、メールアドレス、問い合わせページのアドレスなどです。"),
        example="kankyo@example.jp",
    ).optional()


def stored_contact(installation: Installation) -> dict[str, str]:
    return {key: value for key in SiteContact.fields if (value := getattr(installation, key))}


@transaction.atomic
@in_japanese()
def set_contact(*, actor: User, raw: Raw, seen: str | None = None) -> None:
    """The log gets no values: they may be a person's."""
    actor.require_administrator()
    installation = Installation.lock()
    before = stored_contact(installation)
    expect_unchanged(seen, before)
    given = Reading().load(SiteContact, raw)
    installation.run_by, installation.contact = given.run_by or "", given.contact or ""
    installation.save()
    if before != stored_contact(installation):
        log.record(actor, None, "contact.saved", _("運営者と連絡先"))
