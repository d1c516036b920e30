"""`make bench`: measures the speed targets side by side, and prints the table of docs/speed.md."""

import argparse
import compileall
import json
import os
import platform
import secrets
import sys
import tempfile
from contextlib import ExitStack
from math import isclose
from pathlib import Path
from statistics import median, quantiles

from tests.benchmark import spreadsheet
from tests.benchmark.crowd import crowd
from tests.benchmark.ledger import write_ledger
from tests.benchmark.timing import timed_process
from tests.jverweb.faults.machine import Cluster, free_port
from tests.jverweb.processes import ROOT, Running

FEW, SOME, MANY, MOST = 100, 1000, 100_000, 1_000_000
USERS, CROWD_PROJECTS, CROWD_SECONDS = 50, 5, 60
PASSWORD = "maki-stove-2011"
GIBIBYTE = 1024
missed = []


def report(job, measured, target="", holds=True):
    verdict = "" if not target else "met" if holds else "**missed**"
    missed.extend([] if holds else [job])
    print(f"| {job} | {measured} | {target} | {verdict} |", flush=True)


def calculate(ledger):
    tables = ["--table", f"participants={ledger.roster}", "--table", f"firewood_sale={ledger.sales}"]
    return timed_process([sys.executable, "-m", "jverweb", "calculate", ledger.project, *tables, "--json"])


def result_of(run):
    return json.loads(run.printed)["result"]


def command_line(ledgers):
    """Returns the spreadsheet's seconds, and each ledger's result."""
    spreadsheet.recalculate(spreadsheet.write_spreadsheet(ledgers[FEW]))  # makes Calc's profile
    book = spreadsheet.write_spreadsheet(ledgers[MANY])
    rounds = [(spreadsheet.recalculate(book), calculate(ledgers[MANY])) for _round in range(3)]
    calc, ours = median(each[0] for each, _ours in rounds), median(each.seconds for _calc, each in rounds)
    results = {MANY: result_of(rounds[0][1])}
    assert isclose(rounds[0][0][1], float(results[MANY]), rel_tol=1e-9), "the spreadsheet disagrees"
    report("LibreOffice Calc, 100,000 sales", f"{calc:.1f} s")
    report("`jverweb calculate`", f"{ours:.2f} s, {calc / ours:.1f}× faster", "5×", calc / ours >= 5)
    if MOST in ledgers:
        most = calculate(ledgers[MOST])
        results[MOST] = result_of(most)
        report_most("`jverweb calculate`", most.seconds, ours, most.mebibytes)
    return calc, results


def report_most(job, seconds, for_many, mebibytes):
    measured = f"{seconds:.1f} s, {seconds / for_many:.1f}× as long, {mebibytes:.0f} MiB"
    report(
        f"{job}, 1,000,000 sales", measured, "12×, 1 GiB", seconds <= 12 * for_many and mebibytes < GIBIBYTE
    )


class Installation:
    """An empty one."""

    def __init__(self, folder, cluster):
        self.folder = Path(tempfile.mkdtemp(dir=folder))
        self.variables = {"JVERWEB_SECRET_KEY": secrets.token_hex(32)}
        self.data = self.folder / "server" / "data"
        if cluster:
            self.variables["DATABASE_URL"] = cluster.new_database(f"bench_{secrets.token_hex(4)}")

    def job(self, *arguments):
        command = [sys.executable, "-m", "tests.benchmark.job", *arguments]
        run = timed_process(command, JVERWEB_DATA_DIR=self.data, **self.variables)
        found = json.loads(run.printed.splitlines()[-1])
        return found | {"mebibytes": run.mebibytes} if isinstance(found, dict) else found

    def filled(self, ledger):
        roster = self.job("new_period", ledger.roster)
        return self.job("import_sales", roster["period"], ledger.sales) | {
            "period": roster["period"],
            "roster": roster,
        }

    def bare_import(self, ledger):
        database = self.variables.get("DATABASE_URL") or self.folder / "bare.sqlite3"
        return timed_process(
            [sys.executable, Path(__file__).with_name("bare_import.py"), ledger.sales, database]
        ).seconds


def stored(name, new_installation, ledgers, calc, results):
    sites = [new_installation() for _round in range(3)]
    rounds = [(site.bare_import(ledgers[MANY]), site.filled(ledgers[MANY])) for site in sites]
    bare, importing = (
        median(each for each, _ours in rounds),
        median(each["importing"] for _bare, each in rounds),
    )
    site, many = sites[-1], rounds[-1][1]
    assert many["result"] == results[MANY]
    measured = f"{importing:.1f} s, {importing / bare:.1f}× the bare script's {bare:.2f} s"
    report(f"{name}: importing", measured, "6×", importing <= 6 * bare)
    report(
        f"{name}: importing their 10,000 participants",
        f"{median(each['roster']['seconds'] for _bare, each in rounds):.1f} s",
    )

    edits = site.job("after_an_edit", many["period"])
    for job, key in (("the result after a sale", "sale"), ("the result after a withdrawal", "withdrawal")):
        report(
            f"{name}: {job}",
            f"{edits[key]:.2f} s, {calc / edits[key]:.0f}× faster",
            "20×",
            calc >= 20 * edits[key],
        )
    report(f"{name}: the period's whole page after a sale", f"{edits['page']:.2f} s")

    pages = site.job("pages", site.filled(ledgers[FEW])["period"], many["period"])
    for page, found in pages.items():
        if page != "mebibytes":
            (few, lots), queries = found["seconds"], found["queries"]
            measured = f"{lots * 1000:.0f} ms, {lots / few:.1f}× that of 100 sales; {queries[1]} and {queries[0]} queries"
            report(f"{name}: {page}", measured, "2×, the same", lots <= 2 * few and queries[0] == queries[1])

    submitted = site.job("submitting", many["period"])
    report(
        f"{name}: submitting the report", f"{submitted['submitting']:.0f} s, {submitted['mebibytes']:.0f} MiB"
    )
    report(f"{name}: the submitted period's page", f"{submitted['page']:.2f} s")

    if MOST in ledgers:
        most = new_installation().filled(ledgers[MOST])
        assert most["result"] == results[MOST]
        for_many = median(each["importing"] + each["calculating"] for _bare, each in rounds)
        seconds = most["importing"] + most["calculating"]
        report_most(f"{name}: import and result", seconds, for_many, most["mebibytes"])
        roster = most["roster"]
        report(
            f"{name}: importing their 100,000 participants",
            f"{roster['seconds']:.0f} s, {roster['mebibytes']:.0f} MiB",
        )


def many_users(name, site, ledger):
    periods = [site.filled(ledger)["period"] for _project in range(CROWD_PROJECTS)]
    usernames, port = site.job("colleagues", USERS), free_port()
    address = f"http://127.0.0.1:{port}"
    command = "web" if "DATABASE_URL" in site.variables else "serve"
    arguments = [command, "--port", port, "--data-dir", site.data]
    with Running(site.folder / "log", *arguments, JVERWEB_URL=address, **site.variables) as server:
        server.says("listening" if command == "web" else "Ctrl+C")
        visits = crowd(address, usernames, PASSWORD, periods, CROWD_SECONDS)
    lost = set(visits.saved) ^ set(site.job("typed_references"))
    timed_process([sys.executable, "-m", "jverweb", "audit", "--data-dir", site.data], **site.variables)
    measured = (
        f"{len(visits.seconds):,} requests, {len(visits.errors)} errors; {len(visits.saved):,} writes, {len(lost)} lost; "
        f"p95 {quantiles(visits.seconds, n=20)[-1]:.1f} s"
    )
    report(f"{name}: {USERS} users for a minute", measured, "no error or loss", not (visits.errors or lost))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="without the million sales and the 50 users")
    options = parser.parse_args()
    for package in ("jverweb", "monitoring", "projects", "methodologies"):
        compileall.compile_dir(ROOT / package, quiet=1)  # as installing does
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| job | measured | target | |\n|---|---|---|---|")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        ledgers = {
            size: write_ledger(folder, size) for size in (FEW, SOME, MANY, MOST)[: 3 if options.quick else 4]
        }
        calc, results = command_line(ledgers)
        for name in ("SQLite", "PostgreSQL"):
            cluster = stack.enter_context(Cluster(durable=True)) if name == "PostgreSQL" else None
            stored(name, lambda cluster=cluster: Installation(folder, cluster), ledgers, calc, results)
            if not options.quick:
                many_users(name, Installation(folder, cluster), ledgers[SOME])
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
