"""Django writes an upload to disk before any view can refuse it, and gunicorn sets no limit of its own."""

from collections.abc import Callable

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

LARGEST_REQUEST_MEGABYTES = 256


def limit(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def respond(request: HttpRequest) -> HttpResponse:
        if request.content_type == "multipart/form-data":
            size = _declared_size(request)
            if size > LARGEST_REQUEST_MEGABYTES * 2**20:
                return render(request, "security/too_large.html", status=413)
            # No open page takes a file, so this is at best somebody whose session has ended.
            if size > settings.DATA_UPLOAD_MAX_MEMORY_SIZE and not request.user.is_authenticated:
                return redirect_to_login(request.get_full_path())
        return get_response(request)

    return respond


def _declared_size(request: HttpRequest) -> int:
    """Django reads no further than this."""
    try:
        return int(request.META.get("CONTENT_LENGTH", 0))
    except ValueError:
        return 0
