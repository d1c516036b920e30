"""The page that asks before a submitted version makes a move."""

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.utils.translation import gettext_lazy as _

from projects.review import services
from projects.review.consent_effect import consent_shortfall
from projects.review.jobs import Certifying
from projects.review.matches.selectors import matched_subjects
from projects.review.moves import MOVES, obstacles
from projects.review.pages import BY_ID, frame, text_field
from projects.review.selectors import visible_submission
from projects.tasks.views import start_from_form
from projects.web import Request, done, form_page, posted


class CommentForm(forms.Form):
    comment = text_field(
        _("コメント（任意）"), BY_ID, example=_("添付資料と照らし合わせて確かめました。"), required=False
    )


class ReasonForm(forms.Form):
    comment = text_field(_("理由"), BY_ID, example=_("記録の数量が、伝票と合わないため。"))


def move_page(request: Request, submission_id: int, move: str) -> HttpResponse:
    user = request.user
    moved = visible_submission(user, submission_id)
    if move not in MOVES:
        raise Http404
    chosen = MOVES[move]
    if not chosen.is_open_to(user, moved.document):
        raise PermissionDenied
    form = (ReasonForm if chosen.needs_comment else CommentForm)(posted(request))

    def save() -> HttpResponse:
        comment = form.cleaned_data["comment"]
        if move == "certify" and moved.document.project.methodology.scheme.certificate_title:
            return start_from_form(request, Certifying(user, submission_id=moved.pk, comment=comment))
        services.make_move(actor=user, submission=moved, move=move, comment=comment)
        return done(request, chosen.confirmation(moved), moved.document if user.is_operator else moved)

    context = {**frame(moved), "move": chosen, "content": moved.content}
    if chosen.endorses and moved.next_stage:
        context |= {
            "obstacles": obstacles(moved),
            "match_count": matched_subjects(moved).count(),
            "consent_shortfall": consent_shortfall(moved),
        }
    return form_page(request, form, save, "review/move.html", **context)
