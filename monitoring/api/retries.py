"""Idempotency keys: a request that is sent again is answered again, and done once."""

import json
import re
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.http import HttpResponse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from monitoring.api.bodies import body_of
from monitoring.api.errors import Failure, json_response
from monitoring.api.models import Receipt
from projects.errors import refuse
from projects.web import Request

HEADER = "Idempotency-Key"
KEY_PATTERN = "^[!-~]{1,200}$"
KEPT_FOR = timedelta(days=30)

Json = dict[str, Any]


def _digest(*facts: object) -> str:
    """Keyed, so that a copy of the database cannot confirm a guessed name or address."""
    text = json.dumps(facts, sort_keys=True, default=str)
    return salted_hmac("api-receipt", text, algorithm="sha256").hexdigest()


def once(request: Request, act: Callable[[Json], Json], *, needs_key: bool = False) -> HttpResponse:
    """Call after checking the user's right. `act` gets the body; its answer is kept, so it names nobody.

    An action whose record has no id of the sender's choosing `needs_key`: nothing else would show a retry.
    """
    key, body = request.headers.get(HEADER), body_of(request)
    if key is None:
        if needs_key:
            refuse(
                "missing", HEADER, _("再送で二重にならないよう、Idempotency-Key ヘッダーを付けてください。")
            )
        return json_response(act(body), 201)
    if not re.fullmatch(KEY_PATTERN, key):
        refuse("range", HEADER, _("空白を含まない半角の英数字と記号で、200文字以内にしてください。"))
    asked = _digest(request.path, body)
    Receipt.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
    with transaction.atomic():
        # A second request waits here, on the unique key, until the first has committed or failed.
        receipt, is_new = Receipt.objects.get_or_create(
            key=_digest(request.user.pk, key), defaults={"request": asked}
        )
        if is_new:
            receipt.answer = json.dumps(act(body), ensure_ascii=False)
            receipt.save()
    if receipt.request != asked:
        message = _("このキーは、内容の違うリクエストで使われています。新しいキーを付けてください。")
        raise Failure(409, "key_reused", message, HEADER)
    response = json_response(json.loads(receipt.answer), 201)
    if not is_new:
        response["Idempotent-Replayed"] = "true"
    return response
