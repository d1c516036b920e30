"""A period's tally, made from the stored blocks that are current and from the entries of the others."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from contextlib import suppress

from django.db import DatabaseError, connection, transaction
from django.db.models import F, Q, TextField
from django.db.models.functions import Cast

from methodologies.engine.batching import batched
from methodologies.engine.records import Raw
from methodologies.engine.remembered import Remembered
from methodologies.engine.tallies.standing import NOBODY, Household, household_of
from methodologies.engine.tallies.tally import Line, Tally
from monitoring.models import BlockRevision, BlockTally, Entry, Period
from monitoring.sqlite import pragma, room_for_a_ledger
from monitoring.tallies.models import BLOCKS, NOBODYS_BLOCK
from projects.models import Project

# Raise it with any change to how a tally groups or writes its entries.
_FORMAT = 1
_AT_ONCE = 5000
_ALL = range(NOBODYS_BLOCK + 1)


def current_tally(period: Period, *, keep: bool = True) -> Tally:
    """`keep` stores the blocks that had to be made anew. A long transaction should not: it would lock them."""
    methodology = period.project.methodology
    # Read before the entries: a change in between then leaves a tally that is stale, never one that is wrong.
    revisions = _revisions(period)
    basis = [_FORMAT, str(period.span), methodology.version, methodology.tallied_kinds]
    wanted = {block: repr([revisions.get(block, 0), *basis]) for block in _ALL}
    whole, stale = _empty(period), set(_ALL)
    stored = BlockTally.objects.filter(period=period).values_list("block", "made_from", "groups")
    for block, made_from, groups in stored.iterator(1):
        if made_from == wanted.get(block):
            whole.add_json(groups)
            stale.remove(block)
    made = _from_entries(period, stale, {}) if stale else {}
    # The blocks were read at different moments, so a sale that moved from one to another could count twice.
    if len(_revisions(period).items() - revisions.items()) > 1:
        return tally_supposing(period, {})
    if keep and made:
        _store(
            [
                BlockTally(period=period, block=block, made_from=wanted[block], groups=tally.as_json())
                for block, tally in sorted(made.items())
            ]
        )
    for tally in made.values():
        whole.merge(tally)
    return whole


def _revisions(period: Period) -> dict[int, int]:
    return dict(BlockRevision.objects.filter(project=period.project_id).values_list("block", "revision"))


def tally_supposing(period: Period, participants: Mapping[str, Raw]) -> Tally:
    """As it would be with other answers or consents for these participants."""
    households = {
        code: household_of({key: raw[key] for key in raw.keys() - {"id", "consents"}}, raw["consents"])
        for code, raw in participants.items()
    }
    whole = _empty(period)
    for tally in _from_entries(period, _ALL, households).values():
        whole.merge(tally)
    return whole


def stored_households(project: Project) -> dict[int | None, Household]:
    texts = (Cast("answers", TextField()), Cast("consents", TextField()))
    rows = project.participants.order_by().values_list("pk", *texts)
    shared = Remembered[Household, Household](lambda household: household)
    return {None: NOBODY, **{pk: shared[answers, consents] for pk, answers, consents in rows}}


def _empty(period: Period) -> Tally:
    return Tally(period.project.methodology.kinds, period.span)


def _in_blocks(project: Project, blocks: Collection[int]) -> Q:
    """Some blocks are found through their participants: told the project too, SQLite would read all of it."""
    if len(blocks) == len(_ALL):
        return Q(project=project)
    people = project.participants.annotate(block=F("pk") % BLOCKS).filter(block__in=blocks)
    nobodys = Q(project=project, participant=None) if NOBODYS_BLOCK in blocks else Q()
    return Q(participant__in=people.order_by().values("pk")) | nobodys


@room_for_a_ledger()
def _from_entries(
    period: Period, blocks: Collection[int], supposed: Mapping[str, Household]
) -> dict[int, Tally]:
    first = _empty(period)
    tallies = {block: first.sibling() for block in blocks}
    project = period.project
    entries = Entry.objects.dated_for(period).filter(
        _in_blocks(project, blocks), kind__in=project.methodology.tallied_kinds
    )
    if connection.vendor == "sqlite":
        # In the table's order instead of the index's. With old statistics, PostgreSQL takes minutes over this.
        entries = Entry.objects.filter(pk__in=entries.values("pk"))
    # As text and in one query: no row is parsed, and each entry is seen with its participant of that moment.
    columns = ("first_day", "values", "participant__answers", "participant__consents")
    rows = entries.values_list(
        "kind",
        "participant",
        "reference",
        "participant__code",
        *(Cast(each, TextField()) for each in columns),
    )
    for some in batched(rows.iterator(_AT_ONCE), _AT_ONCE):
        lines: dict[tuple[int, str], list[Line]] = defaultdict(list)
        for kind, participant, reference, code, day, values, answers, consents in some:
            block = participant % BLOCKS if participant else NOBODYS_BLOCK
            lines[block, kind].append(
                (reference, day, code, values, supposed.get(code) or (answers, consents))
            )
        for (block, kind), alike in lines.items():
            tallies[block].add(kind, alike)
    return tallies


def _store(tallies: list[BlockTally]) -> None:
    """Only if it can be done at once: a page that reads must not wait for an import, or fail on a full disk."""
    with suppress(DatabaseError), pragma("busy_timeout", 0), transaction.atomic():
        BlockTally.objects.bulk_create(
            tallies,
            update_conflicts=True,
            unique_fields=["period", "block"],
            update_fields=["made_from", "groups"],
        )
