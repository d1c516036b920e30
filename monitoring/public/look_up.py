"""What the public may learn from a serial number, or from the hash printed on a document."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from django.db.models import Q
from django.utils.translation import gettext as _

from methodologies.catalogue import translated
from methodologies.engine.numbers import number
from methodologies.tables.folding import narrowed
from monitoring.certificates.models import Certificate
from monitoring.credits import serials
from monitoring.credits.ledger import Kind
from monitoring.credits.lists import batches_holding
from monitoring.credits.models import Batch, Movement
from monitoring.credits.serials import Serials
from projects.models import Submission
from projects.review.models import APPROVED

State = Literal["in_force", "superseded", "under_review", "not_approved"]
SHORTEST_HASH = 16
_HASH = re.compile(rf"[0-9a-f]{{{SHORTEST_HASH},64}}")


@dataclass(frozen=True)
class Stretch:
    """Consecutive numbers with one fate. Who holds them is not public."""

    serials: Serials
    batch: Batch
    ended_by: Movement | None


def stretches(asked: Serials) -> list[Stretch]:
    batches = Batch.objects.described().filter(batches_holding(asked))
    ends = Movement.objects.filter(batch__in=batches, kind__in=(Kind.RETIRED, Kind.CANCELLED))
    ended = list(ends.select_related("sender", "retirement").defer("retirement__pdf"))
    found = []
    for batch in batches:
        outside = [[batch.first, asked.first - 1], [asked.last + 1, batch.last]]
        outside = [each for each in outside if each[0] <= each[1]]
        own = [movement for movement in ended if movement.batch_id == batch.pk]
        held = serials.without([[batch.first, batch.last]], (each for end in own for each in end.ranges))
        for ranges, end in [(held, None), *((end.ranges, end) for end in own)]:
            found += [Stretch(each, batch, end) for each in batch.numbered(serials.without(ranges, outside))]
    return sorted(found, key=lambda stretch: stretch.serials.first)


@dataclass(frozen=True)
class Paper:
    """All that is told of a document. What was never approved gives away nothing of its content."""

    title: str
    state: State
    sha256: str
    dated: datetime
    project_id: int | None = None
    facts: dict[str, str] = field(default_factory=dict)
    retirement: Movement | None = None


def read_hash(text: str) -> str | None:
    digits = "".join(narrowed(text).lower().split())
    return digits if _HASH.fullmatch(digits) else None


def paper_with(digits: str) -> Paper | None:
    """By the beginning of its hash."""
    if submission := Submission.objects.filter(
        Q(content_sha256__startswith=digits) | Q(sha256__startswith=digits)
    ).first():
        title = _("%(title)s 第%(version)d版") % {
            "title": translated(submission.content["title"]),
            "version": submission.version,
        }
        return _of_submission(submission, title, submission.content_sha256, submission.submitted_at)
    if certificate := Certificate.objects.filter(content_sha256__startswith=digits).first():
        report = certificate.submission
        title = f"{report.document.project.methodology.scheme.certificate_title} {certificate}"
        return _of_submission(report, title, certificate.content_sha256, certificate.issued_at)
    if movement := Movement.objects.filter(certificate_sha256__startswith=digits).described().first():
        facts = {_("プロジェクト名"): movement.batch.project_name, _("量"): f"{movement.tonnes:,} tCO2"}
        project_id = movement.batch.project_id
        return Paper(
            _("無効化証明書"),
            "in_force",
            movement.certificate_sha256,
            movement.at,
            project_id,
            facts,
            movement,
        )
    return None


def _state(submission: Submission) -> State:
    """A revision that is being written changes nothing here."""
    document = submission.document
    if document.approved_id == submission.pk:
        return "in_force"
    if submission.events.filter(status__in=APPROVED).exists():
        return "superseded"
    return (
        "under_review" if document.is_under_review and document.latest_id == submission.pk else "not_approved"
    )


def _of_submission(submission: Submission, title: str, sha256: str, dated: datetime) -> Paper:
    state, content = _state(submission), submission.content
    if state not in ("in_force", "superseded"):
        return Paper(title, state, sha256, dated)
    facts = {
        _("プロジェクト名"): content["project"]["name"],
        _("事業者"): content["organisation"]["name"],
        _("方法論"): translated(content["methodology"]["title"]),
    }
    if not submission.document.is_plan:
        facts[_("モニタリング期間")] = content["subtitle"]
        facts[content["methodology"]["creditable_label"]] = f"{number(content['result']['creditable'])} tCO2"
    return Paper(title, state, sha256, dated, submission.document.project_id, facts)
