"""Each release's stored data must open, whole, and recalculate to the figures that the release gave."""

import json
import os
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

import pytest

from tests.jverweb.processes import ROOT, environment, jverweb, new_database

HERE = Path(__file__).parent


@pytest.mark.parametrize("name", ["release-1"])
def test_a_sample_migrates_and_recalculates(name, transactional_db, tmp_path):
    with new_database() if os.environ.get("DATABASE_URL") else nullcontext("") as url:
        variables = {"JVERWEB_DATA_DIR": tmp_path, "DATABASE_URL": url}
        for command in (["restore", HERE / name / "backup.zip"], ["audit"]):
            status, printed = jverweb(*command, **variables)
            assert status == 0, printed
        command = [sys.executable, "-m", "tests.stored_data.figures"]
        printed = subprocess.check_output(command, cwd=ROOT, env=environment(**variables))
    assert json.loads(printed) == json.loads((HERE / name / "figures.json").read_text(encoding="utf-8"))
