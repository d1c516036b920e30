from collections.abc import Collection
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from methodologies import registry
from methodologies.default_sets import defaults_in_force
from methodologies.engine.dates import Span
from methodologies.engine.methodology import Methodology
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw

if TYPE_CHECKING:
    from projects.accounts.models import User
    from projects.review.models import Document


class ProjectQuerySet(models.QuerySet["Project"]):
    def visible_to(self, user: "User") -> "ProjectQuerySet":
        """Every query for an organisation's data starts here. A verifier sees submissions only."""
        if user.is_verifier:
            return self.none()
        return self.all() if user.is_administrator else self.filter(organisation_id=user.organisation_id or 0)

    def lock(self, project_id: int) -> "Project":
        """Every change to a project or to anything in it takes this lock first."""
        return self.select_for_update(no_key=True).get(pk=project_id)


def span_of(period: Raw) -> Span:
    """For stored dates, which were checked when they were saved."""
    return Span(date.fromisoformat(period["from"]), date.fromisoformat(period["to"]))


def crediting_span(plan: Raw) -> Span | None:
    period = plan.get("crediting", {})
    return span_of(period) if "from" in period and "to" in period else None


class Project(models.Model):
    """`plan` and `settings` are the working copy. What is registered lies in the approved submission."""

    organisation = models.ForeignKey("projects.Organisation", models.PROTECT, related_name="projects")
    methodology_id = models.CharField(max_length=64)
    name = models.CharField(max_length=200)
    plan = models.JSONField(default=dict)  # step key -> its answers
    settings = models.JSONField(default=dict)  # as in the project file
    saved_steps = models.JSONField(default=list)
    # Null only for a moment, inside the transaction that creates both.
    plan_document = models.OneToOneField("projects.Document", models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = ProjectQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @property
    def methodology(self) -> Methodology:
        return registry.methodologies()[self.methodology_id]

    @property
    def document(self) -> "Document":
        """The plan as a document under review."""
        assert self.plan_document
        self.plan_document.project = self
        return self.plan_document

    @cached_property
    def registered(self) -> dict[str, Any] | None:
        """The registered `plan` and `settings`."""
        approved = self.document.approved
        return approved.content["inputs"] if approved else None

    @property
    def registered_span(self) -> Span | None:
        return crediting_span(self.registered["plan"]) if self.registered else None

    @property
    def name_in_force(self) -> str:
        return str(self.registered["plan"]["overview"]["name"]) if self.registered else self.name

    @property
    def settings_in_force(self) -> Raw:
        return dict(self.registered["settings"] if self.registered else self.settings)

    @property
    def first_year(self) -> Span:
        """The twelve months that the plan's estimate is about."""
        span = crediting_span(self.plan)
        return Span.year_from(span.first if span else timezone.localdate())

    def reading(self, span: Span, settings: Raw, participant_ids: Collection[str] = ()) -> Reading:
        return self.methodology.reading(defaults_in_force(self.methodology, span), settings, participant_ids)

    def plan_reading(self) -> Reading:
        return self.reading(self.first_year, self.settings)
