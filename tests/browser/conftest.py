import os
import threading

import pytest
from django.db import connections
from playwright.sync_api import sync_playwright

from tests import programs
from tests.browser.visitor import Visitor

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


@pytest.fixture
def visit(live_server, worker, settings, monkeypatch):
    """Opens a new browser profile on the live server each time that it is called."""
    chromium = programs.require("chromium", "chromium-browser", "google-chrome")
    # Playwright's event loop makes Django think that the test is asynchronous.
    monkeypatch.setitem(os.environ, "DJANGO_ALLOW_ASYNC_UNSAFE", "true")
    settings.SITE_URL = live_server.url
    visitors = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)

        def new_visitor(username=None, width=1280, kind=Visitor, **options):
            context = browser.new_context(
                base_url=live_server.url, viewport={"width": width, "height": 900}, locale="ja-JP", **options
            )
            context.set_default_timeout(90_000)
            visitors.append(kind(context.new_page()))
            if username:
                visitors[-1].sign_in(username)
            return visitors[-1]

        yield new_visitor
        browser.close()
        # Inside Playwright's event loop the test has a database connection of its own.
        connections.close_all()
    assert [fault for visitor in visitors for fault in visitor.faults] == []


@pytest.fixture
def hold(monkeypatch):
    """Makes a function of the worker's wait until the returned one is called."""
    go = threading.Event()
    monkeypatch.setattr("projects.tasks.views._PATIENCE_SECONDS", 0)

    def hold(owner, name):
        real = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *arguments: go.wait(90) and real(*arguments))
        return go.set

    yield hold
    go.set()
