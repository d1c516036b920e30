import pytest
from django.urls import reverse

from monitoring.imports import services
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from projects.participants.consent import consents_from, record_withdrawal, void_event
from projects.participants.lists import PARTICIPANT_LIST
from projects.participants.merging import merge_participants
from tests import scenes
from tests.monitoring.imports.scenes import (
    ROSTER,
    SALES,
    applied,
    counts,
    downloaded,
    errors,
    previewed,
    sales,
)

FIRST = f"001,{scenes.NAME},灯油,2011/4/1,署名,はい,"
SECOND = "002,=山﨑 見本,LPG,2011/4/1,署名,はい,2011/6/1\n002,,,2011/6/1,ウェブ,はい,\n"


@pytest.fixture
def roster(project, period):
    return lambda: services.for_participants(project)


def days(project, code):
    participant = project.participants.get(code=code)
    assert participant.consents == consents_from(participant.consent_events.all())
    return [(each["date"], each.get("withdrawn")) for each in participant.consents]


def withdraw(operator, project):
    record_withdrawal(
        actor=operator, participant=project.participants.get(code="001"), raw={"date": "2011-10-01"}
    )


def test_a_roster_becomes_histories_and_exports_unchanged(operator, project, roster, signed_in):
    assert counts(applied(operator, roster(), f"{ROSTER}{FIRST}\n{SECOND}")) == {"new": 1, "unchanged": 1}
    assert days(project, "002") == [("2011-04-01", "2011-06-01"), ("2011-06-01", None)]
    assert PARTICIPANT_LIST.select(project.participants.all(), {"q": "山﨑"}).get().name == "=山﨑 見本"
    for query in ("", "?format=csv"):
        content = downloaded(signed_in(operator), reverse("participant-export", args=[project.pk]) + query)
        assert counts(previewed(operator, roster(), content)) == {"unchanged": 2}


def test_a_withdrawal_shows_its_cost_and_can_be_undone(operator, project, roster):
    upload = applied(operator, roster(), f"{ROSTER}{FIRST}2011/10/1\n")
    assert upload.preview["effects"][0]["then"] == {"result": "0", "creditable": "0", "excluded": 1}
    assert days(project, "001") == [("2011-04-01", "2011-10-01")]
    assert project.participants.get().address == scenes.ADDRESS
    services.undo_import(actor=operator, upload=upload)
    assert days(project, "001") == [("2011-04-01", None)]


def test_a_withdrawn_consent_is_never_revived_silently(operator, project, roster):
    withdraw(operator, project)
    old = previewed(operator, roster(), f"{ROSTER}{FIRST}\n")
    assert counts(old) == {"unchanged": 1}
    assert "撤回されたまま" in old.preview["notes"][0][0]
    renewed = ROSTER + FIRST.replace("2011/4/1", "2011/11/1")
    assert errors(previewed(operator, roster(), renewed)) == [(2, "同意日", "2011/11/1")]
    same_day = ROSTER + FIRST.replace("2011/4/1", "2011/10/1")
    assert errors(previewed(operator, roster(), same_day, consent_renewed=True)) == [
        (2, "同意日", "2011/10/1")
    ]
    applied(operator, roster(), renewed, consent_renewed=True)
    assert days(project, "001") == [("2011-04-01", "2011-10-01"), ("2011-11-01", None)]


@pytest.mark.parametrize(
    ("row", "column"),
    [
        (FIRST.replace("はい", "いいえ"), "同意日"),
        (f"{FIRST}2012/1/1", "撤回日"),
        ("003,見本,灯油,2199/1/1,署名,はい,", "同意日"),
        ("003,,灯油,2011/4/1,署名,はい,", "氏名"),
    ],
)
def test_rows_that_contradict_the_history_or_the_form_are_errors(operator, project, roster, row, column):
    withdraw(operator, project)
    assert [each[1] for each in errors(previewed(operator, roster(), ROSTER + row))] == [column]


def test_a_consent_voided_by_hand_does_not_return(operator, project, roster):
    void_event(actor=operator, event=project.participants.get().consent_events.get())
    assert errors(previewed(operator, roster(), ROSTER + FIRST)) == [(2, "同意日", "2011/4/1")]


def test_undoing_voids_history_and_the_file_can_come_again(operator, project, roster):
    content = f"{ROSTER}001,別の 見本,LPG,,,,\n{SECOND}003,未同意 見本,,,,,\n"
    services.undo_import(actor=operator, upload=applied(operator, roster(), content))
    assert list(project.participants.values_list("code", "name", "answers")) == [
        ("001", scenes.NAME, {"replaced": {"fuel": "灯油"}}),
        ("002", "", {}),
    ]
    assert (days(project, "002"), project.participants.get(code="002").consent_events.count()) == ([], 6)
    applied(operator, roster(), content)
    assert days(project, "002") == [("2011-04-01", "2011-06-01"), ("2011-06-01", None)]


def test_undoing_is_refused_once_others_rely_on_it(operator, project, period, roster):
    upload = applied(operator, roster(), f"{ROSTER}001,別の 見本,灯油,,,,\n{SECOND}")
    sold = applied(operator, sales(period), SALES + "S2,2011/12/2,002,束,1,ナラ\n")
    with pytest.raises(NotNow, match="記録があるため"):
        services.undo_import(actor=operator, upload=upload)
    services.undo_import(actor=operator, upload=sold)
    withdraw(operator, project)
    with pytest.raises(NotNow, match="001 が変更"):
        services.undo_import(actor=operator, upload=upload)
    void_event(actor=operator, event=project.participants.get(code="001").consent_events.latest("pk"))
    submit_report(actor=operator, period=period)
    with pytest.raises(NotNow, match="提出されている"):
        services.undo_import(actor=operator, upload=upload)


def test_a_withdrawal_under_an_old_id_reaches_the_kept_participant(operator, project, roster):
    old = scenes.household(operator, project, "002")
    merge_participants(actor=operator, kept=project.participants.get(code="001"), duplicate=old)
    applied(operator, roster(), f"{ROSTER}002,旧 見本,灯油,2011/4/1,署名,はい,2011/10/1\n{FIRST}\n")
    assert set(days(project, "001")) == {("2011-04-01", "2011-10-01")}
    assert (project.participants.get(code="001").name, days(project, "002")) == (scenes.NAME, [])
