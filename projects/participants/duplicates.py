"""Participants who look like one household."""

from django.db import transaction
from django.db.models import Count, Exists, OuterRef, Q, QuerySet, Subquery
from django.utils.translation import gettext as _

from projects.audit import log
from projects.errors import NotNow
from projects.models import Participant, Project, User
from projects.participants.consent import locked_participant
from projects.participants.models import DistinctPair


def _comparable(project: Project) -> QuerySet[Participant]:
    return project.participants.filter(merged_into=None).exclude(household_key="")


def flagged(project: Project) -> QuerySet[Participant]:
    """Each participant who looks like an earlier one, with the first such as `twin_id`."""
    dismissed = DistinctPair.objects.filter(earlier=OuterRef("pk"), later=OuterRef(OuterRef("pk")))
    twins = _comparable(project).filter(
        ~Exists(dismissed), household_key=OuterRef("household_key"), pk__lt=OuterRef("pk")
    )
    # Finding the repeated keys first spares a large roster one search for each row.
    repeated = (
        _comparable(project)
        .order_by()
        .values("household_key")
        .annotate(count=Count("pk"))
        .filter(count__gt=1)
    )
    return (
        _comparable(project)
        .filter(household_key__in=repeated.values("household_key"))
        .annotate(twin_id=Subquery(twins.order_by("pk").values("pk")[:1]))
        .filter(twin_id__isnull=False)
    )


def look_alikes(participant: Participant) -> QuerySet[Participant]:
    if participant.merged_into_id:
        return Participant.objects.none()
    dismissed = DistinctPair.objects.filter(
        Q(earlier=participant, later=OuterRef("pk")) | Q(earlier=OuterRef("pk"), later=participant)
    )
    same = _comparable(participant.project).filter(
        ~Exists(dismissed), household_key=participant.household_key
    )
    return same.exclude(pk=participant.pk)


def locked_pair(actor: User, one: Participant, other: Participant) -> tuple[Participant, Participant]:
    one = locked_participant(actor, one)
    if one == other or one.project_id != other.project_id:
        raise NotNow(_("同じプロジェクトの、別の参加者を選んでください。"))
    return one, locked_participant(actor, other)


@transaction.atomic
def mark_distinct(*, actor: User, one: Participant, other: Participant) -> None:
    earlier, later = sorted(locked_pair(actor, one, other), key=lambda each: each.pk)
    if DistinctPair.objects.get_or_create(earlier=earlier, later=later)[1]:
        log.record(actor, later.project, "participant.saved", later, after={_("別の世帯と確認"): earlier})
