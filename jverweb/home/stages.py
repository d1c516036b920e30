"""Where a project stands on the way from plan to credits."""

from django.db.models import Case, Exists, IntegerChoices, OuterRef, Q, QuerySet, When
from django.utils.translation import gettext_lazy as _

from monitoring.models import Period
from projects.models import Project, Status
from projects.review.models import EDITABLE, UNDER_REVIEW


class Stage(IntegerChoices):
    PLANNING = 1, _("計画づくり")
    PLAN_REVIEW = 2, _("計画の審査")
    RECORDING = 3, _("実績の記録")
    REPORT_REVIEW = 4, _("報告の審査")
    CERTIFIED = 5, _("認証済み")
    REJECTED = 6, _("却下")


def with_stage(projects: QuerySet[Project]) -> QuerySet[Project]:
    """Adds `stage`. A revision does not set a registered plan back, and each new period starts at recording."""
    periods = Period.objects.filter(project=OuterRef("pk"))
    unregistered = Q(plan_document__approved=None)
    stage = Case(
        When(unregistered & Q(plan_document__status=Status.REJECTED), then=Stage.REJECTED.value),
        When(unregistered & Q(plan_document__status__in=UNDER_REVIEW), then=Stage.PLAN_REVIEW.value),
        When(unregistered, then=Stage.PLANNING.value),
        When(Exists(periods.filter(document__status__in=UNDER_REVIEW)), then=Stage.REPORT_REVIEW.value),
        When(Exists(periods.filter(document__status__in=EDITABLE)), then=Stage.RECORDING.value),
        When(Exists(periods.exclude(document__approved=None)), then=Stage.CERTIFIED.value),
        default=Stage.RECORDING.value,
    )
    return projects.annotate(stage=stage)
