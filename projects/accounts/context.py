from functools import cache
from typing import Any

from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from projects.models import Installation
from projects.review.notices.services import notices_for


def installation(request: HttpRequest) -> dict[str, Any]:
    """What the frame of every page shows. Each is looked up only if the page uses it."""

    def unread_notices() -> int:
        user = request.user
        return notices_for(user).filter(is_read=False).count() if user.is_authenticated else 0

    return {"installation": SimpleLazyObject(Installation.get), "unread_notices": cache(unread_notices)}
