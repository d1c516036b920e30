"""The administrator's page for the site's contact."""

from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.reading import Reading
from methodologies.forms.record_form import RecordForm
from projects.accounts.contact import SiteContact, set_contact, stored_contact
from projects.models import Installation
from projects.web import Request, done, form_page, posted


def edit_contact(request: Request) -> HttpResponse:
    request.user.require_administrator()
    form = RecordForm(SiteContact, Reading(), stored_contact(Installation.get()), posted(request))

    def save() -> HttpResponse:
        set_contact(actor=request.user, raw=form.raw, seen=form.seen)
        return done(request, _("運営者と連絡先を保存しました。"), "home")

    intro = _(
        "ログインしていない方にも見える、問い合わせ先です。ページの下と、アカウントの案内に表示します。"
    )
    return form_page(request, form, save, title=_("運営者と連絡先"), intro=intro, back=reverse("home"))
