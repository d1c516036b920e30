"""LibreOffice Calc gets the engine's numbers from the formulas alone, before and after inputs change."""

import copy
import io
from decimal import Decimal

import openpyxl
import pytest

from methodologies import registry
from methodologies.engine import project_json
from methodologies.engine.problems import Refused
from methodologies.engine.trace import given, minimum, total
from methodologies.workbook.formulas import spelt
from tests.methodologies.documents import document, output
from tests.methodologies.test_examples import EXAMPLES
from tests.methodologies.workbook import books
from tests.methodologies.workbook.books import input_cells, named_cell, opened, set_number

BUNDLE = {"shape": "bundle", "radius": "11 cm", "length": "40 cm"}
CONSENTS = [{"date": "2011-04-01", "method": "web", "stove_only": True}]
SALE = {"kind": "firewood_sale", "participant": "P", "package": "甲", "count": 300, "species": "ナラ"}
TRUCK = {"kind": "transport", "from_prefecture": "長野県", "to_prefecture": "山梨県", "fuel": "軽油"}
TON_KM = {**TRUCK, "ton_km": 900, "payload": "2 t", "load_factor": "60 %"}
CHIPS = {"kind": "biomass_use", "amount": "12000 kg"}


def firewood(*entries):
    participants = [{"id": "P", "replaced": {"fuel": "灯油"}, "consents": CONSENTS}]
    settings = {"packages": {"甲": dict(BUNDLE), "乙": dict(BUNDLE)}}
    return document("jver-e007", settings, *entries, participants=participants)


def boiler(*entries):
    return document("jam0001", {"replaced_fuel": "灯油", "heat_value": "10 GJ/t"}, *entries)


FILES = {
    f"{path.parent.name}/{path.stem}": project_json.parse(path.read_bytes())
    for path in EXAMPLES
    if not path.stem.startswith("refused")
} | {
    # The explanation merges these terms, and the steps over them, because they agree in every word.
    "equal inputs": firewood(
        SALE, {**SALE, "package": "乙"}, {**TON_KM, "cargo": "product"}, {**TON_KM, "cargo": "feedstock"}
    ),
    "one measured value for two sales": firewood(*[{**SALE, "density": "0.7 t/m3"}] * 2, SALE),
    "a rate for each entry": boiler(
        *({**CHIPS, "heat_value": f"{9 + n / 8} GJ/t"} for n in range(30)), CHIPS
    ),
    "an entry across the period's end": boiler({**CHIPS, "date": "2012-03-01", "until": "2012-05-10"}),
    "a long formula": firewood(*({**SALE, "density": f"0.{5000 + n} t/m3"} for n in range(60))),
    "no entries": boiler(),
}
FILES = {name: books.with_defaults(file) for name, file in FILES.items()}
# For each methodology, a value on a slip and what the verifier finds it should have been.
SLIPS = {
    "jver-e007/one-household": ("entries[0].count", 700),
    "jver-e002/catalogue-efficiency": ("settings.boilers.1号機.efficiency", 70),
    "dcs-004b/efficiency": ("entries[0].amount", 77),
    "jam0001/chip-boiler": ("entries[0].amount", 77),
    "jam0002/published-ikata-wind": ("entries[0].amount", 77),
    "jam0003/cofired-plant": ("entries[0].amount", 77),
    "yamaguchi-biomass/chip-boiler": ("entries[0].moisture", 12),
    "yamaguchi-forest/thinning-across-age-20": ("entries[0].area", 7.25),
    "yamaguchi-timber/school": ("entries[0].amount", 77),
    "equal inputs": ("settings.packages.乙.length", 80),
}
# The other examples are recalculated only after their inputs were changed.
AS_BUILT = [name for name in FILES if name in SLIPS or "/" not in name]


def accepts(file):
    try:
        return bool(registry.calculate(file))
    except Refused:
        return False


def with_every_cell_changed(file):
    """Each by its own factor, so that a formula reading the wrong cell shows."""
    book, changed = opened(file), copy.deepcopy(file)
    paths_of = {}
    for path, cell in input_cells(book, file).items():
        paths_of.setdefault(cell, []).append(path)
    for count, (cell, paths) in enumerate(list(paths_of.items())[:30], 1):
        # A whole number, or one of several shares, cannot take every change.
        for number in (round(cell.value * (1 + count / 1000), 9), cell.value + 1, cell.value):
            for path in paths:
                set_number(changed, path, number)
            if accepts(changed) and not (number != cell.value and paths[0].endswith((".age", ".years"))):
                cell.value = number
                break
    return book, changed


def with_one_cell_changed(file, path, number):
    book, changed = opened(file), copy.deepcopy(file)
    input_cells(book, file)[path].value = number
    set_number(changed, path, number)
    return book, changed


@pytest.fixture(scope="module")
def calc(tmp_path_factory):
    """Every workbook as Calc recalculated it, with the project file that it should now agree with."""
    cases = {("as built", name): (opened(FILES[name]), FILES[name]) for name in AS_BUILT}
    cases |= {("all changed", name): with_every_cell_changed(file) for name, file in FILES.items()}
    cases |= {
        ("one changed", name): with_one_cell_changed(FILES[name], *slip) for name, slip in SLIPS.items()
    }
    book = opened(FILES["equal inputs"])
    (gaps,) = (value for title, value, *_rest in book["デフォルト値"] if "隙間" in title.value)
    gaps.value = 0.3
    cases["half as solid"] = book, FILES["equal inputs"]
    done = books.recalculated(
        {key: book for key, (book, _file) in cases.items()}, tmp_path_factory.mktemp("calc")
    )
    return {key: (done[key], file) for key, (_book, file) in cases.items()}


def assert_agrees(book, file):
    result = output(file)
    assert named_cell(book, "RESULT").value == pytest.approx(float(result["result"]), rel=1e-12, abs=1e-12)
    assert named_cell(book, "CREDITABLE").value == float(result["creditable"])


def test_every_methodology_has_a_changed_slip():
    assert {FILES[name]["methodology"] for name in SLIPS} == set(registry.methodologies())


@pytest.mark.parametrize("name", AS_BUILT)
def test_each_formula_gives_the_value_that_the_engine_cached(calc, name):
    book, file = calc["as built", name]
    assert_agrees(book, file)
    cached = openpyxl.load_workbook(io.BytesIO(books.workbook_bytes(file)), data_only=True)
    assert named_cell(cached, "RESULT").value == pytest.approx(float(output(file)["result"]), rel=1e-15)
    for sheet in cached:
        for cell in (cell for row in sheet for cell in row if isinstance(cell.value, int | float)):
            assert book[sheet.title][cell.coordinate].value == pytest.approx(cell.value, rel=1e-12, abs=1e-12)


@pytest.mark.parametrize("name", SLIPS)
def test_changing_one_cell_moves_the_result_as_in_the_engine(calc, name):
    book, changed = calc["one changed", name]
    assert abs(Decimal(output(changed)["result"]) - Decimal(output(FILES[name])["result"])) > Decimal("0.1")
    assert_agrees(book, changed)


@pytest.mark.parametrize("name", [name for name in FILES if name != "no entries"])
def test_changing_every_cell_moves_the_result_as_in_the_engine(calc, name):
    book, changed = calc["all changed", name]
    assert output(changed)["result"] != output(FILES[name])["result"]
    assert_agrees(book, changed)


def test_a_default_of_the_text_is_one_cell_for_all_its_steps(calc):
    book, file = calc["half as solid"]
    result = output(file)
    expected = float(result["baseline"]) / 2 - float(result["project"])
    assert named_cell(book, "RESULT").value == pytest.approx(expected)


@pytest.mark.parametrize("name", FILES)
def test_a_number_without_a_cell_does_not_bear_on_the_result(name):
    """Except for those that only pick a table's row."""
    file, changed = FILES[name], copy.deepcopy(FILES[name])
    cells = input_cells(opened(file), file)
    for path, number in books.numbers_in(file):
        picks_a_row = path.endswith(("site_class", "age_class", "_kg", "payload", ".age", ".years"))
        if path not in cells and not picks_a_row:
            set_number(changed, path, number * Decimal("0.999"))
    assert output(changed)["result"] == output(file)["result"]


@pytest.mark.parametrize(
    ("combined", "expected"), [(total, "1-(SUM(D2:D5001))"), (minimum, "1-MIN(D2:D5001)")]
)
def test_no_formula_passes_the_limits_of_excel(combined, expected):
    cell, spilt = given("x", "x", 1, ""), []

    def spill(formulas):
        spilt.extend(text for text, _amount in formulas)
        return "D2:D5001"

    formula = spelt(1 - combined([cell * cell] * 5000), lambda _term: "D1", spill)
    assert formula == expected
    assert spilt == ["D1*D1"] * 5000


def test_a_long_formula_is_spread_over_rows(calc):
    book, _file = calc["as built", "a long formula"]
    assert sum(cell.value == "長い式の一部" for cell in book["計算"]["C"]) == 60
