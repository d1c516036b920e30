"""Every message has usable English, and no text for people is left outside the catalogue."""

import shutil

import polib
import pytest

from jverweb.languages import extraction
from jverweb.languages.__main__ import CATALOGUE, update
from jverweb.languages.faults import fault_in
from tests.jverweb.languages import source

# The demo's people write Japanese, and a server's start-up lines are printed in both languages at once.
NOT_INTERFACE = (
    "jverweb/demo/",
    *(f"jverweb/commands/{name}.py" for name in ("serve", "starting", "worker")),
)


def offences(check, paths):
    named = {path.relative_to(extraction.ROOT).as_posix(): path for path in paths}
    checked = (name for name in named if not name.startswith(NOT_INTERFACE))
    return {name: found for name in checked if (found := check(named[name].read_text(encoding="utf-8")))}


def test_every_message_is_translated_and_the_catalogue_holds_no_other(tmp_path):
    copy = shutil.copy(CATALOGUE, tmp_path / "django.po")
    assert update(copy, {}) == {}, "See docs/translating.md"
    assert copy.read_bytes() == CATALOGUE.read_bytes(), "Run: python -m jverweb.languages"


def test_updating_adds_what_is_given_drops_what_is_unused_and_names_the_rest(tmp_path, monkeypatch):
    monkeypatch.setattr(extraction, "messages", lambda: {each: ["a.py"] for each in ("森", "山", "川")})
    path = tmp_path / "django.po"
    path.write_text('msgid "海"\nmsgstr "Sea"\n\nmsgid "山"\nmsgstr "Hill"\n', encoding="utf-8")
    assert update(path, {"森": "Forest"}) == {"川": "a.py: no translation"}
    assert [(each.msgid, each.msgstr) for each in polib.pofile(str(path))] == [
        ("山", "Hill"),
        ("川", ""),
        ("森", "Forest"),
    ]


@pytest.mark.parametrize(
    ("japanese", "english", "fault"),
    [
        ("%(count)d件", "Entries: %(count)d", None),
        ("例: ナラ", "Example: “ナラ” (oak)", None),
        ("保存", " ", "no translation"),
        ("保存", "保存", "still Japanese"),
        ("保存", "“保存”", "still Japanese"),
        ("例: ナラ", "Example: “スギ”", "still Japanese"),
        ("%(count)d件", "Entries: %(all)d", "other placeholders"),
        ("%s と %d", "%d and %s", "other placeholders"),
        ("{} MB まで", "Up to 5 MB", "other placeholders"),
        ("合計が%(sum)s%%", "The sum is %(sum)s%", "a percent sign that is not doubled"),
        ("<strong>注意</strong>", "Warning", "other markup"),
        ("「保存」", '"Save"', "other markup"),
    ],
)
def test_an_unusable_translation_is_named(japanese, english, fault):
    assert fault_in(polib.POEntry(msgid=japanese, msgstr=english)) == fault


def test_a_fuzzy_translation_is_unusable():
    assert fault_in(polib.POEntry(msgid="保存", msgstr="Save", flags=["fuzzy"])) == "marked fuzzy"


def test_templates_wrap_all_their_japanese():
    assert offences(source.bare_in_template, extraction.template_files()) == {}


@pytest.mark.parametrize(
    "check", [source.bare_in_python, source.unextractable, source.storing_in_any_language]
)
def test_python_keeps_to_the_rules(check):
    assert offences(check, extraction.python_files()) == {}


@pytest.mark.parametrize(
    ("check", "wrong", "right"),
    [
        (source.bare_in_template, "<p>保存</p>", '<p>{{ _("保存") }}</p>{# 保存 #}'),
        (source.bare_in_template, '{{ x|default:"なし" }}', '{{ x|default:_("なし") }}'),
        (source.bare_in_python, 'x = "保存しました。"', 'x = _("保存しました。")'),
        (source.bare_in_python, 'Text("氏名")', 'Text(_("氏名"), synonyms=("名前",))'),
        (source.bare_in_python, 'page(title=f"{x}の変更")', 'FUELS["灯油"]'),
        (source.unextractable, '_(f"{x}の変更")', '_("変更")'),
        (
            source.storing_in_any_language,
            "def save(): _log()\ndef _log(): log.record()",
            "@in_japanese()\ndef save(): _log()\ndef _log(): log.record()",
        ),
    ],
)
def test_the_rules_tell_wrong_from_right(check, wrong, right):
    assert check(wrong)
    assert not check(right)
