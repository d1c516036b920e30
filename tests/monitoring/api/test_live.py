"""Real clients against a real server on loopback."""

import os
import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

from monitoring.periods.evaluation import live_evaluation
from monitoring.periods.services import open_period
from tests import scenes
from tests.monitoring.api import world as worlds
from tests.programs import require

HERE = Path(__file__).parent
DIRECT = {"NO_PROXY": "*", "no_proxy": "*"}

# A body that fits the schema may name a package or a day that the project lacks, and is rightly refused.
CONFIGURATION = """
hooks = "{hooks}"

[auth.openapi.Token]
bearer = "${{TOKEN}}"

[checks]
positive_data_acceptance.expected-statuses = ["2xx", 404, 409, 412, 422, 428]
negative_data_rejection.expected-statuses = [400, 401, 404, 409, 412, 422, 428]
missing_required_header.expected-statuses = [401, 422, 428]

[parameters]
project_id = {world.project.pk}
period_id = {world.opened.pk}
participant_id = "001"
entry_id = "S5"
document_id = {world.report.document_id}
submission_id = {world.with_certificate.pk}
batch_id = {world.batch.pk}
retirement_id = {world.retirement.pk}
"""


def test_the_web_shop_commands_of_the_docs_work_and_can_be_repeated(live_server, api, operator, project):
    require("curl")
    period = open_period(actor=operator, project=project, raw=scenes.FISCAL_2011)
    page = (HERE.parents[2] / "docs/api.md").read_text(encoding="utf-8")
    commands = "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL))
    variables = {"JVERWEB_URL": live_server.url, "TOKEN": api.token, "PROJECT": str(project.pk), **DIRECT}
    first, second = (
        subprocess.run(
            [require("sh"), "-euc", commands], env=os.environ | variables, capture_output=True, text=True
        )
        for _run in range(2)
    )
    assert (first.returncode, second.returncode) == (0, 0), first.stdout + second.stdout
    assert first.stdout == second.stdout
    assert re.search(r"The answer is `(.*?)`", page)[1] in first.stdout
    assert round(live_evaluation(period).result.tonnes, 9) == Decimal(scenes.ONE_HOUSEHOLD_TONNES)
    assert [event.kind for event in project.participants.get().consent_events.order_by("pk")] == [
        "given",
        "withdrawn",
    ]


def test_schemathesis_finds_nothing(live_server, api, admin, operator, period, tmp_path):
    """JVERWEB_FUZZ replaces the options, for a longer run."""
    world = worlds.build(admin, operator, period)
    hooks = (HERE / "fuzzing_hooks.py").as_posix()
    (tmp_path / "schemathesis.toml").write_text(CONFIGURATION.format(hooks=hooks, world=world))
    options = os.environ.get("JVERWEB_FUZZ", "--seed 1 --max-examples 4 --phases fuzzing").split()
    run = subprocess.run(
        [sys.executable, "-m", "schemathesis.cli", "run", f"{live_server.url}/api/v1/openapi.json", "--checks=all",
         "--mode=all", "--suppress-health-check=all", "--no-color", *options],
        cwd=tmp_path,
        env=os.environ | DIRECT | {"TOKEN": api.token},
        capture_output=True,
        text=True,
    )  # fmt: skip
    print(run.stdout, run.stderr)
    assert run.returncode == 0
    selected, tested = (re.search(rf"{word}: (\d+)", run.stdout)[1] for word in ("Selected", "Tested"))
    assert tested == selected != "0"
