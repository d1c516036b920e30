"""The verifier's package: downloading it, and what `jverweb verify` says of it after each kind of change."""

import hashlib
import io
import json
import os
import random
import subprocess
import sys
import zipfile

import openpyxl
import pytest
from django.urls import reverse

from jverweb.cli import main
from methodologies import registry
from methodologies.digests import canonical_json
from monitoring.packages.building import write_package
from monitoring.reports.services import submit_report
from projects.evidence.services import attach_evidence
from projects.review.services import make_move
from tests import scenes
from tests.programs import pdf_text

SLIP = "report/evidence/01_添付資料_伝票.pdf"


def sha256(content):
    return hashlib.sha256(content).hexdigest()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in files.items() if isinstance(files, dict) else files:
            archive.writestr(name, content)
    return file.getvalue()


def package_of(submission):
    file = io.BytesIO()
    write_package(file, submission)
    return unzipped(file.getvalue())


def replace(files, name, old, new):
    assert old.encode() in files[name]
    files[name] = files[name].replace(old.encode(), new.encode())


def rewrite_manifest(files, *, seals=False):
    manifest = json.loads(files["manifest.json"])
    manifest["files"] = {name: sha256(content) for name, content in files.items() if name != "manifest.json"}
    for kind in manifest["documents"] if seals else ():
        content = sha256(files[f"{kind}/content.json"])
        seal = sha256((content + sha256(files[f"{kind}/{kind}.pdf"])).encode())
        manifest["documents"][kind] = {"content_sha256": content, "seal_sha256": seal}
    files["manifest.json"] = json.dumps(manifest).encode()


def found(output):
    return {(each["code"], each["file"], each["field"]) for each in output["findings"]}


@pytest.fixture
def report(operator, period):
    attach_evidence(actor=operator, document=period.document, item="records", file=scenes.scan("伝票.pdf"))
    return submit_report(actor=operator, period=period)


@pytest.fixture
def files(report):
    return package_of(report)


@pytest.fixture
def verify(tmp_path, capsys):
    def verify(package, *options, text=False):
        path = tmp_path / "package.zip"
        path.write_bytes(package if isinstance(package, bytes) else zipped(package))
        status = main(["verify", str(path), *options, *([] if text else ["--json"])])
        printed = "".join(capsys.readouterr())
        assert status == (0 if "不一致はありません" in printed or '"intact": true' in printed else 1)
        return printed if text else json.loads(printed)

    return verify


def test_the_download_holds_the_frozen_bytes_and_no_household(signed_in, operator, project, report):
    client, url = signed_in(operator), reverse("submission-package", args=[report.pk])
    assert url in client.get(report.get_absolute_url()).text
    files = unzipped(client.get(url).getvalue())
    plan = project.document.approved
    assert sha256(files["report/content.json"]) == report.content_sha256
    assert sha256(files["report/ledger.json"]) == report.content["ledger_sha256"]
    assert (files["report/report.pdf"], files["plan/plan.pdf"]) == (bytes(report.pdf), bytes(plan.pdf))
    assert files[SLIP] == scenes.scan().read()
    assert sum(name.startswith("plan/evidence/") for name in files) == plan.document.evidence.count() > 0
    assert json.loads(files["project.json"]) == report.ledger["project_file"]
    assert set(json.loads(files["project.json"])["defaults"]) == {
        table.key for table in project.methodology.tables
    }
    assert json.loads(files.pop("manifest.json"))["files"] == {
        name: sha256(each) for name, each in files.items()
    }
    everything = b"".join([*files.values(), *unzipped(files["workbook.xlsx"]).values()])
    assert scenes.NAME.encode() not in everything
    assert scenes.ADDRESS.encode() not in everything


def test_the_hash_on_the_real_pdf_confirms_the_package_without_a_database(
    monkeypatch, operator, period, tmp_path
):
    monkeypatch.undo()
    files = package_of(submit_report(actor=operator, period=period))
    printed = pdf_text(files["report/report.pdf"]).partition("SHA-256:")[2][:64]
    (tmp_path / "p.zip").write_bytes(zipped(files))
    environment = {key: value for key, value in os.environ.items() if key != "DJANGO_SETTINGS_MODULE"}
    command = [sys.executable, "-m", "jverweb", "verify", tmp_path / "p.zip", "--json", "--expect", printed]
    done = subprocess.run(
        command, env=environment | {"DATABASE_URL": "none"}, capture_output=True, check=True
    )
    output = json.loads(done.stdout)
    assert output["confirmed_by"] == "content_sha256"
    assert output["documents"]["report"]["recalculated"].startswith(scenes.ONE_HOUSEHOLD_TONNES[:-1])


@pytest.mark.parametrize("methodology", registry.methodologies())
def test_a_plan_and_a_report_of_each_methodology_verify(admin, operator, plain_pdfs, verify, methodology):
    period = scenes.demo_period(admin, operator, methodology)
    for submission in (period.project.document.approved, submit_report(actor=operator, period=period)):
        files = package_of(submission)
        output = verify(files, "--expect", submission.sha256)
        assert (output["findings"], output["confirmed_by"]) == ([], "seal_sha256")
        assert "workbook.xlsx" in files


def test_without_an_outside_hash_it_says_what_is_not_proven(files, verify):
    output = verify(files | {"report/": b""})
    assert (output["intact"], output["confirmed_by"]) == (True, None)
    assert "まだ照合していません" in verify(files, text=True)


@pytest.mark.parametrize("rewritten", [False, True])
def test_each_file_is_named_when_altered_missing_or_added(files, verify, rewritten):
    def findings(changed):
        if rewritten:
            rewrite_manifest(changed)
        return {(code, file) for code, file, _field in found(verify(changed))} - {("altered", "plan/")}

    for name in files.keys() - {"manifest.json"}:
        altered = findings(
            files | {name: b" " + files[name] if name != "workbook.xlsx" else zipped({"a": "b"})}
        )
        assert ("altered", name) in altered
        assert {file for _code, file in altered} == {name}
        assert findings({key: each for key, each in files.items() if key != name}) == {("missing", name)}
    assert findings(files | {"report/evidence/02_後から.pdf": b"%PDF-"}) == {
        ("added", "report/evidence/02_後から.pdf")
    }


def test_a_changed_or_missing_manifest_is_named(files, verify):
    replace(files, "manifest.json", sha256(files[SLIP]), "0" * 64)
    assert found(verify(files)) == {("altered", "manifest.json", SLIP)}
    del files["manifest.json"]
    assert found(verify(files)) == {("missing", "manifest.json", "")}


def test_changes_to_the_project_file_are_named_down_to_the_value(files, verify):
    document = json.loads(files["project.json"])
    document["entries"][0]["count"] = "900"
    document["entries"].insert(0, {**document["entries"][0], "id": "S2"})
    document["defaults"]["fuels_jver"]["rows"][0]["tco2_per_gj"] = "1"
    del document["participants"][0]["consents"][0]["stove_only"]
    files["project.json"] = json.dumps(document).encode()
    rewrite_manifest(files)
    output = verify(files)
    assert found(output) == {
        ("altered", "project.json", ""),
        ("altered", "project.json", "entries[id=S1].count"),
        ("added", "project.json", "entries[id=S2]"),
        ("altered", "project.json", "defaults.fuels_jver.rows[0].tco2_per_gj"),
        ("missing", "project.json", "participants[id=001].consents[0].stove_only"),
    }
    assert "「300」 → 「900」" in verify(files, text=True)


def test_a_change_to_the_ledger_is_named_even_with_the_project_file_made_to_match(files, verify):
    replace(files, "report/ledger.json", '"count":"300"', '"count":"900"')
    assert ("altered", "report/ledger.json", "entries[id=S1].count") in found(verify(files))
    replace(files, "project.json", '"count": "300"', '"count": "900"')
    rewrite_manifest(files)
    assert found(verify(files)) == {
        ("altered", "report/ledger.json", ""),
        *(
            ("recalculation", "report/ledger.json", field)
            for field in ("baseline", "result", "creditable", "entries[id=S1]")
        ),
    }


def test_a_raised_amount_is_named_even_with_every_hash_made_to_match(files, verify):
    replace(files, "report/content.json", '"creditable":"1"', '"creditable":"100"')
    rewrite_manifest(files, seals=True)
    assert ("recalculation", "report/ledger.json", "creditable") in found(verify(files))


def test_another_plan_is_named_even_with_every_hash_made_to_match(files, verify):
    files["plan/plan.pdf"] = b"%PDF- another"
    rewrite_manifest(files, seals=True)
    assert found(verify(files)) == {("altered", "plan/", "")}


def test_only_an_outside_hash_tells_a_package_that_was_made_anew(report, files, verify):
    files["report/report.pdf"] = b"%PDF- another"
    rewrite_manifest(files, seals=True)
    replace(
        files,
        "README.txt",
        report.sha256,
        json.loads(files["manifest.json"])["documents"]["report"]["seal_sha256"],
    )
    rewrite_manifest(files)
    assert verify(files)["intact"]
    assert "PDF そのものを裏づけるには" in verify(files, "--expect", report.content_sha256, text=True)
    assert found(verify(files, "--expect", report.sha256)) == {("unexpected_hash", "report/", "")}


def test_a_changed_cell_is_named(files, verify):
    book, file = openpyxl.load_workbook(io.BytesIO(files["workbook.xlsx"])), io.BytesIO()
    book["記録1 薪の販売"]["E2"], book["計算"]["D2"] = 900, "=D3"
    book.save(file)
    files["workbook.xlsx"] = file.getvalue()
    rewrite_manifest(files)
    assert found(verify(files)) == {
        ("altered", "workbook.xlsx", field) for field in ("", "記録1 薪の販売!E2", "計算!D2")
    }


@pytest.mark.parametrize(
    "name", ["manifest.json", "project.json", "report/content.json", "report/ledger.json"]
)
def test_json_of_any_shape_is_a_finding(files, verify, name):
    del files["workbook.xlsx"]  # building it again takes most of the time
    original = json.loads(files[name])
    shapes = [
        {**original, key: odd}
        for key in original
        if key not in ("generator", "format")
        for odd in (None, [[1.5]], {"x": "\ud800"})
    ]
    for content in (b"", b"\xff", b"[]", b"{}", b"[" * 5000, *(json.dumps(each).encode() for each in shapes)):
        assert any(file != "workbook.xlsx" for _code, file, _field in found(verify(files | {name: content})))


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_what_cannot_be_read_is_refused_with_the_cause(files, verify, monkeypatch):
    def cause(package):
        (error,) = verify(package)["errors"]
        return error["message"]

    whole = zipped(files, zipfile.ZIP_STORED)
    assert "検査できません" in verify(b"", text=True)
    assert "壊れている" in cause(b"")
    assert "壊れている" in cause(whole[: len(whole) // 2])
    assert "伝票.pdf" in cause(whole.replace(b"a signed form", b"a signed f0rm"))
    assert "検証用パッケージではありません" in cause({"a.txt": b"a"})
    assert "二つ以上" in cause(zipped([*files.items(), (SLIP, b"")]))
    assert "圧縮方式" in cause(zipped(files, zipfile.ZIP_BZIP2))
    assert "知らない形式" in cause(files | {"manifest.json": canonical_json({"format": 2})})
    for limit in ("MOST_FILES", "LARGEST_UNPACKED", "LARGEST_MEMBER", "_LARGEST_DIRECTORY"):
        with monkeypatch.context() as patch:
            patch.setattr(f"monitoring.packages.archive.{limit}", 5)
            assert "上限" in cause(whole)


def test_damage_to_the_list_of_files_never_ends_in_a_traceback(files, verify):
    whole, chance = zipped(files), random.Random(1)
    start, refused = whole.index(b"PK\x01\x02", len(whole) - 2500), 0
    for _attempt in range(25):
        damaged = bytearray(whole)
        for position in chance.sample(range(start, len(whole)), 4):
            damaged[position] = chance.randrange(256)
        refused += "errors" in verify(bytes(damaged))
    assert refused > 10


def test_a_ledger_may_have_more_keys_than_a_project_file(files, verify):
    ledger = json.loads(files["report/ledger.json"]) | {"by id": {f"{n:0200}": "1" for n in range(110_000)}}
    files["report/ledger.json"] = json.dumps(ledger).encode()
    assert found(verify(zipped(files, zipfile.ZIP_STORED))) == {("altered", "report/ledger.json", "")}


def test_a_matching_hash_confirms_nothing_while_a_file_differs(report, files, verify):
    output = verify(files | {SLIP: b"%PDF- another"}, "--expect", report.sha256)
    assert (found(output), output["confirmed_by"]) == ({("altered", SLIP, "")}, None)


def test_a_report_keeps_the_plan_that_it_was_written_under(admin, operator, project, report, verify):
    first = project.document.approved
    make_move(actor=operator, submission=first, move="revise", comment="見込みの見直し")
    assert scenes.register(admin, operator, scenes.fresh(project)).document.approved != first
    files = package_of(report)
    assert files["plan/content.json"] == first.content_json.encode()
    assert verify(files)["intact"]


def test_a_long_ledger_goes_without_the_workbook_and_says_so(report, verify, monkeypatch):
    monkeypatch.setattr("monitoring.packages.layout.MOST_ENTRIES_IN_WORKBOOK", 0)
    files = package_of(report)
    assert "workbook.xlsx" not in files
    assert "入っていません" in files["README.txt"].decode()
    assert verify(files)["intact"]


@pytest.mark.parametrize("lost", [True, False])
def test_evidence_that_the_storage_lost_or_changed_stops_the_download(signed_in, operator, report, lost):
    stored = report.document.evidence.get().file
    stored.storage.delete(stored.name)
    if not lost:
        stored.storage.save(stored.name, io.BytesIO(b"%PDF- another"))
    response = signed_in(operator).get(reverse("submission-package", args=[report.pk]), follow=True)
    assert "「伝票.pdf」が提出時のままの形で保管されていない" in response.text
