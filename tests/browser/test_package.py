"""Downloading the verifier's package from a phone-sized screen, and checking it with the seal shown there."""

import re

import pytest

from jverweb.cli import main
from monitoring.reports.services import submit_report

pytestmark = pytest.mark.browser


def test_the_downloaded_package_matches_the_seal_on_the_page(visit, operator, period, tmp_path, capsys):
    report = submit_report(actor=operator, period=period)
    visitor = visit("admin", width=375)
    visitor.page.goto(report.get_absolute_url())
    seal = re.search("[0-9a-f]{64}", visitor.page.get_by_text("封印の SHA-256").inner_text())[0]
    (tmp_path / "package.zip").write_bytes(visitor.download("検証用パッケージ（zip）"))
    assert main(["verify", str(tmp_path / "package.zip"), "--expect", seal]) == 0
    assert "PDF を含め、提出されたときのままです" in capsys.readouterr().out
