from tests.permissions.table import ADMIN, OWNER, Route

READERS = OWNER | ADMIN


def project(world):
    return [world.project.pk]


def participant(world):
    return [world.project.participants.get(code="001").pk]


def consent(world):
    return [*participant(world), world.project.participants.get(code="001").consent_events.first().pk]


ROUTES = {
    "participants": Route(READERS, project),
    "participant-new": Route(OWNER, project),
    "wordings": Route(READERS, project),
    "wording-new": Route(OWNER, project),
    "participant": Route(READERS, participant),
    "participant-edit": Route(OWNER, participant),
    "participant-delete": Route(OWNER, participant),
    "consent-new": Route(OWNER, participant),
    "consent-withdraw": Route(OWNER, participant),
    "consent-void": Route(OWNER, consent),
    "consent-scan": Route(OWNER, consent),
}
