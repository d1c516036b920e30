from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from projects.lists.showing import ShownList
from projects.review.notices.lists import NOTICE_LIST
from projects.review.notices.services import mark_read, notices_for
from projects.web import Request, done


def notices(request: Request) -> HttpResponse:
    if request.method == "POST":
        mark_read(actor=request.user)
        return done(request, _("すべて既読にしました。"), "notices")
    return render(
        request, "review/notices.html", ShownList(request, NOTICE_LIST, notices_for(request.user)).context
    )
