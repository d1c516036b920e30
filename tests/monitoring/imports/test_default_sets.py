from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from methodologies.default_sets import set_in_force
from methodologies.engine.dates import Span
from methodologies.models import DefaultValueSet
from methodologies.rules.jver_e007.inputs import FIREWOOD_SPECIES
from monitoring.imports import services
from monitoring.periods.evaluation import live_evaluation
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from tests import scenes
from tests.monitoring.imports.scenes import applied, confirmed, counts, downloaded, previewed, work

DETAILS = {"name": "見本の訂正", "source": "架空の資料"}
OAK = "species,group,dry_t_per_m3,gj_per_dry_t\nナラ,広葉樹,{},19.6\n"


def species():
    return services.for_default_set(
        DefaultValueSet.objects.get(table_key=FIREWOOD_SPECIES.key, corrects=None)
    )


def oak_in(year):
    return set_in_force(FIREWOOD_SPECIES, Span.year_from(date(year, 4, 1)))["ナラ"].dry_t_per_m3


def test_every_table_exports_and_imports_unchanged(admin, signed_in):
    client = signed_in(admin)
    for stored in DefaultValueSet.objects.all():
        for query in ("", "?format=csv"):
            content = downloaded(client, reverse("default-set-export", args=[stored.pk]) + query)
            upload = previewed(admin, services.for_default_set(stored), content, set_details=DETAILS)
            assert counts(upload) == {"unchanged": stored.rows.count()}


def test_a_correction_shows_its_effect_and_stays_once_used(admin, operator, period, signed_in):
    upload = applied(admin, species(), OAK.format("0.312"), set_details=DETAILS)
    foretold = Decimal(upload.preview["effects"][0]["then"]["result"])
    assert abs(foretold - Decimal(scenes.ONE_HOUSEHOLD_TONNES) / 2) < 1e-8
    assert live_evaluation(period).result.tonnes == foretold
    assert upload.added_set.rows.count() == upload.corrects.rows.count()
    assert counts(previewed(admin, species(), OAK.format("0.312"), set_details=DETAILS)) == {"unchanged": 1}
    assert signed_in(admin).get(upload.get_absolute_url()).status_code == 200
    assert signed_in(operator).get(upload.get_absolute_url()).status_code == 404
    submit_report(actor=operator, period=period)
    with pytest.raises(NotNow, match="提出されている"):
        services.undo_import(actor=admin, upload=upload)


def test_undoing_brings_back_what_was_in_force_for_each_year(admin):
    earlier = applied(admin, species(), OAK.format("0.5"), set_details=DETAILS | {"valid_from": "2012-04-01"})
    upload = applied(admin, species(), OAK.format("0.4"), set_details=DETAILS)
    assert (oak_in(2011), oak_in(2012)) == (Decimal("0.4"), Decimal("0.4"))
    with pytest.raises(NotNow, match="別の訂正版"):
        services.undo_import(actor=admin, upload=earlier)
    services.undo_import(actor=admin, upload=upload)
    assert (oak_in(2011), oak_in(2012)) == (Decimal("0.624"), Decimal("0.5"))


def test_the_form_asks_for_the_sets_name_and_source(admin, signed_in):
    client, address = signed_in(admin), reverse("default-set-import", args=[species().corrects.pk])
    pasted = {"pasted": OAK.format("0.5")}
    assert "「出典」を入力してください" in client.post(address, pasted).text
    page = client.post(address, pasted | DETAILS | {"valid_from": "H24.4.1"}).url
    work()
    added = confirmed(admin, client.get(page).context["upload"]).added_set
    assert (added.name, added.valid_from) == (DETAILS["name"], date(2012, 4, 1))
