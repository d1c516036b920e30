"""Every role's token tries every operation, with a request that succeeds for those who may make it."""

from dataclasses import dataclass

import pytest
from django.db import transaction
from django.test import Client
from django.urls import resolve

from monitoring.api import urls
from monitoring.api.v1.api import description
from projects.review.services import make_move
from tests import scenes
from tests.monitoring.api import world as worlds
from tests.monitoring.api.callers import Caller, customer, faults, sale
from tests.permissions.table import ADMIN, OPERATORS, OWNER, ROLES, SIGNED_IN, VERIFIER

READERS = OWNER | ADMIN


@dataclass
class Call:
    allowed: frozenset
    method: str
    address: str
    body: object = None


def table(world, outsider):
    project, period = f"projects/{world.project.pk}", f"periods/{world.opened.pk}"
    report, batch = f"submissions/{world.report.pk}", f"credits/batches/{world.batch.pk}"
    retirement = f"credits/retirements/{world.retirement.pk}"
    days = {"from": "2012-07-01", "to": "2012-07-31"}
    reads = {
        SIGNED_IN: ["me", "projects", "documents"],
        OPERATORS | ADMIN: ["credits/batches", "credits/movements"],
        READERS: [
            *(project + part for part in ("", "/periods", "/wordings", "/consents")),
            *(project + part for part in ("/participants", "/participants/001", "/entries", "/entries/S1")),
            *(period + part for part in ("", "/result", "/project-file")),
            *(batch, retirement, f"{retirement}/certificate"),
            f"submissions/{world.with_certificate.pk}/certificate",
        ],
        READERS | VERIFIER: [
            f"documents/{world.report.document_id}",
            *(report + part for part in ("", "/pdf", "/result", "/project-file")),
        ],
    }
    writes = [
        ("POST", f"{project}/periods", days),
        ("PUT", f"periods/{world.empty.pk}", days | {"settings": {}}),
        ("DELETE", f"periods/{world.empty.pk}"),
        ("POST", f"{project}/participants", customer()),
        ("PUT", f"{project}/participants/001", {"name": "見本 次郎", "replaced": {"fuel": "灯油"}}),
        ("DELETE", f"{project}/participants/002"),
        ("POST", f"{project}/consents", {"participant": "002", **scenes.CONSENT}),
        ("POST", f"{project}/withdrawals", {"participant": "001", "date": "2012-06-01"}),
        ("POST", f"{project}/entries", {"entries": [sale("N1", date="2012-05-02")]}),
        ("PUT", f"{project}/entries/S5", sale("S5", date="2012-05-02")),
        ("DELETE", f"{project}/entries/S5"),
        ("POST", f"{batch}/transfers", {"recipient": outsider.organisation.name, "tonnes": 1}),
        ("POST", f"{batch}/retirements", {"tonnes": 1, "beneficiary": "見本", "purpose": "見本まつり"}),
    ]
    return [
        Call(allowed, "GET", address) for allowed, addresses in reads.items() for address in addresses
    ] + [Call(OWNER, *write) for write in writes]


@pytest.fixture
def world(admin, operator, period):
    return worlds.build(admin, operator, period)


def test_the_table_lists_every_operation_and_every_route(world, outsider):
    routes = [(call.method, resolve(f"/api/v1/{call.address}").route) for call in table(world, outsider)]
    templates = [
        (method.lower(), "/" + route.replace("<path:", "{").replace("<", "{").replace(">", "}"))
        for method, route in routes
    ]
    assert sorted(templates) == sorted(
        (method, address) for address, methods in description()["paths"].items() for method in methods
    )
    served = {str(each.pattern) for each in urls.urlpatterns if str(each.pattern).startswith("api/")}
    assert served == {route for _method, route in routes} | {"api/v1/openapi.json"}


def test_each_token_gets_what_the_table_says(world, admin, operator, outsider, api):
    users = {"operator": operator, "outsider": outsider, "admin": admin, "verifier": world.verifier}
    users["idle_verifier"] = scenes.verifier(admin, "idle_verifier")
    assert {"anonymous", *users} == set(ROLES)
    callers, wrong = {role: Caller(user) for role, user in users.items()}, []
    for call in table(world, outsider):
        version = api.get(call.address)["ETag"] if call.method in ("PUT", "DELETE") else None
        for role, caller in callers.items():
            with transaction.atomic():
                response = caller.send(call.method, call.address, call.body, key="k", version=version)
                transaction.set_rollback(True)
            if role in call.allowed:
                expected = {"GET": 200, "PUT": 200, "POST": 201, "DELETE": 204}[call.method]
            else:
                expected = 403 if role == "admin" or "outsider" in call.allowed else 404
            if response.status_code != expected:
                wrong.append((role, call.method, call.address, response.status_code))
            secrets = [] if role in READERS else [scenes.NAME, scenes.ADDRESS]
            if any(secret.encode() in response.content for secret in secrets):
                wrong.append((role, call.address, "names a household"))
    assert wrong == []
    for role in ("outsider", "idle_verifier"):
        assert callers[role].read("projects")["items"] == callers[role].read("documents")["items"] == []
    assert callers["verifier"].read("projects")["items"] == []
    assert callers["outsider"].read("credits/batches")["items"] == []
    assert callers["outsider"].read("credits/movements")["items"] == []


def test_nothing_opens_without_a_token_not_even_to_a_session(world, operator, outsider, signed_in):
    for client in (Client(), signed_in(operator)):
        for call in table(world, outsider):
            response = client.generic(call.method, f"/api/v1/{call.address}")
            assert faults(response, 401) == [("unauthenticated", "")]
            assert response["WWW-Authenticate"] == "Bearer"


def test_a_token_does_not_borrow_the_rights_of_a_session(base, operator, outsider, signed_in):
    headers = {"Authorization": f"Bearer {Caller(outsider).token}"}
    assert signed_in(operator).get(f"/api/v1/{base}", headers=headers).status_code == 404


def test_a_verifier_sees_the_plan_only_as_the_report_rests_on_it(world, operator):
    plan = world.project.document
    make_move(actor=operator, submission=plan.approved, move="revise", comment="見直し")
    later = scenes.submit_plan(actor=operator, project=scenes.fresh(world.project))
    verifier = Caller(world.verifier)
    shown = {each["id"]: each for each in verifier.read("documents")["items"]}
    assert shown.keys() == {plan.pk, world.report.document_id}
    assert shown[world.report.document_id]["status"] == "submitted"
    assert (shown[plan.pk]["status"], shown[plan.pk]["approved"]) == (None, None)
    assert [each["id"] for each in shown[plan.pk]["submissions"]] == [world.report.rests_on_id]
    assert verifier.get(f"submissions/{later.pk}/pdf").status_code == 404
    assert verifier.get(f"documents/{world.certified.document_id}").status_code == 404
