"""All that an operator's home page knows of their projects, read in a fixed number of queries."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.db.models import Count, Exists, F, OuterRef, QuerySet, Subquery, Sum
from django.utils import timezone

from jverweb.home.findings import open_findings
from jverweb.home.stages import Stage, with_stage
from methodologies.default_sets import corrected_sets, defaults_in_force
from methodologies.engine.dates import Span
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.models import DefaultValueSet
from monitoring.models import Batch, Entry, Import, Period
from projects.models import (
    Document,
    Evidence,
    Participant,
    Project,
    ReviewEvent,
    SchemePolicy,
    User,
)
from projects.participants.models import ConsentRequest
from projects.review.selectors import working_documents


@dataclass
class Facts:
    """One project. The rows typed `Any` carry the annotations that `facts_of` gives them."""

    project: Project
    stage: Stage
    today: date
    has_participants: bool
    report_days: int | None
    corrections: list[DefaultValueSet]
    consent_requests: int
    issued: int
    plan: Any = None
    periods: list[Any] = field(default_factory=list)
    findings: list[Any] = field(default_factory=list)
    imports: list[Import] = field(default_factory=list)
    evidence: list[Evidence] = field(default_factory=list)

    @property
    def documents(self) -> list[Any]:
        return [self.plan, *(period.document for period in self.periods)]

    @property
    def open_periods(self) -> list[Any]:
        return [period for period in self.periods if period.document.is_editable]

    def reading(self, span: Span, settings: Raw) -> Reading:
        methodology = self.project.methodology
        return methodology.reading(defaults_in_force(methodology, span, self.corrections), settings)


def facts_of(user: User) -> list[Facts]:
    projects = Project.objects.visible_to(user)
    found = _of_projects(projects)
    # Each query below may see a project or a period that was made after the one before it.
    known = working_documents(user).filter(project__in=list(found))
    periods = {period.document_id: period for period in _periods(user).filter(project__in=list(found))}
    documents = {document.pk: document for document in _documents(known)}
    for document in documents.values():
        facts = found[document.project_id]
        document.project = facts.project
        if document.latest:
            document.latest.document = document
        if document.is_plan:
            facts.plan = document
    for document_id, period in periods.items():
        if document_id in documents:
            period.project, period.document = found[period.project_id].project, documents[document_id]
            found[period.project_id].periods.append(period)
    for finding in open_findings(known).order_by("document", "number"):
        if document := documents.get(finding.document_id):
            finding.document = document
            found[document.project_id].findings.append(finding)
    waiting = Import.objects.filter(state__in=[Import.State.PREVIEWED, Import.State.FAILED])
    for upload in waiting.filter(project__in=list(found)).only("project", "state", "name").order_by("pk"):
        found[upload.project_id or 0].imports.append(upload)
    for evidence in Evidence.objects.filter(
        document__in=known.filter(kind=Document.Kind.PLAN), removed_at=None
    ):
        found[evidence.project_id].evidence.append(evidence)
    return list(found.values())


def _of_projects(projects: QuerySet[Project]) -> dict[int, Facts]:
    requests = ConsentRequest.objects.filter(project__in=projects, state=ConsentRequest.State.PENDING)
    batches = Batch.objects.filter(project__in=projects)
    pending = defaultdict(int, requests.order_by().values_list("project").annotate(Count("pk")))
    issued = defaultdict(
        int, batches.order_by().values_list("project").annotate(tonnes=Sum(F("last") - F("first") + 1))
    )
    report_days = dict(SchemePolicy.objects.values_list("scheme", "report_days"))
    corrections, today = corrected_sets(), timezone.localdate()
    rows: QuerySet[Any] = (
        with_stage(projects)
        .annotate(has_participants=Exists(Participant.objects.filter(project=OuterRef("pk"))))
        .select_related("plan_document__approved")
        .defer("plan_document__approved__pdf", "plan_document__approved__ledger_gzip")
    )
    return {
        project.pk: Facts(
            project=project,
            stage=Stage(project.stage),
            today=today,
            has_participants=project.has_participants,
            report_days=report_days.get(project.methodology.scheme.key),
            corrections=corrections,
            consent_requests=pending[project.pk],
            issued=issued[project.pk],
        )
        for project in rows
    }


def _periods(user: User) -> QuerySet[Any]:
    inside = Entry.objects.filter(
        project=OuterRef("project"), first_day__lte=OuterRef("last_day"), last_day__gte=OuterRef("first_day")
    )
    return Period.objects.visible_to(user).annotate(has_entries=Exists(inside))


def _documents(documents: QuerySet[Document]) -> QuerySet[Any]:
    events = ReviewEvent.objects.filter(submission__document=OuterRef("pk")).order_by("-pk")
    return (
        documents.select_related(None)
        .select_related("latest", "verifier")
        .defer("latest__pdf", "latest__ledger_gzip", "latest__content_json")
        .annotate(
            reason=Subquery(events.values("comment")[:1]),
            comments_until=F("latest__comment_period__last_day"),
            certificate_id=F("approved__certificate"),
        )
    )
