from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from projects.review.matches.selectors import matched_subjects, matches
from projects.review.pages import frame
from projects.review.parties import reviews
from projects.review.selectors import followed_submission
from projects.web import Request, page_of


@require_safe
def matches_page(request: Request, submission_id: int) -> HttpResponse:
    shown = followed_submission(request.user, submission_id)
    if not reviews(request.user, shown.document):
        raise PermissionDenied
    page = page_of(request, matched_subjects(shown))
    context = {"page": page, "matches": matches(request.user, shown, page), **frame(shown)}
    return render(request, "review/matches.html", context)
