"""Writing the package of a submitted version."""

import gzip
import io
import zipfile
from typing import IO

from django.utils import timezone, translation
from django.utils.translation import gettext as _

from methodologies.digests import sha256
from methodologies.engine.problems import Refused
from methodologies.engine.records import Raw
from methodologies.workbook.book import write_workbook
from monitoring.packages import layout
from monitoring.packages.read_me import read_me_bytes
from projects.errors import NotNow
from projects.models import Evidence, Submission
from projects.tasks.progress import Progress


def write_package(file: IO[bytes], submission: Submission, progress: Progress | None = None) -> None:
    """Raises `NotNow` if the storage has lost or changed a piece of evidence."""
    progress = progress or Progress()
    files: dict[str, str] = {}
    documents: dict[str, dict[str, str]] = {}
    moment = timezone.localtime(submission.submitted_at).timetuple()[:6]
    with zipfile.ZipFile(file, "w") as archive:

        def add(name: str, content: bytes) -> None:
            member = zipfile.ZipInfo(name, moment)
            member.external_attr = 0o644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED, compresslevel=3)
            files[name] = sha256(content)

        for each in _with_its_plan(submission):
            folder = layout.Folder(each.content["kind"])
            documents[folder.kind] = {"content_sha256": each.content_sha256, "seal_sha256": each.sha256}
            add(folder.pdf, bytes(each.pdf))
            add(folder.content, each.content_json.encode())
            add(folder.ledger, gzip.decompress(each.ledger_gzip))
            stored = each.document.evidence.in_bulk()
            evidence = list(folder.evidence(each.content))
            for count, (name, named) in enumerate(evidence):
                progress.report(_("添付資料をまとめています"), count, len(evidence))
                add(name, _evidence_bytes(stored[named["id"]], named))
        progress.report(_("計算式の入ったブックを作っています"))
        content, ledger = submission.content, submission.ledger
        add(layout.PROJECT_FILE, layout.project_file_bytes(ledger["project_file"]))
        # `jverweb verify` makes these two again, and knows no reader's language.
        with translation.override(None):
            if workbook := _workbook(content, ledger):
                add(layout.WORKBOOK, workbook)
            add(
                layout.READ_ME,
                read_me_bytes(content, documents[content["kind"]], has_workbook=bool(workbook)),
            )
        add(layout.MANIFEST, layout.manifest_bytes(documents, files))


def _with_its_plan(submission: Submission) -> list[Submission]:
    """The version of the plan that a report was written under, whichever is in force now."""
    return [submission, submission.rests_on] if submission.rests_on else [submission]


def _evidence_bytes(evidence: Evidence, named: Raw) -> bytes:
    message = _(
        "添付資料「%(name)s」が提出時のままの形で保管されていないため、パッケージを作れません。管理者にバックアップからの復元を頼んでください。"
    )
    try:
        with evidence.file.open("rb") as stored:
            content: bytes = stored.read()
    except (OSError, ValueError) as error:
        raise NotNow(message % named) from error
    if sha256(content) != named["sha256"]:
        raise NotNow(message % named)
    return content


def _workbook(content: Raw, ledger: Raw) -> bytes | None:
    if not layout.fits_workbook(ledger):
        return None
    file = io.BytesIO()
    try:
        write_workbook(file, ledger["project_file"], layout.result_of(content, ledger))
    except Refused:
        # The rules have changed since. The read-me says so, and `jverweb verify` names the difference.
        return None
    return file.getvalue()
