from jverweb.demo.loading import load_demo
from monitoring.models import Entry
from projects.models import User


def test_every_role_of_the_demo_has_something_to_do(db, plain_pdfs, client):
    load_demo(password="demo")

    def home(username):
        client.force_login(User.objects.get(username=username), "django.contrib.auth.backends.ModelBackend")
        return client.get("/").context

    cards = [*home("operator")["cards"], *home("operator2")["cards"]]
    needs = {card.action.need.name for card in cards}
    assert needs >= {"RETURNED", "FINDING", "CONSENT", "REPORT", "PLAN", "RECORD", "PERIOD", "WAITING"}
    for shown in ("plan_gaps", "record_gaps", "deadlines", "findings"):
        assert any(getattr(card, shown) for card in cards)
    assert home("verifier")["answered"]
    assert home("verifier")["turns"]
    assert home("admin")["turns"]
    first_year = Entry.objects.filter(kind="firewood_sale", first_day__lt="2012-04-01")
    assert len(first_year.dates("first_day", "month")) == 12
