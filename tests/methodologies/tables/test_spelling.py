from datetime import date, datetime

import pytest

from methodologies.engine.fields import Choice, Flag, LongText, Measure, Number, named
from methodologies.engine.inputs import Consent
from methodologies.engine.problems import Invalid
from methodologies.rules.jver_e007.heating import Heating
from methodologies.rules.shared.prefectures import PREFECTURES
from methodologies.tables.folding import matching_key
from methodologies.tables.spelling import read_cell
from tests.methodologies.tables.tables import FIREWOOD, reading

SALE, TRANSPORT, POWER = (FIREWOOD.kinds[kind] for kind in ("firewood_sale", "transport", "electricity_use"))
YEN = Number("金額", counter="円")


def read(field, typed, **options):
    return read_cell(field, typed, reading(), **options)


@pytest.mark.parametrize(
    "typed",
    [
        *[
            "2019-05-01",
            "2019/5/1",
            "2019.5.1",
            "2019年5月1日",
            "２０１９／５／１",
            "20190501",
            "西暦2019年05月01日",
        ],
        *[
            "令和元年5月1日",
            "令和1年5月1日",
            "R1.5.1",
            "r01/05/01",
            "R010501",
            "㋿元年5月1日",
            "令元.5.1",
            "H31.5.1",
        ],
        *["令和元年五月一日", "二〇一九年五月一日", "2019/5/1(水)", "2019年5月1日（水曜日）", "2019ー5ー1"],
        *("令和元年 5月 1日　", "2019/5/1 9:05", "2019/5/1(水) 午後3時20分", "2019/5/1 11:59:59 PM"),
        *("2019-05-01T23:59:00+09:00", "2019-04-30T15:00:00Z", "1 May 2019", "May 1, 2019"),
        *(20190501.0, date(2019, 5, 1), datetime(2019, 5, 1, 23, 59)),
    ],
)
def test_one_day_however_it_is_written(typed):
    assert read(SALE.date, typed) == "2019-05-01"


@pytest.mark.parametrize(
    ("field", "typed", "expected"),
    [
        (SALE.date, "H31.4.30", "2019-04-30"),
        (SALE.date, "昭和64年1月7日", "1989-01-07"),
        (SALE.date, "平成二十三年十二月三十一日", "2011-12-31"),
        (SALE.count, "１，２００", "1200"),
        (SALE.count, "2．50", "2.5"),
        (SALE.count, "8 束", "8"),
        (SALE.count, "△5", "-5"),
        (SALE.count, "▲1,000.5", "-1000.5"),
        (SALE.count, "−3", "-3"),
        (SALE.count, 0.1 + 0.2, "0.3"),
        (SALE.count, 1e-7, "0.0000001"),
        (SALE.count, 0, "0"),
        (SALE.count, "0.1234567890123456789012345678901234567", "0.1234567890123456789012345678901234567"),
        (YEN, "¥1,500", "1500"),
        (YEN, "1.5万円", "15000"),
        (TRANSPORT.ton_km, "12トンキロ", "12"),
        (TRANSPORT.amount, "5㎥", "5 m3"),
        (TRANSPORT.amount, "5ℓ", "5 l"),
        (TRANSPORT.amount, "5㍑", "5 l"),
        (TRANSPORT.amount, "1.5㌧", "1.5 t"),
        (TRANSPORT.amount, "2 KL", "2 kl"),
        (TRANSPORT.amount, "2千Nm³", "2 千Nm3"),
        (TRANSPORT.distance, "80キロ", "80 km"),
        (TRANSPORT.temperature, "△5℃", "-5 °C"),
        (POWER.amount, "3千kWh", "3 MWh"),
        (POWER.amount, "1.2万kwh", "12000 kWh"),
        (POWER.emission_factor, "0.5 kg-CO₂/kWh", "0.5 kgCO2/kWh"),
        (Measure("半径", "cm"), "110mm", "11 cm"),
        (Measure("温度差", "K"), "40℃", "40 K"),
        (TRANSPORT.payload, "軽トラ", "kei"),
        (TRANSPORT.payload, "2トン", "2 t"),
        (SALE.species, "ｽｷﾞ　", "スギ"),
        (SALE.species, "すぎ", "スギ"),
        (SALE.species, "楢", "ナラ"),
        (SALE.origin, "輸入材", "imported"),
        (SALE.origin, "IMPORTED", "imported"),
        (Heating.fuel, "プロパン", "LPG"),
        (Heating.fuel, "電気", "電力"),
        (Heating.fuel, "ａ 重油", "A重油"),
        (Heating.heater, "エアコン", "other"),
        (Consent.method, "Web", "web"),
        (TRANSPORT.to_prefecture, "京都", "京都府"),
        (TRANSPORT.to_prefecture, "ながのけん", "長野県"),
        (Choice("地位", named("123")), 2.0, "2"),
        (SALE.id, "007", "007"),
        (SALE.id, '="007"', "007"),
        (SALE.id, "'007", "007"),
        (SALE.id, "Ｄ－００１", "D-001"),
        (SALE.id, 12.0, "12"),
        (SALE.participant, 1.0, "001"),
        (SALE.participant, "２", "002"),
        (LongText("備考"), "　髙橋 ㈱森の家①\nｽｷﾞ ", "髙橋 ㈱森の家①\nｽｷﾞ"),
        (LongText("備考"), "-", "-"),
    ],
)
def test_value(field, typed, expected):
    assert read(field, typed) == expected


def test_yes_and_no():
    flag = Flag("印")
    assert {read(flag, word) for word in ("○", "〇", "有", "はい", "ﾊｲ", "TRUE", "1", 1.0, True)} == {True}
    assert {read(flag, word) for word in ("×", "無", "なし", "いいえ", "false", "０", 0, False)} == {False}


def test_every_prefecture_by_its_short_name():
    for name in PREFECTURES:
        assert read(TRANSPORT.to_prefecture, name if name == "北海道" else name[:-1]) == name


@pytest.mark.parametrize("typed", [None, "", " 　\u200b", "-", "―"])
@pytest.mark.parametrize("field", [SALE.date, SALE.count, SALE.species, SALE.participant, Consent.stove_only])
def test_blank(field, typed):
    assert read(field, typed) is None


def test_the_unit_given_serves_only_a_bare_number():
    assert read(POWER.amount, "1,200", unit="kWh") == "1200 kWh"
    assert read(POWER.amount, "1.2 MWh", unit="kWh") == "1.2 MWh"
    assert read(YEN, "3", unit="千円") == "3000"


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        (SALE.date, "2月15日", "年がありません"),
        (SALE.date, "2019/2/30", "という日はありません"),
        (SALE.date, "31.4.30", "西暦か和暦か"),
        (SALE.date, "5/1/2019", "順序"),
        (SALE.date, "2019年5月", "日まで"),
        (SALE.date, "2019/5/1(木)", "曜日"),
        (SALE.date, "平成45年1月1日", "元号"),
        (SALE.date, "令和0年1月1日", "元号"),
        (SALE.date, 43586.0, "表示形式"),
        (SALE.date, "1899/5/1", "範囲"),
        (SALE.count, "十束くらい", "数値として"),
        (SALE.count, "8束くらい", "数値として"),
        (SALE.count, "1,5", "カンマ"),
        (SALE.count, "0,500", "カンマ"),
        (SALE.count, "1 200", "数値として"),
        (SALE.count, "10²", "数値として"),
        (SALE.count, "3-5", "数値として"),
        (SALE.count, "30kg", "付けられません"),
        (SALE.count, float("nan"), "数値として"),
        (SALE.count, float("inf"), "数値として"),
        (SALE.count, "1e99", "桁"),
        (SALE.count, True, "数値として"),
        (POWER.amount, "5", "単位がありません"),
        (POWER.amount, "5 kW", "使えません"),
        (TRANSPORT.amount, "5キロ", "使えません"),
        (TRANSPORT.payload, "大型", "軽貨物車"),
        (Heating.fuel, "ガス", "都市ガス"),
        (Heating.fuel, "重油", "A重油、B重油、C重油"),
        (SALE.species, "松", "アカマツ、カラマツ"),
        (SALE.species, "ユーカリ", "ありません"),
        (Consent.stove_only, "△", "決められません"),
        (SALE.id, "1.23457E+11", "丸められて"),
        (SALE.id, 1234567890123456789.0, "丸められて"),
        (SALE.id, date(2019, 1, 2), "日付に変わって"),
        (SALE.participant, "9", "ありません"),
    ],
)
def test_refused_with_its_cause(field, typed, cause):
    with pytest.raises(Invalid, match=cause):
        read(field, typed)


def test_an_id_without_its_zeros_must_fit_only_one():
    with pytest.raises(Invalid, match="007、07"):
        read_cell(SALE.participant, "7", reading(["07", "007"]))
    assert read_cell(SALE.participant, "7", reading(["7", "007"])) == "7"
    with pytest.raises(Invalid, match="007、7"):
        read_cell(SALE.participant, 7.0, reading(["7", "007"]))


def test_matching_key():
    assert matching_key("ﾐﾎﾝ　ﾀﾞｲｽｹ") == matching_key("みほん だいすけ") == matching_key("ミホンタ゛イスケ")
    assert matching_key("架空ヶ丘１－２ー３ Ａ") == matching_key("架空ケ丘1-2‐3a")
    assert matching_key("ハン") != matching_key("パン")
