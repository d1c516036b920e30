"""Checking one document's folder: its chain of hashes, and its result."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from methodologies import registry
from methodologies.digests import canonical_json, seal, sha256
from methodologies.engine import project_json
from methodologies.engine.problems import Refused
from methodologies.engine.records import Raw
from methodologies.engine.text import _
from monitoring.packages import differences, layout
from monitoring.packages.archive import Package, refuse
from monitoring.packages.read_me import title_of
from monitoring.packages.verdict import Verdict

# What reading JSON of an unforeseen shape raises.
_MISSHAPEN = (LookupError, TypeError, AttributeError, ValueError, ArithmeticError, RecursionError)


@contextmanager
def reading(verdict: Verdict, name: str) -> Iterator[None]:
    """A file that is not what it should be is a finding, and the other checks go on."""
    try:
        yield
    except Refused as refusal:
        for problem in refusal.problems[:5]:
            verdict.add("unreadable", name, problem.message, problem.field)
    except _MISSHAPEN:
        verdict.add("unreadable", name, _("必要な項目がないか、項目の形が違います。"))


def parsed(
    package: Package,
    verdict: Verdict,
    name: str,
    parse: Callable[[bytes], dict[str, Any]] = project_json.parse,
) -> dict[str, Any] | None:
    if name in package.hashes:
        with reading(verdict, name):
            return parse(package.read(name))
    return None


def _parse_ledger(content: bytes) -> dict[str, Any]:
    """Its results have a key for each entry, far more than a project file may have."""
    containers = content.count(b"{") + content.count(b"[")
    if containers > 2 * project_json.MOST_CONTAINERS or content.count(b",") > 2 * project_json.MOST_VALUES:
        refuse(_("値の数が多すぎて読めません。"))
    return {**json.loads(content, parse_float=Decimal, parse_constant=str)}


class Snapshot:
    def __init__(self, package: Package, verdict: Verdict, kind: str) -> None:
        self.package, self.verdict, self.folder = package, verdict, layout.Folder(kind)
        self.facts = verdict.documents[kind] = {}
        hashes, folder = package.hashes, self.folder
        if folder.content in hashes:
            self.facts["content_sha256"] = hashes[folder.content]
            if folder.pdf in hashes:
                self.facts["seal_sha256"] = seal(hashes[folder.content], hashes[folder.pdf])
        # The files that the content names, with their hashes. None if it cannot be read.
        self.named: dict[str, str] | None = None
        self.content: Raw | None = None
        self.ledger = parsed(package, verdict, folder.ledger, _parse_ledger)
        if (content := parsed(package, verdict, folder.content)) is not None:
            with reading(verdict, folder.content):
                self._read_content(content)

    def _read_content(self, content: Raw) -> None:
        if content["kind"] != self.folder.kind:
            raise ValueError(content["kind"])
        evidence = {name: str(file["sha256"]) for name, file in self.folder.evidence(content)}
        self.facts |= {"title": title_of(content)} | {
            key: str(content["result"][key]) for key in ("result", "creditable")
        }
        self.named = {self.folder.ledger: str(content["ledger_sha256"]), **evidence}
        self.content = content

    def ledger_is_sealed(self) -> bool:
        name = self.folder.ledger
        return self.named is not None and self.named[name] == self.package.hashes.get(name)

    def would_be_sealed_with(self, document: Raw) -> bool:
        """Whether the ledger's project file, of all its parts, is the one that was changed."""
        assert self.named and self.ledger is not None
        restored = canonical_json({**self.ledger, "project_file": document})
        return sha256(restored) == self.named[self.folder.ledger]

    def recalculate(self) -> bool:
        """Whether the ledger's inputs give the submitted result."""
        if self.content is None or self.ledger is None:
            return False
        name, before = self.folder.ledger, len(self.verdict.findings)
        with reading(self.verdict, name):
            document = self.ledger["project_file"]
            stated = {
                key: value for key, value in self.content["inputs"].items() if key in ("settings", "period")
            }
            found = differences.in_json(stated, {key: document[key] for key in stated})
            self.verdict.add_differences(name, _("content.json の値 → 記録の値"), found)
            result = self.calculated(name, document)
            if result is not None:
                self.facts["recalculated"] = result["result"]
                found = differences.in_results(layout.result_of(self.content, self.ledger), result)
                self.verdict.add_differences(name, _("提出された値 → 算定し直した値"), found, "recalculation")
        return len(self.verdict.findings) == before and "recalculated" in self.facts

    def calculated(self, name: str, document: Raw) -> Raw | None:
        try:
            return registry.calculate(document).as_json()
        except Refused as refusal:
            for problem in refusal.problems[:20]:
                message = _("算定し直せません。%(why)s") % {"why": problem.message}
                self.verdict.add("recalculation", name, message, problem.field)
        return None
