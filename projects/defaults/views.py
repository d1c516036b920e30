"""Reference pages: the methodologies and their default values."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies import registry
from methodologies.default_sets import correction_record
from methodologies.engine.defaults import DefaultTable
from methodologies.engine.fields import Choice
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.forms.record_form import RecordForm
from methodologies.models import DefaultValueSet
from projects.defaults.services import correct_default_set
from projects.web import Request, done, form_page, posted


@require_safe
def methodologies(request: Request) -> HttpResponse:
    return render(request, "defaults/methodologies.html", {"methodologies": registry.by_scheme()})


@require_safe
def methodology(request: Request, methodology_id: str) -> HttpResponse:
    if methodology_id not in registry.methodologies():
        raise Http404
    return render(
        request, "defaults/methodology.html", {"methodology": registry.methodologies()[methodology_id]}
    )


@require_safe
def default_tables(request: Request) -> HttpResponse:
    sets = list(DefaultValueSet.objects.order_by("-pk"))
    tables = [
        (table, [each for each in sets if each.table_key == key])
        for key, table in registry.default_tables().items()
    ]
    return render(request, "defaults/tables.html", {"tables": tables})


def stored_set(set_id: int) -> tuple[DefaultValueSet, DefaultTable[Any]]:
    tables = registry.default_tables()
    stored = get_object_or_404(DefaultValueSet, pk=set_id, table_key__in=tables)
    return stored, tables[stored.table_key]


@require_safe
def default_set(request: Request, set_id: int) -> HttpResponse:
    stored, table = stored_set(set_id)
    shown = table.load_set(stored.as_raw())
    earlier = table.load_set(stored.corrects.as_raw()) if stored.corrects else shown
    unchanged = {row.values for row in earlier.rows}
    context = {
        "set": stored,
        "table": table,
        "header": [field.label for field in table.row.fields.values()],
        "rows": [
            (_cells(table, raw), row.values not in unchanged)
            for raw, row in zip(shown.raw["rows"], shown.rows, strict=True)
        ],
    }
    return render(request, "defaults/set.html", context)


def _cells(table: DefaultTable[Any], row: Raw) -> list[str]:
    # Numbers stay as printed in the source, trailing zeros included.
    return [
        field.show(row[key], Reading()) if key in row and isinstance(field, Choice) else row.get(key, "")
        for key, field in table.row.fields.items()
    ]


def correct(request: Request, set_id: int) -> HttpResponse:
    request.user.require_administrator()
    stored, table = stored_set(set_id)
    form = RecordForm(
        correction_record(table), Reading(), {"rows": stored.as_raw()["rows"]}, posted(request), compact=True
    )

    def save() -> HttpResponse:
        added = correct_default_set(actor=request.user, corrects=stored, raw=form.raw)
        return done(request, _("訂正版を追加しました。提出済みの書類の値は変わりません。"), added)

    intro = _("元の値は残ります。訂正版は、期間の全体が適用期間に入る、未提出の算定に使われます。")
    title = _("「%(table)s」の訂正版") % {"table": table.title}
    back = stored.get_absolute_url()
    return form_page(
        request, form, save, title=title, intro=intro, button=_("訂正版を追加する"), back=back, wide=True
    )
