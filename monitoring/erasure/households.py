"""The households of one erasure, and everything that is known to tell them."""

from collections.abc import Collection, Iterator
from functools import cached_property

from django.db.models import QuerySet

from methodologies.engine.batching import batched
from methodologies.tables.schema import PARTICIPANTS
from monitoring.erasure.mentions import Mentions, details_of
from monitoring.models import ImportChange
from projects.models import Participant, Project

BATCH = 500  # ids in one statement


def in_batches(pks: Collection[int]) -> Iterator[list[int]]:
    return batched(sorted(pks), BATCH)


class Households:
    """`pks` and `codes` include the aliases."""

    def __init__(self, project: Project, chosen: Collection[int]) -> None:
        self.project = project
        wanted = set(chosen)
        rows = project.participants.values_list("pk", "code", "merged_into")
        members = {pk: code for pk, code, kept in rows if (kept or pk) in wanted}
        self.pks, self.codes = set(members), set(members.values())

    def roster_changes(self, pks: list[int]) -> QuerySet[ImportChange]:
        return ImportChange.objects.filter(
            upload__project=self.project, upload__kind=PARTICIPANTS, row_id__in=pks
        )

    @cached_property
    def mentions(self) -> Mentions:
        """Of today's details, and of those that an import replaced."""
        details = set()
        for pks in in_batches(self.pks):
            for texts in Participant.objects.filter(pk__in=pks).values_list("name", "address", "note"):
                details |= details_of(*texts)
            for before in filter(None, self.roster_changes(pks).values_list("before", flat=True)):
                details |= details_of(*(before.get(key, "") for key in ("name", "address", "note")))
        return Mentions(details)

    @cached_property
    def unambiguous(self) -> Mentions:
        """Without what a remaining household shares, such as a namesake's name."""
        shared = set()
        others = self.project.participants.filter(erased_at=None)
        for pk, *texts in others.values_list("pk", "name", "address", "note").iterator():
            if pk not in self.pks:
                shared |= self.mentions.found_in("|".join(texts))
        return Mentions(self.mentions.details - shared)
