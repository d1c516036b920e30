"""What is stored, sealed or sent is the same whichever language the actor reads."""

import io
import json

import openpyxl
import polib
import pytest
from django.apps import apps
from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from jverweb.cli import main
from jverweb.integrity.checks import audit
from methodologies import registry
from methodologies.catalogue import PLACEHOLDER
from monitoring.imports.models import Import
from monitoring.packages.building import write_package
from monitoring.reports.services import submit_report
from projects.models import AuditEvent, Project
from projects.plans.services import submit_plan
from projects.review.services import make_move
from tests import scenes
from tests.monitoring.imports.scenes import SALES, counts, downloaded

ENGLISH = {each.msgstr for each in polib.pofile(str(settings.ENGLISH_CATALOGUE)) if each.msgstr != each.msgid}
PHRASES = {
    part.strip() for each in ENGLISH for part in PLACEHOLDER.split(each)[::3] if part.strip().count(" ") > 1
}


def english_in(text):
    return {each for each in PHRASES if each in text} | {
        each for each in ENGLISH if each[:1].isupper() and f'"{each}"' in text
    }


def all_that_is_stored():
    models = [
        model for name in ("projects", "monitoring") for model in apps.get_app_config(name).get_models()
    ]
    rows = [list(model._base_manager.values_list()) for model in models]
    return json.dumps(
        rows,
        ensure_ascii=False,
        default=lambda value: (
            bytes(value).decode(errors="replace") if isinstance(value, bytes | memoryview) else str(value)
        ),
    )


def tried(submit):
    with transaction.atomic():
        made = submit()
        event = AuditEvent.objects.latest("pk")
        facts = made.content_json, made.ledger, bytes(made.pdf), made.sha256, event.subject, event.changes
        transaction.set_rollback(True)
    return facts


@pytest.mark.parametrize("methodology_id", registry.methodologies())
def test_a_submission_is_the_same_in_either_language(
    admin, operator, plain_pdfs, english, monkeypatch, methodology_id
):
    period, draft = (
        scenes.demo_period(admin, operator, methodology_id),
        scenes.written_plan(operator, methodology_id),
    )
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    for submit in (
        lambda: submit_plan(actor=operator, project=scenes.fresh(draft)),
        lambda: submit_report(actor=operator, period=scenes.fresh(period)),
    ):
        with english():
            in_english = tried(submit)
        assert in_english == tried(submit)


def test_a_story_told_in_english_stores_and_mails_none_and_passes_audit_and_verify(
    db, plain_pdfs, english, mailoutbox, django_capture_on_commit_callbacks, tmp_path
):
    with english(), django_capture_on_commit_callbacks(execute=True):
        admin = scenes.administrator()
        operator = scenes.operator(admin, "operator")
        period = scenes.one_household(
            operator, scenes.register(admin, operator, scenes.written_plan(operator))
        )
        report = submit_report(actor=operator, period=period)
        make_move(actor=admin, submission=report, move="certify")
    assert english_in('["Draft"]') and mailoutbox
    assert english_in(all_that_is_stored()) == set()
    assert english_in("".join(mail.subject + mail.body for mail in mailoutbox)) == set()
    assert [fault for outcome in audit() for fault in outcome.faults] == []
    with (tmp_path / "package.zip").open("wb") as file:
        write_package(file, report)
    assert main(["verify", str(tmp_path / "package.zip"), "--expect", report.sha256]) == 0


def test_a_form_offers_japanese_for_what_goes_into_the_plan(operator, draft, reading_english):
    del draft.plan["monitoring"]
    draft.save()
    page = reading_english(operator).get(reverse("plan-step", args=[draft.pk, "monitoring"])).text
    assert "販売伝票から参加者ごとに集計する。</textarea>" in page
    assert "Add up the sales slips for each participant." in page


def test_a_draft_from_an_estimate_is_japanese(operator, reading_english):
    address = reverse("estimator-draft", args=["stoves", "jver-e007"])
    reading_english(operator).post(f"{address}?bundles=100&diameter=22&length=40&heating=灯油")
    assert list(Project.objects.get().settings["packages"]) == ["束"]
    assert english_in(all_that_is_stored()) == set()


def test_files_go_out_and_come_back_with_the_interface_in_english(operator, period, reading_english):
    client, place = reading_english(operator), [period.pk, "firewood_sale"]

    def imported(name, content):
        file = io.BytesIO(content)
        file.name = name
        client.post(reverse("entry-import", args=place), {"file": file})
        scenes.work()
        return counts(Import.objects.first())

    assert imported("a.csv", f"{SALES}S2,2011/12/2,001,束,3,ナラ\n".encode("cp932")) == {"new": 1}
    assert imported("b.xlsx", downloaded(client, reverse("entry-export", args=place))) == {"unchanged": 1}
    book, filled = (
        openpyxl.load_workbook(io.BytesIO(downloaded(client, reverse("entry-template", args=place)))),
        io.BytesIO(),
    )
    row = {"伝票番号": "S3", "販売日": "2011/12/3", "荷姿": "束", "数量": 5}
    book.active.append([row.get(cell.value) for cell in book.active[1]])
    book.save(filled)
    assert imported("c.xlsx", filled.getvalue()) == {"new": 1}
