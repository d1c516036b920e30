"""The consent form on paper."""

from django.urls import reverse

from projects.participants import paper
from tests import programs, scenes
from tests.projects.consent_scenes import withdraw


def test_each_household_gets_one_page(operator, draft):
    people = [
        scenes.household(operator, draft),
        scenes.household(operator, draft, "002", name="<b>架空</b>"),
        None,
    ]
    pages = programs.pdf_text(paper.consent_forms(draft, people)).split("\f")[:-1]
    assert len(pages) == 3
    assert all(
        text in pages[0] for text in ("髙橋見本", scenes.ADDRESS, "参加者ID:001", "いまの登録内容:灯油")
    )
    assert "<b>架空</b>" in pages[1]
    assert scenes.ADDRESS not in pages[2]
    for page in pages:
        assert all(text in page for text in ("第1版", "□灯油", "□購入した薪は", "□同じCO2の削減量", "ご署名"))


def test_batches_cover_those_who_were_never_asked(operator, project, signed_in, monkeypatch):
    monkeypatch.setattr(paper, "FORMS_PER_FILE", 2)
    client, url = signed_in(operator), reverse("consent-form-batch", args=[project.pk])
    assert "当てはまる参加者はいません" in client.get(reverse("consent-forms", args=[project.pk])).text
    withdraw(operator, scenes.household(operator, project, "A1"), "2011-10-01")
    for code in ("A2", "A3", "A4"):
        scenes.household(operator, project, code, consent=None)

    def printed(**query):
        content = client.get(url, query).getvalue().decode()
        return [code for code in ("A1", "A2", "A3", "A4") if f"参加者ID: {code}" in content]

    assert (printed(file=1), printed(file=2), printed(who="everyone")) == (["A2", "A3"], ["A4"], ["A1", "A2"])
    assert [client.get(url, {"file": file}).status_code for file in ("3", "x")] == [404, 404]
