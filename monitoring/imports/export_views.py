from typing import Any

from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.engine.text import in_japanese
from methodologies.tables.export import write_records
from monitoring.imports.planning import target_of
from monitoring.imports.views import destination
from projects.exports import table_download
from projects.web import Request


@require_safe
@in_japanese()
def export(request: Request, *, empty: bool = False, **place: Any) -> HttpResponseBase:
    """A template is an export without rows."""
    target = target_of(destination(request, **place))
    records, label = () if empty else target.records(request.GET), target.schema.label
    return table_download(
        request,
        _("%(label)s_ひな形") % {"label": label} if empty else label,
        lambda file, chosen: write_records(file, target.schema, records, target.reading, format=chosen),
    )
