from tests import scenes
from tests.monitoring.api.callers import customer, faults


def test_a_participant_is_added_changed_and_deleted(api, base):
    assert api.post(f"{base}/participants", customer(7, consent=None)).json() == {"id": "7"}
    assert faults(api.post(f"{base}/participants", customer("7"))) == [("duplicate", "id")]
    address = f"{base}/participants/7"
    first = api.get(address)
    assert api.edit(address, address=None, name=" 見本 次郎 ").json() == {
        "id": "7",
        "name": "見本 次郎",
        "replaced": {"fuel": "灯油"},
        "consents": [],
        "merged_into": None,
    }
    assert api.send("PUT", address, first.json(), version=first["ETag"]).status_code == 412
    assert faults(api.edit(address, id="8", consents=[scenes.CONSENT])) == [
        ("ineligible", "id"),
        ("ineligible", "consents"),
    ]
    assert (api.delete(address).status_code, api.get(address).status_code) == (204, 404)
    assert faults(api.delete(f"{base}/participants/001"), 409) == [("not_now", "")]


def test_a_faulty_consent_adds_no_participant(api, base, project):
    body = customer(
        name=" ",
        replaced={"fuel": "灯油", "note": scenes.NAME},
        consent=scenes.CONSENT | {"date": "2199-01-01", "wording": "2"},
    )
    assert set(faults(api.post(f"{base}/participants", body))) == {
        ("missing", "name"),
        ("unknown", "replaced.note"),
        ("range", "consent.date"),
        ("unknown", "consent.wording"),
    }
    assert project.participants.count() == 1


def test_a_withdrawal_stops_the_count_and_a_late_retry_does_not_undo_it(api, base, period):
    consent = {"participant": "001", **scenes.CONSENT, "date": "2011-11-01"}
    withdrawal = {"participant": "001", "date": "2011-11-01"}
    for part, body in (("consents", consent), ("withdrawals", withdrawal)):
        assert faults(api.post(f"{base}/{part}", body)) == [("missing", "Idempotency-Key")]
        assert faults(api.post(f"{base}/{part}", body | {"participant": "9"}, key=part)) == [
            ("unknown", "participant")
        ]
        assert api.post(f"{base}/{part}", body, key=part).status_code == 201
    api.post(f"{base}/consents", consent, key="consents")
    lines = api.read(f"{base}/consents?participant=001")["items"]
    assert [(each["kind"], each["wording"]) for each in lines] == [
        ("given", "1"),
        ("given", "1"),
        ("withdrawn", None),
    ]
    result = api.read(f"periods/{period.pk}/result?details=true")
    assert (result["result"], list(result["excluded"])) == ("0", ["S1"])


def test_a_consent_does_not_silently_change_the_answers(api, base):
    address = f"{base}/participants/001"
    body = {"participant": "001", **scenes.CONSENT, "replaced": {"fuel": "LPG"}}
    assert api.post(f"{base}/consents", body, key="k").status_code == 428
    assert api.read(address)["replaced"] == {"fuel": "灯油"}
    assert api.post(f"{base}/consents", body, key="k", version=api.get(address)["ETag"]).status_code == 201
    assert api.read(address)["replaced"] == {"fuel": "LPG"}
