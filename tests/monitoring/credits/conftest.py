import pytest

from tests.monitoring.credits import scenes as credits


@pytest.fixture
def year(admin, operator, plain_pdfs):
    return credits.open_year(operator, credits.plant(admin, operator))


@pytest.fixture
def batch(admin, operator, year):
    """100 tonnes of 2011, held by the operator."""
    credits.certify(admin, operator, year, 100)
    return credits.batches(year)[0]
