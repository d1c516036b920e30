"""What the firewood seller does after the first report is certified."""

from jverweb.demo.cast import Cast
from jverweb.demo.projects import demo_file
from monitoring.credits.services import retire, transfer
from monitoring.entries.services import save_entry
from monitoring.models import Period
from monitoring.periods.services import open_period
from projects.models import Project
from projects.participants.consent import record_consent, record_withdrawal
from projects.participants.links import open_consent_link
from projects.participants.requests import send_request
from projects.participants.services import add_participant

ID = "jver-e007"


def use_credits(cast: Cast, period: Period) -> None:
    batch = period.project.batches.get()
    sale = {"recipient": str(cast.cooperative.organisation), "tonnes": 8}
    transfer(actor=cast.seller, batch=batch, raw=sale, request_key="demo transfer")
    offset = {
        "tonnes": 5,
        "beneficiary": "見本町 森まつり（架空）",
        "purpose": "会場の電力のオフセット",
        "is_public": True,
    }
    retire(actor=cast.cooperative, batch=batch, raw=offset, request_key="demo retirement")


def go_on_into_second_year(cast: Cast, project: Project) -> None:
    year, seller = demo_file(ID)["second_year"], cast.seller
    for raw in year["participants"]:
        add_participant(actor=seller, project=project, raw=raw)
    for code, raw in year["late_consents"].items():
        record_consent(actor=seller, participant=project.participants.get(code=code), raw=raw)
    for code, day in year["withdrawals"].items():
        record_withdrawal(actor=seller, participant=project.participants.get(code=code), raw={"date": day})
    period = open_period(actor=seller, project=project, raw=year["period"])
    for entry in year["entries"]:
        save_entry(actor=seller, period=period, kind=entry["kind"], raw=entry)
    send_request(
        link=open_consent_link(actor=seller, project=project),
        wording_version="1",
        raw=year["consent_by_phone"],
    )
