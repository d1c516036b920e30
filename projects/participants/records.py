"""What is entered about a participant."""

from typing import Any

from django.utils import timezone

from methodologies.engine import inputs
from methodologies.engine.containers import Nested
from methodologies.engine.fields import Choice, Day, Flag, Identifier, LongText, Text
from methodologies.engine.inputs import Consent
from methodologies.engine.problems import Invalid
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Raw, Record, record_of
from methodologies.engine.text import _
from projects.models import Participant, Project

# 条件3 of the firewood methodology, and its reason: no reduction may be credited twice.
PLEDGES = {
    "takes_part": _("上の説明を読み、この取り組みに参加します"),
    "stove_only": _("購入した薪は、すべてストーブの燃料として使います（風呂やピザ窯には使いません）"),
    "no_other_scheme": _("同じCO2の削減量を、ほかの制度に申請しません"),
}
QUESTIONS_HINT = _("薪ストーブのことではなく、薪がなければ使っていた暖房についてお答えください。")


class _Pledge(Flag):
    def read(self, raw: Any, path: str, reading: Reading) -> bool:
        if not super().read(raw, path, reading):
            raise Invalid("ineligible", _("参加するには、この項目への同意が必要です。"))
        return True


class Person(Record):
    name = Text(_("氏名"), hint=_("氏名、住所、備考は、提出する書類には載りません。"), example=_("架空 一郎"))
    address = Text(_("住所"), example=_("架空県架空町本町1-2-3")).optional()
    note = LongText(_("備考"), advanced=True, example=_("配達は土曜日を希望")).optional()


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


def answers_record(project: Project) -> type[Record]:
    return record_of(question_fields(project))


def answers_in(project: Project, raw: Raw) -> dict[str, Any]:
    return {key: raw[key] for key in question_fields(project) if raw.get(key) not in (None, "")}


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
    fields = {
        "id": Identifier(_("参加者ID"), hint=hint, example=inputs.Participant.id.example),
        **Person.fields,
        **question_fields(project),
    }
    return record_of(fields | {"consent": consent.optional()})


def _choices_only(field: Field[Any]) -> Field[Any]:
    """A customer must answer every question, but figures such as an efficiency are left to the operator."""
    if not isinstance(field, Nested):
        return field
    # With no default: an air conditioner that passed for a stove would overstate the baseline.
    choices = {
        key: Choice(each.label, each.options, when=each.when)
        for key, each in field.record.fields.items()
        if isinstance(each, Choice)
    }
    return Nested(field.label, record_of(choices), hint=QUESTIONS_HINT)


def customer_questions(project: Project) -> dict[str, Field[Any]]:
    return {key: _choices_only(field) for key, field in question_fields(project).items()}


def request_record(project: Project) -> type[Record]:
    """What a customer fills in on the consent page."""
    person = {
        "name": Text(_("お名前"), example=_("架空 一郎")),
        "address": Text(
            _("ご住所"),
            hint=_("番地までお書きください。購入の記録と照らし合わせるために使います。"),
            example=_("架空県架空町本町1-2-3"),
        ),
    }
    pledges = {key: _Pledge(label) for key, label in PLEDGES.items()}
    return record_of(person | customer_questions(project) | pledges)


def confirmation_record(project: Project) -> type[Record]:
    """What an operator adds to a customer's request."""
    traceable = {"earlier_sales_traceable": Consent.earlier_sales_traceable}
    return record_of(question_fields(project) | traceable)


def participant_reading(project: Project) -> Reading:
    return project.reading(project.first_year, project.settings_in_force)


def as_raw(participant: Participant) -> dict[str, Any]:
    personal = {key: getattr(participant, key) for key in Person.fields}
    return {key: value for key, value in personal.items() if value} | dict(participant.answers)
