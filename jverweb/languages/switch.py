"""Which language a visitor reads: Japanese, whatever the browser asks for, until they switch."""

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils import translation
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_safe

from jverweb.languages.finishing import finished
from jverweb.middleware import Handler
from methodologies import catalogue


def chosen_language(get_response: Handler) -> Handler:
    def respond(request: HttpRequest) -> HttpResponse:
        language = settings.LANGUAGE_CODE
        # What the API answers is kept for retries, so it has one language.
        is_page = not request.path_info.startswith("/api/v1/")
        if is_page and request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME) == catalogue.ENGLISH:
            catalogue.install()
            language = catalogue.ENGLISH
        with translation.override(language):
            response = get_response(request)
        if language == catalogue.ENGLISH and _is_html(response):
            response.content = finished(response.content.decode())
            response["Content-Length"] = len(response.content)
        return response

    return respond


def _is_html(response: HttpResponse) -> bool:
    is_download = response.streaming or "Content-Disposition" in response
    return not is_download and response.get("Content-Type", "").startswith("text/html")


@login_not_required
@require_safe
def switch(request: HttpRequest, language: str) -> HttpResponse:
    """A link rather than a form, so that it also works on error pages and before the second factor."""
    if language not in dict(settings.LANGUAGES):
        raise Http404
    back = request.GET.get("next", "")
    is_ours = back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None)
    response = HttpResponseRedirect(back if is_ours else "/")
    response.set_cookie(
        settings.LANGUAGE_COOKIE_NAME,
        language,
        max_age=settings.LANGUAGE_COOKIE_AGE,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response
