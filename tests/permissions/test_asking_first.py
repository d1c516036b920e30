"""Nothing is removed by one click: the route that removes it first shows a page that asks."""

import re

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.permissions.test_routes import ROUTES, world

__all__ = ["world"]

# A button posts straight to these, so none may lose anything.
ONE_CLICK = {
    "logout",
    "consent-link-open",
    "estimator-draft",
    "job-retry",
    "import-retry",
    "import-apply",  # follows its preview, and can be undone
    "erasure-retry",  # finishes an erasure that was confirmed
}
REMOVING = re.compile("delete|remove|revoke|discard|undo|erase|void|decline|withdraw|cancel$|-off|merge$")


def test_only_harmless_routes_act_without_a_page_and_opening_a_page_removes_nothing(world, signed_in):
    clients = {role: signed_in(getattr(world, role)) for role in ("operator", "admin")}
    without_page, removing = set(), set()
    for name, route in ROUTES.items():
        role = next((role for role in clients if role in route.allowed), None)
        if role is None or name.startswith("api-v1-") or name == "language":
            continue
        arguments = route.arguments(world)
        query = arguments.pop() if arguments and isinstance(arguments[-1], dict) else None
        client, url = clients[role], reverse(name, args=arguments, query=query)
        if REMOVING.search(name):
            removing.add(name)
            with CaptureQueriesContext(connection) as made:
                response = client.get(url)
            written = [each["sql"] for each in made if each["sql"].startswith(("DELETE", "UPDATE"))]
            assert all("django_session" in sql for sql in written), name
            assert response.status_code == 302 or 'method="post"' in response.text.partition("<main")[2], name
        elif "GET" not in client.options(url).get("Allow", "GET"):
            without_page.add(name)
    assert without_page == ONE_CLICK
    assert {"entry-delete", "period-delete", "participant-delete", "import-discard"} <= removing
