from methodologies.digests import seal, sha256
from monitoring.api.models import Receipt
from monitoring.credits.models import Retirement
from monitoring.reports.services import submit_report
from tests import scenes
from tests.monitoring.api.callers import Caller, faults
from tests.monitoring.credits import scenes as credits


def test_a_period_changes_wholly_or_not_at_all(api, base):
    assert faults(api.post(f"{base}/periods", scenes.FISCAL_2011)) == [("range", "from")]
    address = f"periods/{api.post(f'{base}/periods', credits.FISCAL_2012).json()['id']}"
    before = api.read(address)
    for settings, fault in [
        ({"grid_factor": "1 kg"}, ("unit", "settings.grid_factor")),
        ({"project_start": "2011-01-01"}, ("ineligible", "settings.project_start")),
        ({"grid_factor": {"note": scenes.NAME}}, ("unknown", "settings.grid_factor.note")),
        (None, ("missing", "settings")),
    ]:
        assert faults(api.edit(address, to="2012-12-31", settings=settings)) == [fault]
    assert api.read(address) == before
    changes = {"to": "2012-12-31", "settings": {"grid_factor": {"2012": "0.5 kgCO2/kWh"}}}
    assert api.edit(address, **changes).json() == api.read(address) == before | changes
    assert (api.delete(address).status_code, api.get(address).status_code) == (204, 404)


def test_a_result_that_cannot_be_calculated_says_why(api, base, period):
    power = {
        "id": "E",
        "kind": "electricity_use",
        "date": "2011-05-01",
        "stage": "processing",
        "amount": "1 MWh",
    }
    assert api.post(f"{base}/entries", {"entries": [power]}).json() == {"created": ["E"], "unchanged": []}
    api.edit(f"periods/{period.pk}", settings=period.own_settings | {"grid_factor": None})
    assert faults(api.get(f"periods/{period.pk}/result"), 409) == [("missing", "settings.grid_factor")]


def test_a_downloaded_pdf_matches_the_listed_hashes(api, operator, period):
    submit_report(actor=operator, period=period)
    (shown,) = api.read(f"documents/{period.document_id}")["submissions"]
    pdf = api.get(f"submissions/{shown['id']}/pdf")
    assert pdf["Content-Disposition"].startswith("attachment")
    assert seal(shown["content_sha256"], sha256(pdf.content)) == shown["sha256"]


def test_credits_move_once_and_each_holder_sees_their_own(api, admin, operator, outsider, plain_pdfs):
    year = credits.open_year(operator, credits.plant(admin, operator))
    credits.certify(admin, operator, year, 100)
    assert api.get(f"projects/{year.project_id}/participants").status_code == 404
    address, buyer = f"credits/batches/{credits.batches(year)[0].pk}", Caller(outsider)
    sold = {"recipient": outsider.organisation.name, "tonnes": 30}
    used = {"tonnes": 10, "beneficiary": credits.PERSON, "purpose": credits.OCCASION}
    for _attempt in range(2):
        assert api.post(f"{address}/transfers", sold, key="k").json()["tonnes"] == 30
        retired = buyer.post(f"{address}/retirements", used, key="k").json()
        assert credits.PERSON not in str(list(Receipt.objects.values()))
        Receipt.objects.all().delete()  # the ledger remembers for longer
    assert faults(buyer.post(f"{address}/retirements", used | {"tonnes": 21}, key="2")) == [
        ("range", "tonnes")
    ]

    def held(caller):
        return [each["tonnes"] for each in caller.read(address)["holdings"]]

    assert (held(api), held(buyer), held(Caller(admin))) == ([70], [20], [70, 20])
    assert [each["kind"] for each in api.read("credits/movements")["items"]] == ["issued", "transferred"]
    retirement = f"credits/retirements/{retired['id']}"
    assert buyer.read(retirement)["beneficiary"] == credits.PERSON
    assert buyer.get(f"{retirement}/certificate").content == bytes(Retirement.objects.get().pdf)
    assert api.get(retirement).status_code == 404
