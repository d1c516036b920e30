"""Any table as a download: a CSV if the address says `?format=csv`, otherwise an xlsx."""

import tempfile
from collections.abc import Callable, Iterable, Sequence
from typing import BinaryIO, cast

from django.http import FileResponse, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render

from methodologies.engine.problems import Refused
from methodologies.engine.text import Label
from methodologies.tables.writing import CONTENT_TYPES, Format, write_rows
from projects.file_names import safe_file_name


def table_download(
    request: HttpRequest, name: Label, write: Callable[[BinaryIO, Format], None]
) -> HttpResponseBase:
    chosen: Format = "csv" if request.GET.get("format") == "csv" else "xlsx"
    file = cast(BinaryIO, tempfile.TemporaryFile())  # noqa: SIM115  (the response closes it)
    try:
        write(file, chosen)
    except Refused as refusal:
        file.close()
        return render(request, "imports/not_exported.html", {"problems": refusal.problems}, status=409)
    file.seek(0)
    filename = safe_file_name(f"{name}.{chosen}")
    return FileResponse(file, as_attachment=True, filename=filename, content_type=CONTENT_TYPES[chosen])


def list_download(
    request: HttpRequest, name: Label, header: Sequence[Label], rows: Iterable[Sequence[object]]
) -> HttpResponseBase:
    return table_download(
        request, name, lambda file, chosen: write_rows(file, header, rows, format=chosen, title=name)
    )
