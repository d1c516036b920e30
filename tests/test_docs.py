"""The docs say what the product does today."""

import argparse
import json
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from jverweb import cli
from jverweb.languages import extraction
from methodologies import registry
from monitoring.packages.building import write_package
from monitoring.reports.services import submit_report
from tests import scenes
from tests.jverweb.processes import ROOT, Running, Visitor, environment
from tests.programs import require

PAGES = sorted(
    path.relative_to(ROOT).as_posix() for path in (*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md"))
)
GUIDES = [page for page in PAGES if page.startswith("docs/ja/")]

# The tests below run the `sh` blocks of these pages.
CALCULATING = ["docs/command-line.md"]
VERIFYING = ["docs/verifier-package.md", "docs/ja/verifier.md"]
OPERATING = ["docs/operation.md", "docs/backup.md", "docs/ja/administrator.md"]
DEPLOYING = ["docs/deployment.md"]
GENERATING = ["docs/development.md"]
TRANSLATING = ["docs/translating.md"]

# Blocks that are not run here, by their page and how they begin.
NOT_RUN = {
    ("README.md", "make run"): "installs packages and runs this suite; test_serve.py starts the demo",
    ("README.ja.md", "make run"): "the same",
    ("docs/operation.md", "pip install"): "installs packages; test_serve.py runs a built wheel",
    (
        "docs/deployment.md",
        "docker compose up",
    ): "needs Docker; test_deployment.py runs the services' commands",
    ("docs/backup.md", "sudo install"): "needs root and Docker",
    ("docs/api.md", ""): "tests/monitoring/api/test_live.py runs every block",
}


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def section(page, heading):
    return read(page).split(f"\n## {heading}\n")[1].split("\n## ")[0]


def first_column(table):
    return {name for cell in re.findall(r"^\|(.*?)\|", table, re.M) for name in re.findall(r"`(\w+)`", cell)}


def blocks(page):
    return re.findall(r"^ *```(\w*)\n(.*?)^ *```", read(page), re.M | re.S)


def commands(pages):
    return [
        block
        for page in pages
        for language, block in blocks(page)
        if language == "sh"
        and not any(page == listed and block.startswith(start) for listed, start in NOT_RUN)
    ]


def run(scripts, folder, **variables):
    """All that the scripts printed. Every command in them must succeed."""
    assert scripts
    variables = environment(**variables)
    variables["PATH"] = f"{Path(sys.executable).parent}:{variables['PATH']}"
    command = [require("sh"), "-euxc", "".join(scripts)]
    done = subprocess.run(command, cwd=folder, env=variables, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def anchors(path):
    headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def command_table():
    rows = ["| command | argument | meaning |", "|---|---|---|"]
    for name, module in sorted(vars(cli).items()):
        if hasattr(module, "configure"):
            module.configure(parser := argparse.ArgumentParser(add_help=False))
            rows.append(f"| **`{name}`** | | {module.__doc__} |")
            for action in parser._actions:
                value = [] if action.nargs == 0 else [action.metavar or action.dest.upper()]
                spelling = " ".join([*action.option_strings, *value]) + ("..." if action.nargs == "+" else "")
                rows.append(f"| | `{spelling}` | {action.help or ''} |")
    return "\n".join(rows) + "\n"


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", read(page)):
        target = (ROOT / page).parent / file if file else ROOT / page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


@pytest.mark.parametrize(("readme", "pages"), [("README.md", PAGES), ("README.ja.md", GUIDES)])
def test_the_readme_links_to_every_page(readme, pages):
    assert [page for page in pages if page != readme and f"]({page})" not in read(readme)] == []


def test_the_guides_name_controls_as_the_pages_do():
    messages = extraction.messages()
    names = [(page, name) for page in GUIDES for name in re.findall("「(.*?)」", read(page))]
    assert {page for page, _name in names} == set(GUIDES)
    assert [(page, name) for page, name in names if name not in messages] == []


def test_the_table_of_commands_is_up_to_date():
    table = command_table()
    assert read("docs/command-line.md").endswith(f"\n\n{table}"), f"The page must end with:\n\n{table}"


def test_the_table_of_settings_lists_the_variables_that_are_read():
    source = "".join(path.read_text(encoding="utf-8") for path in extraction.python_files())
    variables = re.findall(r'(?:\benv\.\w+\("|\benviron(?:\.get\(|\[)"|"(?=JVERWEB_))([A-Z0-9_]+)"', source)
    assert first_column(section("docs/operation.md", "Settings")) == set(variables)


@pytest.mark.parametrize("methodology", registry.methodologies().values(), ids=lambda each: each.id)
def test_a_methodology_s_page_states_its_rulings_and_no_others(methodology):
    rulings = section(f"docs/methodologies/{methodology.id}.md", "Rulings")
    shared = set(re.findall(r"`(\w+)`", rulings.partition("[Shared]")[2]))
    assert shared <= first_column(section("docs/methodologies.md", "Shared rulings"))
    declared = {ruling.key for ruling in (*methodology.rulings, methodology.rounding.ruling)}
    assert first_column(rulings) | shared == declared


def test_the_sample_project_file_gives_the_stated_result():
    page = "docs/project-file.md"
    sample = json.loads(dict(blocks(page))["json"])
    assert f"gives {registry.calculate(sample).tonnes:.9f} tCO2" in read(page)


def test_every_block_of_commands_is_run_or_listed():
    others = set(PAGES) - {*CALCULATING, *VERIFYING, *OPERATING, *DEPLOYING, *GENERATING, *TRANSLATING}
    assert commands(others) == []
    for page, start in NOT_RUN:
        assert any(block.startswith(start) for _language, block in blocks(page)), (page, start)
    # Commands under another label would escape.
    languages = {language for page in PAGES for language, _block in blocks(page)}
    assert languages <= {"sh", "json", "python", "toml", "text"}


def test_the_commands_that_calculate(tmp_path):
    (tmp_path / "tests").symlink_to(ROOT / "tests")
    printed = run(commands(CALCULATING), tmp_path)
    assert (
        sum(line.startswith("{") and "creditable" in json.loads(line) for line in printed.splitlines()) == 2
    )
    assert zipfile.is_zipfile(tmp_path / "out.xlsx")


def test_the_commands_that_verify(operator, period, tmp_path):
    report = submit_report(actor=operator, period=period)
    with (tmp_path / "package.zip").open("wb") as file:
        write_package(file, report)
    printed = run(commands(VERIFYING), tmp_path, SHA256=report.sha256)
    assert printed.count("不一致はありません") == 2
    assert '"intact": true' in printed


def test_the_commands_that_serve_back_up_and_reset_a_password(tmp_path):
    serve, *others = commands(OPERATING)
    program, *arguments = shlex.split(serve)
    assert program == "jverweb"
    with Running(tmp_path / "server", *arguments, "--port", "0") as server, Visitor() as visitor:
        port, code = re.search(r":(\d+)/setup/\?code=(\w+)", server.says("Ctrl+C")).groups()
        visitor.visit(port, "/setup/")
        account = {"name": "見本 花子", "username": "hanako", "email": "hanako@example.com"}
        visitor.submit(
            port, "/setup/", code=code, password1=scenes.PASSWORD, password2=scenes.PASSWORD, **account
        )
        printed = run(others, tmp_path, JVERWEB_DATA_DIR=server.data)
    assert printed.count("https://offset.example.jp/") == 2
    assert [zipfile.is_zipfile(path) for path in tmp_path.glob("*.zip")] == [True, True]
    assert (tmp_path / "new/jverweb.sqlite3").stat().st_size > 0


def test_the_commands_that_write_what_compose_requires(tmp_path):
    require("openssl")
    run(commands(DEPLOYING), tmp_path)
    written = tmp_path / ".env"
    assert written.stat().st_mode & 0o077 == 0
    required = re.findall(r"\$\{(\w+):\?", read("docker-compose.yml"))
    assert set(re.findall(r"^(\w+)=\S+$", written.read_text(), re.M)) == set(required)


def test_the_generated_pages_are_up_to_date(tmp_path):
    (tmp_path / "docs").mkdir()
    run(commands(GENERATING), tmp_path)
    for page in ("docs/fields.md", "docs/glossary.md"):
        assert (tmp_path / page).read_text(encoding="utf-8") == read(page)


def test_the_commands_that_translate_find_nothing_left(tmp_path):
    # The catalogue is found from the package's own place, so both are copies.
    for folder in ("jverweb", "locale"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for folder in ("methodologies", "monitoring", "projects", "templates"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    assert run(commands(TRANSLATING), tmp_path) == "{}\n"
