"""One household goes through everything, is erased, and is then looked for everywhere."""

import gzip
import io
import json
import re
import zipfile
from contextlib import suppress
from pathlib import Path

import openpyxl
from django.db import connection
from django.urls import reverse

from jverweb.cli import main
from jverweb.integrity.checks import audit
from methodologies.digests import fingerprint
from monitoring.credits.payouts import share_out
from monitoring.entries.services import save_entry
from monitoring.imports.services import for_participants
from monitoring.packages.building import write_package
from monitoring.periods.evaluation import live_evaluation
from monitoring.periods.services import open_period
from monitoring.reports.services import submit_report
from projects.folding import folded
from projects.models import AuditEvent, FindingMessage, PublicComment, Submission
from projects.participants import consent, links, requests
from projects.participants.merging import merge_participants
from projects.participants.models import ERASED
from projects.review.findings.services import answer_finding, raise_finding
from projects.review.services import make_move
from tests import scenes
from tests.monitoring.api.callers import Caller
from tests.monitoring.erasure.scenes import LONG_AFTER, keep_for
from tests.monitoring.imports.scenes import applied, previewed, sales
from tests.projects.consent_scenes import REQUEST, bundles_in

NAME, FORMER_NAME, ADDRESS = "鰯髙 見本鶴", "鮃旧 見本鶴", "山口県架空市鯱ヶ淵7-31"
PHONE, MAIL = "090-0000-7315", "tsuru-mihon@example.com"
TRACES = ["鰯", "鮃", "見本鶴", "鯱", "0000-7315", "09000007315", "tsuru-mihon", "鱈の看板", "鰆色の門"]
ROSTER = "参加者ID,氏名,住所,備考,代替燃料,同意日,同意方法,ストーブ専用\n"
OTHER = "002,残留 見本,架空町5-5,,灯油,2011-04-01,署名,はい\n"


def readable(value):
    """Whatever is stored, as text: unzipped, and with JSON's escapes undone."""
    if isinstance(value, memoryview | bytes):
        value = bytes(value)
        if value.startswith(b"\x1f\x8b"):
            return readable(gzip.decompress(value))
        if value.startswith(b"PK\x03\x04"):
            with zipfile.ZipFile(io.BytesIO(value)) as archive:
                return "".join(name + readable(archive.read(name)) for name in archive.namelist())
        with suppress(UnicodeDecodeError):
            return readable(value.decode())
        return value.decode("cp932", "ignore")
    return re.sub(r"\\u([0-9a-f]{4})", lambda match: chr(int(match[1], 16)), str(value))


def places_holding(traces, settings, client):
    texts = {
        f"file {path}": readable(path.read_bytes())
        for path in settings.MEDIA_ROOT.rglob("*")
        if path.is_file()
    }
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)}")
            texts[table] = "\n".join(readable(value) for row in cursor.fetchall() for value in row)
    texts["the session"] = str(dict(client.session))
    return {place for place, text in texts.items() if any(trace in text for trace in traces)}


def raw_database():
    path = Path(connection.settings_dict["NAME"])
    return b"".join(each.read_bytes() for each in (path, Path(f"{path}-wal")) if each.exists())


def live_a_full_life(admin, operator, project):
    for name in (FORMER_NAME, NAME):
        row = f"001,{name},{ADDRESS},{PHONE} {MAIL} 鱈の看板,灯油,2011-04-01,署名,はい\n"
        applied(operator, for_participants(project), ROSTER + row + OTHER, name=f"{name}ほか.csv")
    household = project.participants.get(code="001")
    previewed(operator, for_participants(project), ROSTER + row.replace("鰯髙", "鰯田"))
    consent.add_scan(
        actor=operator,
        event=household.consent_events.get(),
        scan=scenes.SimpleUploadedFile(f"{NAME}.pdf", f"%PDF-1.4 {NAME}".encode()),
    )
    link = links.open_consent_link(actor=operator, project=project)
    sent = REQUEST | {"name": "鰯高見本鶴", "address": "架空市鯱ケ淵七番地三一"}
    token = requests.send_request(link=link, raw=sent, wording_version="1")
    twin = requests.confirm_request(actor=operator, request=project.consent_requests.get(), raw={}, code="W1")
    keys = {each.household_key for each in (household, twin)}
    merge_participants(actor=operator, kept=household, duplicate=twin)

    period = open_period(actor=operator, project=project, raw=scenes.FISCAL_2011)
    for note in ("鰆色の門", "鰆色の門の奥"):
        rows = f"伝票番号,販売日,参加者ID,荷姿,数量,樹種,備考\nS1,2011-12-01,001,束,300,ナラ,{note}\n"
        applied(operator, sales(period), rows.encode("cp932"))
    raw = scenes.SALE | {"id": "S2", "participant": "002", "count": "100", "note": "鰯高見本鶴さんの紹介"}
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=raw)
    report = submit_report(actor=operator, period=scenes.fresh(period))
    text = f"{FORMER_NAME}様（架空市鯱ヶ淵７番地３１）の数量を確かめてください。"
    finding = raise_finding(actor=admin, submission=report, kind="entry", key="S1", text=text)
    answer_finding(actor=operator, finding=finding, text=f"09000007315 と {MAIL} で確認しました。")
    answer_finding(actor=admin, finding=finding, text="確認しました。", act="closed")
    PublicComment.objects.create(submission=report.rests_on, sender=NAME, text=f"{ADDRESS} の者です。")
    make_move(actor=admin, submission=report, move="certify")
    return scenes.fresh(period), report, token, keys | {fingerprint(["household", key]) for key in keys}


def test_an_erased_household_is_nowhere_and_everything_still_verifies(
    transactional_db, admin, operator, project, signed_in, travel, settings, tmp_path, capsys
):
    period, report, token, keys = live_a_full_life(admin, operator, project)
    household, client = project.participants.get(code="001"), signed_in(operator)
    api, traces = Caller(operator), [*TRACES, *keys, folded(NAME)]
    address = f"projects/{project.pk}/participants/001"
    assert api.read(address)["name"] == NAME
    hashes = list(Submission.objects.order_by("pk").values_list("sha256", "content_sha256"))
    chain = list(AuditEvent.objects.order_by("pk").values_list("sha256", flat=True))
    tonnes, payout = live_evaluation(period).result.summary, share_out(report, 40_000)
    assert bundles_in(tonnes["baseline"]) == 400

    keep_for(admin, project, 5)
    travel(LONG_AFTER)
    client = signed_in(operator)
    statements = reverse("payout-statements", args=[period.pk, 1, 2], query={"yen": 40_000, "version": 1})
    assert NAME in readable(client.get(statements).getvalue())
    before = places_holding(traces, settings, client)
    tables = "participant evidence countedsubject findingmessage publiccomment entry import importchange"
    assert {place.partition("_")[2] for place in before} >= set(tables.split())
    assert {Path(place).parent.name for place in before} >= {"imports", "results", str(project.pk)}

    url = reverse("participant-erase", args=[household.pk])
    response = client.post(url, {"is_final": "on", "_seen": client.get(url).context["shown"]})
    assert response.status_code == 302

    assert places_holding(traces, settings, client) == set()
    if connection.vendor == "sqlite":
        stored = raw_database()
        assert "残留 見本".encode() in stored
        spellings = [each for trace in traces[2:] for each in (trace, json.dumps(trace)[1:-1])]
        assert [each for each in spellings if each.encode() in stored] == []

    assert live_evaluation(scenes.fresh(period)).result.summary == tonnes
    assert list(Submission.objects.order_by("pk").values_list("sha256", "content_sha256")) == hashes
    assert list(AuditEvent.objects.order_by("pk").values_list("sha256", flat=True))[: len(chain)] == chain
    assert [fault for outcome in audit() for fault in outcome.faults] == []
    with (tmp_path / "package.zip").open("wb") as file:
        write_package(file, scenes.fresh(report))
    assert main(["verify", file.name]) == 0, capsys.readouterr().out

    after = share_out(scenes.fresh(report), 40_000)
    assert [(each.name, each.yen) for each in after.shares] == [(ERASED, 30_000), ("残留 見本", 10_000)]
    assert [each.tonnes for each in after.shares] == [each.tonnes for each in payout.shares]
    assert AuditEvent.objects.get(action="participant.erased").changes[0] == ["参加者ID", "", "001、W1"]
    assert FindingMessage.objects.first().text == f"{ERASED}様（{ERASED}）の数量を確かめてください。"
    assert project.entries.get(reference="S2").note == f"{ERASED}さんの紹介"
    assert project.participants.get(code="002").address == "架空町5-5"

    assert api.read(address)["name"] == ERASED
    assert client.get(reverse("own-consent", args=[token])).status_code == 404
    for page in (
        reverse("participants", args=[project.pk]),
        reverse("entries", args=[period.pk, "firewood_sale"]),
    ):
        assert ERASED in client.get(page).text
    assert "同意書の写しは消去済み" in client.get(household.get_absolute_url()).text
    for upload in project.imports.all():
        assert "元のファイルは削除しました" in client.get(upload.get_absolute_url()).text
    export = client.get(reverse("participant-export", args=[project.pk]))
    sheet = openpyxl.load_workbook(io.BytesIO(b"".join(export.streaming_content))).worksheets[0]
    assert ERASED in [cell.value for row in sheet for cell in row]
