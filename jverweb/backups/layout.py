"""The members of a backup, and its manifest."""

import json
from dataclasses import asdict, dataclass
from zipfile import ZipFile

from django.utils.translation import gettext as _

FORMAT, VERSION = "jverweb-backup", 1
MANIFEST = "manifest.json"


class CannotRestore(Exception):
    pass


def table_member(table: str) -> str:
    return f"tables/{table}.jsonl"


def file_member(name: str) -> str:
    return f"files/{name}"


@dataclass(frozen=True)
class Table:
    columns: list[str]
    rows: int
    last_id: int | None  # the last one handed out, which a deleted row may have had


@dataclass(frozen=True)
class Manifest:
    release: str
    created_at: str
    migrations: list[str]
    tables: dict[str, Table]
    files: list[str]
    missing_files: list[str]

    @property
    def summary(self) -> str:
        rows = sum(table.rows for table in self.tables.values())
        return _("%(rows)d行、ファイル %(files)d件") % {"rows": rows, "files": len(self.files)}

    def write(self, archive: ZipFile) -> None:
        archive.writestr(
            MANIFEST, json.dumps({"format": FORMAT, "version": VERSION, **asdict(self)}, indent=1)
        )

    @classmethod
    def read(cls, archive: ZipFile) -> "Manifest":
        raw = json.loads(archive.read(MANIFEST)) if MANIFEST in archive.namelist() else None
        if not isinstance(raw, dict) or raw.pop("format", None) != FORMAT:
            raise CannotRestore(_("jverweb backup で作ったファイルではありません。"))
        if (version := raw.pop("version")) != VERSION:
            message = _(
                "形式の版が %s で、この jverweb では読めません。新しい版の jverweb を使ってください。"
            )
            raise CannotRestore(message % version)
        raw["tables"] = {name: Table(**table) for name, table in dict(raw["tables"]).items()}
        return cls(**raw)
