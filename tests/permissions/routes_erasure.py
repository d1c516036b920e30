from tests.permissions.routes_participants import READERS, participant, project
from tests.permissions.table import ADMIN, Route

ROUTES = {
    "erasure": Route(READERS, project),
    "retention": Route(ADMIN, project),
    "erase-due": Route(READERS, project),
    "erasure-retry": Route(READERS, project),
    "participant-erase": Route(READERS, participant),
}
