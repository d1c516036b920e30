import pytest
from django.db import IntegrityError, connection, transaction

from methodologies.append_only import remove_triggers
from projects.audit.chain import verify_chain
from projects.models import AuditEvent
from tests.projects.review.acts import move


def rehash(events):
    event = events.get(sequence=3)
    event.subject = "書き換え"
    event.sha256 = event.digest()
    event.save()


def test_the_review_is_logged_on_sound_chains(admin, operator, assigned_plan, signed_in):
    project = assigned_plan.document.project
    move(admin, assigned_plan, "publish")
    last = project.audit_events.latest("sequence")
    assert ["状態", "審査待ち", "意見募集"] in last.changes
    assert project.audit_events.get(action="verifier.assigned").changes == [
        ["検証機関", "", "見本 verifier 検証協会"]
    ]
    assert ["意見募集", "なし", "14日間"] in AuditEvent.objects.get(action="policy.saved").changes
    state = verify_chain(project)
    assert (state.broken, state.length, state.head_sha256) == (
        None,
        project.audit_events.count(),
        last.sha256,
    )
    assert verify_chain(None).broken is None
    assert "書き換えや欠落はありません" in signed_in(operator).get(f"/projects/{project.pk}/history/").text
    with pytest.raises(IntegrityError), transaction.atomic():
        project.audit_events.update(subject="")


@pytest.mark.parametrize(
    ("tamper", "sequence", "reason"),
    [
        (
            lambda events: events.filter(sequence__in=[3, 5]).update(changes=[["a", "b", "c"]]),
            3,
            "ハッシュ値と合いません",
        ),
        (lambda events: events.filter(sequence=2).update(actor=None), 2, "ハッシュ値と合いません"),
        (lambda events: events.filter(sequence=3).delete(), 3, "なくなっています"),
        (lambda events: events.delete(), 1, "なくなっています"),
        (rehash, 4, "つながっていません"),
    ],
)
def test_the_first_broken_link_is_named(operator, draft, signed_in, tamper, sequence, reason):
    connection.check_constraints()  # PostgreSQL alters no table while checks are pending
    remove_triggers()  # comes back when the test's transaction is rolled back
    tamper(draft.audit_events.all())
    broken = verify_chain(draft).broken
    assert broken.sequence == sequence
    assert reason in broken.reason
    assert str(broken) in signed_in(operator).get(f"/projects/{draft.pk}/history/").text
    assert verify_chain(None).broken is None


def test_the_administration_history_names_what_it_stores_by_number(admin, operator, signed_in):
    page = signed_in(admin).get("/history/").text
    assert f'{operator.name} <span class="muted">#{operator.pk}</span>' in page
    assert f'{operator.organisation.name} <span class="muted">#{operator.organisation_id}</span>' in page
    assert f'{operator.email} <span class="muted">#' in page
