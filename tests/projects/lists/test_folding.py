"""The database must find exactly what `folded` would."""

from projects.folding import VARIANT_FORMS, folded
from projects.lists.searching import in_text, keys_in
from projects.models import Organisation

NAMES = [
    "みほん 森林組合",
    "ﾐﾎﾝ　ｶﾞｽ",
    "ミホンカ゛ス",
    "髙橋薪店",
    "𠮷田\u200b林業",
    "葛\U000e0100飾ヶ丘",
    "ＡＢＣ－１２",
    "abc 12",
    "ABC-12",
    "センター㈱",
    "Straße Éco",
    "100%_\\",
]
WORDS = ["ミホン森林", "がす", "かす", "高橋", "吉田林業", "葛飾ケ丘", "ａｂｃー12", "C12", "せんたー(株)"]
WORDS += ["STRASSE", "éCO", "%", "_", "\\", "%s", "'"]


def test_a_search_finds_what_python_would(db):
    Organisation.objects.bulk_create(Organisation(name=name) for name in NAMES)
    found = {}
    for word in WORDS + NAMES:
        rows = Organisation.objects.filter(*map(in_text("name"), keys_in(word)))
        found[word] = {each.name for each in rows}
        assert found[word] == {name for name in NAMES if all(key in folded(name) for key in keys_in(word))}
    assert found["がす"] == {"ﾐﾎﾝ　ｶﾞｽ", "ミホンカ゛ス"}
    assert found["ａｂｃー12"] == {"ＡＢＣ－１２", "ABC-12"}
    assert [word for word in WORDS if not found[word]] == ["かす", "%s", "'"]


def test_every_kanji_variant_is_found(db):
    Organisation.objects.create(name=VARIANT_FORMS)
    assert not set(folded(VARIANT_FORMS)) & set(VARIANT_FORMS)
    assert Organisation.objects.filter(in_text("name")(folded(VARIANT_FORMS))).exists()
