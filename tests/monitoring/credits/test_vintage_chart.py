"""Credits by vintage, for a holder, the administrator and the public."""

from monitoring.templatetags.vintages import vintages_for, vintages_of_project
from tests.monitoring.credits import scenes as credits


def table(context):
    (item,) = context["charts"]
    columns = ([int(value) for value in series["values"]] for series in item["series"])
    return dict(zip(item["categories"], zip(*columns, strict=True), strict=True))


def test_each_sees_what_is_held_retired_and_cancelled(admin, operator, outsider, year, batch):
    assert vintages_for(outsider) == {"charts": []}
    credits.certify(admin, operator, credits.open_year(operator, year.project, credits.FISCAL_2012), 40)
    credits.transfer(operator, batch, outsider, 30)
    credits.retire(outsider, batch, 7)
    credits.retire(operator, batch, 11)
    credits.certify(admin, operator, year, 95)
    credits.cancel(admin, year, batch, operator, 5)

    assert table(vintages_for(operator)) == {"2011年度": (100 - 30 - 11 - 5, 11, 5), "2012年度": (40, 0, 0)}
    assert table(vintages_for(outsider)) == {"2011年度": (30 - 7, 7, 0)}
    everybody = {"2011年度": (100 - 18 - 5, 7 + 11, 5), "2012年度": (40, 0, 0)}
    assert table(vintages_for(admin)) == table(vintages_of_project(year.project_id)) == everybody
    assert vintages_of_project(year.project_id + 1) == {"charts": []}


def test_the_pages_show_it(admin, operator, batch, signed_in, client):
    pages = [
        signed_in(operator).get("/credits/"),
        signed_in(admin).get("/"),
        client.get(f"/public/projects/{batch.project_id}/"),
    ]
    assert all("ビンテージ別のクレジット」: 2011年度 100 tCO2" in page.text for page in pages)
