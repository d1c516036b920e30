"""What an installation holds and calculates. `python -m tests.stored_data.figures` prints it as JSON."""

import json

from jverweb.commands import starting


def _tonnes(result):
    return {
        key: result.summary.get(key) for key in ("baseline", "project", "leakage", "result", "creditable")
    }


def _opened(urls):
    from django.test import Client

    from projects.models import User

    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.get(username="admin"), "django.contrib.auth.backends.ModelBackend")
    return {client.get(url, follow=True).status_code for url in urls}


def figures():
    from methodologies import registry
    from monitoring.models import Entry, Movement, Period
    from monitoring.periods.evaluation import live_evaluation, quick_evaluation
    from projects.models import AuditEvent, ConsentEvent, Participant, Project, Submission

    def recalculated(period):
        tonnes = _tonnes(live_evaluation(period).result)
        assert _tonnes(quick_evaluation(period).result) == tonnes
        return tonnes

    shown = [
        *Project.objects.all(),
        *Period.objects.all(),
        *Submission.objects.all(),
        *Participant.objects.all(),
    ]
    assert _opened(["/", "/credits/", *(each.get_absolute_url() for each in shown)]) == {200}
    return {
        "submissions": {
            each.sha256: _tonnes(registry.calculate(each.ledger["project_file"]))
            for each in Submission.objects.order_by("pk")
        },
        "periods": {
            str(each.pk): recalculated(each)
            for each in Period.objects.order_by("pk")
            if Entry.objects.bearing_on(each).exists()
        },
        "participants": [
            f"{each.code} {each.name} {each.address}" for each in Participant.objects.order_by("pk")
        ],
        "rows": {
            name: model.objects.count()
            for name, model in {"entries": Entry, "consents": ConsentEvent, "movements": Movement}.items()
        },
        "last_event": AuditEvent.objects.order_by("pk").last().sha256,
    }


if __name__ == "__main__":
    with starting.installation(None):
        print(json.dumps(figures()))
