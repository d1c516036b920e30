from django.urls import reverse

from jverweb.home.stages import Stage
from monitoring.credits.services import retire
from monitoring.reports.services import submit_report
from projects.accounts.contact import set_contact
from projects.models import AuditEvent, Installation, Project
from projects.plans.services import create_project, shelve_plan
from projects.review.findings.services import answer_finding, raise_finding
from projects.review.policy import assign_verifier, set_policy
from tests import scenes
from tests.projects.review.acts import move, sell


def test_each_reviewer_sees_their_own_turn_and_their_own_answered_findings(
    admin, operator, verifier, assigned_report, signed_in
):
    report, clients = assigned_report, {user: signed_in(user) for user in (admin, verifier)}

    def shown(user):
        context = clients[user].get("/").context
        return [turn.url for turn in context["turns"]], list(context["answered"])

    assert shown(admin) == ([], [])
    assert ["あなたの番です" in client.get("/").text for client in clients.values()] == [False, True]
    assert shown(verifier) == ([report.get_absolute_url()], [])
    findings = {
        user: raise_finding(actor=user, submission=report, kind="entry", key="S1", text="伝票は？")
        for user in clients
    }
    assert shown(verifier)[1] == []
    for user, finding in findings.items():
        answer_finding(actor=operator, finding=finding, text="あります。")
        assert shown(user)[1] == [finding]
    assign_verifier(actor=admin, document=report.document, verifier=None)
    assert shown(admin) == ([reverse("submission-verifier", args=[report.pk])], list(findings.values()))
    assert shown(verifier) == ([], [])


def test_a_verifier_sees_how_long_it_has_waited_and_no_working_copy(
    verifier, assigned_report, signed_in, today_is
):
    Project.objects.update(name="書きかけの名前")
    document = assigned_report.document
    type(document).objects.filter(pk=document.pk).update(status_since="2030-05-01T23:30+09:00")
    today_is("2030-05-04")
    page = signed_in(verifier).get("/").text
    assert "2030-05-01 から3日" in page
    assert assigned_report.content["project"]["name"] in page
    assert "書きかけの名前" not in page


def test_the_totals_by_scheme_count_what_is_in_force(admin, operator, period, signed_in):
    sell(operator, period, count="1000")  # 1.665 t for 300 bundles, so 5.55 t
    move(admin, submit_report(actor=operator, period=period), "certify")
    offset = {"tonnes": 2, "beneficiary": "見本", "purpose": "見本"}
    retire(actor=operator, batch=period.project.batches.get(), raw=offset, request_key="a")
    create_project(actor=operator, methodology_id="jver-e002", name="見本")
    shelve_plan(
        actor=operator, project=create_project(actor=operator, methodology_id="jver-e002", name="取りやめ")
    )
    forest = scenes.demo_period(admin, operator, "yamaguchi-forest")
    first = submit_report(actor=operator, period=forest)
    move(admin, first, "certify")
    move(operator, first, "revise")
    move(admin, submit_report(actor=operator, period=scenes.fresh(forest)), "certify")

    context = signed_in(admin).get("/").context
    rows = {row.scheme.key: row for row in context["by_scheme"]}
    jver, overall = rows.pop("jver"), context["overall"]
    assert (jver.credits.issued, jver.credits.retired, jver.credits.held, jver.certificates) == (5, 2, 3, 0)
    assert [(row.projects, row.certificates) for row in rows.values()] == [(1, 1)]
    assert overall.credits == jver.credits
    assert {stage: count for stage, count in zip(Stage, overall.by_stage, strict=True) if count} == {
        Stage.PLANNING: 1,
        Stage.CERTIFIED: 2,
    }


def test_an_over_issuance_is_put_to_the_administrator(admin, operator, period, signed_in):
    sell(operator, period, count="1000")
    first = submit_report(actor=operator, period=period)
    move(admin, first, "certify")
    move(operator, first, "revise")
    sell(operator, period, count="300")
    move(admin, submit_report(actor=operator, period=scenes.fresh(period)), "certify")
    assert reverse("credit-cancellable", args=[period.pk]) in signed_in(admin).get("/").text


def test_the_checklist_is_ticked_off_before_there_is_a_project(admin, signed_in, settings):
    client = signed_in(admin)
    settings.EMAIL_BACKEND = "projects.security.console_mail.EmailBackend"

    def done():
        steps = client.get("/").context["setup_steps"]
        assert all(client.get(step.url).status_code == 200 for step in steps if step.url)
        return [step.is_done for step in steps]

    assert not any(done())
    scenes.verifier(admin)
    assert not any(done())
    scenes.operator(admin, "operator")
    assert done()[:3] == [True, True, False]
    set_contact(actor=admin, raw={"contact": "0000-00-0000"})
    set_policy(actor=admin, scheme="jver", comment_days=0, needs_verifier=False)
    client.post(reverse("scheme-retention", args=["jver"]), {"years": 5})
    assert not done()[-1]
    settings.EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
    assert all(done())
    assert client.get(reverse("scheme-retention", args=["jam"])).status_code == 404


def test_visitors_are_told_whom_to_ask(admin, client, signed_in):
    assert "このサイトの窓口" not in client.get("/").text
    editor, url = signed_in(admin), reverse("site-contact")
    seen = {"_seen": editor.get(url).context["form"].seen}
    assert "200文字以内" in editor.post(url, seen | {"contact": "x" * 201}).text
    assert Installation.get().contact == ""
    editor.post(url, seen | {"run_by": "<b>見本町</b>", "contact": "<i> kankyo@example.jp"})
    assert editor.post(url, seen | {"contact": "from a stale form"}).status_code == 200
    for path in ("/", reverse("login"), reverse("invitation", args=["expired"]), reverse("public")):
        page = client.get(path).text
        assert "&lt;b&gt;見本町&lt;/b&gt; &lt;i&gt;" in page
        assert 'href="mailto:kankyo@example.jp"' in page
    assert AuditEvent.objects.get(action="contact.saved").changes == []
