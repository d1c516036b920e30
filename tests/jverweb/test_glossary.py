"""The glossary, and its terms explained where pages use them."""

import re

import pytest
from django.template import Context, Template
from django.urls import reverse

from jverweb.glossary.finding import Finder
from jverweb.glossary.topics import TERMS
from tests import scenes


def explained(html, **context):
    return Template("{% filter with_terms_explained %}" + html + "{% endfilter %}").render(Context(context))


def listed(page):
    return re.findall("<dfn>(.+?)</dfn>", page.partition("page-terms")[2])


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
        ("間伐材とバイオマスボイラー", []),
        ("「間伐の森」のベースライン排出量", ["ベースライン"]),
    ],
)
def test_the_longest_form_and_only_whole_words_are_found(text, found):
    assert [term.japanese for term in Finder(TERMS).find(text).terms] == found


def test_japanese_in_an_english_page_is_taken_for_a_name():
    assert [term.english for term in Finder(TERMS, english=True).find("間伐の森: site class").terms] == [
        "site class"
    ]


@pytest.mark.parametrize(
    ("html", "terms"),
    [
        ("<p>含水率と絶乾</p><p>含水率と林齢</p>", ["含水率", "絶乾", "林齢"]),
        ("<th>tCO<sub>2</sub></th>", ["tCO2"]),
        ('<h1>間伐の森</h1><a href="/"><p>間伐の森</p></a><article>地位</article>', ["地位"]),
        ("<nav><p>林齢</p></nav><p><button>林齢</button><textarea>林齢</textarea></p>", []),
        ('<div class="narrow no-terms"><div>林齢</div>林齢</div><div class="alerts">地位</div>', ["地位"]),
        ('<input class="btn"><p title="林齢">林<br>齢と地位</p>', ["地位"]),
    ],
)
def test_which_parts_of_a_page_are_read(html, terms):
    assert listed(explained(html)) == terms


@pytest.mark.parametrize("typed", ["<b>林齢</b> &amp; '\"", "</p>林齢<!--", "𠮷\r\n\u2028\x0c林齢 {{ x }}"])
def test_what_a_user_wrote_stays_as_it_was_rendered(typed):
    html = '<p title="{{ typed }}">{{ typed }}</p><textarea>{{ typed }}</textarea>'
    page = explained(html, typed=typed)
    assert listed(page) == ["林齢"]
    assert page.startswith(Template(html).render(Context({"typed": typed})))


def test_a_form_and_a_result_explain_their_terms(operator, draft, signed_in):
    client = signed_in(operator)
    for address, term in (
        (reverse("plan-step", args=[draft.pk, "baseline"]), "代替燃料"),
        (reverse("estimate", args=[draft.pk]), "排出係数"),
    ):
        assert term in listed(client.get(address).text)


def test_english_pages_explain_the_english_words(operator, signed_in):
    project, client = scenes.written_plan(operator, "yamaguchi-forest"), signed_in(operator)
    client.get("/language/en-gb/")
    page = client.get(reverse("plan-step", args=[project.pk, "estimate"])).text
    assert "site class" in listed(page)
    assert '<small lang="ja">地位（ちい）</small>' in page


def test_anybody_can_read_the_glossary_from_any_page(admin, client):
    assert 'href="/glossary/"' in client.get("/accounts/login/").text
    page = client.get("/glossary/").text
    assert [term.japanese for term in TERMS if str(term.explanation) not in page] == []
    assert listed(page) == []
