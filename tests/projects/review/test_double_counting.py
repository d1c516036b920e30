import pytest

from monitoring.periods.services import open_period
from monitoring.reports.document import report_draft
from projects.errors import NotNow
from projects.models import AuditEvent, Notice
from projects.participants.merging import merge_participants
from projects.plans.services import submit_plan
from projects.review.matches.selectors import matched_subjects, matches
from projects.review.policy import assign_verifier, set_policy
from tests import scenes
from tests.projects.review.acts import edit_step, move, resubmit, sell


@pytest.fixture
def rival_report(admin, outsider, plain_pdfs):
    """Submits another organisation's report, which counts one household under the id R7."""

    def submit(days=scenes.FISCAL_2011, **person):
        project = edit_step(outsider, scenes.written_plan(outsider), "overview", name="よその計画")
        project = scenes.register(admin, outsider, project)
        scenes.household(outsider, project, "R7", **person)
        period = open_period(actor=outsider, project=project, raw=days)
        sell(outsider, period, participant="R7", date=days["to"])
        return resubmit(outsider, period)

    return submit


def found(admin, submission):
    return [
        (each.own.label, each.other.label, str(each.days))
        for each in matches(admin, submission, matched_subjects(submission))
    ]


def test_a_household_matches_in_another_spelling_on_one_shared_day(admin, outsider, report, rival_report):
    rival = rival_report(
        {"from": "2012-03-31", "to": "2012-12-31"}, name="高橋　見本", address="秘密町九丁目９番"
    )
    assert found(admin, report) == [("001", "R7", "2012-03-31～2012-03-31")]
    assert found(admin, rival) == [("R7", "001", "2012-03-31～2012-03-31")]
    move(outsider, rival, "withdraw")
    assert found(admin, report) == []


@pytest.mark.parametrize(
    "difference",
    [{"days": {"from": "2012-04-01", "to": "2012-12-31"}}, {"address": "架空郡秘密町9-8"}, {"consent": None}],
)
def test_other_days_other_homes_and_uncounted_sales_do_not_match(admin, report, rival_report, difference):
    rival_report(**difference)
    assert not matched_subjects(report).exists()


def test_a_merged_household_still_matches_under_its_other_spelling(admin, operator, period, rival_report):
    in_kana = {"name": "タカハシ ミホン"}
    kept = period.project.participants.get()
    for code, person in (("002", in_kana), ("003", {})):
        duplicate = scenes.household(operator, period.project, code, **person)
        merge_participants(actor=operator, kept=kept, duplicate=duplicate)
    report = resubmit(operator, period)
    rival_report(**in_kana)
    assert found(admin, report) == [("001", "R7", "2011-04-01～2012-03-31")]
    assert report.subjects.filter(kind="household").count() == 2
    assert not [gap for gap in report.content["data_gaps"] if "照合できません" in gap]


def test_a_household_that_cannot_be_compared_is_a_data_gap(rival_report):
    assert any("1人は" in gap for gap in rival_report(address="架空郡秘密町").content["data_gaps"])


def test_each_role_sees_only_its_share_of_a_match(
    admin, operator, outsider, verifier, assigned_report, rival_report, signed_in
):
    set_policy(actor=admin, scheme="jver", comment_days=0, needs_verifier=False)
    rival, url = rival_report(), assigned_report.get_absolute_url()
    theirs = ("よその計画", outsider.organisation.name, "参加者 R7", f'"{rival.get_absolute_url()}"')

    def read(user):
        client = signed_in(user)
        return "".join(client.get(url + page).text for page in ("", "matches/", "changes/", "moves/verify/"))

    as_admin, as_verifier, as_operator = read(admin), read(verifier), read(operator)
    assert all(each in as_admin for each in (*theirs, "二重計上のおそれ"))
    assert "二重計上のおそれ" in as_verifier
    assert "参加者 001" in as_verifier
    assert "二重計上" not in as_operator
    assert not [each for each in theirs if each in as_verifier + as_operator]
    assert scenes.ADDRESS not in as_admin
    kept = [
        AuditEvent.objects.filter(project=assigned_report.document.project),
        Notice.objects.filter(recipient=operator),
    ]
    assert "よその計画" not in str([list(rows.values()) for rows in kept]) + assigned_report.content_json


def test_equipment_matches_by_serial_number(admin, operator, outsider, plain_pdfs):
    def plan_with(user, maker, serial, **crediting):
        project = scenes.written_plan(user)
        edit_step(user, project, "site", equipment=[{"maker": maker, "serial_number": serial}])
        edit_step(user, project, "crediting", **crediting)
        return submit_plan(actor=user, project=project)

    own = plan_with(operator, "見本機械", "PB-0012")
    plan_with(outsider, "見本機械", "PB-0013")
    plan_with(outsider, "見本機械", "PB-0012", **{"from": "2014-04-01", "to": "2015-03-31"})
    assert found(admin, own) == []
    plan_with(outsider, "㈱見本", "ｐｂー００１２")
    assert found(admin, own) == [("見本機械 PB-0012", "㈱見本 ｐｂー００１２", "2011-04-01～2014-03-31")]
    move(admin, own, "register")
    report = resubmit(operator, scenes.one_household(operator, scenes.fresh(own.document.project)))
    assert found(admin, report) == [("見本機械 PB-0012", "㈱見本 ｐｂー００１２", "2011-04-01～2012-03-31")]


def test_a_stand_is_held_through_every_stage_and_freed_by_rejection(
    admin, operator, outsider, verifier, plain_pdfs
):
    own, rival = (scenes.demo_period(admin, user, "yamaguchi-forest") for user in (operator, outsider))
    set_policy(actor=admin, scheme="yamaguchi", comment_days=0, needs_verifier=True)
    report = resubmit(operator, own)
    assign_verifier(actor=admin, document=report.document, verifier=verifier.organisation)
    move(verifier, report, "verify")
    with pytest.raises(NotNow):
        resubmit(outsider, rival)
    gaps = str(report_draft(rival.document).gaps)
    assert "すでにほかの報告書で算定されています" in gaps
    assert operator.organisation.name not in gaps
    move(admin, report, "reject")
    assert resubmit(outsider, rival).version == 1
