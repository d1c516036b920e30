from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext_lazy as _

from methodologies.engine.fields import Text
from methodologies.engine.records import Record
from projects.accounts.services import setup_code
from projects.models import User


class OrganisationRecord(Record):
    name = Text(_("組織名"), hint=_("会社、組合、自治体などの正式な名前です。"))


class InvitationForm(forms.Form):
    email = forms.EmailField(label=_("招待する方のメールアドレス"), max_length=254)


class AccountForm(UserCreationForm[User]):
    class Meta:
        model = User
        fields = ("name", "username")

    @property
    def account(self) -> dict[str, str]:
        data = self.cleaned_data
        return {"username": data["username"], "name": data["name"], "password": data["password1"]}


class SetupForm(AccountForm):
    code = forms.CharField(
        label=_("セットアップコード"),
        help_text=_("起動したときに表示されたアドレスの、code= に続く文字です。"),
    )
    email = forms.EmailField(label=_("メールアドレス"), max_length=254)
    field_order = ["code", "name", "email", "username"]

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        if not constant_time_compare(code, setup_code()):
            raise forms.ValidationError(_("セットアップコードが違います。"))
        return code
