"""Options that the examples miss, with values worked out from the text and its 別紙."""

from fractions import Fraction as F

import pytest

from tests.methodologies.documents import assert_tonnes, document, faults, output, ruling_keys, warning_codes

# 1 m × 1 m × 1 m × 0.6, so that ten racks of oak hold 6 × 0.624 × 19.6 GJ.
PACKAGES = {"箱": {"shape": "rack", "width": "1 m", "height": "100 cm", "length": "1 m"}}
SALE = {"kind": "firewood_sale", "participant": "P", "package": "箱", "count": 10, "species": "ナラ"}
CONSENT = {"date": "2011-04-01", "method": "signature", "stove_only": True}
OAK_GJ = 6 * F("0.624") * F("19.6")
KEROSENE = F("0.0679") / F("0.86")
STOVE = F("0.63")


def firewood(*entries, replaced=None, consents=(CONSENT,), period=None, **settings):
    household = {"id": "P", "replaced": replaced or {"fuel": "灯油"}, "consents": list(consents)}
    more = {"period": period} if period else {}
    return document(
        "jver-e007",
        {"packages": PACKAGES, **settings},
        *(entries or [SALE]),
        participants=[household],
        **more,
    )


def without(entry, *keys):
    return {key: value for key, value in entry.items() if key not in keys}


@pytest.mark.parametrize(
    ("replaced", "per_gj"),
    [
        ({"fuel": "天然ガス"}, F("0.0510") / F("0.82")),
        ({"fuel": "LNG"}, F("0.0494") / F("0.82")),
        ({"fuel": "灯油", "efficiency": "90 %"}, F("0.0679") / F("0.9")),
        ({"fuel": "A重油", "heater": "other", "efficiency": "80 %"}, F("0.0693") / F("0.8")),
        ({"fuel": "電力"}, F("0.5") / F("3.6")),
    ],
)
def test_replaced_heating(replaced, per_gj):
    assert_tonnes(
        output(firewood(replaced=replaced, grid_factor="0.5 kgCO2/kWh"))["baseline"], OAK_GJ * STOVE * per_gj
    )


@pytest.mark.parametrize(
    ("replaced", "fault"),
    [
        ({"fuel": "A重油"}, ("missing", "participants[0].replaced.efficiency")),
        ({"fuel": "灯油", "efficiency": "101 %"}, ("range", "participants[0].replaced.efficiency")),
        ({"fuel": "電力", "efficiency": "0 %"}, ("range", "participants[0].replaced.efficiency")),
        ({"fuel": "電力"}, ("missing", "settings.grid_factor")),
    ],
)
def test_refused_heating(replaced, fault):
    assert faults(firewood(replaced=replaced)) == [fault]


def test_electric_heating_takes_the_factor_of_each_sales_fiscal_year():
    sales = SALE | {"date": "2012-03-31"}, SALE | {"date": "2012-04-01"}
    period = {"from": "2012-01-01", "to": "2012-12-31"}
    factors = {"2011": "0.4 kgCO2/kWh", "2012": "0.5 kgCO2/kWh"}
    file = firewood(*sales, replaced={"fuel": "電力"}, period=period, grid_factor=factors)
    assert_tonnes(output(file)["baseline"], OAK_GJ * STOVE * F("0.9") / F("3.6"))
    del factors["2012"]
    assert faults(file) == [("missing", "settings.grid_factor")]


@pytest.mark.parametrize(
    ("stoves", "rule", "efficiency"),
    [
        ([(3, "78 %"), (1, "70 %")], "lowest", F("0.70")),
        ([(3, "78 %"), (1, "70 %")], "weighted", F("0.76")),
        ([(3, "78 %"), (1, None)], "weighted", STOVE),
    ],
)
def test_stove_efficiency(stoves, rule, efficiency):
    listed = [{"model": "M", "count": count, "efficiency": percent} for count, percent in stoves]
    assert_tonnes(
        output(firewood(stoves=listed, stove_rule=rule))["baseline"], OAK_GJ * efficiency * KEROSENE
    )


def test_a_sale_without_species_takes_the_poorest_of_the_whole_table():
    file = firewood(without(SALE, "species"))
    assert_tonnes(output(file)["baseline"], 6 * F("0.234") * F("16.6") * STOVE * KEROSENE)
    assert warning_codes(file) == []


def test_a_stocked_list_narrows_the_poorest_species_with_a_warning():
    file = firewood(without(SALE, "species"), species=["ナラ", "ブナ"])
    assert_tonnes(output(file)["baseline"], 6 * F("0.573") * F("17.0") * STOVE * KEROSENE)
    assert warning_codes(file) == ["species_assumed"]
    assert "stocked_species" in ruling_keys(file)


def test_only_a_counted_sale_must_be_of_a_stocked_species():
    assert faults(firewood(species=["ブナ"])) == [("range", "entries[0].species")]
    assert output(firewood(without(SALE, "participant"), species=["ブナ"]))["excluded"] == {
        "E1": "no_consent"
    }


def test_measured_values_replace_the_defaults_one_by_one():
    sales = SALE | {"density": "0.7 t/m3"}, SALE | {"heat_value": "20 MJ/kg"}
    heat = 6 * (F("0.7") * F("19.6") + F("0.624") * 20)
    assert_tonnes(output(firewood(*sales))["baseline"], heat * STOVE * KEROSENE)


def test_lowest_breaks_a_tie_by_the_highest_efficiency():
    candidates = [
        {"fuel": "LPG"},
        {"fuel": "LPG", "efficiency": "95 %"},
        {"fuel": "灯油", "efficiency": "100 %"},
    ]
    file = firewood(baseline={"method": "lowest", "candidates": candidates})
    assert_tonnes(output(file)["baseline"], OAK_GJ * STOVE * F("0.0599") / F("0.95"))


def test_wood_among_the_candidates_leaves_no_reduction():
    file = firewood(
        baseline={"method": "lowest", "candidates": [{"fuel": "灯油"}, {"fuel": "木質バイオマス"}]}
    )
    assert (output(file)["creditable"], warning_codes(file)) == ("0", ["no_reduction"])


def test_a_household_already_on_wood_counts_only_under_statistics():
    wood = {"fuel": "木質バイオマス"}
    baseline = {"candidates": [{"fuel": "灯油"}], "shares": [{"fuel": "灯油", "share": "100 %"}]}
    assert output(firewood(replaced=wood, baseline=baseline | {"method": "lowest"}))["excluded"] == {
        "E1": "already_biomass"
    }
    assert_tonnes(
        output(firewood(replaced=wood, baseline=baseline | {"method": "statistics"}))["baseline"],
        OAK_GJ * STOVE * KEROSENE,
    )


def test_shares_must_add_up():
    baseline = {"method": "statistics", "shares": [{"fuel": "灯油", "share": "99 %"}]}
    assert faults(firewood(baseline=baseline)) == [("range", "settings.baseline.shares")]


@pytest.mark.parametrize(
    ("consents", "reason"),
    [
        ([{"date": "2013-01-01", "earlier_sales_traceable": True}], None),
        ([{"date": "2012-01-01"}, {"date": "2012-02-01", "earlier_sales_traceable": True}], "before_consent"),
        ([{"date": "2012-01-01", "earlier_sales_traceable": True, "stove_only": False}], "no_stove_pledge"),
        (
            [{"withdrawn": "2011-12-01"}, {"date": "2011-12-02", "earlier_sales_traceable": True}],
            "after_withdrawal",
        ),
        ([{"withdrawn": "2011-06-01"}, {"date": "2011-12-01"}], None),
        ([{"withdrawn": "2011-12-02"}], None),
        ([{"stove_only": False}, {"date": "2011-11-01"}], None),
        ([{"withdrawn": "2011-06-01"}, {"date": "2011-07-01", "stove_only": False}], "no_stove_pledge"),
    ],
)
def test_which_consent_covers_a_sale_of_1_december(consents, reason):
    assert output(firewood(consents=[CONSENT | each for each in consents]))["excluded"].get("E1") == reason


@pytest.mark.parametrize("origin", ["imported", "construction_waste", "self_gathered"])
def test_origin_is_the_first_reason(origin):
    assert output(firewood(SALE | {"origin": origin}, consents=[]))["excluded"] == {"E1": "ineligible_origin"}


TRIP = {
    "kind": "transport",
    "cargo": "feedstock",
    "from_prefecture": "長野県",
    "to_prefecture": "山梨県",
    "fuel": "軽油",
}
DIESEL_PER_LITRE = F("0.0377") * F("0.0687")


def test_local_transport_counts_on_request():
    local = TRIP | {"to_prefecture": "長野県", "amount": "100 l"}
    assert_tonnes(output(firewood(local, count_local_transport=True))["project"], 100 * DIESEL_PER_LITRE)
    assert faults(firewood(without(local, "to_prefecture"))) == [("missing", "entries[0].to_prefecture")]


@pytest.mark.parametrize(
    ("payload", "economy"), [("999.5 kg", "9.32"), ("1 t", "6.19"), ("16999.9 kg", "2.62")]
)
def test_a_vehicle_class_runs_up_to_the_next(payload, economy):
    trip = TRIP | {"distance": "100 km", "payload": payload, "operation": "commercial"}
    assert_tonnes(output(firewood(trip))["project"], 100 / F(economy) * DIESEL_PER_LITRE * F("1.2"))


@pytest.mark.parametrize(
    ("more", "fault"),
    [
        ({"distance": "9 km", "payload": "17 t", "operation": "private"}, ("missing", "entries[0].payload")),
        ({"distance": "9 km", "payload": "kei", "operation": "private"}, ("missing", "entries[0].payload")),
        ({"distance": "9 km", "economy": "0 km/l"}, ("range", "entries[0].economy")),
        ({"distance": "9 km", "economy": "5 km/l", "fuel": "LPG"}, ("unit", "entries[0].fuel")),
        (
            {"ton_km": 9, "payload": "2 t", "load_factor": "50 %", "fuel": "灯油"},
            ("missing", "entries[0].fuel"),
        ),
        ({"ton_km": 9, "payload": "2 t", "load_factor": "101 %"}, ("range", "entries[0].load_factor")),
        ({}, ("missing", "entries[0].amount")),
    ],
)
def test_refused_transport(more, fault):
    assert faults(firewood(TRIP | more)) == [fault]


def test_improved_ton_km_counts_a_load_under_10_percent_as_10():
    trip = TRIP | {"fuel": "ガソリン", "ton_km": 1000, "payload": "350 kg", "load_factor": "4 %"}
    litres = 1000 * 2.718281828459045**2.67 / 0.1**0.927 / 350**0.648
    assert_tonnes(output(firewood(trip))["project"], F(litres) * F("0.0346") * F("0.0671") * F("1.2"))


def test_values_for_two_methods_take_the_first_and_say_so():
    file = firewood(SALE, TRIP | {"amount": "10 l", "distance": "100 km", "economy": "5 km/l"})
    assert_tonnes(output(file)["project"], 10 * DIESEL_PER_LITRE)
    assert "several_methods" in warning_codes(file)


FUEL = {"kind": "fuel_use", "stage": "processing"}


def test_metered_gas_is_corrected_for_temperature_and_pressure():
    gas = FUEL | {"fuel": "都市ガス", "amount": "400 m3"}
    normal = 400 * F("273.15") / F("268.15") * F("103.3") / F("101.325")
    file = firewood(gas | {"temperature": "-5 °C", "pressure": "103.3 kPa"})
    assert_tonnes(output(file)["project"], normal * F("0.0448") * F("0.0507"))
    assert faults(firewood(gas)) == [
        ("missing", "entries[0].temperature"),
        ("missing", "entries[0].pressure"),
    ]


def test_measured_fuel_values_in_any_unit():
    fuel = FUEL | {
        "fuel": "軽油",
        "amount": "2 kl",
        "heat_value": "38 MJ/l",
        "emission_factor": "0.018 tC/GJ",
    }
    assert_tonnes(output(firewood(fuel))["project"], 2 * 38 * F("0.018") * F(44, 12))
    assert faults(firewood(fuel | {"heat_value": "45 GJ/t"})) == [("unit", "entries[0].heat_value")]


def test_100_tonnes_of_a_solid_fuel_need_both_measured_values():
    coal = FUEL | {"fuel": "コークス", "amount": "50 t"}
    measured = coal | {"heat_value": "29 GJ/t", "emission_factor": "0.1 tCO2/GJ"}
    assert_tonnes(
        output(firewood(coal, coal | {"amount": "49.9 t"}))["project"], F("99.9") * F("29.4") * F("0.1077")
    )
    assert faults(firewood(measured, without(measured, "emission_factor"))) == [
        ("measured_value_required", "entries[1].emission_factor")
    ]
    half_year = {"from": "2011-10-01", "to": "2012-03-30"}  # 182 days: 50 t is 100.3 t a year
    assert {code for code, _ in faults(firewood(coal, period=half_year))} == {"measured_value_required"}
    assert "solid_fuel_yearly_rate" in ruling_keys(firewood(measured, period=half_year))


def test_rated_and_own_power_need_no_grid_factor():
    power = {"kind": "electricity_use", "stage": "processing", "power": "5 kW", "hours": "200 h"}
    assert_tonnes(output(firewood(power | {"emission_factor": "0.8 tCO2/MWh"}))["project"], F("0.8"))
    assert faults(firewood(power)) == [("missing", "settings.grid_factor")]


def test_a_gap_in_monthly_records_names_the_months():
    fuel = FUEL | {"fuel": "軽油", "amount": "1 l", "date": "2011-04-30", "until": "2012-01-01"}
    (warning,) = output(firewood(SALE, fuel))["warnings"]
    assert warning["code"] == "monitoring_gap"
    assert "が、2012年2月、2012年3月 の記録" in warning["message"]
