from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction

from methodologies import registry
from methodologies.engine.problems import Refused
from methodologies.models import DefaultValueRow, DefaultValueSet
from monitoring.periods.evaluation import live_evaluation, shown_evaluation
from monitoring.reports.services import submit_report
from projects.defaults.services import correct_default_set
from tests import scenes


def doubled_oak(admin, **validity):
    bundled = DefaultValueSet.objects.get(table_key="firewood_species", corrects=None)
    rows = [
        row | {"gj_per_dry_t": "39.2"} if row["species"] == "ナラ" else row
        for row in bundled.as_raw()["rows"]
    ]
    return correct_default_set(
        actor=admin,
        corrects=bundled,
        raw={"name": "訂正版", "source": "見本の通知", "rows": rows, **validity},
    )


def times_the_original(evaluation):
    return round(evaluation.result.tonnes / Decimal(scenes.ONE_HOUSEHOLD_TONNES), 6)


def test_every_table_is_loaded_and_shown_with_its_source(operator, signed_in):
    client = signed_in(operator)
    for key, table in registry.default_tables().items():
        stored = DefaultValueSet.objects.get(table_key=key)
        assert stored.as_raw() == table.bundled.raw
        assert stored.source in client.get(stored.get_absolute_url()).text


def test_a_correction_changes_open_periods_and_travels_with_the_project_file(admin, period):
    doubled_oak(admin)
    evaluation = live_evaluation(period)
    assert times_the_original(evaluation) == 2
    assert evaluation.project_file["defaults"]["firewood_species"]["source"] == "見本の通知"


def test_a_correction_must_be_valid_for_the_whole_period(admin, period):
    doubled_oak(admin, valid_from="2011-04-02")
    doubled_oak(admin, valid_until="2012-03-30")
    assert times_the_original(live_evaluation(period)) == 1


def test_a_correction_leaves_a_submitted_result_alone(admin, operator, period):
    submit_report(actor=operator, period=period)
    doubled_oak(admin)
    frozen = shown_evaluation(scenes.fresh(period))
    assert times_the_original(frozen) == 1
    assert registry.calculate(frozen.project_file).tonnes == frozen.result.tonnes


def test_a_set_may_not_name_a_row_twice(admin):
    bundled = DefaultValueSet.objects.get(table_key="firewood_species")
    raw = bundled.as_raw()
    with pytest.raises(Refused) as refusal:
        correct_default_set(actor=admin, corrects=bundled, raw=raw | {"rows": [raw["rows"][0]] * 2})
    assert [(each.code, each.field) for each in refusal.value.problems] == [("duplicate", "rows[1].species")]


def test_the_database_refuses_to_change_a_set(db):
    for change in (lambda: DefaultValueSet.objects.update(name="x"), DefaultValueRow.objects.all().delete):
        with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
            change()


def test_a_correction_through_its_form(admin, signed_in):
    client, bundled = signed_in(admin), DefaultValueSet.objects.get(table_key="fuels_jver")
    url = f"{bundled.get_absolute_url()}correct/"
    form = client.get(url).context["form"]
    typed = dict(form.typed.lists()) | {"rows-rows": [row.number for row in form.controls["rows"].rows]}
    page = client.post(
        url, typed | {"name": "訂正版", "source": "見本の通知", "rows-9-gj_per_unit": "36.5"}, follow=True
    )
    assert [cells[0] for cells, changed in page.context["rows"] if changed] == ["灯油"]
