from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from projects.review.notices.services import mark_read, notices_for
from projects.web import Request, done, page_of


def notices(request: Request) -> HttpResponse:
    if request.method == "POST":
        mark_read(actor=request.user)
        return done(request, _("すべて既読にしました。"), "notices")
    return render(request, "review/notices.html", {"page": page_of(request, notices_for(request.user))})
