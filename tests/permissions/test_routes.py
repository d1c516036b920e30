"""Every role tries every route. Each routes_*.py beside this file lists some, and may `prepare` for them."""

from copy import deepcopy
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from monitoring.reports.services import submit_report
from projects.review.policy import assign_verifier
from tests import scenes
from tests.permissions.table import ROLES

LISTS = [
    import_module(f"tests.permissions.{path.stem}")
    for path in sorted(Path(__file__).parent.glob("routes_*.py"))
]
ROUTES = {name: route for module in LISTS for name, route in module.ROUTES.items()}


def route_names(resolver):
    for pattern in resolver.url_patterns:
        yield from route_names(pattern) if isinstance(pattern, URLResolver) else [pattern.name]


def test_every_route_is_listed_once():
    assert sorted(route_names(get_resolver())) == sorted(name for module in LISTS for name in module.ROUTES)


@pytest.fixture
def world(admin, operator, outsider, project, period):
    """A registered firewood project whose report awaits review."""
    built = SimpleNamespace(admin=admin, operator=operator, outsider=outsider, project=project, period=period)
    built.plan, built.report = project.document.approved, submit_report(actor=operator, period=period)
    built.verifier, built.idle_verifier = scenes.verifier(admin), scenes.verifier(admin, "idle_verifier")
    assign_verifier(actor=admin, document=built.report.document, verifier=built.verifier.organisation)
    for module in LISTS:
        getattr(module, "prepare", lambda world: None)(built)
    return built


def verdict(response):
    if response.status_code == 302 and response.url.startswith("/accounts/login/?next="):
        return "sign in"
    return {401: "no token", 403: "forbidden", 404: "not found", 405: "no such method"}.get(
        response.status_code, "served"
    )


def acceptable(role, name, route, allowed):
    if name.startswith("api-v1-") and not allowed:
        return {"no token"}  # a session never opens the API; its own tests try each role's token
    if role in allowed:
        return {"served"}
    if role == "anonymous":
        return {"sign in", "not found"}
    # The assigned verifier knows that the report exists, so a page about it may refuse them outright.
    return (
        {"not found"}
        if role in ("outsider", "idle_verifier") and route.private
        else {"forbidden", "not found"}
    )


@pytest.mark.parametrize("role", ROLES)
def test_each_role_gets_what_the_table_says(world, signed_in, role):
    wrong = []
    client = Client() if role == "anonymous" else signed_in(getattr(world, role))
    cookies = client.cookies
    for name, route in ROUTES.items():
        arguments = route.arguments(world)
        query = arguments.pop() if arguments and isinstance(arguments[-1], dict) else None
        url, verdicts = reverse(name, args=arguments, query=query), set()
        for method, allowed in (("get", route.allowed), ("post", route.may_post or route.allowed)):
            with transaction.atomic():
                client.cookies = deepcopy(cookies)  # the rollback undoes a sign-out, but not its cookie
                response = getattr(client, method)(url)
                transaction.set_rollback(True)
            verdicts.add(verdict(response))
            if verdict(response) not in acceptable(role, name, route, allowed) | {"no such method"}:
                wrong.append((name, method, response.status_code))
            # Only its own operator and the administrators ever see a household's address.
            if (
                role not in ("operator", "admin")
                and not response.streaming
                and scenes.ADDRESS.encode() in response.content
            ):
                wrong.append((name, method, "leaks an address"))
        if verdicts == {"no such method"}:
            wrong.append((name, "answers neither GET nor POST"))
    assert wrong == []


def test_lists_show_nothing_of_another_organisation(world, signed_in):
    for url in ("/", "/projects/"):
        assert world.project.name in signed_in(world.operator).get(url).text
        assert world.project.name not in signed_in(world.outsider).get(url).text
