import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from projects.participants.households import household_key

NAME, ADDRESS = "高橋 見本", "架空市見本町1-2-3"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("高橋 見本", "髙橋　見本 様"),
        ("山崎見本", "山﨑\U000e0100見本"),
        ("渡辺 見本", "渡邉見本"),
        ("吉沢 見本", "𠮷澤 見本"),
        ("みほん がくこ", "ﾐﾎﾝ ｶﾞｸｺ"),
        ("ミホン・タロー", "ミホン タロー"),
        ("Mihon Taro", "ＭＩＨＯＮ　ＴＡＲＯ"),
    ],
)
def test_spellings_of_a_name_share_a_key(one, other):
    assert household_key(one, ADDRESS) == household_key(other, ADDRESS) != ""


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (ADDRESS, "架空市見本町1丁目2番3号"),
        (ADDRESS, "架空市 見本町 １ー２−３"),
        (ADDRESS, "架空市見本町一丁目二番地の三"),
        (ADDRESS, "〒000-0000 長野県架空市見本町1-02-3"),
        ("架空市見本123", "架空市大字見本百二十三番地"),
        ("架空市見本1205", "架空市見本一二〇五"),
        ("架空郡見本村10", "見本村十番地"),
        ("架空市見本ヶ丘1-2-3-101", "架空市見本ケ丘1丁目2番3号 101号室"),
        ("架空市一番町2-3 三見本荘", "架空市1番町2番3号三見本荘"),
    ],
)
def test_spellings_of_an_address_share_a_key(one, other):
    assert household_key(NAME, one) == household_key(NAME, other) != ""


def test_different_households_have_different_keys():
    numbers = ("1-2-3", "1-23", "12-3", "123", "1-2-4", "1-2-3-101", "1-2-3 102")
    keys = [household_key(NAME, f"架空市見本町{number}") for number in numbers]
    keys += [household_key("高橋 架空", ADDRESS), household_key(NAME, "見本市見本町1-2-3")]
    assert len(set(keys)) == len(keys)


@pytest.mark.parametrize(
    ("name", "address"),
    [("", ADDRESS), ("　", ADDRESS), ("不明", ADDRESS), ("―", ADDRESS), ("上様", ADDRESS),
     (NAME, ""), (NAME, "同上"), (NAME, "三見本市"), (NAME, "〒000-0000 架空市")],
)  # fmt: skip
def test_too_little_identifies_no_household(name, address):
    assert household_key(name, address) == ""


@settings(derandomize=True, deadline=None)
@given(st.text(max_size=200), st.text("〇一十百千0９²٣-の丁目番号 郡町字", max_size=200))
def test_any_text_gives_a_key_that_fits_its_column(name, address):
    assert len(household_key(name, address)) in (0, 64)
