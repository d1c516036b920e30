"""What was recorded in each month, read from the declarations of the entry kinds.

A kind's quantity is the field that it `adds_up`, or else its first amount that can be summed. Entries share a
chart only if they agree in that field, in its dimension and in what they chose, such as a package or a fuel.
"""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.dates import Span
from methodologies.engine.description import Item, applying_values
from methodologies.engine.fields import Choice, Measure, Number
from methodologies.engine.inputs import Entry
from methodologies.engine.numbers import ARITHMETIC, read_number
from methodologies.engine.quantities import DIMENSIONS, Quantity, read_quantity
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Raw
from methodologies.engine.tallies.values import OWN_KEYS
from methodologies.rules.shared.prefectures import PREFECTURES
from monitoring.periods.coverage import days_of
from projects.charts.items import chart_item
from projects.plans.models import span_of
from projects.review.drafts import text_item
from projects.review.evaluation import Evaluation

# Not lengths: a distance is that of one trip, and a height that of one tree.
_SUMMABLE = {"mass", "volume", "normal_volume", "area", "energy", "time", "emissions"}
MOST_CHARTS = 12


@dataclass(frozen=True)
class _Thing:
    kind: type[Entry]
    field: Number | Measure
    choices: tuple[tuple[str, str], ...]


# Amounts by their unit, their first and last day, and whether they are excluded.
_Sums = dict[tuple[str, str, str | None, bool], Decimal]


def _is_quantity(kind: type[Entry], field: Field[Any]) -> bool:
    if kind.adds_up:
        return field.key == kind.adds_up
    return not isinstance(field, Measure) or all(DIMENSIONS[unit] in _SUMMABLE for unit in field.units)


def _thing_of(kind: type[Entry], entry: Raw, reading: Reading) -> _Thing | None:
    """What may be left empty only describes a thing, and so does the place that it came from."""
    stated = [
        (field, value)
        for field, value in applying_values(kind, entry, reading)
        if field.required or field.default is not None
    ]
    choices = tuple(
        (field.key, value)
        for field, value in stated
        if isinstance(field, Choice) and value not in PREFECTURES
    )
    amounts = (field for field, _value in stated if isinstance(field, Number | Measure))
    return next((_Thing(kind, field, choices) for field in amounts if _is_quantity(kind, field)), None)


def _sums(evaluation: Evaluation, span: Span) -> dict[tuple[_Thing, str], _Sums]:
    """By thing and dimension."""
    kinds, excluded = evaluation.methodology.kinds, evaluation.excluded
    first, last = span.first.isoformat(), span.last.isoformat()
    unsaid = {
        key: {*OWN_KEYS, "until", *(k for k, f in kind.fields.items() if isinstance(f, Number | Measure))}
        for key, kind in kinds.items()
    }
    things: dict[str, _Thing | None] = {}
    sums: dict[tuple[_Thing, str], _Sums] = defaultdict(lambda: defaultdict(Decimal))
    for entry in evaluation.project_file["entries"]:
        day, until, kind = entry["date"], entry.get("until"), entry["kind"]
        if day > last or (until or day) < first:
            continue
        # A ledger repeats a few choices, so the declaration is consulted once for each set of them.
        said = repr([kind, *(key if key in unsaid[kind] else (key, entry[key]) for key in entry)])
        if said not in things:
            things[said] = _thing_of(kinds[kind], entry, evaluation.reading)
        if (thing := things[said]) is None:
            continue
        written = thing.field.raw_in(entry)
        if isinstance(thing.field, Measure):
            quantity = read_quantity(written, thing.field.units)
            amount, unit = quantity.number, quantity.unit
        else:
            amount, unit = read_number(written), ""
        sums[thing, DIMENSIONS.get(unit, "")][unit, day, until, entry["id"] in excluded] += amount
    return sums


def _name(thing: _Thing, others: list[_Thing], reading: Reading) -> str:
    """A choice that the operator need not make is named only where it tells two charts apart."""
    rivals = [dict(each.choices) for each in others if each.kind is thing.kind]
    words = [
        field.show(value, reading)
        for key, value in thing.choices
        if ((field := thing.kind.fields[key]).required and not field.infer)
        or any(each.get(key, value) != value for each in rivals)
    ]
    return f"{thing.kind.label}（{'・'.join(words)}）" if words else str(thing.kind.label)


def _chart(field: Number | Measure, name: str, sums: _Sums, months: list[Span]) -> Item:
    units = sorted({key[0] for key in sums})
    unit = units[0]
    if isinstance(field, Measure) and len(units) > 1:
        unit = next(each for each in field.units if DIMENSIONS[each] == DIMENSIONS[unit])
    # Fractions, so that the order of the entries cannot move a last digit.
    counted, left_out = [Fraction(0)] * len(months), [Fraction(0)] * len(months)
    start, is_split = months[0].first, False
    for (written_unit, day, until, is_excluded), amount in sums.items():
        days = days_of({"date": day, "until": until})
        whole = Fraction(Quantity(amount, written_unit).to(unit))
        first, last = ((at.year - start.year) * 12 + at.month - start.month for at in (days.first, days.last))
        for index in range(max(first, 0), min(last + 1, len(months))):
            if inside := months[index].overlap(days):
                (left_out if is_excluded else counted)[index] += whole * inside.days / days.days
                is_split |= inside != days
    series = {_("算定に入った量"): counted, _("算定に入らなかった量"): left_out}
    return chart_item(
        "months",
        _("月別の%(amount)s: %(item)s") % {"amount": field.label, "item": name},
        field.counter if isinstance(field, Number) else unit,
        [f"{month.first:%Y-%m}" for month in months],
        {
            label: [Decimal(each.numerator) / each.denominator for each in values]
            for label, values in (series if any(left_out) else {str(field.label): counted}).items()
        },
        _("複数の月や期間にまたがる記録は、日割りにしています。") if is_split else "",
    )


def monthly_items(evaluation: Evaluation) -> list[Item]:
    """The same from a tally's stand-ins as from the entries. Nothing while the input has a fault."""
    if evaluation.result is None:
        return []
    span, kinds = span_of(evaluation.project_file["period"]), list(evaluation.methodology.entry_kinds)
    months = list(span.months())
    with localcontext(ARITHMETIC):
        sums = _sums(evaluation, span)
        order = sorted(sums, key=lambda at: (kinds.index(at[0].kind), at[0].choices, at[0].field.key, at[1]))
        things = [thing for thing, _dimension in order]
        items = [
            _chart(thing.field, _name(thing, things, evaluation.reading), sums[thing, dimension], months)
            for thing, dimension in order[:MOST_CHARTS]
        ]
    if more := len(order[MOST_CHARTS:]):
        message = _("ほかの%(count)d項目は、グラフだけを省いています。")
        items.append(text_item(message % {"count": more}))
    return items
