"""A pellet project's own emissions."""

from fractions import Fraction as F

from methodologies.engine import explanation
from tests.methodologies.documents import (
    assert_tonnes,
    faults,
    output,
    warning_codes,
)
from tests.methodologies.pellets import (
    OIL,
    USE,
    YEAR,
    metered,
    project,
)


class TestProjectEmissions:
    DIESEL = {"kind": "fuel_use", "fuel": "軽油", "amount": "1 kl", **YEAR}
    POWER = {"kind": "electricity_use", "stage": "auxiliary", "amount": "10 MWh", **YEAR}
    TRIP = {"kind": "transport", "fuel": "軽油", "amount": "1 kl", "from_prefecture": "岩手県", **YEAR}
    PER_KL = F("37.7") * F("0.0687")

    def test_each_source_lands_under_its_own_symbol(self):
        result = output(
            metered(
                {**self.TRIP, "cargo": "feedstock", "to_prefecture": "秋田県"},
                {**self.TRIP, "cargo": "product", "to_prefecture": "秋田県", "amount": "2 kl"},
                {**self.TRIP, "cargo": "product", "to_prefecture": "岩手県"},
                {**self.DIESEL, "stage": "processing", "amount": "3 kl"},
                {**self.DIESEL, "stage": "processing", "forklift": True},
                {**self.DIESEL, "stage": "auxiliary", "amount": "4 kl", "forklift": True},
                self.POWER,
                grid_factor="0.5 kgCO2/kWh",
            )
        )
        steps = {step.outcome.symbol: step.outcome.amount for step in explanation.steps(result)}
        for symbol, kl in {"PE_運,材,化,y": 1, "PE_運,木,化,y": 2, "PE_製,y": 3, "PE_補,化,y": 4}.items():
            assert_tonnes(steps[symbol], kl * self.PER_KL)
        assert_tonnes(result["result"], 1000 * OIL - 10 * self.PER_KL - 5)
        assert result["excluded"] == {"E4": "same_prefecture", "E6": "forklift"}
        assert "emissions_counted_whole" in {ruling["key"] for ruling in result["rulings"]}

    def test_a_grid_factor_by_year_is_used_with_a_warning(self):
        file = metered(self.POWER, grid_factor={"2011": "0.4 kgCO2/kWh"})
        assert_tonnes(output(file)["project"], 4)
        assert warning_codes(file) == ["grid_factor_by_year"]

    def test_one_stage_does_not_hide_the_gaps_of_the_other(self):
        short = {**self.DIESEL, "stage": "auxiliary", "until": "2012-02-29"}
        (warning,) = output(metered({**self.DIESEL, "stage": "processing"}, short))["warnings"]
        assert "補助燃料" in warning["message"] and "2012年3月" in warning["message"]

    def test_all_faults_are_reported_together(self):
        coal = {
            **self.DIESEL,
            "stage": "auxiliary",
            "fuel": "コークス",
            "amount": "100 t",
            "heat_value": "29 GJ/t",
        }
        file = project(USE, self.POWER, coal, {**self.DIESEL, "stage": "harvest"}, all_feedstock_unused=False)
        assert set(faults(file)) == {
            ("missing", "entries"),
            ("missing", "settings.grid_factor"),
            ("missing", "settings.all_feedstock_unused"),
            ("measured_value_required", "entries[2].emission_factor"),
            ("unknown", "entries[3].stage"),
        }
