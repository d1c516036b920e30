"""Each methodology's demo project, typed into the generic forms, from registration to report."""

import pytest

from jverweb.demo.projects import demo_file
from methodologies import registry
from methodologies.engine.numbers import tonnes
from tests.browser import journeys
from tests.programs import pdf_text
from tests.scenes import fresh

pytestmark = pytest.mark.browser
# Firewood has a longer test of its own.
OTHERS = sorted(set(registry.methodologies()) - {"jver-e007"})


def from_registration_to_report(visit, methodology, demo):
    """The text of the plan and of the report, and the operator on the period's page."""
    scheme = methodology.scheme
    seller, reviewer = visit("operator"), visit("admin")
    project = journeys.start_project(seller, methodology.id, demo["name"])
    journeys.answer_steps(seller, project, demo)
    seller.attach_all_evidence()
    journeys.submit(seller)
    journeys.decide(reviewer, str(scheme.plan_title), "登録する")
    plan = pdf_text(reviewer.download("PDF をダウンロード"))
    period = journeys.open_period(seller, fresh(project), demo["period"])
    journeys.add_entries(seller, period, demo["entries"])
    journeys.submit(seller)
    journeys.decide(reviewer, str(scheme.report_title), "認証する")
    seller.page.reload()
    return plan, pdf_text(seller.download("PDF")), seller


@pytest.mark.parametrize("methodology_id", OTHERS)
def test_from_registration_to_report(visit, operator, methodology_id):
    methodology, demo = registry.methodologies()[methodology_id], demo_file(methodology_id)
    plan, report, seller = from_registration_to_report(visit, methodology, demo)

    # The rule tests check the arithmetic; here the forms must lose nothing on the way to it.
    file = {"format": 1, "methodology": methodology_id} | {
        key: demo[key] for key in ("period", "settings", "entries")
    }
    result = registry.calculate(file)
    assert result.tonnes > 0
    assert f"{tonnes(result.tonnes)}tCO2" in report
    assert str(methodology.scheme.plan_title) in plan
    assert str(methodology.scheme.report_title) in report
    if methodology.scheme.certificate_title:
        assert f"{result.creditable:,.2f}tCO2" in pdf_text(seller.download("認証書"))
