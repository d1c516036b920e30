"""What is entered about a participant."""

from typing import Any

from django.utils import timezone

from methodologies.engine.containers import Nested
from methodologies.engine.fields import Choice, Day, Identifier, LongText, Text
from methodologies.engine.inputs import Consent
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Record, record_of
from methodologies.engine.text import _
from projects.models import Participant, Project


class Person(Record):
    name = Text(_("氏名"), hint=_("氏名、住所、備考は、提出する書類には載りません。"))
    address = Text(_("住所")).optional()
    note = LongText(_("備考"), advanced=True).optional()


class _AlreadyHappened(Record):
    date = Day(_("日付"))

    def check(self, reading: Reading) -> None:
        if self.date > timezone.localdate():
            reading.report("range", self.at("date"), _("今日より後の日付は入力できません。"))


class Withdrawal(_AlreadyHappened):
    date = Day(_("撤回日"), hint=_("この日からの販売は算定に入りません。"))


class Wording(Record):
    text = LongText(_("同意の文面"))


def question_fields(project: Project) -> dict[str, Field[Any]]:
    declared = project.methodology.participant
    assert declared
    return {key: declared.fields[key] for key in declared.question_keys()}


def consent_fields(project: Project) -> dict[str, Field[Any]]:
    versions = {str(wording.version): str(wording) for wording in project.wordings.all()}
    fields = {key: field for key, field in Consent.fields.items() if key != "withdrawn"}
    return fields | {"wording": Choice(_("同意した文面"), versions, default=next(iter(versions)))}


def consent_record(project: Project) -> type[Record]:
    """A consent, with the answers given at the time."""
    return record_of(consent_fields(project) | question_fields(project), _AlreadyHappened)


def participant_record(project: Project) -> type[Record]:
    return record_of(question_fields(project), Person)


def new_participant_record(project: Project) -> type[Record]:
    hint = _("書類にはこの番号だけが載ります。氏名は含めないでください。後から変更できません。")
    consent = Nested(
        _("同意（後からでも記録できます）"), record_of(consent_fields(project), _AlreadyHappened)
    )
    fields = {"id": Identifier(_("参加者ID"), hint=hint), **Person.fields, **question_fields(project)}
    return record_of(fields | {"consent": consent.optional()})


def participant_reading(project: Project) -> Reading:
    return project.reading(project.first_year, project.settings_in_force)


def as_raw(participant: Participant) -> dict[str, Any]:
    personal = {key: getattr(participant, key) for key in Person.fields}
    return {key: value for key, value in personal.items() if value} | dict(participant.answers)
