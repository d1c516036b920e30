"""The glossary, and its terms explained where pages use them."""

import re

import pytest
from django.template import Context, Template
from django.urls import reverse

from jverweb.glossary.terms import Finder
from jverweb.glossary.topics import TERMS
from tests import scenes

ADDED = re.compile(r'<span class="term-buttons.*?</button></span>')


def explained(html, **context):
    source = "{% filter with_terms_explained %}" + html + "{% endfilter %}"
    return Template(source).render(Context(context)).partition('<div class="term-note"')[0].strip()


def outline(html):
    """With each group of buttons as [its terms]."""
    return ADDED.sub(
        lambda added: f"[{' '.join(re.findall('</span>(.+?)</button>', added[0]))}]", explained(html)
    )


def buttons(page):
    return re.findall(r'<button type="button" popovertarget="term-([\w-]+)-note"', page)


def test_no_two_terms_share_a_form_or_an_anchor():
    forms = [form for term in TERMS for form in {each.lower() for each in term.forms}]
    assert len(forms) == len(set(forms))
    assert len({term.anchor for term in TERMS}) == len(TERMS)


def test_each_explanation_is_one_sentence():
    assert [term.japanese for term in TERMS if not re.fullmatch("[^。]+。", str(term.explanation))] == []


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("検証機関が検証する", ["検証機関", "検証"]),
        ("高位発熱量基準", ["高位発熱量"]),
        ("モニタリング報告書", []),
        ("Default values and the Baseline", ["デフォルト値", "ベースライン"]),
        ("a standard copy", []),
        ("車検証の値", []),
        ("Two-step verification, as it stands", []),
        ("12 tCO2、3tCO2", ["tCO2"]),
    ],
)
def test_the_longest_form_and_only_whole_english_words_are_found(text, found):
    assert [term.japanese for term in Finder(TERMS).terms_in(text)] == found


@pytest.mark.parametrize(
    "expected",
    [
        "<p>含水率と絶乾[含水率 絶乾]</p>\n<p>含水率と林齢[林齢]</p>",
        "<h1>林齢</h1>[林齢]<div></div>",
        "<h1>林齢</h1> <p>はじめに[林齢]</p>",
        '<div id="div_id_a"><label>林齢</label><input><div>地位</div>[林齢 地位]</div>',
        '[tCO2]<div class="scroll"><table><tr><td><p>tCO<sub>2</sub></p></td></tr></table></div>',
        "<h2>林齢</h2>[林齢 地位] <table><tr><th>地位</th></tr></table>",
        '<div class="heading"><h1>林齢</h1></div><p>はじめに[林齢]</p>',
        "<dl><dt>林齢</dt><dd>3</dd></dl>[林齢]",
        '<ul><li><a href="/"><p>林齢</p></a></li></ul>[林齢]',
        "<nav><p>林齢</p></nav><p><button>林齢</button><textarea>林齢</textarea></p>",
        '<div class="no-terms"><p>林齢</p></div><p title="林齢">林<br>齢</p>',
        # A button that a choice or a fold can hide does not serve the rest of the page.
        '<div data-when="a"><p>林齢[林齢]</p></div><div data-when="a"><p>林齢</p></div><p>林齢[林齢]</p>',
        "<p>林齢[林齢]</p><details><p>林齢</p></details>",
        "<details><p>林齢[林齢]</p></details>" * 3 + "<details><p>林齢</p></details>",
        "<div><p>林齢</div></span><p>地位[地位]</p>",
    ],
)
def test_where_the_buttons_stand(expected):
    assert outline(re.sub(r"\[.*?\]", "", expected)) == expected


@pytest.mark.parametrize("typed", ["<b>林齢</b> &amp; '\"", "</p>林齢<!--", "𠮷\r\n\u2028\x0c林齢 {{ x }}"])
def test_what_a_user_wrote_stays_as_it_was_rendered(typed):
    html = '<p title="{{ typed }}">{{ typed }}</p><textarea>{{ typed }}</textarea>'
    page = explained(html, typed=typed)
    assert buttons(page) == ["stand-age"]
    assert ADDED.sub("", page) == Template(html).render(Context({"typed": typed}))


def test_a_form_and_a_result_explain_their_terms(operator, draft, signed_in):
    client = signed_in(operator)
    for address, term in (
        (reverse("plan-step", args=[draft.pk, "baseline"]), "baseline"),
        (reverse("estimate", args=[draft.pk]), "emission-factor"),
    ):
        page = client.get(address).text
        assert term in buttons(page)
        assert sorted(re.findall(r'id="term-([\w-]+)-note"', page)) == sorted(set(buttons(page)))


def test_english_pages_explain_the_english_words(operator, signed_in):
    project, client = scenes.written_plan(operator, "yamaguchi-forest"), signed_in(operator)
    client.get("/language/en-gb/")
    page = client.get(reverse("plan-step", args=[project.pk, "estimate"])).text
    assert "</span>site class</button>" in page
    assert '<small lang="ja">地位（ちい）</small>' in page


def test_anybody_can_read_the_glossary_from_any_page(admin, client):
    assert 'href="/glossary/"' in client.get("/accounts/login/").text
    page = client.get("/glossary/").text
    assert [term.japanese for term in TERMS if str(term.explanation) not in page] == []
    assert buttons(page) == []
