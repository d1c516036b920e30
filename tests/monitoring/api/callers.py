"""Calling the API with a real token."""

import json

from django.test import Client

from monitoring.api.tokens.services import create_token
from tests import scenes


class Caller:
    def __init__(self, user):
        self.token = create_token(actor=user, name="見本")
        self.client = Client(enforce_csrf_checks=True)

    def send(self, method, address, body=None, *, key=None, version=None):
        headers = {"Authorization": f"Bearer {self.token}", "Idempotency-Key": key, "If-Match": version}
        return self.client.generic(
            method,
            address if address.startswith("/") else f"/api/v1/{address}",
            "" if body is None else body if isinstance(body, str) else json.dumps(body),
            "application/json",
            headers={name: value for name, value in headers.items() if value is not None},
        )

    def get(self, address):
        return self.send("GET", address)

    def read(self, address):
        response = self.get(address)
        assert response.status_code == 200, response.text
        return response.json()

    def post(self, address, body, **headers):
        return self.send("POST", address, body, **headers)

    def edit(self, address, /, **changes):
        current = self.get(address)
        return self.send("PUT", address, current.json() | changes, version=current["ETag"])

    def delete(self, address):
        return self.send("DELETE", address, version=self.get(address)["ETag"])


def faults(response, status=422):
    assert response.status_code == status, response.text
    return [(error["code"], error["field"]) for error in response.json()["errors"]]


def sale(reference, **more):
    return {"id": reference, "kind": "firewood_sale", **scenes.SALE, **more}


def customer(code="C1", **more):
    person = {"id": code, "name": scenes.NAME, "address": scenes.ADDRESS}
    return person | {"replaced": {"fuel": "灯油"}, "consent": scenes.CONSENT, **more}
