from datetime import timedelta

import pytest
from django.utils import timezone

from monitoring.reports.services import submit_report
from projects.plans.services import submit_plan
from projects.review.policy import assign_verifier, set_policy
from tests import scenes


@pytest.fixture
def verifier(admin):
    return scenes.verifier(admin)


@pytest.fixture
def plan(operator, draft, plain_pdfs):
    """Submitted, for one administrator to decide."""
    return submit_plan(actor=operator, project=draft)


@pytest.fixture
def report(operator, period):
    """Submitted, for one administrator to decide."""
    return submit_report(actor=operator, period=period)


@pytest.fixture
def assigned_plan(admin, operator, verifier, draft, plain_pdfs):
    """Submitted, with 14 days of public comment and a verifier ahead of it."""
    set_policy(actor=admin, scheme="jver", comment_days=14, needs_verifier=True)
    submitted = submit_plan(actor=operator, project=draft)
    assign_verifier(actor=admin, document=submitted.document, verifier=verifier.organisation)
    return scenes.fresh(submitted)


@pytest.fixture
def assigned_report(admin, operator, verifier, period):
    set_policy(actor=admin, scheme="jver", comment_days=14, needs_verifier=True)
    submitted = submit_report(actor=operator, period=period)
    assign_verifier(actor=admin, document=submitted.document, verifier=verifier.organisation)
    return scenes.fresh(submitted)


@pytest.fixture
def wait(monkeypatch):
    """Puts the clock forward."""

    def forward(**delay):
        now = timezone.now
        monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(**delay))

    return forward
