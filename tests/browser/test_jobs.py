"""A job that outlasts its request still needs no further click."""

import pytest
from django.urls import reverse

from projects.participants import paper
from projects.plans.jobs import SubmittingPlan

pytestmark = pytest.mark.browser


@pytest.mark.parametrize("scripts", [True, False])
def test_the_file_arrives_by_itself(visit, operator, project, hold, scripts):
    release, visitor = hold(paper, "consent_forms"), visit("operator", java_script_enabled=scripts)
    visitor.page.goto(reverse("consent-forms", args=[project.pk]))
    visitor.follow("白紙の同意書（PDF）")
    visitor.sees("できあがると、ダウンロードが始まります")
    with visitor.page.expect_download() as download:
        release()
    assert download.value.suggested_filename == "参加同意書_白紙.pdf"
    assert download.value.path().read_bytes().startswith(b"%PDF-")


def test_submitting_shows_its_step_and_ends_on_the_project(visit, operator, draft, plain_pdfs, hold):
    release, visitor = hold(SubmittingPlan, "submit"), visit("operator")
    visitor.page.goto(reverse("plan-submit", args=[draft.pk]))
    visitor.press("提出する")
    visitor.sees("内容を確かめて、計算しています")
    release()
    visitor.sees("提出しました")
    assert visitor.page.url.endswith(draft.get_absolute_url())
