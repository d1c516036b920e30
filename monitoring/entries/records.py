"""An entry kind as the browser offers it."""

from collections.abc import Collection, Iterator
from typing import Any

from methodologies.engine import inputs
from methodologies.engine.fields import Identifier, LongText
from methodologies.engine.records import Record, record_of
from methodologies.engine.text import _
from monitoring.models import Entry
from projects.models import Project


def entry_record(kind: type[inputs.Entry]) -> type[Record]:
    reference = Identifier(
        kind.id.label,
        hint=_("空欄なら番号を自動で付けます。1枚の伝票に複数の行があるときは、-2 などを足します。"),
        example=kind.id.example,
    )
    note = LongText(
        _("備考"), hint=_("提出する書類には載りません。"), example=_("9月分の請求書から転記"), advanced=True
    )
    return record_of({"id": reference.optional(), "note": note.optional()}, kind)


def editable_part(entry: Entry) -> dict[str, Any]:
    raw = {key: value for key, value in entry.as_raw().items() if key != "kind"}
    return raw | ({"note": entry.note} if entry.note else {})


class ParticipantCodes(Collection[str]):
    """Asks the database each time, so that checking one entry does not load every participant."""

    def __init__(self, project: Project) -> None:
        self.codes = project.participants.values_list("code", flat=True)

    def __contains__(self, code: object) -> bool:
        return self.codes.filter(code=code).exists()

    def __iter__(self) -> Iterator[str]:
        return iter(self.codes.all())

    def __len__(self) -> int:
        return self.codes.count()
