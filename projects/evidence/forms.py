from typing import Any

from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from methodologies.forms.help import help_text
from projects.evidence import uploads


def upload_field(label: Any) -> forms.FileField:
    hint = format_lazy(_("PDF、写真、Office 文書など。{} MB まで。"), uploads.LARGEST_MEGABYTES)
    widget = forms.FileInput({"accept": ",".join(uploads.EXTENSIONS)})
    return forms.FileField(label=label, required=False, help_text=hint, widget=widget)


class EvidenceForm(forms.Form):
    file = upload_field(_("ファイル"))
    note = forms.CharField(
        label=_("準備状況（資料がまだないとき）"),
        help_text=help_text(example=_("申請中で、6月に届く予定です。")),
        required=False,
        max_length=1000,
        widget=forms.Textarea({"rows": 2}),
    )
