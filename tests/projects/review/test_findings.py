import pytest
from django.core.exceptions import PermissionDenied

from methodologies.engine.problems import Refused
from projects.errors import NotNow
from projects.models import AuditEvent, Finding
from projects.review.findings.services import answer_finding, raise_finding
from projects.review.findings.targets import listed_targets, stated_in
from projects.review.policy import assign_verifier
from tests import scenes
from tests.projects.review.acts import move, resubmit, sell


def on_sale(actor, report, text="伝票と束の数が違います。"):
    return raise_finding(actor=actor, submission=report, kind="entry", key="S1", text=text)


def answer(actor, finding, act="replied"):
    answer_finding(actor=actor, finding=finding, act=act, text="確かめました。")


def test_an_open_finding_blocks_approval_through_later_versions(
    admin, operator, verifier, period, assigned_report
):
    finding = on_sale(verifier, assigned_report)
    move(verifier, assigned_report, "return")
    sell(operator, period, count="280")
    answer(operator, finding)
    second = resubmit(operator, period)
    with pytest.raises(NotNow, match="未解決の指摘が1件"):
        move(verifier, second, "verify")
    assert "300" in stated_in(assigned_report, finding)
    assert "280" in stated_in(second, finding)
    answer(verifier, finding, "closed")
    move(verifier, second, "verify")
    answer(verifier, finding, "reopened")
    with pytest.raises(NotNow, match="未解決"):
        move(admin, second, "certify")
    answer(verifier, finding, "closed")
    move(admin, second, "certify")
    assert [each.act for each in finding.messages.all()] == [
        "raised",
        "replied",
        "closed",
        "reopened",
        "closed",
    ]
    assert admin.notices.filter(path=finding.get_absolute_url()).count() == 1  # the thread is the verifier's
    for late in (lambda: answer(verifier, finding, "reopened"), lambda: on_sale(verifier, second)):
        with pytest.raises(NotNow):
            late()


def test_only_the_side_that_raised_a_finding_closes_it(admin, operator, outsider, verifier, assigned_report):
    verifiers, administrators = on_sale(verifier, assigned_report), on_sale(admin, assigned_report)
    idle = scenes.verifier(admin, "idle")
    for actor, finding, act in (
        (operator, verifiers, "closed"),
        (admin, verifiers, "closed"),
        (verifier, administrators, "closed"),
        (verifier, verifiers, "raised"),
        (outsider, verifiers, "replied"),
        (idle, verifiers, "replied"),
    ):
        with pytest.raises(PermissionDenied):
            answer(actor, finding, act)
    for actor in (operator, idle):
        with pytest.raises(PermissionDenied):
            on_sale(actor, assigned_report)
    assign_verifier(actor=admin, document=assigned_report.document, verifier=None)
    answer(admin, verifiers, "closed")
    with pytest.raises(NotNow):
        answer(admin, verifiers, "closed")


def test_every_listed_place_takes_a_finding_and_shows_what_it_says(admin, plan):
    targets = listed_targets(plan)
    assert set(targets) == {"field", "step", "evidence"}
    for kind, labels in targets.items():
        assert labels
        for key in labels:
            finding = raise_finding(actor=admin, submission=plan, kind=kind, key=key, text="根拠は？")
            assert stated_in(plan, finding)


def test_a_step_is_followed_into_the_next_version(admin, operator, period, report):
    key = report.content["result"]["trace"]["roots"]["result"]
    finding = raise_finding(actor=admin, submission=report, kind="step", key=key, text="多すぎます。")
    move(admin, report, "return")
    sell(operator, period, "S2", species="カラマツ", count="0.0001")  # shifts the ids of the terms
    sell(operator, period, count="600")
    assert stated_in(resubmit(operator, period), finding).startswith("3.330")
    with pytest.raises(NotNow):
        on_sale(admin, report)


@pytest.mark.parametrize(
    ("kind", "key", "text"),
    [("entry", "S9", "a"), ("step", "t0", "a"), ("x", "S1", "a"), ("entry", "S1", " ")],
)
def test_a_finding_needs_a_real_place_and_a_text(admin, report, kind, key, text):
    with pytest.raises(Refused):
        raise_finding(actor=admin, submission=report, kind=kind, key=key, text=text)
    assert not Finding.objects.exists()


def test_the_form_keeps_the_text_when_the_place_is_wrong(admin, report, signed_in):
    client, url = signed_in(admin), f"/submissions/{report.pk}/findings/new/"
    for entry, error in (("S9", "の記録はありません"), ("", "番号を入力してください")):
        page = client.post(url, {"target": "entry:", "entry": entry, "text": "書きかけの指摘"}).text
        assert error in page
        assert "書きかけの指摘" in page


def test_the_audit_log_holds_a_thread_by_hash_only(admin, report):
    answer(admin, on_sale(admin, report, f"{scenes.NAME}さんの伝票"), "closed")
    events = AuditEvent.objects.filter(action__startswith="finding.").order_by("pk")
    assert [str(event) for event in events] == ["指摘を追加", "指摘を解決"]
    assert scenes.NAME not in str(list(events.values()))
