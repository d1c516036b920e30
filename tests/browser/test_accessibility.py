"""Every kind of page passes the inspection. The `visit` fixture also fails on script errors and CSP violations."""

import re
from collections import defaultdict
from contextlib import nullcontext
from itertools import count

import pytest
from django.conf import settings
from django.db import OperationalError, connection, transaction
from django.test import Client
from django.urls import reverse
from playwright.sync_api import expect

from methodologies import registry
from projects.accounts.services import setup_code
from projects.estimator.offers import activities
from projects.plans.answers import answers_of
from projects.plans.jobs import SubmittingPlan
from projects.plans.steps import plan_steps
from tests import scenes
from tests.browser.inspection import PHONE, Inspector, shape_of
from tests.monitoring.imports.scenes import SALES, applied, previewed, sales
from tests.permissions.test_routes import ROUTES, world  # noqa: F401

pytestmark = [
    pytest.mark.browser,
    pytest.mark.skipif(connection.vendor != "sqlite", reason="The markup is the same on every database."),
]
ROLES = ("anonymous", "operator", "admin", "verifier")
SALE = "S2,2011/12/2,001,束,3,ナラ\n"


@pytest.fixture
def inspector(monkeypatch):
    monkeypatch.setattr("projects.tasks.views._PATIENCE_SECONDS", 0)
    return Inspector()


def markup(visitor, address):
    """Of the page that the visitor would get, if it is one. Whatever asking for it does is undone."""
    client = Client()
    client.cookies.load({each["name"]: each["value"] for each in visitor.page.context.cookies()})
    with transaction.atomic():
        response = client.get(address)
        transaction.set_rollback(True)
    is_page = response.status_code == 200 and response["Content-Type"].startswith("text/html")
    return response.text if is_page else None


def _download_held(page, html):
    """A finished job's page asks for its file, which `markup` may have made the server discard."""
    if not (refresh := re.search(r'http-equiv="refresh" content="0; url=([^"]+)"', html)):
        return nullcontext()
    page.route(f"**{refresh[1]}", lambda route: route.fulfill(status=204))
    return page.expect_response(f"**{refresh[1]}")


def tour(inspector, stops, desktop_every):
    """Inspects each (visitor, address, name) that is a page, unless one of its name had the same shape."""
    seen, number = set(), count()
    for visitor, address, name in stops:
        if (html := markup(visitor, address)) and (name, shape_of(html)) not in seen:
            seen.add((name, shape_of(html)))
            with _download_held(visitor.page, html):
                visitor.page.goto(address)
            inspector.inspect(visitor.page, (name, address), desktop=next(number) % desktop_every == 0)
    return {name for name, _shape in seen}


def address_of(name, world):  # noqa: F811
    arguments = ROUTES[name].arguments(world)
    query = arguments.pop() if arguments and isinstance(arguments[-1], dict) else None
    return reverse(name, args=arguments, query=query)


def test_the_inspection_notices_faults(admin, visit, inspector):
    page = visit().page
    page.goto(reverse("login"))
    spoilt = '<img src="/static/mark.svg"><table><tr><td class="nowrap">' + "wide " * 99
    page.locator("main").evaluate("(main, html) => main.insertAdjacentHTML('beforeend', html)", spoilt)
    inspector.inspect(page, "spoilt")
    assert any("image-alt" in fault for fault in inspector.faults)
    assert any("px wide at 320 px" in fault for fault in inspector.faults)


def test_every_route_for_every_role(world, visit, inspector):  # noqa: F811
    visitors = {role: visit(None if role == "anonymous" else role, PHONE) for role in ROLES}
    addresses = {name: address_of(name, world) for name in ROUTES if name != "language"}
    stops = [
        (visitors[role], address, name)
        for name, address in addresses.items()
        for role in ROLES
        if role in ROUTES[name].allowed
    ]
    assert len(tour(inspector, stops, desktop_every=8)) > 90
    routes_by_title = defaultdict(set)
    for (name, _address), title in inspector.titles.items():
        routes_by_title[title].add(name)

    # English words are longer, and do not break.
    for visitor in visitors.values():
        visitor.page.goto(reverse("language", args=["en-gb"]))
    homes = [(visitor, "/", f"{role}'s home in English") for role, visitor in visitors.items()]
    sample = ("project", "period", "participants", "submission", "credits", "public", "estimator-figure")
    english = [(visitors["operator"], addresses[name], f"{name} in English") for name in sample]
    tour(inspector, homes + english, desktop_every=4)

    assert inspector.faults == []
    assert {title: names for title, names in routes_by_title.items() if len(names) > 1} == {}


def test_the_forms_and_results_of_every_methodology(admin, operator, plain_pdfs, visit, inspector):
    seller = visit("operator", PHONE)
    stops = [(f"/estimator/{activity.key}/", "questions") for activity in activities()]
    for methodology_id in registry.methodologies():
        draft = scenes.written_plan(operator, methodology_id)
        period = scenes.demo_period(admin, operator, methodology_id)
        stops += [
            *(
                (reverse("plan-step", args=[draft.pk, key]), "step")
                for key in plan_steps(draft, answers_of(draft))
            ),
            *(
                (reverse(name, args=[period.pk, kind]), name)
                for name in ("entry-new", "entry-typing")
                for kind in draft.methodology.kinds
            ),
            (reverse("evidence", args=[draft.plan_document_id]), "evidence"),
            (reverse("period-settings", args=[period.pk]), "settings"),
            (period.get_absolute_url(), "period"),
            (reverse("methodology", args=[methodology_id]), "methodology"),
        ]
    toured = tour(inspector, [(seller, *stop) for stop in stops], desktop_every=8)
    assert toured == {name for _address, name in stops}
    assert inspector.faults == []


def test_errors_in_a_form_lead_to_their_fields(operator, period, visit, inspector):
    seller = visit("operator", PHONE)
    page = seller.page
    page.goto(reverse("project-new"))
    seller.press("計画の入力へ")
    inspector.inspect(page, "a choice left out")

    page.goto(reverse("entry-new", args=[period.pk, "firewood_sale"]))
    seller.input("date").fill("いつか")
    seller.press("保存する")
    inspector.inspect(page, "a form with errors", desktop=True)
    assert page.title().startswith("エラー: ")
    expect(page.get_by_role("alert")).to_be_focused()
    page.get_by_role("alert").get_by_role("link", name="いつか").press("Enter")
    expect(seller.input("date")).to_be_focused()

    page.goto(reverse("entry-typing", args=[period.pk, "firewood_sale"]))
    seller.fill(period.project.methodology.kinds["firewood_sale"], scenes.SALE | {"date": "いつか"})
    seller.input("count").press("Enter")
    expect(seller.input("date")).to_be_focused()
    inspector.inspect(page, "a typed row with errors")
    seller.input("date").fill("2011-12-02")
    seller.input("date").press("Enter")
    expect(page.locator("#announcer")).to_contain_text("保存しました")
    inspector.inspect(page, "a typed row, saved")

    colleague = visit("operator")
    sale = period.project.entries.get(reference="S1")
    for visitor in (seller, colleague):
        visitor.page.goto(reverse("entry-edit", args=[period.pk, "firewood_sale", sale.pk]))
    colleague.input("count").fill("301")
    colleague.save("保存する")
    expect(colleague.page.locator(".messages")).to_be_focused()
    inspector.inspect(colleague.page, "a message")
    seller.input("count").fill("302")
    seller.press("保存する")
    seller.sees("ほかの方が内容を変更しました")
    inspector.inspect(page, "a conflict")

    page.get_by_role("button", name="メニュー").press("Enter")
    expect(page.get_by_role("navigation", name="メイン").locator("[aria-current]")).to_have_text(
        "プロジェクト"
    )
    inspector.inspect(page, "the open menu")
    assert inspector.faults == []


@pytest.fixture
def uploads(operator, period):
    """Asked for before `visit`, whose worker would compete for these."""
    return {
        "an import with errors": previewed(operator, sales(period), SALES + SALE.replace(",3,", ",-3,")),
        "an import to confirm": previewed(operator, sales(period), SALES + SALE.replace("S2", "S3")),
        "an applied import": applied(operator, sales(period), SALES + SALE),
    }


def test_imports_and_a_job_in_progress(operator, uploads, visit, inspector, hold):
    seller = visit("operator", PHONE)
    for name, upload in uploads.items():
        seller.page.goto(upload.get_absolute_url())
        inspector.inspect(seller.page, name, desktop=True)

    release = hold(SubmittingPlan, "submit")
    seller.page.goto(reverse("plan-submit", args=[scenes.written_plan(operator).pk]))
    inspector.inspect(seller.page, "a plan to submit")
    seller.press("提出する")
    expect(seller.page.locator("#announcer")).to_contain_text("計算しています")
    inspector.inspect(seller.page, "a job in progress")
    release()
    seller.sees("提出しました")
    assert inspector.faults == []


def test_the_first_pages_and_error_pages(visit, inspector, monkeypatch):
    visitor = visit(width=PHONE)
    page = visitor.page

    def inspect(address, status):
        assert page.goto(address).status == status
        expect(page.get_by_role("navigation", name="メイン", include_hidden=True)).to_have_count(1)
        inspector.inspect(page, (address, status))

    inspect("/", 200)
    inspect(f"/setup/?code={setup_code()}", 200)
    scenes.operator(scenes.administrator(), "operator")
    inspect("/nowhere/", 404)
    page.goto(reverse("login"))
    visitor.press("ログイン")
    inspector.inspect(page, "a failed sign-in")
    page.context.clear_cookies(name=settings.CSRF_COOKIE_NAME)
    visitor.press("ログイン")
    inspector.inspect(page, "an expired form")
    visitor.sign_in("operator")
    inspect("/", 200)
    inspect(reverse("organisations"), 403)

    for error, status in ((RuntimeError, 500), (OperationalError, 503)):

        def fail(error=error):
            raise error

        with monkeypatch.context() as patch:
            patch.setattr(registry, "methodologies", fail)
            inspect(reverse("methodologies"), status)
        visitor.faults.remove(page.url)
    assert inspector.faults == []
