import pytest
from django.utils import translation

from methodologies import catalogue


@pytest.fixture
def english():
    """Used as `with english():`."""
    catalogue.install()
    return lambda: translation.override(catalogue.ENGLISH)


@pytest.fixture
def reading_english(signed_in, client):
    def switch(user=None):
        chosen = signed_in(user) if user else client
        assert chosen.get("/language/en-gb/").status_code == 302
        return chosen

    return switch
