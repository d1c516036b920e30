"""Writing a plan: what is kept, what is refused, and what is still missing."""

import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from methodologies.engine.problems import Refused
from projects.errors import NotNow
from projects.evidence.checklist import checklist
from projects.evidence.services import attach_evidence, remove_evidence
from projects.plans.progress import PlanProgress
from projects.plans.services import create_project, save_step, submit_plan
from projects.review.services import make_move
from tests import scenes
from tests.scenes import fresh

pytestmark = pytest.mark.usefixtures("plain_pdfs")


def step_url(project, key):
    return f"/projects/{project.pk}/plan/steps/{key}/"


def test_shares_that_do_not_add_up_yet_can_be_kept_but_not_submitted(operator, draft, signed_in):
    client, address = signed_in(operator), step_url(draft, "baseline")
    typed = {
        "_seen": client.get(address).context["form"].seen,
        "baseline-method": "statistics",
        "baseline-shares-rows": "0",
        "baseline-shares-0-fuel": "灯油",
        "baseline-shares-0-share": "60",
    }
    assert "割合の合計が60%です" in client.post(address, typed).text
    assert (
        "大きすぎます" in client.post(address, typed | {"baseline-shares-0-share": "160", "_pause": ""}).text
    )

    assert client.post(address, typed | {"_pause": ""}, follow=True).redirect_chain
    project = fresh(draft)
    assert project.settings["baseline"]["shares"] == [{"fuel": "灯油", "share": "60 %"}]
    assert {client.get(step_url(project, key)).status_code for key in PlanProgress(project).steps} == {200}
    assert "割合の合計が60%です" in client.get(f"{address}?check").text
    with pytest.raises(NotNow):
        submit_plan(actor=operator, project=project)


def post(client, url, **typed):
    return client.post(url, {"_seen": client.get(url).context["form"].seen, **typed})


def messages(project):
    return [gap.message for gap in PlanProgress(fresh(project)).all_gaps]


def test_every_gap_of_a_new_project_links_to_a_page(operator, signed_in):
    project, client = (
        create_project(actor=operator, methodology_id="jver-e007", name="見本"),
        signed_in(operator),
    )
    gaps = PlanProgress(project).all_gaps
    assert {"実施場所", "適格性基準", "1年間の見込み", "モニタリング計画", "資料1「事業者の紹介資料」"} <= {
        gap.place for gap in gaps
    }
    assert {client.get(gap.url).status_code for gap in gaps} == {200}
    assert "下書き" in client.get(f"/projects/{project.pk}/plan/preview.pdf").getvalue().decode()
    with pytest.raises(NotNow):
        submit_plan(actor=operator, project=project)


def test_bad_input_stays_in_the_form_with_its_message(operator, draft, signed_in):
    row = {"packages-rows": "4", "packages-4-key": "小束", "packages-4-shape": "bundle"}
    typed = {**row, "packages-4-radius": "十センチくらい", "packages-4-length": "-40"}
    response = post(signed_in(operator), step_url(draft, "packages"), **typed)
    assert set(response.context["form"].errors) == {"packages-4-radius", "packages-4-length"}
    assert all(text in response.text for text in ('value="十センチくらい"', 'value="小束"', "0より大きい値"))
    assert fresh(draft).settings == draft.settings


def test_two_packages_cannot_share_a_name(operator, draft, signed_in):
    typed = {"packages-rows": ["0", "1"]}
    for row in "01":
        typed |= {
            f"packages-{row}-{key}": value
            for key, value in {"key": "束", "shape": "bundle", "radius": "9", "length": "9"}.items()
        }
    assert list(post(signed_in(operator), step_url(draft, "packages"), **typed).context["form"].errors) == [
        "packages-1-key"
    ]


def test_two_people_on_one_step_never_overwrite_each_other_silently(admin, operator, draft, signed_in):
    first, second = signed_in(operator), signed_in(scenes.operator(admin, "colleague", operator.organisation))
    url = step_url(draft, "overview")
    opened = second.get(url).context["form"].seen
    post(first, url, name="先に保存した名前", summary="甲")
    response = second.post(url, {"_seen": opened, "name": "後から入力した名前", "summary": "乙"})
    assert fresh(draft).name == "先に保存した名前"
    assert all(
        text in response.text
        for text in ("ほかの方が内容を変更", "先に保存した名前", 'value="後から入力した名前"')
    )
    second.post(url, {"_seen": response.context["form"].seen, "name": "後から入力した名前", "summary": "乙"})
    assert fresh(draft).name == "後から入力した名前"


def test_two_people_on_different_steps_do_not_disturb_each_other(operator, draft, signed_in):
    client, url = signed_in(operator), step_url(draft, "stoves")
    opened = client.get(url).context["form"].seen
    save_step(actor=operator, project=draft, key="emissions", raw={"grid_factor": "0.5 kgCO2/kWh"})
    client.post(url, {"_seen": opened, "stove_rule": "weighted"})
    assert {"grid_factor": "0.5 kgCO2/kWh", "stove_rule": "weighted"}.items() <= fresh(draft).settings.items()


def test_a_no_to_a_condition_is_saved_but_stops_the_submission(operator, draft):
    answers = draft.plan["eligibility"] | {"domestic_wood": {"met": "no", "explanation": "輸入材です。"}}
    save_step(actor=operator, project=draft, key="eligibility", raw=answers)
    assert messages(draft) == ["条件2を満たさないプロジェクトには、この方法論を使えません。"]


def test_the_estimate_comes_from_the_engine(operator, draft):
    sale = {"package": "束", "count": "300", "species": "ナラ", "replaced": {"fuel": "灯油"}}
    project = save_step(actor=operator, project=draft, key="estimate", raw={"firewood_sale": [sale]})
    assert f"{PlanProgress(project).estimate.evaluation.result.tonnes:.9f}" == scenes.ONE_HOUSEHOLD_TONNES
    assert messages(project) == []


def test_a_fault_that_the_engine_finds_in_the_estimate_is_placed_on_its_row(operator, draft):
    fuel = {"stage": "processing", "fuel": "軽油", "amount": "50 kg"}
    with pytest.raises(Refused) as refusal:
        save_step(
            actor=operator, project=draft, key="estimate", raw=draft.plan["estimate"] | {"fuel_use": [fuel]}
        )
    assert [problem.field for problem in refusal.value.problems] == ["fuel_use[0].amount"]


def test_a_setting_that_the_estimate_needs_is_asked_for_on_its_step(operator, draft):
    project = save_step(actor=operator, project=draft, key="emissions", raw={})
    assert [gap.url for gap in PlanProgress(project).all_gaps] == [step_url(draft, "emissions") + "?check"]


def test_monitoring_may_not_be_less_frequent_than_the_text_asks(operator, draft):
    raw = draft.plan["monitoring"] | {"parameters": {"fuel_use": {"frequency": "yearly"}}}
    with pytest.raises(Refused):
        save_step(actor=operator, project=draft, key="monitoring", raw=raw)


def test_a_submitted_plan_is_closed_to_changes(operator, draft, signed_in):
    submit_plan(actor=operator, project=draft)
    response = signed_in(operator).post(step_url(draft, "overview"), {"name": "別の名前", "summary": "x"})
    assert "変更できません" in response.text
    assert 'value="別の名前"' in response.text
    with pytest.raises(NotNow):
        remove_evidence(actor=operator, evidence=draft.evidence.first())


def test_a_revision_takes_effect_only_once_registered_and_cannot_shorten_the_crediting_period(
    admin, operator, project
):
    make_move(actor=operator, submission=project.document.approved, move="revise", comment="期間を延ばす")
    with pytest.raises(Refused):
        save_step(
            actor=operator, project=project, key="crediting", raw={"from": "2011-04-01", "to": "2012-03-31"}
        )
    project = save_step(
        actor=operator, project=project, key="crediting", raw={"from": "2011-04-01", "to": "2016-03-31"}
    )
    assert project.registered_span.last.year == 2014
    assert scenes.register(admin, operator, project).registered_span.last.year == 2016


def test_a_subsidy_calls_for_its_notice_and_a_note_may_stand_in(operator, draft):
    subsidy = {"name": "見本補助金", "provider": "見本県", "yen": "1000000"}
    save_step(actor=operator, project=draft, key="subsidies", raw={"received": "yes", "subsidies": [subsidy]})
    assert [(gap.place, gap.message) for gap in PlanProgress(fresh(draft)).all_gaps] == [
        ("資料7「補助金交付通知書」", "まだ添付していません。")
    ]
    attach_evidence(actor=operator, document=draft.document, item="subsidy", note="3月に交付予定")
    assert "準備状況: 3月に交付予定" in submit_plan(actor=operator, project=draft).content_json


def test_a_note_cannot_stand_in_for_other_evidence(operator, draft):
    with pytest.raises(Refused):
        attach_evidence(actor=operator, document=draft.document, item="parties", note="後で")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("page.html", b"<html>", "この種類"),
        ("fake.pdf", b"<html>", "中身が"),
        ("big.txt", b"x" * (20 * 2**20 + 1), "大きすぎ"),
    ],
    ids=["type", "content", "size"],
)
def test_refused_uploads(operator, draft, signed_in, name, content, cause):
    url = f"/documents/{draft.plan_document_id}/evidence/other/"
    response = signed_in(operator).post(url, {"file": SimpleUploadedFile(name, content)})
    assert cause in response.context["form"].errors["file"][0]


def test_the_dossier_names_files_by_item_number_and_outlives_their_removal(admin, operator, signed_in):
    project = scenes.written_plan(operator, "jver-e002")
    applying = [row for row in checklist(project.document) if row.attached]
    submission = submit_plan(actor=operator, project=project)
    make_move(actor=admin, submission=submission, move="return", comment="差し替えてください")
    remove_evidence(actor=operator, evidence=applying[0].attached[0])
    archive = zipfile.ZipFile(
        io.BytesIO(signed_in(admin).get(f"/submissions/{submission.pk}/dossier.zip").getvalue())
    )
    plan, *files = archive.namelist()
    assert archive.read(plan) == bytes(submission.pdf)
    assert len(set(files)) == len(applying)
    assert all(name.startswith(str(row.item.number)) for name, row in zip(files, applying, strict=True))
    assert submission.content["chapters"][-1]["title"] == "資料一覧"


def test_a_stove_plan_shows_both_estimates_and_must_reduce(operator):
    project = scenes.written_plan(operator, "dcs-004b")
    baseline = {"energy": "grid", "efficiency": "100 %", "marginal_factor": "0.55 kgCO2/kWh"}
    project.settings |= {
        "baseline": baseline,
        "grid_factor": "0.4 kgCO2/kWh",
        "project_start": project.plan["crediting"]["from"],
    }
    project.save()
    submission = submit_plan(actor=operator, project=project)
    result = submission.content["result"]
    assert all(
        f"{float(result[key]):.3f} tCO2" in submission.content_json for key in ("result", "result_all_source")
    )
    make_move(actor=operator, submission=submission, move="withdraw", comment="見直す")
    save_step(
        actor=operator,
        project=project,
        key="estimate",
        raw=project.plan["estimate"] | {"leakage": [{"amount": "9999 tCO2"}]},
    )
    assert messages(project) == ["見込みでは排出量が減りません。この方法論では、減る計画だけを提出できます。"]


def test_a_fresh_draft_says_once_what_is_not_entered_and_links_to_each_step(operator, signed_in):
    project = create_project(actor=operator, methodology_id="jver-e007", name="見本")
    page = signed_in(operator).get(project.get_absolute_url()).text
    listed = page.partition('<ul class="gaps">')[2]
    assert listed.count("まだ入力していません") == listed.count("まだ添付していません") == 1
    assert all(f'href="{gap.url}"' in listed for gap in PlanProgress(project).all_gaps)
