"""Gets generated requests past the version check and the used keys, to the validation behind them."""

import os
from itertools import count

import requests
import schemathesis

_numbers = count()


@schemathesis.hook
def before_call(context, case, kwargs):
    headers = case.headers or {}
    if "Authorization" not in headers:
        return  # a probe of the authentication must go as it is
    key = headers.get("Idempotency-Key", "")
    if key.isalnum() and len(key) < 100:
        headers["Idempotency-Key"] = f"{key}{next(_numbers)}"
    if case.method == "PUT" and "If-Match" in headers:
        address = case.operation.schema.get_base_url().rstrip("/") + case.formatted_path
        current = requests.get(
            address, headers={"Authorization": f"Bearer {os.environ['TOKEN']}"}, timeout=60
        )
        headers["If-Match"] = current.headers.get("ETag", headers["If-Match"])
