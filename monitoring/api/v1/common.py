"""What the operations have in common: ids, paging, and the parts of their description."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from django.db.models import Model, QuerySet
from django.http import Http404
from ninja import Schema
from pydantic import Field

from monitoring.api import retries, versions
from projects.models import Organisation

M = TypeVar("M", bound=Model)
Json = dict[str, Any]

LARGEST_ID = 2**53 - 1
STORABLE_TEXT = r"^[^\x00]*$"
Id = Annotated[int, Field(ge=1, le=LARGEST_ID)]


class Paging(Schema):
    after: int = Field(0, ge=0, le=LARGEST_ID, description="The `next` of the page before.")
    limit: int = Field(100, ge=1, le=1000)

    def of(self, rows: QuerySet[M], show: Callable[[M], Json]) -> Json:
        """In the order of creation, so that adding rows moves none to another page."""
        found = list(rows.filter(pk__gt=self.after).order_by("pk")[: self.limit + 1])
        page = found[: self.limit]
        return {"items": [show(row) for row in page], "next": page[-1].pk if found[self.limit :] else None}


def one_named(rows: QuerySet[M], column: str, name: str) -> M:
    """By an id that the user chose."""
    found = None if "\0" in name else rows.filter(**{column: name}).first()
    if found is None:
        raise Http404
    return found


def show_organisation(organisation: Organisation | None) -> Json | None:
    return {"id": organisation.pk, "name": organisation.name} if organisation else None


def reference(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def takes(body: str = "", *headers: Json) -> Json:
    """Bodies are described here and judged by the engine, which alone knows the project's settings."""
    content = {"application/json": {"schema": reference(body)}}
    return {"parameters": list(headers)} | (
        {"requestBody": {"required": True, "content": content}} if body else {}
    )


def _header(name: str, description: str, *, required: bool, **schema: str) -> Json:
    return {
        "in": "header",
        "name": name,
        "description": description,
        "required": required,
        "schema": {"type": "string", **schema},
    }


KEY = _header(
    retries.HEADER,
    "Sent again with the same body, the request is answered as before and adds nothing.",
    required=False,
    pattern=retries.KEY_PATTERN,
)
REQUIRED_KEY = KEY | {"required": True}
VERSION = _header(versions.HEADER, "The ETag of the version that is being changed.", required=True)
GIVES_PDF = {
    "responses": {200: {"content": {"application/pdf": {"schema": {"type": "string", "format": "binary"}}}}}
}
GIVES_VERSION = {"responses": {200: {"headers": {"ETag": {"required": True, "schema": {"type": "string"}}}}}}
