from projects.participants import links, requests
from tests import scenes
from tests.permissions.table import ADMIN, EVERYONE, OWNER, Route
from tests.projects.consent_scenes import REQUEST

READERS = OWNER | ADMIN


def prepare(world):
    operator, first = world.operator, world.project.participants.get(code="001")
    world.look_alike = scenes.household(operator, world.project, "look-alike", consent=None)
    world.consent_link = links.open_consent_link(actor=operator, project=world.project)
    world.private_token = links.issue_private_link(actor=operator, participant=first)
    requests.send_request(link=world.consent_link, raw=REQUEST, wording_version="1")


def project(world):
    return [world.project.pk]


def participant(world):
    return [world.project.participants.get(code="001").pk]


def consent(world):
    return [*participant(world), world.project.participants.get(code="001").consent_events.first().pk]


def pair(world):
    return [*participant(world), world.look_alike.pk]


def request(world):
    return [world.project.consent_requests.get().pk]


def private_token(world):
    return [world.private_token]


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
    "consent-link": Route(OWNER, project),
    "consent-link-open": Route(OWNER, project),
    "consent-link-revoke": Route(OWNER, project),
    "consent-link-qr": Route(OWNER, project),
    "consent-requests": Route(OWNER, project),
    "consent-forms": Route(OWNER, project),
    "consent-form-blank": Route(OWNER, project),
    "consent-form-batch": Route(OWNER, project),
    "duplicates": Route(OWNER, project),
    "private-link": Route(OWNER, participant),
    "private-link-revoke": Route(OWNER, participant),
    "consent-form": Route(OWNER, participant),
    "participant-merge-choose": Route(OWNER, participant),
    "consent-request": Route(OWNER, request),
    "consent-request-decline": Route(OWNER, request),
    "duplicate-dismiss": Route(OWNER, pair),
    "participant-merge": Route(OWNER, pair),
    "consent-page": Route(EVERYONE, lambda world: [world.consent_link.token]),
    "own-consent": Route(EVERYONE, private_token),
    "own-consent-withdraw": Route(EVERYONE, private_token),
}
