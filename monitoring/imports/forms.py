from typing import Any

from django import forms
from django.core.files import File
from django.core.files.base import ContentFile
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from methodologies.default_sets import Validity
from methodologies.engine.fields import LongText, Text
from methodologies.engine.text import in_japanese
from methodologies.forms.help import help_text
from methodologies.forms.record_form import RecordForm
from methodologies.tables import limits
from methodologies.tables.files.encodings import ENCODINGS
from methodologies.tables.schema import Schema
from monitoring.imports.models import Import
from projects.errors import refuse

_AUTOMATIC = ("", _("自動で判断する"))


class SetDetails(Validity):
    name = Text(_("名称"), example=_("2025年度の見直しを反映した表"))
    source = LongText(
        _("出典"),
        hint=_("算定の説明と書類に、値の根拠としてそのまま載ります。"),
        example=_("架空県「算定基準」2025年4月改訂 別表1"),
    )


class UploadForm(RecordForm):
    file = forms.FileField(
        label=_("ファイル"), help_text=_("xlsx、xls、ods、CSV。200 MB まで。"), required=False
    )
    pasted = forms.CharField(
        label=_("または、Excel からコピーした行を貼り付け"),
        help_text=_("見出しの行も一緒にコピーします。"),
        widget=forms.Textarea({"rows": 5, "wrap": "off"}),
        required=False,
        strip=False,
    )

    def table_file(self) -> "File[Any]":
        file: File[Any] | None = self.cleaned_data["file"]
        pasted = self.cleaned_data["pasted"]
        if bool(file) == bool(pasted.strip()):
            refuse("missing", "file", _("ファイルを選ぶか、行を貼り付けるか、どちらか一方にしてください。"))
        with in_japanese():  # the name is kept with the evidence
            return file or ContentFile(pasted.encode("utf-8-sig"), str(_("貼り付け.txt")))


class ReadingForm(forms.Form):
    """How the file is to be read, starting from how it was."""

    def __init__(self, upload: Import, schema: Schema, data: QueryDict | None) -> None:
        super().__init__(data, initial=upload.options)
        self.upload, self.headers = upload, upload.preview.get("headers", [])
        sheets = upload.preview.get("sheets", [])
        if len(sheets) > 1:
            self._choice("sheet", _("シート"), [_AUTOMATIC, *zip(sheets, sheets, strict=True)])
        if not sheets:
            self._choice("encoding", _("文字コード"), [_AUTOMATIC, *zip(ENCODINGS, ENCODINGS, strict=True)])
        self.fields["header_row"] = forms.IntegerField(
            label=_("見出しの行番号（任意）"),
            help_text=help_text(_("空欄なら自動で探します。"), example="3"),
            min_value=1,
            max_value=limits.MOST_ROWS,
            required=False,
        )
        columns = [("", _("（読まない）")), *((key, column.label) for key, column in schema.by_key.items())]
        for header in self.headers:
            self._choice(f"column-{header['index']}", _("列「%(name)s」") % header, columns, header["key"])
        self.measures = {column.key: column for column in schema.columns if column.measure}
        for key, column in self.measures.items():
            assert column.measure
            units = [("", _("ファイルのとおり")), *((unit, unit) for unit in column.measure.units)]
            title = _("「%(label)s」で、数値だけのセルの単位") % {"label": column.label}
            self._choice(f"unit-{key}", title, units, upload.options.get("units", {}).get(key))
        if schema.holds_participants:
            label = _("撤回した方の新しい同意は、本人があらためて同意したものだと確かめた")
            self.fields["consent_renewed"] = forms.BooleanField(label=label, required=False)
        elif upload.period:
            label = _("この期間の外の日付の行は、取り込まずに除く")
            self.fields["skip_outside"] = forms.BooleanField(label=label, required=False)

    def _choice(self, name: str, label: Any, choices: list[Any], initial: str | None = None) -> None:
        self.fields[name] = forms.ChoiceField(label=label, choices=choices, initial=initial, required=False)

    def options(self) -> dict[str, Any]:
        said = dict(self.cleaned_data)
        chosen = [(header, said.pop(f"column-{header['index']}") or None) for header in self.headers]
        by_hand = {header["name"]: key for header, key in chosen if key != header["key"]}
        units = {key: unit for key in self.measures if (unit := said.pop(f"unit-{key}"))}
        return said | {"mapping": self.upload.options.get("mapping", {}) | by_hand, "units": units}
