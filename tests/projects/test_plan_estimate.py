"""A plan whose answers differ from the demos', or change after they were saved."""

from fractions import Fraction

import pytest

from jverweb.demo.projects import demo_file, write_plan
from projects.plans.document import plan_draft
from projects.plans.progress import PlanProgress
from projects.plans.services import save_step
from tests.methodologies.documents import assert_tonnes, document, faults
from tests.scenes import fresh

SALE = {"package": "束", "count": "100", "species": "ナラ"}


def demo_plan(operator, methodology_id, **changes):
    return write_plan(operator, methodology_id, demo_file(methodology_id) | changes)


@pytest.mark.parametrize("start", ["2011-04-01", "2010-10-01", "2008-02-29"])
def test_the_expected_analysis_serves_the_whole_year_whenever_the_boiler_started(operator, start):
    settings = demo_file("jver-e002")["settings"] | {"project_start": start}
    summary = PlanProgress(
        demo_plan(operator, "jver-e002", settings=settings)
    ).estimate.evaluation.result.summary
    heat = 240 * Fraction("18.2") * Fraction("0.85") * Fraction("0.9")
    assert_tonnes(summary["baseline"], heat * Fraction("0.0693") / (Fraction("0.88") * Fraction("0.95")))
    assert summary["warnings"] == []


def test_expected_sales_need_their_replaced_heating_only_when_households_are_surveyed(operator, draft):
    def save(key, raw):
        return PlanProgress(save_step(actor=operator, project=draft, key=key, raw=raw))

    progress = save("estimate", {"firewood_sale": [SALE]})
    assert [gap.message for gap in progress.all_gaps] == ["「薪で代替される暖房」を入力してください。"]

    save("estimate", {"firewood_sale": [SALE | {"replaced": {"fuel": "木質バイオマス"}}]})
    progress = save("baseline", {"baseline": {"method": "lowest", "candidates": [{"fuel": "LPG"}]}})
    assert progress.all_gaps == []
    assert progress.estimate.evaluation.result.tonnes > 0
    assert "代替燃料" not in str(progress.steps["estimate"].items(progress.project, progress.reading))


def test_conditions_from_one_clause_have_headings_of_their_own(operator):
    project = demo_plan(operator, "jam0002")
    answers = project.plan["eligibility"] | {"renewable_plant": {"met": "no", "explanation": "未定です。"}}
    progress = PlanProgress(save_step(actor=operator, project=project, key="eligibility", raw=answers))
    items = progress.steps["eligibility"].items(progress.project, progress.reading)
    assert [item["label"] for item in items] == ["条件1（根拠の条項: 1.）", "条件2（根拠の条項: 1.）"]
    assert progress.all_gaps[0].message == "条件1を満たさないプロジェクトには、この方法論を使えません。"


def test_a_heading_is_not_repeated_directly_under_itself(operator):
    chapters = plan_draft(demo_plan(operator, "dcs-004b").document).chapters
    premises = next(each for each in chapters if each["title"] == "算定の前提")
    baseline = next(item for item in premises["items"] if item["label"] == "ベースライン")
    labels = [item["label"] for item in baseline["items"]]
    assert "ベースライン" not in labels
    assert {"標準的な暖房機器の効率", "系統電力の排出係数"} <= set(labels)


def test_a_surplus_method_can_be_taken_back(operator, signed_in):
    client = signed_in(operator)
    project = demo_plan(operator, "jver-e002")
    url = f"/projects/{project.pk}/plan/steps/boilers/"
    assert ("", "（選択なし）") in client.get(url).context["form"].fields["boilers-0-surplus-method"].choices

    boilers = {"1号機": project.settings["boilers"]["1号機"] | {"surplus": {}}}
    file = document("jver-e002", project.settings | {"boilers": boilers})
    assert faults(file) == [("missing", "settings.boilers.1号機.surplus.method")]


def test_rows_of_a_method_that_was_given_up_stay_until_the_operator_removes_them(operator, signed_in):
    client, project = signed_in(operator), demo_plan(operator, "dcs-004b")
    url, burnt = f"/projects/{project.pk}/plan/steps/estimate/", project.plan["estimate"]["biomass_use"]
    assert "heat_output" not in client.get(url).context["form"].fields

    stove = next(step for step in project.methodology.settings_steps if "method" in step.keys)
    changed = {key: value for key, value in project.settings.items() if key in stove.keys} | {
        "method": "heat"
    }
    project = save_step(actor=operator, project=project, key=stove.key, raw=changed)
    notice = "「バイオマスの使用」は今の設定では使いません。"
    assert any(notice in gap.message for gap in PlanProgress(project).gaps["estimate"])

    page = client.get(url)
    assert "今の設定では算定に入りません" in page.text
    form = page.context["form"]
    heat = {"heat_output-rows": "0", "heat_output-0-method": "metered", "heat_output-0-amount": "50"}
    old_rows = {"biomass_use-rows": [row.number for row in form.controls["biomass_use"].rows]}
    typed = form.typed.dict() | heat | {"_seen": form.seen}
    assert notice in client.post(url, typed | old_rows).text
    assert fresh(project).plan["estimate"]["biomass_use"] == burnt

    assert client.post(url, typed).status_code == 302
    progress = PlanProgress(fresh(project))
    assert progress.gaps["estimate"] == []
    assert [entry["kind"] for entry in progress.estimate.evaluation.project_file["entries"]] == [
        "heat_output"
    ]
    assert "biomass_use" not in client.get(url).context["form"].fields
