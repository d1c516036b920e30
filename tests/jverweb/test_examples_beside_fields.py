"""Whatever is typed into has an example beside it, which it accepts."""

from importlib import import_module

import pytest
from django import forms
from django.conf import settings
from django.urls import reverse

from methodologies import registry
from methodologies.engine.containers import ByFiscalYear, ListOf, MapOf, Nested
from methodologies.engine.fields import Day, Measure, MeasureOrWord, Number, Text
from methodologies.engine.inputs import Participant
from methodologies.engine.reading import Reading
from methodologies.engine.records import record_of
from methodologies.forms.record_form import RecordForm
from methodologies.tables.spelling import read_cell
from monitoring.credits import records as credit_records
from monitoring.entries.records import entry_record
from monitoring.imports.forms import SetDetails
from projects.accounts.contact import SiteContact
from projects.accounts.forms import OrganisationRecord
from projects.participants import records as participant_records
from projects.plans.answers import answers_of
from projects.plans.monitoring_plan import monitoring_record
from projects.plans.steps import plan_steps
from tests import scenes

# They count what another field names, or are a rank. Their hints say which.
WITHOUT_A_UNIT = {"数量", "提供量", "実施前の年間サービス提供量", "地位"}
# Secrets and codes that are copied, rows that are pasted, and words to search for.
NOT_COMPOSED = {
    "CodeForm.code",
    "SetupForm.code",
    "UploadForm.pasted",
    "SignInForm.username",
    "QueueFilter.q",
}


def typed_fields(record):
    for field in record.fields.values():
        if isinstance(field, MapOf):
            yield field.name
        if isinstance(field, Nested | ListOf | MapOf):
            yield from typed_fields(field.record)
        elif isinstance(field, ByFiscalYear):
            yield field.measure
        elif isinstance(field, Text | Day | Number | Measure | MeasureOrWord):
            yield field


def faults(*records):
    reading, found = Reading(participant_ids=[Participant.id.example]), set()
    for field in (field for record in records for field in typed_fields(record)):
        if isinstance(field, Number) and not field.counter and str(field.label) not in WITHOUT_A_UNIT:
            found.add(f"{field.label}: no unit")
        if field.example:
            try:
                field.read(read_cell(field, field.example_with_unit, reading), "", reading)
            except Exception as refusal:
                found.add(f"{field.label}: {refusal}")
            if field.example == field.default:
                found.add(f"{field.label}: the default")
        elif not (isinstance(field, Text) and field.default):  # that one comes filled in
            found.add(f"{field.label}: no example")
    return found


def test_a_missing_or_refused_example_is_noticed():
    fields = {
        "a": Text("甲"),
        "b": Measure("乙", "%", at_most=100, example="120 %"),
        "c": Measure("丙", "t", example="3 km"),
        "d": Number("丁", example="3"),
        "e": Number("戊", counter="円", example="3,000"),
    }
    assert sorted(fault[0] for fault in faults(record_of(fields))) == sorted("甲乙丙丁")


@pytest.mark.parametrize("methodology_id", registry.methodologies())
def test_a_methodology_and_its_plan(operator, methodology_id):
    project = scenes.written_plan(operator, methodology_id)
    methodology = project.methodology
    records = [
        *(step.record for step in plan_steps(project, answers_of(project)).values()),
        monitoring_record(methodology.parameters),
        *methodology.entry_kinds,
        *map(entry_record, methodology.entry_kinds),
        *methodology.quick_estimates,
        *(letter.record for letter in methodology.letters),
    ]
    assert faults(*records) == set()


def test_participants_credits_and_organisations(draft):
    records = [
        participant_records.new_participant_record(draft),
        participant_records.consent_record(draft),
        participant_records.request_record(draft),
        participant_records.Withdrawal,
        credit_records.Transfer,
        credit_records.Retiring,
        credit_records.Cancellation,
        credit_records.Payout,
        OrganisationRecord,
        SetDetails,
        SiteContact,
    ]
    assert faults(*records) == set()


def test_the_plain_django_forms():
    def subclasses(form):
        return {each for child in form.__subclasses__() for each in (child, *subclasses(child))}

    import_module(settings.ROOT_URLCONF)
    typed = {
        f"{form.__name__}.{name}": field
        for form in subclasses(forms.BaseForm)
        if form.__module__.startswith(("jverweb", "monitoring", "projects"))
        for name, field in form.base_fields.items()
        if isinstance(field, forms.CharField | forms.IntegerField)
        and not isinstance(field.widget, forms.PasswordInput | forms.HiddenInput)
    }
    examples = {name: str(field.help_text).partition("例: ")[2] for name, field in typed.items()}
    assert {name for name, example in examples.items() if not example} - NOT_COMPOSED == set()
    assert len(typed) > 15
    for name in typed.keys() - NOT_COMPOSED:
        typed[name].clean(examples[name].removesuffix("</span>"))


def test_the_example_is_escaped_and_tied_to_its_input():
    form = RecordForm(record_of({"a": Text("甲", hint="<b>", example="<i>")}), Reading(), {})
    assert form["a"].help_text == '&lt;b&gt; <span class="example">例: &lt;i&gt;</span>'
    assert 'aria-describedby="id_a_helptext"' in str(form["a"])


def test_an_example_stands_beside_the_field_and_is_not_its_value(operator, draft, signed_in):
    page = signed_in(operator).get(reverse("plan-step", args=[draft.pk, "subsidies"])).text
    assert "例: 5,000,000 円</span>" in page
    assert 'value="5,000,000' not in page
