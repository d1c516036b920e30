"""Who is due, who may erase, what goes with them, and that it stays gone."""

import io
from datetime import date

import openpyxl
import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.storage import FileSystemStorage
from django.db import IntegrityError, transaction
from django.urls import reverse

from jverweb.integrity.checks import audit
from methodologies import registry
from methodologies.engine.containers import Nested
from methodologies.engine.fields import Choice, Flag, Measure, Number
from monitoring.erasure.mentions import Mentions, details_of
from monitoring.imports.services import for_participants, undo_import
from monitoring.periods.services import open_period
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from projects.participants import consent, duplicates, links, paper, requests, services
from projects.participants.merging import merge_participants
from projects.participants.models import ERASED
from projects.review.services import make_move
from tests import scenes
from tests.monitoring.credits.scenes import FISCAL_2012
from tests.monitoring.erasure.scenes import LONG_AFTER, certify, erase, keep_for, standing
from tests.monitoring.imports.scenes import ROSTER, SALES, applied, previewed, sales
from tests.projects.consent_scenes import REQUEST, give, query_count, sell, spans, withdraw


@pytest.fixture
def due(admin, operator, project, period, travel):
    certify(admin, operator, period)
    keep_for(admin, project, 5)
    travel(LONG_AFTER)
    return project.participants.get()


def test_nobody_is_due_until_an_administrator_sets_the_time(admin, operator, project, travel):
    scenes.household(operator, project)
    travel(LONG_AFTER)
    assert "設定されていません" in standing(project).obstacle
    with pytest.raises(NotNow):
        erase(operator, project, "001")
    with pytest.raises(PermissionDenied):
        keep_for(operator, project, 0)
    keep_for(admin, project, 0)
    assert standing(project).is_due


def test_the_time_runs_from_leaving_or_from_the_last_decision(admin, operator, project, period, travel):
    keep_for(admin, project, 5)
    stays, leaves = (scenes.household(operator, project, code, name=code) for code in ("stays", "leaves"))
    withdraw(operator, leaves, "2012-02-29")
    assert standing(project, "stays").start == project.registered_span.last
    assert standing(project, "leaves").due_on == date(2017, 3, 1)
    give(operator, leaves, "2012-04-01")
    assert standing(project, "leaves").start == standing(project, stays.code).start

    travel("2060-06-15")
    assert "審査が終わっていません" in standing(project).obstacle
    report = submit_report(actor=operator, period=period)
    assert not standing(project).due_on
    make_move(actor=admin, submission=report, move="certify")
    travel("2065-06-15")
    assert standing(project).due_on == date(2065, 6, 16)
    with pytest.raises(NotNow):
        erase(operator, project, "001", "stays")
    assert not project.participants.exclude(erased_at=None).exists()
    travel("2065-06-16")
    assert standing(project).is_due
    make_move(actor=operator, submission=report, move="revise", comment="見直し")
    assert not standing(project).is_due


def test_a_later_open_period_or_a_waiting_request_holds_it_back(operator, project, due):
    link = links.open_consent_link(actor=operator, project=project)
    requests.send_request(link=link, raw=REQUEST, wording_version="1")
    assert "ウェブからの同意" in standing(project).obstacle
    requests.decline_request(actor=operator, request=project.consent_requests.get())
    assert standing(project).is_due
    sell(operator, open_period(actor=operator, project=project, raw=FISCAL_2012), "001", "2012-12-01", 1)
    assert "2012-04-01" in standing(project).obstacle


def test_a_possible_duplicate_is_decided_first(operator, project, due):
    twin = scenes.household(operator, project, "twin")
    assert all("重複の候補" in standing(project, code).obstacle for code in ("001", "twin"))
    duplicates.mark_distinct(actor=operator, one=due, other=twin)
    assert standing(project).is_due


def test_only_the_operator_and_administrators_erase(admin, outsider, project, due):
    for stranger in (outsider, scenes.verifier(admin)):
        with pytest.raises(PermissionDenied):
            erase(stranger, project, "001")
    erase(admin, project, "001")
    with pytest.raises(NotNow):
        erase(admin, project, "001")


def test_nothing_brings_the_details_back(operator, project, due, signed_in):
    other = scenes.household(operator, project, "002", name="別人 見本")
    erase(operator, project, "001")
    for attempt in (
        lambda: services.change_participant(actor=operator, participant=due, raw={"name": scenes.NAME}),
        lambda: give(operator, due, "2012-01-01"),
        lambda: consent.add_scan(actor=operator, event=due.consent_events.get(), scan=scenes.scan()),
        lambda: links.issue_private_link(actor=operator, participant=due),
        lambda: merge_participants(actor=operator, kept=due, duplicate=other),
        lambda: merge_participants(actor=operator, kept=other, duplicate=due),
    ):
        with pytest.raises(NotNow, match="消去済み"):
            attempt()
    with pytest.raises(IntegrityError), transaction.atomic():
        project.participants.filter(pk=due.pk).update(address=scenes.ADDRESS)
    assert (
        "消去済みのため"
        in signed_in(operator).get(reverse("participant-edit", args=[due.pk]), follow=True).text
    )
    assert list(paper.recipients(project, everyone=True)) == [other]
    withdraw(operator, due, "2013-01-01")
    assert spans(due) == [("2011-04-01", "2013-01-01")]


def test_an_import_cannot_be_undone_into_the_old_name(admin, operator, project, travel):
    scenes.household(operator, project)
    upload = applied(operator, for_participants(project), "参加者ID,氏名\n001,改姓 見本\n")
    keep_for(admin, project, 0)
    travel(LONG_AFTER)
    erase(operator, project, "001")
    with pytest.raises(NotNow):
        undo_import(actor=operator, upload=upload)
    assert project.participants.get().name == ERASED


def workbook(rows, hidden_text):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows.splitlines():
        book.active.append(row.split(","))
    aside = book.create_sheet("控え")
    aside.sheet_state, aside["C3"] = "hidden", hidden_text
    book.save(file)
    return file.getvalue()


def test_only_the_files_that_hold_the_household_go(operator, project, due):
    roster = for_participants
    neighbour = applied(operator, roster(project), f"{ROSTER}002,隣家 見本,灯油,2011-04-01,署名,はい,\n")
    by_id = applied(
        operator, roster(project), "参加者ID,代替燃料,氏名\n001,灯油,髙橋 見本\n003,灯油,新規 見本\n"
    )
    later = open_period(actor=operator, project=project, raw=FISCAL_2012)
    sale = SALES + "T{},2012-12-01,002,束,1,ナラ"
    clean = applied(operator, sales(later), workbook(sale.format(1), "秘密町9-91"), name="a.xlsx")
    naming = applied(operator, sales(later), workbook(sale.format(2), "高橋見本様"), name="b.xlsx")
    erase(operator, project, "001")
    kept = [each for each in (neighbour, by_id, clean, naming) if scenes.fresh(each).file]
    assert kept == [neighbour, clean]
    assert scenes.fresh(naming).evidence.sha256 == naming.sha256
    assert project.entries.count() == 3


def test_a_namesakes_file_is_kept(operator, project, due):
    upload = applied(operator, for_participants(project), f"参加者ID,氏名\n002,{scenes.NAME}\n")
    erase(operator, project, "001")
    assert scenes.fresh(upload).file
    assert project.participants.get(code="002").name == scenes.NAME


def test_a_file_that_would_not_go_is_reported_and_tried_again(
    operator, project, due, signed_in, monkeypatch, django_capture_on_commit_callbacks
):
    file = consent.add_scan(actor=operator, event=due.consent_events.get(), scan=scenes.scan()).scan.file
    client, page = signed_in(operator), reverse("erasure", args=[project.pk])

    def refuse(self, name):
        raise PermissionError

    with monkeypatch.context() as broken:
        broken.setattr(FileSystemStorage, "delete", refuse)
        with django_capture_on_commit_callbacks(execute=True):
            erase(operator, project, "001")
    (fault,) = [fault for outcome in audit() for fault in outcome.faults]
    assert file.name in fault
    assert "まだ残っています" in client.get(page).text
    assert (
        "まだ残っています" not in client.post(reverse("erasure-retry", args=[project.pk]), follow=True).text
    )
    assert not file.storage.exists(file.name)


def test_erasing_all_takes_only_those_who_were_shown(operator, project, due, signed_in):
    client, url = signed_in(operator), reverse("erase-due", args=[project.pk])
    overview = reverse("erasure", args=[project.pk])
    queries, shown = query_count(client, overview), client.get(url).context["shown"]
    assert "印を付けて" in client.post(url, {"_seen": shown}).text
    for code in ("002", "003"):
        scenes.household(operator, project, code, name=f"別人 {code}")
    assert query_count(client, overview) == queries
    response = client.post(url, {"is_final": "on", "_seen": shown})
    assert "対象が変わりました" in response.text
    assert not project.participants.exclude(erased_at=None).exists()
    response = client.post(url, {"is_final": "on", "_seen": response.context["shown"]}, follow=True)
    assert "3世帯の個人情報を消去しました" in response.text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("高橋見本さんと髙橋　見本様", "■さんと■様"),
        ("秘密町１丁目２番３号の家、秘密町1-2-34の家", "■号の家、秘密町1-2-34の家"),
        ("電話 (083)000-1234 か ０８３０００１２３４", "電話 (■ か ■"),
        ("Mihon@Example.com へ", "■ へ"),
        ("ｶﾞｸ ﾐﾎﾝとがくみほん", "■と■"),
        ("森林と不明の点、山口市、毎月配達", "森林と不明の点、山口市、毎月配達"),
    ],
)
def test_mentions_are_found_in_any_spelling(text, expected):
    details = details_of(
        "髙橋 見本", "〒753-0000 山口県架空郡秘密町1-2-3", "毎月配達 083-000-1234 mihon@example.com"
    )
    details |= details_of("林", "山口市", "") | details_of("不明", "", "") | details_of("ガク ミホン", "", "")
    assert Mentions(details).removed_from(text) == expected.replace("■", ERASED)


def test_no_methodology_asks_a_participant_for_free_text():
    """Answers are frozen in snapshots and the consent history, where erasure cannot follow."""

    def leaves(fields):
        for field in fields:
            yield from leaves(field.record.fields.values()) if isinstance(field, Nested) else [field]

    asked = [
        field
        for each in registry.by_scheme()
        if each.participant
        for field in leaves(each.participant.fields[key] for key in each.participant.question_keys())
    ]
    assert asked
    assert [field.label for field in asked if not isinstance(field, Choice | Flag | Measure | Number)] == []


def test_a_roster_cannot_change_an_erased_participant(operator, project, due):
    erase(operator, project, "001")
    upload = previewed(operator, for_participants(project), f"参加者ID,氏名\n001,{scenes.NAME}\n")
    (error,) = upload.preview["errors"]
    assert "消去済み" in error["message"]
    assert not previewed(operator, for_participants(project), f"参加者ID,氏名\n001,{ERASED}\n").preview[
        "errors"
    ]


def test_an_erased_file_is_not_offered(operator, project, due, signed_in):
    upload = applied(operator, for_participants(project), "参加者ID,氏名\n001,改姓 見本\n")
    erase(operator, project, "001")
    client, url = signed_in(operator), reverse("import-original", args=[upload.pk])
    assert url not in client.get(upload.get_absolute_url()).text
    assert client.get(url).status_code == 404
