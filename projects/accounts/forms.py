from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext_lazy as _

from methodologies.engine.fields import Text
from methodologies.engine.records import Record
from methodologies.engine.text import Label
from methodologies.forms.help import help_text
from projects.accounts.services import setup_code
from projects.models import User


def email_field(label: Label, autocomplete: str = "email") -> forms.EmailField:
    widget = forms.EmailInput({"autocomplete": autocomplete})
    return forms.EmailField(
        label=label, max_length=254, widget=widget, help_text=help_text(example="tanto@example.com")
    )


class OrganisationRecord(Record):
    name = Text(_("組織名"), hint=_("会社、組合、自治体などの正式な名前です。"), example=_("架空町森林組合"))


class InvitationForm(forms.Form):
    email = email_field(_("招待する方のメールアドレス"), autocomplete="off")


class AccountForm(UserCreationForm[User]):
    class Meta:
        model = User
        fields = ("name", "username")
        widgets = {"name": forms.TextInput({"autocomplete": "name"})}
        help_texts = {
            "name": help_text(example=_("架空 一郎")),
            "username": help_text(
                _("ログインに使う名前です。英数字と @ . + - _ が使えます。"), example="kaku.ichiro"
            ),
        }

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["username"].widget.attrs["autofocus"] = False  # it is not the first field here

    @property
    def account(self) -> dict[str, str]:
        data = self.cleaned_data
        return {"username": data["username"], "name": data["name"], "password": data["password1"]}


class SetupForm(AccountForm):
    code = forms.CharField(
        label=_("セットアップコード"),
        help_text=_("起動したときに表示されたアドレスの、code= に続く文字です。"),
    )
    email = email_field(_("メールアドレス"))
    field_order = ["code", "name", "email", "username"]

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        if not constant_time_compare(code, setup_code()):
            raise forms.ValidationError(_("セットアップコードが違います。"))
        return code
