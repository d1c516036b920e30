"""Participants who look like one household."""

from collections import defaultdict

from django.db import transaction
from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow
from projects.models import Participant, Project, User
from projects.participants.consent import locked_participant
from projects.participants.models import DistinctPair


def _comparable(project: Project) -> QuerySet[Participant]:
    return project.participants.filter(merged_into=None).exclude(household_key="")


def flagged(project: Project) -> list[tuple[int, int]]:
    """The primary keys (earlier, later), for each participant who looks like an earlier one.

    The index finds the keys that repeat, and only their rows are read. They are paired here, because
    PostgreSQL plans a self-join badly on a roster that was only just imported.
    """
    keys = _comparable(project).order_by().values_list("household_key", flat=True)
    repeated = list(keys.alias(rows=Count("pk")).filter(rows__gt=1))
    alike = _comparable(project).filter(household_key__in=repeated)
    dismissed = set(DistinctPair.objects.filter(later__project=project).values_list("earlier", "later"))
    seen: defaultdict[str, list[int]] = defaultdict(list)
    pairs = []
    for later, key in alike.order_by("pk").values_list("pk", "household_key"):
        if earlier := next((each for each in seen[key] if (each, later) not in dismissed), None):
            pairs.append((earlier, later))
        seen[key].append(later)
    return pairs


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
@in_japanese()
def mark_distinct(*, actor: User, one: Participant, other: Participant) -> None:
    earlier, later = sorted(locked_pair(actor, one, other), key=lambda each: each.pk)
    if DistinctPair.objects.get_or_create(earlier=earlier, later=later)[1]:
        log.record(actor, later.project, "participant.saved", later, after={_("別の世帯と確認"): earlier})
