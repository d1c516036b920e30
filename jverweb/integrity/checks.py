"""Every check of `jverweb audit`. Faults name rows by id: a file's name may be a household's."""

import gzip
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from django.db import connection
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from jverweb.integrity.files import file_faults, undeleted_files
from methodologies.append_only import expected_triggers, missing_triggers
from methodologies.digests import fingerprint, seal, sha256
from methodologies.models import DefaultValueSet
from monitoring.credits.checking import ledger_faults
from monitoring.credits.models import Batch
from monitoring.imports.models import Import
from monitoring.models import Certificate
from monitoring.tallies import triggers as tally_triggers
from projects.audit.chain import verify_chain
from projects.models import Evidence, Project, Submission

# What damaged values raise in code that trusts them.
_UNREADABLE = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


@dataclass
class Outcome:
    title: str
    checked: int = 0
    faults: list[str] = field(default_factory=list)

    def check(self, place: str, faults_of: Callable[..., Iterable[str]], *subject: Any) -> None:
        """One unreadable row must not hide the faults of the rest."""
        try:
            for fault in faults_of(*subject):
                self.faults.append(f"{place}: {fault}")
        except _UNREADABLE as error:
            self.faults.append(f"{place}: " + _("内容を読み取れません（%s）。") % type(error).__name__)


def audit() -> Iterator[Outcome]:
    yield _each(_("提出された版"), Submission.objects.defer(None), _submission_faults)
    # A row without a file is a note, or was erased on purpose.
    evidence = _each(_("資料"), Evidence.objects.exclude(file=""), file_faults)
    evidence.check(_("個人情報の消去"), undeleted_files)
    yield evidence
    yield _each(_("取り込んだファイル"), Import.objects.exclude(file="").only("file", "sha256"), file_faults)
    yield _each(_("認証書"), Certificate.objects.all(), _certificate_faults)
    yield _each(_("デフォルト値"), DefaultValueSet.objects.all(), _default_set_faults)
    yield _protection()
    yield _change_counting()
    yield _chains()
    ledger = Outcome(_("クレジット台帳"), Batch.objects.count())
    ledger.check(ledger.title, ledger_faults)
    yield ledger


def _each(title: str, rows: QuerySet[Any], faults_of: Callable[[Any], Iterable[str]]) -> Outcome:
    def of_row(pk: int) -> Iterable[str]:
        row = rows.filter(pk=pk).first()  # singly: a row may hold megabytes, or fail to load
        return faults_of(row) if row else ()

    outcome = Outcome(title)
    for pk in rows.order_by("pk").values_list("pk", flat=True):
        outcome.checked += 1
        outcome.check(f"{title} #{pk}", of_row, pk)
    return outcome


def _submission_faults(submission: Submission) -> Iterator[str]:
    if sha256(submission.content_json) != submission.content_sha256:
        yield _("内容が、提出されたときのハッシュ値と合いません。")
    if seal(submission.content_sha256, sha256(bytes(submission.pdf))) != submission.sha256:
        yield _("PDF か内容のハッシュ値が、封印と合いません。")
    try:
        if sha256(gzip.decompress(submission.ledger_gzip)) != submission.content["ledger_sha256"]:
            yield _("明細が、提出されたときのハッシュ値と合いません。")
    except (OSError, EOFError, zlib.error):
        yield _("明細が壊れていて、展開できません。")
    for item in submission.content["evidence"]:
        for named in item["files"]:
            if not Evidence.objects.filter(pk=named["id"], sha256=named["sha256"]).exists():
                yield _("添付された資料 #%s が、なくなっているか、差し替えられています。") % named["id"]


def _certificate_faults(certificate: Certificate) -> Iterator[str]:
    if fingerprint([certificate.number, certificate.submission.content_sha256]) != certificate.content_sha256:
        yield _("番号か対象の版が、発行したときのハッシュ値と合いません。")
    if sha256(bytes(certificate.pdf)) != certificate.pdf_sha256:
        yield _("PDF が、発行したときのハッシュ値と合いません。")


def _default_set_faults(values: DefaultValueSet) -> Iterator[str]:
    if fingerprint(values.as_raw()) != values.sha256:
        yield _("値が、登録したときのハッシュ値と合いません。")


def _protection() -> Outcome:
    message = _("表 %(table)s の %(event)s を拒むトリガーが、ないか、止められています。")
    faults = [
        message % {"table": table, "event": event}
        for _name, event, table in missing_triggers(connection.alias)
    ]
    return Outcome(_("書き換えを防ぐトリガー"), len(expected_triggers(connection.alias)), faults)


def _change_counting() -> Outcome:
    message = _(
        "表 %(table)s の %(event)s を数えるトリガーがないため、入力中の期間に古い結果が出るおそれがあります。"
    )
    faults = [
        message % {"table": table, "event": event}
        for table, event, *_rest in tally_triggers.missing_triggers(connection.alias)
    ]
    return Outcome(_("変更を数えるトリガー"), len(tally_triggers.WATCHED), faults)


def _chains() -> Outcome:
    def chain_faults(project: Project | None) -> Iterator[str]:
        if broken := verify_chain(project).broken:
            yield str(broken)

    projects = [None, *Project.objects.order_by("pk").only("pk")]
    outcome = Outcome(_("操作の記録"), len(projects))
    for project in projects:
        outcome.check(_("プロジェクト #%d") % project.pk if project else _("全体"), chain_faults, project)
    return outcome
