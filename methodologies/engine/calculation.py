"""The one calculation that browser, command line and library all call."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from decimal import Decimal, localcontext
from typing import Any

from methodologies.engine import project_file
from methodologies.engine.gaps import warn_of_gaps
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import ARITHMETIC, plain, round_half_up
from methodologies.engine.problems import Refused
from methodologies.engine.records import Raw, apart
from methodologies.engine.run import Exclusion, Outcome, Run
from methodologies.engine.text import _
from methodologies.engine.trace_json import TraceWriter


@dataclass(frozen=True)
class Result:
    """Both parts are JSON. `summary` stays small however many entries there are; `details` names them."""

    summary: dict[str, Any]
    details: dict[str, Any]

    @property
    def tonnes(self) -> Decimal:
        return Decimal(self.summary["result"])

    @property
    def creditable(self) -> Decimal:
        return Decimal(self.summary["creditable"])

    def as_json(self) -> dict[str, Any]:
        return {**self.summary, **self.details}


def calculate(document: Raw, methodology: Methodology, weights: Mapping[str, int] | None = None) -> Result:
    """Raises `Refused` with every fault found. `weights` are for a file with the stand-ins of a tally."""
    with localcontext(ARITHMETIC):
        run = project_file.read(document, methodology)
        run.weights = weights or {}
        with apart():
            outcome = methodology.calculate(run)
        if run.problems:
            raise Refused(run.problems)
        _warn(run, outcome, methodology)
        return _result(run, outcome, methodology)


def _warn(run: Run[Any], outcome: Outcome, methodology: Methodology) -> None:
    if round_half_up(outcome.result.amount, 9) <= 0:
        run.warn("no_reduction", _("算定結果が0以下のため、認められる量は0です。"))
    for chosen in run.defaults.sets:
        if not chosen.is_bundled:
            message = _("「%(table)s」には、標準の値に代えて「%(name)s」を使っています。")
            words = {"table": chosen.table.title, "name": chosen.name}
            run.warn("corrected_defaults", message % words, f"defaults.{chosen.table.key}")
    warn_of_gaps(run, methodology.parameters)


def _result(run: Run[Any], outcome: Outcome, methodology: Methodology) -> Result:
    parts = {"baseline": outcome.baseline, "project": outcome.project, "leakage": outcome.leakage}
    roots = {name: term for name, term in parts.items() if term} | {
        "result": outcome.result,
        **outcome.extras,
    }
    zeros = dict.fromkeys(parts, "0") if outcome.baseline else {}
    writer = TraceWriter()
    trace = writer.write(roots)
    creditable = methodology.rounding.creditable(outcome.result.amount)
    if creditable != outcome.result.amount:
        run.apply(methodology.rounding.ruling)
    exclusions: Counter[Exclusion] = Counter()
    for entry_id, exclusion in run.excluded.items():
        exclusions[exclusion] += run.weights.get(entry_id, 1)
    summary = {
        **zeros,
        **{name: plain(term.amount) for name, term in roots.items()},
        "creditable": plain(creditable),
        "methodology": methodology.id,
        "methodology_version": methodology.version,
        "period": {"from": run.period.first.isoformat(), "to": run.period.last.isoformat()},
        "warnings": run.warnings,
        "rulings": [
            {"key": key, "text": str(ruling.text)} for key, ruling in (writer.rulings | run.rulings).items()
        ],
        "exclusions": [
            {"code": each.code, "reason": str(each.reason), "remedy": str(each.remedy), "count": count}
            for each, count in sorted(exclusions.items(), key=lambda item: item[0].code)
        ],
        "trace": trace,
    }
    details = {
        "excluded": {entry_id: run.excluded[entry_id].code for entry_id in sorted(run.excluded)},
        "entries_by_term": writer.entries,
        "claims": [asdict(claim) for claim in methodology.claims(run)] if methodology.claims else [],
    }
    return Result(summary, details)
