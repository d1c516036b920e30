"""Fills a new installation, and prints the addresses and sessions that the tests use."""

import json

from jverweb.commands import starting


def prepare():
    from django.test import Client
    from django.urls import reverse

    from monitoring.entries.services import save_entry
    from monitoring.periods.services import open_period
    from monitoring.reports.services import submit_report
    from projects.evidence.checklist import items_of
    from projects.pdf import rendering
    from tests import scenes
    from tests.authenticator import pass_second_factor

    def session_of(user):
        client = Client(SERVER_NAME="localhost")
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        pass_second_factor(client, user)
        return client.cookies["sessionid"].value

    rendering.html_to_pdf = lambda html: b"%PDF-"
    admin = scenes.administrator()
    operator = scenes.operator(admin, "operator")
    project = scenes.register(admin, operator, scenes.written_plan(operator))
    report = submit_report(actor=operator, period=scenes.one_household(operator, project))
    period = open_period(actor=operator, project=project, raw={"from": "2012-04-01", "to": "2013-03-31"})
    sale = scenes.SALE | {"id": "S2", "date": "2012-12-01"}
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=sale)
    return {
        "operator": session_of(operator),
        "admin": session_of(admin),
        "import": reverse("entry-import", args=[period.pk, "firewood_sale"]),
        "attach": reverse(
            "evidence-attach", args=[period.document_id, next(iter(items_of(period.document)))]
        ),
        "submit": reverse("report-submit", args=[period.pk]),
        "certify": reverse("submission-move", args=[report.pk, "certify"]),
    }


if __name__ == "__main__":
    with starting.installation(None):
        starting.migrate()
        print(json.dumps(prepare()))
