"""What the pages of a review have in common."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from methodologies.forms.help import help_text
from projects.models import Document, Submission

BY_ID = _("参加者は、氏名や住所ではなく参加者IDで書いてください。")


def tab_for(document: Document) -> str:
    return "plan" if document.is_plan else "monitoring"


def frame(submission: Submission) -> dict[str, Any]:
    document = submission.document
    return {
        "submission": submission,
        "document": document,
        "project": document.project,
        "project_name": submission.content["project"]["name"],
        "tab": tab_for(document),
        "back": submission.get_absolute_url(),
    }


def text_field(label: Any, hint: Any, *, example: Any, required: bool = True) -> forms.CharField:
    widget = forms.Textarea({"rows": 4})
    under = help_text(hint, example=example)
    return forms.CharField(label=label, help_text=under, required=required, max_length=4000, widget=widget)
