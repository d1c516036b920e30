"""The consent form to print and sign."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders
from django.db.models import QuerySet

from methodologies.engine.containers import Nested
from methodologies.engine.fields import Choice
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Raw
from methodologies.engine.text import in_japanese
from projects.models import Participant, Project
from projects.participants import records
from projects.pdf.rendering import render_pdf

FORMS_PER_FILE = 50
# A long list starts with its usual answers; the others are written in.
_MOST_BOXES = 5


def recipients(project: Project, *, everyone: bool) -> QuerySet[Participant]:
    """Unless `everyone`, those who never consented. Who withdrew is not asked again by default."""
    found = project.participants.filter(merged_into=None, erased_at=None)
    return found if everyone else found.filter(consents=[])


def _questions(fields: dict[str, Field[Any]], answers: Raw, reading: Reading) -> Iterator[dict[str, Any]]:
    for key, field in fields.items():
        if isinstance(field, Nested):
            yield from _questions(field.record.fields, answers.get(key) or {}, reading)
        elif isinstance(field, Choice):
            options = list(field.options(reading).values())
            yield {
                "label": field.label,
                "boxes": options[:_MOST_BOXES],
                "has_more": len(options) > _MOST_BOXES,
                "on_record": field.show(answers[key], reading) if key in answers else "",
            }


@in_japanese()
def consent_forms(project: Project, participants: Sequence[Participant | None]) -> bytes:
    """One form for each; None is a blank one. No box is ever ticked in advance."""
    fields, reading = records.customer_questions(project), records.participant_reading(project)
    context = {
        "project": project,
        "stylesheet": Path(str(finders.find("css/consent-form.css"))).read_text(encoding="utf-8"),
        "wording": project.wordings.latest("version"),
        "questions_hint": records.QUESTIONS_HINT,
        "pledges": records.PLEDGES.values(),
        "forms": [
            (each, list(_questions(fields, each.answers if each else {}, reading))) for each in participants
        ],
    }
    return render_pdf("participants/consent_form.html", context)
