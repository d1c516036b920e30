"""Checking a package without a database.

The manifest is a convenience that anybody can rewrite. What counts is the chain from the seal to the PDF and
the content, and from the content to the ledger, the evidence and the plan. The other files are made again.
"""

import io
from contextlib import suppress
from typing import Any, BinaryIO

from methodologies import registry
from methodologies.engine.problems import Refused
from methodologies.engine.records import Raw
from methodologies.engine.text import Label, _
from methodologies.workbook.book import write_workbook
from monitoring.packages import differences, layout
from monitoring.packages.archive import Package, refuse
from monitoring.packages.layout import MANIFEST, PLAN, PROJECT_FILE, READ_ME, REPORT, WORKBOOK, Folder
from monitoring.packages.read_me import read_me_bytes
from monitoring.packages.snapshots import Snapshot, parsed, reading
from monitoring.packages.verdict import Verdict


def verify(file: BinaryIO, expected_sha256: str | None = None) -> Verdict:
    """`expected_sha256` is the content hash or the seal, from elsewhere. Raises `Refused` for no package."""
    check = _Check(Package(file))
    check.run()
    if expected_sha256:
        check.compare_with(expected_sha256)
    return check.verdict


class _Check:
    def __init__(self, package: Package) -> None:
        self.package, self.hashes, self.verdict = package, package.hashes, Verdict()
        if not {MANIFEST, Folder(REPORT).content, Folder(PLAN).content} & self.hashes.keys():
            refuse(_("検証用パッケージではありません。ダウンロードしたままの zip を指定してください。"))
        self.listed: dict[str, str] | None = None
        self.stated: dict[str, dict[str, Any]] = {}
        self.generator: object = layout.generator()
        self._read_manifest()
        is_report = REPORT in self.stated or Folder(REPORT).content in self.hashes
        self.snapshots = [Snapshot(package, self.verdict, kind) for kind in ([REPORT] * is_report + [PLAN])]
        self.subject = self.snapshots[0]
        # Files whose bytes something better than the manifest vouches for.
        self.proven: set[str] = set()
        self.required = {MANIFEST, READ_ME, PROJECT_FILE}

    def _read_manifest(self) -> None:
        if (manifest := parsed(self.package, self.verdict, MANIFEST)) is None:
            return
        if manifest.get("format", layout.FORMAT) != layout.FORMAT:
            refuse(
                _("この版の jverweb が知らない形式のパッケージです。jverweb を更新してください。"), MANIFEST
            )
        with reading(self.verdict, MANIFEST):
            self.stated = {kind: {**hashes} for kind, hashes in manifest["documents"].items()}
            self.listed, self.generator = {**manifest["files"]}, manifest["generator"]

    def run(self) -> None:
        for snapshot in self.snapshots:
            self._check_hashes(snapshot)
        if len(self.snapshots) > 1:
            self._check_plan_of_report(*self.snapshots)
        with reading(self.verdict, PROJECT_FILE):
            self._check_project_file()
        reproduced = [snapshot.recalculate() for snapshot in self.snapshots]
        if self.subject.ledger_is_sealed() and reproduced[0]:
            with reading(self.verdict, WORKBOOK):
                self._check_workbook()
        with reading(self.verdict, READ_ME):
            self._check_read_me()
        self._check_list_of_files()

    def _check_hashes(self, snapshot: Snapshot) -> None:
        folder, facts = snapshot.folder, snapshot.facts
        self.required |= {folder.content, folder.ledger, folder.pdf, *(snapshot.named or ())}
        for name, digest in (snapshot.named or {}).items():
            if self.hashes.get(name) == digest:
                self.proven.add(name)
            elif name in self.hashes:
                self.verdict.add(
                    "altered",
                    name,
                    _("SHA-256 が、%(file)s に記録された提出時の値と違います。") % {"file": folder.content},
                )
        if self.listed is None or "content_sha256" not in facts:
            return
        stated = self.stated.get(folder.kind, {})
        if facts["content_sha256"] != stated.get("content_sha256"):
            self.verdict.add(
                "altered", folder.content, _("SHA-256 が、manifest.json の「内容の SHA-256」と違います。")
            )
        elif "seal_sha256" in facts and facts["seal_sha256"] != stated.get("seal_sha256"):
            self.verdict.add(
                "altered", folder.pdf, _("この PDF では、manifest.json の「封印の SHA-256」になりません。")
            )
        else:
            self.proven |= {folder.content, folder.pdf}

    def _check_plan_of_report(self, report: Snapshot, plan: Snapshot) -> None:
        if report.content is None or "seal_sha256" not in plan.facts:
            return
        with reading(self.verdict, report.folder.content):
            if report.content["inputs"]["plan_sha256"] != plan.facts["seal_sha256"]:
                message = _(
                    "計画の PDF か content.json が、報告書に記録された登録済みの計画のものではありません。"
                )
                self.verdict.add("altered", f"{PLAN}/", message)

    def _check_project_file(self) -> None:
        subject, verdict = self.subject, self.verdict
        if subject.ledger is None or PROJECT_FILE not in self.hashes:
            return
        frozen = subject.ledger.get("project_file")
        if isinstance(frozen, dict) and self.package.read(PROJECT_FILE) == layout.project_file_bytes(frozen):
            self.proven |= {PROJECT_FILE} if subject.ledger_is_sealed() else set()
            return
        if (document := parsed(self.package, verdict, PROJECT_FILE)) is None:
            return
        lead = _("提出時の値 → 今の値")
        if subject.ledger_is_sealed():
            verdict.add("altered", PROJECT_FILE, _("提出された入力と違います。") + self._effect_of(document))
            verdict.add_differences(PROJECT_FILE, lead, differences.in_json(frozen, document))
        elif subject.named and subject.would_be_sealed_with(document):
            verdict.add_differences(subject.folder.ledger, lead, differences.in_json(document, frozen))
        else:
            lead = _("ledger.json の値 → project.json の値（どちらが提出時のものかは決められません）")
            verdict.add_differences(PROJECT_FILE, lead, differences.in_json(frozen, document))

    def _effect_of(self, document: Raw) -> str:
        with suppress(Refused):
            words = {
                "was": self.subject.facts["creditable"],
                "now": registry.calculate(document).summary["creditable"],
            }
            return _("端数処理後の量は、提出時が %(was)s tCO2、このファイルでは %(now)s tCO2 です。") % words
        return ""

    def _check_workbook(self) -> None:
        content, ledger = self.subject.content, self.subject.ledger
        assert content and ledger
        if layout.fits_workbook(ledger):
            self.required.add(WORKBOOK)
        if WORKBOOK not in self.hashes:
            return
        if not layout.fits_workbook(ledger):
            self.verdict.add("added", WORKBOOK, _("記録がこれほど多いパッケージに、ブックは入りません。"))
            return
        rebuilt = io.BytesIO()
        write_workbook(rebuilt, ledger["project_file"], layout.result_of(content, ledger))
        books = rebuilt.getvalue(), self.package.read(WORKBOOK)
        if differences.is_same_workbook(*books):
            return
        self._differs_from_remade(WORKBOOK)
        self.verdict.add_differences(
            WORKBOOK, _("作り直したブック → このブック"), differences.in_workbooks(*books)
        )

    def _check_read_me(self) -> None:
        subject = self.subject
        if (
            subject.content is None
            or READ_ME not in self.hashes
            or subject.folder.pdf not in self.proven & self.hashes.keys()
        ):
            return
        has_workbook = WORKBOOK in self.required or WORKBOOK in self.hashes
        if self.package.read(READ_ME) == read_me_bytes(
            subject.content, subject.facts, has_workbook=has_workbook
        ):
            self.proven.add(READ_ME)
        else:
            self._differs_from_remade(READ_ME)

    def _differs_from_remade(self, name: str) -> None:
        message: Label = _("提出された内容から作り直したものと違います。")
        if self.generator != layout.generator():
            # Still a finding: the versions are only the manifest's word.
            hint = _(
                "版の違いによることもあります。パッケージを作った版（manifest.json の generator）で確かめてください。"
            )
            message = f"{message}{hint}"
        self.verdict.add("altered", name, message)

    def _check_list_of_files(self) -> None:
        listed = self.listed or {}
        # Where a content is unreadable, only the manifest can say which evidence belongs.
        unknown = tuple(f"{each.folder.kind}/evidence/" for each in self.snapshots if each.named is None)
        belonging = self.required | {name for name in listed if name == WORKBOOK or name.startswith(unknown)}
        for name in sorted(belonging - self.hashes.keys()):
            self.verdict.add("missing", name, _("パッケージにあるはずのファイルがありません。"))
        for name in sorted(self.hashes.keys() - belonging - {WORKBOOK}):
            if self.listed is not None or not name.startswith(unknown):
                self.verdict.add("added", name, _("提出されたものに含まれないファイルです。"))
        if self.listed is None:
            return
        named = {finding.file for finding in self.verdict.findings}
        for name in sorted((self.hashes.keys() | listed.keys()) - named - {MANIFEST}):
            if name in self.proven or name not in self.hashes:
                if listed.get(name) != self.hashes.get(name):
                    self.verdict.add(
                        "altered", MANIFEST, _("この行が、提出されたファイルと合いません。"), name
                    )
            elif listed.get(name) != self.hashes[name]:
                self.verdict.add("altered", name, _("SHA-256 が、manifest.json の値と違います。"))

    def compare_with(self, expected: str) -> None:
        facts = self.subject.facts
        matches = [key for key in ("seal_sha256", "content_sha256") if facts.get(key) == expected]
        if matches and not self.verdict.findings:
            self.verdict.confirmed_by = matches[0]
        elif not matches:
            message = _(
                "指定されたハッシュ値は、内容の SHA-256 とも封印の SHA-256 とも違います。別の版か、作り替えられたパッケージです。"
            )
            self.verdict.add("unexpected_hash", f"{self.subject.folder.kind}/", message)
