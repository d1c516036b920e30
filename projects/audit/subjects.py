"""Names for the accounts, organisations and invitations that the log records only by number."""

import re
from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Model

from projects.models import AuditEvent, Invitation, Organisation, User

_NAMED_BY: dict[str, tuple[type[Model], str]] = {
    "user": (User, "name"),
    "two_factor": (User, "name"),
    "reset_link": (User, "name"),
    "organisation": (Organisation, "name"),
    "invitation": (Invitation, "email"),
}


def with_subject_names(events: Iterable[AuditEvent]) -> list[tuple[AuditEvent, str]]:
    """Each event with the present name of its subject, or with "" where the subject is no number."""
    numbered: dict[tuple[type[Model], str], dict[AuditEvent, int]] = defaultdict(dict)
    names = dict.fromkeys(events, "")
    for event in names:
        source = _NAMED_BY.get(event.action.partition(".")[0])
        if source and re.fullmatch("#[0-9]+", event.subject):
            numbered[source][event] = int(event.subject[1:])
    for (model, field), numbers in numbered.items():
        found = dict(model._default_manager.filter(pk__in=numbers.values()).values_list("pk", field))
        names |= {event: found.get(number, "") for event, number in numbers.items()}
    return list(names.items())
