from datetime import timedelta

from django.utils import timezone

from monitoring.api.models import Receipt
from tests import scenes
from tests.monitoring.api.callers import Caller, customer, faults, sale
from tests.races import at_once


def test_a_key_repeats_its_answer_and_takes_no_other_request(api, base, project, operator):
    address, body = f"{base}/entries", {"entries": [sale("A")]}
    assert faults(api.post(address, {"entries": [sale("A", count="x")]}, key="k"))
    first = api.post(address, body, key="k")
    api.delete(f"{address}/A")
    again = Caller(operator).post(address, {"entries": [dict(reversed(sale("A").items()))]}, key="k")
    assert (again.status_code, again.json()) == (201, first.json())
    assert (first.get("Idempotent-Replayed"), again["Idempotent-Replayed"]) == (None, "true")
    for other in (
        api.post(address, {"entries": [sale("B")]}, key="k"),
        api.post(f"{base}/periods", body, key="k"),
    ):
        assert faults(other, 409) == [("key_reused", "Idempotency-Key")]
    assert project.entries.count() == 1
    assert faults(api.post(address, body, key="")) == [("range", "Idempotency-Key")]


def test_keys_are_per_user_and_are_forgotten_after_thirty_days(api, base, admin, operator):
    colleague = Caller(scenes.operator(admin, "colleague", operator.organisation))
    for caller, reference in ((api, "A"), (colleague, "B")):
        assert caller.post(f"{base}/entries", {"entries": [sale(reference)]}, key="k").status_code == 201
    for days, status in ((29, 409), (31, 201)):
        Receipt.objects.update(created_at=timezone.now() - timedelta(days=days))
        assert api.post(f"{base}/entries", {"entries": [sale("C")]}, key="k").status_code == status
    assert Receipt.objects.count() == 1


def test_nothing_personal_is_kept_for_a_retry(api, base, project):
    api.post(f"{base}/participants", customer(), key="hanako@example.com")
    api.post(f"{base}/entries", {"entries": [sale("A", note=scenes.NAME)]}, key="k")
    assert Receipt.objects.count() == 2
    kept = str([*Receipt.objects.values(), *project.audit_events.values()])
    assert [each for each in (scenes.NAME, scenes.ADDRESS, "hanako") if each in kept] == []


def test_requests_at_the_same_moment_write_once(transactional_db, api, base, project):
    def both(send):
        return at_once(lambda: send(1), lambda: send(2))

    consent = {"participant": "001", **scenes.CONSENT, "date": "2011-05-01"}
    one, other = both(lambda _n: api.post(f"{base}/consents", consent, key="c"))
    assert (one.status_code, other.status_code, one.json()) == (201, 201, other.json())
    assert project.participants.get().consent_events.count() == 2

    answers = both(lambda _n: api.post(f"{base}/entries", {"entries": [sale("A")]}))
    assert sorted(each.json()["created"] for each in answers) == [[], ["A"]]

    answers = both(lambda n: api.post(f"{base}/entries", {"entries": [sale(f"B{n}")]}, key="e"))
    assert sorted(each.status_code for each in answers) == [201, 409]
    assert project.entries.count() == 3

    version = api.get(f"{base}/entries/A")["ETag"]
    answers = both(lambda n: api.send("PUT", f"{base}/entries/A", sale("A", count=n), version=version))
    assert sorted(each.status_code for each in answers) == [200, 412]
