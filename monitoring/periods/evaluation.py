"""A stored period as a project file, and its result."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from django.db.models import Min, QuerySet

from methodologies.engine.records import Raw
from methodologies.engine.tallies.tally import Tally
from monitoring.models import Entry, Period
from monitoring.tallies.storing import current_tally
from projects.models import Participant, Project
from projects.review.evaluation import Evaluation, build_project_file


def _participants(people: QuerySet[Participant]) -> list[dict[str, Any]]:
    return [
        {"id": code, **answers, "consents": consents}
        for code, answers, consents in people.values_list("code", "answers", "consents")
    ]


def _file(period: Period, participants: Sequence[Raw], entries: Sequence[Raw]) -> dict[str, Any]:
    methodology, defaults = period.project.methodology, period.reading().defaults
    return build_project_file(methodology, period.span, period.settings, defaults, participants, entries)


def project_file_of(period: Period) -> dict[str, Any]:
    """Households appear by id only, and entries without their notes."""
    entries = list(Entry.objects.bearing_on(period).order_by("first_day", "pk").as_raw())
    return _file(period, _participants(period.project.participants.all()), entries)


def live_evaluation(period: Period) -> Evaluation:
    """Entry by entry, as a submission freezes it."""
    return Evaluation.of(project_file_of(period))


def untallied_entries(period: Period) -> list[Raw]:
    methodology = period.project.methodology
    kinds = [kind for kind in methodology.kinds if kind not in methodology.tallied_kinds]
    return list(Entry.objects.bearing_on(period).filter(kind__in=kinds).order_by("first_day", "pk").as_raw())


def _real_participants(
    project: Project, others: Sequence[Raw], supposed: Mapping[str, Raw]
) -> dict[str, Raw]:
    """Those whom no stand-in replaces."""
    people = project.participants.all()
    if not project.methodology.tallied_kinds:
        return {**{each["id"]: each for each in _participants(people)}, **supposed}
    # One with each set of answers as well, since the engine checks those of everybody.
    examples = people.order_by().values("answers").annotate(first=Min("pk")).values("first")
    named = {entry["participant"] for entry in others if "participant" in entry}
    needed = _participants(people.filter(pk__in=examples) | people.filter(code__in=named))
    return {each["id"]: supposed.get(each["id"], each) for each in needed}


def evaluation_of_tally(
    period: Period,
    tally: Tally,
    others: Sequence[Raw],
    *,
    participants: Mapping[str, Raw] | None = None,
    defaults: Raw | None = None,
) -> Evaluation:
    """`participants` and `defaults` are laid over the stored ones."""
    project, real = period.project, _real_participants(period.project, others, participants or {})
    stand_ins = tally.stand_ins(real)
    file = _file(period, [*real.values(), *stand_ins.participants], [*others, *stand_ins.entries])
    file["defaults"] |= defaults or {}

    def look_up(ids: Collection[str]) -> dict[str, Raw]:
        return {raw["id"]: raw for raw in project.entries.filter(reference__in=ids).as_raw()}

    return Evaluation.of(file, stand_ins.members, look_up)


def quick_evaluation(period: Period) -> Evaluation:
    """The same summary as `live_evaluation` gives, in a time that hardly grows with the ledger."""
    if not period.project.methodology.tallied_kinds:
        return live_evaluation(period)
    evaluation = evaluation_of_tally(period, current_tally(period), untallied_entries(period))
    # A fault of a stand-in would name only one of the entries or participants that have it.
    if any(problem.field.startswith(("entries[", "participants[")) for problem in evaluation.problems):
        return live_evaluation(period)
    return evaluation


def shown_evaluation(period: Period, *, whole: bool = False) -> Evaluation:
    """While a report is submitted or approved, the period shows that version, whatever changed since.

    Ask for the `whole` to hand out the project file or the result's details.
    """
    document = period.document
    if document.latest and not document.is_editable:
        return Evaluation.frozen_in(document.latest)
    return live_evaluation(period) if whole else quick_evaluation(period)
