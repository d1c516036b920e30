from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from projects.lists.expressions import JsonText
from projects.lists.showing import ShownList
from projects.review.notices.lists import NOTICE_LIST
from projects.review.notices.services import mark_read, notices_for
from projects.web import Request, done


def notices(request: Request) -> HttpResponse:
    if request.method == "POST":
        mark_read(actor=request.user)
        return done(request, _("すべて既読にしました。"), "notices")
    named = notices_for(request.user).annotate(
        project_name=JsonText("submission__content_json", "project", "name")
    )
    context = ShownList(request, NOTICE_LIST, named).context
    # The stored text is the mail's subject, which begins with the project's name.
    rows = [
        (each, each.text.removeprefix(" ".join(f"{each.project_name}:".split())).strip())
        for each in context["page"]
    ]
    return render(request, "review/notices.html", {**context, "rows": rows})
