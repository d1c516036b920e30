"""The jobs that need a database. Each runs in a process of its own and prints its findings as JSON."""

import json
from pathlib import Path
from statistics import median

from django.core.files import File
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from jverweb.demo.projects import demo_file, write_plan
from monitoring.entries.services import save_entry
from monitoring.imports import services as imports
from monitoring.models import Entry, Period
from monitoring.periods.evaluation import live_evaluation, quick_evaluation
from monitoring.periods.services import open_period
from monitoring.reports.document import report_outline
from monitoring.reports.services import submit_report
from projects.models import User
from projects.participants.consent import record_withdrawal
from projects.pdf.documents import document_pdf
from tests import scenes
from tests.benchmark.ledger import PERIOD, SETTINGS
from tests.benchmark.timing import seconds_of

SALE = {"date": "2011-12-01", "participant": "P000001", "package": "束", "count": "3"}


def _operator():
    return User.objects.get(username="operator")


def _period(period_id):
    return Period.objects.select_related("project", "document").get(pk=period_id)


def _import(upload, path):
    """All that a user waits for: the upload, the preview with its effect on the result, and applying."""
    with Path(path).open("rb") as file:
        upload = imports.start_import(actor=_operator(), upload=upload, file=File(file, Path(path).name))
    scenes.work()
    imports.confirm_import(actor=_operator(), upload=upload, seen=scenes.fresh(upload).preview["fingerprint"])
    scenes.work()
    assert scenes.fresh(upload).state == "applied"


def new_period(roster):
    if not User.objects.exists():
        scenes.operator(scenes.administrator(), "operator")
    demo = demo_file("jver-e007")
    plan = write_plan(_operator(), "jver-e007", demo | {"settings": demo["settings"] | SETTINGS})
    project = scenes.register(User.objects.get(username="admin"), _operator(), plan)
    seconds = seconds_of(lambda: _import(imports.for_participants(project), roster))
    return {"period": open_period(actor=_operator(), project=project, raw=PERIOD).pk, "seconds": seconds}


def import_sales(period_id, sales):
    period, found = _period(period_id), {}
    importing = seconds_of(lambda: _import(imports.for_entries(period, "firewood_sale"), sales))
    calculating = seconds_of(lambda: found.update(quick_evaluation(period).result.summary))
    return {"importing": importing, "calculating": calculating, "result": found["result"]}


def _signed_in():
    client = Client(SERVER_NAME="localhost")
    client.force_login(_operator(), "django.contrib.auth.backends.ModelBackend")
    return client


def _get(client, url):
    assert client.get(url).status_code == 200, url


def after_an_edit(period_id):
    """Each time includes saving the edit."""
    period, operator, client = _period(period_id), _operator(), _signed_in()
    people = period.project.participants.filter(code__range=("P000010", "P000016"))
    _get(client, period.get_absolute_url())

    def sell():
        save_entry(actor=operator, period=period, kind="firewood_sale", raw=SALE)

    def result_after(edit):
        return seconds_of(lambda: (edit(), quick_evaluation(_period(period_id)).result.tonnes))

    def withdrawal(person):
        return lambda: record_withdrawal(actor=operator, participant=person, raw={"date": "2011-12-01"})

    found = {
        "sale": median(result_after(sell) for _round in range(7)),
        "withdrawal": median(result_after(withdrawal(person)) for person in people),
        "page": median(
            seconds_of(lambda: (sell(), _get(client, period.get_absolute_url()))) for _round in range(7)
        ),
    }
    assert quick_evaluation(period).result.summary == live_evaluation(period).result.summary
    return found


def _jobs(period_id):
    period, client = _period(period_id), _signed_in()
    project = f"/projects/{period.project_id}"
    pages = {
        "sales": f"/periods/{period_id}/entries/firewood_sale/",
        "participants": f"{project}/participants/",
        "periods": f"{project}/periods/",
        "history": f"{project}/history/",
    }
    jobs = {name: lambda url=url: _get(client, url) for name, url in pages.items()}
    return jobs | {
        "report PDF": lambda: document_pdf(report_outline(_period(period_id).document).content(), None)
    }


def pages(few_id, many_id):
    """The median seconds and the queries of each page, for both periods in turn."""
    both, found = (_jobs(few_id), _jobs(many_id)), {}
    for name in both[0]:
        queries = []
        for jobs in both:
            jobs[name]()
            with CaptureQueriesContext(connection) as captured:
                jobs[name]()
            queries.append(len(captured))
        rounds = [[seconds_of(jobs[name]) for jobs in both] for _round in range(3 if "PDF" in name else 15)]
        found[name] = {"seconds": [median(each) for each in zip(*rounds, strict=True)], "queries": queries}
    return found


def submitting(period_id):
    period, client = _period(period_id), _signed_in()
    return {
        "submitting": seconds_of(lambda: submit_report(actor=_operator(), period=period)),
        "page": median(seconds_of(lambda: _get(client, period.get_absolute_url())) for _round in range(3)),
    }


def colleagues(count):
    admin, organisation = User.objects.get(username="admin"), _operator().organisation
    return [scenes.operator(admin, f"clerk{number}", organisation).username for number in range(int(count))]


def typed_references():
    return list(Entry.objects.filter(reference__startswith="clerk").values_list("reference", flat=True))


def run(name, *arguments):
    print(json.dumps(globals()[name](*arguments)))
