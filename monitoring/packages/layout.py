"""What a package holds and under which names. docs/verifier-package.md describes the format."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import PurePosixPath
from typing import Any

from methodologies.engine.records import Raw

FORMAT = 1
MANIFEST, READ_ME, PROJECT_FILE, WORKBOOK = "manifest.json", "README.txt", "project.json", "workbook.xlsx"
REPORT, PLAN = "report", "plan"
# A workbook is built while the browser waits. For more, `jverweb calculate --workbook` builds it.
MOST_ENTRIES_IN_WORKBOOK = 50_000

_UNSAFE_IN_NAMES = re.compile(r'[\x00-\x1f\x7f/\\:*?"<>|]')
_LONGEST_STEM = 55  # four bytes a character still fit a file system's 255


@dataclass(frozen=True)
class Folder:
    """The frozen parts of one submitted document."""

    kind: str

    @property
    def content(self) -> str:
        return f"{self.kind}/content.json"

    @property
    def ledger(self) -> str:
        return f"{self.kind}/ledger.json"

    @property
    def pdf(self) -> str:
        return f"{self.kind}/{self.kind}.pdf"

    def evidence(self, content: Raw) -> Iterator[tuple[str, Raw]]:
        """Each file that the snapshot names, numbered so that equal names do not collide."""
        files = ((row["number"], file) for row in content["evidence"] for file in row["files"])
        for count, (number, file) in enumerate(files, 1):
            name = PurePosixPath(_UNSAFE_IN_NAMES.sub("_", f"{count:02}_{number}_{file['name']}"))
            yield f"{self.kind}/evidence/{name.stem[:_LONGEST_STEM]}{name.suffix}", file


def result_of(content: Raw, ledger: Raw) -> dict[str, Any]:
    return {**content["result"], **ledger["details"]}


def fits_workbook(ledger: Raw) -> bool:
    return len(ledger["project_file"]["entries"]) <= MOST_ENTRIES_IN_WORKBOOK


def project_file_bytes(document: Raw) -> bytes:
    """A line for each entry and participant, so that a verifier can find and change one."""

    def written(key: str, value: object) -> str:
        if isinstance(value, list) and value:
            return f'"{key}": [\n' + ",\n".join(map(_json, value)) + "\n]"
        return f'"{key}": {_json(value, indent=1)}'

    keys = sorted(document, key=lambda key: (key == "defaults", isinstance(document[key], list), key))
    return ("{\n" + ",\n".join(written(key, document[key]) for key in keys) + "\n}\n").encode()


def _json(value: object, indent: int | None = None) -> str:
    return json.dumps(value, ensure_ascii=False, indent=indent, default=float)


def generator() -> dict[str, str]:
    """The programs on whose versions the bytes of the workbook and the read-me depend."""
    return {name: version(name) for name in ("jverweb", "xlsxwriter")}


def manifest_bytes(documents: Mapping[str, Raw], files: Mapping[str, str]) -> bytes:
    manifest = {"format": FORMAT, "generator": generator(), "documents": documents, "files": files}
    return f"{_json(manifest, indent=1)}\n".encode()
