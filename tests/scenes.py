"""Situations that many tests start from, set up through the real services."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django_tasks_db.models import DBTaskResult

from jverweb.demo.projects import demo_file, enter_period, write_plan
from jverweb.serving.worker import queue_worker
from monitoring.entries.services import save_entry
from monitoring.periods.services import open_period
from projects.accounts import services as accounts
from projects.models import Project, Role
from projects.participants.services import add_participant
from projects.plans.services import submit_plan
from projects.review.services import make_move

PASSWORD = "maki-stove-2011"
FISCAL_2011 = {"from": "2011-04-01", "to": "2012-03-31"}
CONSENT = {"date": "2011-04-01", "method": "signature", "stove_only": True}
SALE = {"date": "2011-12-01", "participant": "001", "package": "束", "count": "300", "species": "ナラ"}
# π × 0.11² × 0.4 × 0.6 × 300 × 0.624 × 19.6 × 0.0679 × 0.63 ÷ 0.86
ONE_HOUSEHOLD_TONNES = "1.665023138"
NAME, ADDRESS = "髙橋 見本", "架空郡秘密町9-9"


def administrator():
    return accounts.create_first_administrator(
        username="admin", name="見本 管理子", email="a@example.com", password=PASSWORD
    )


def operator(admin, username, organisation=None):
    organisation = organisation or accounts.save_organisation(actor=admin, name=f"見本 {username} 商店")
    return member(admin, username, organisation.member_role, organisation)


def verifier(admin, username="verifier"):
    organisation = accounts.save_organisation(actor=admin, name=f"見本 {username} 検証協会", is_verifier=True)
    return member(admin, username, Role.VERIFIER, organisation)


def member(admin, username, role, organisation=None):
    token = accounts.invite(
        actor=admin, email=f"{username}@example.com", role=role, organisation=organisation
    )
    return accounts.accept_invitation(
        token=token, username=username, name=f"見本 {username}", password=PASSWORD
    )


def written_plan(operator, methodology_id="jver-e007"):
    return write_plan(operator, methodology_id, demo_file(methodology_id))


def register(admin, operator, project):
    make_move(actor=admin, submission=submit_plan(actor=operator, project=project), move="register")
    return Project.objects.get(pk=project.pk)


def household(operator, project, code="001", **more):
    raw = {
        "id": code,
        "name": NAME,
        "address": ADDRESS,
        "replaced": {"fuel": "灯油"},
        "consent": CONSENT,
        **more,
    }
    return add_participant(
        actor=operator, project=project, raw={key: value for key, value in raw.items() if value}
    )


def one_household(operator, project):
    household(operator, project)
    period = open_period(actor=operator, project=project, raw=FISCAL_2011)
    save_entry(
        actor=operator, period=period, kind="firewood_sale", raw={"id": "S1", "note": f"{NAME}様", **SALE}
    )
    return period


def scan(name="同意書.pdf"):
    return SimpleUploadedFile(name, b"%PDF-1.4 a signed form")


def work():
    """As the worker does, but on this connection, which the test's transaction is on."""
    for task in DBTaskResult.objects.ready():
        task.claim("test")
        queue_worker().run_task(task)


def fresh(instance):
    return type(instance).objects.get(pk=instance.pk)


def demo_period(admin, operator, methodology_id):
    """A methodology's demo project, registered, with its entries in an open period."""
    project = register(admin, operator, written_plan(operator, methodology_id))
    return enter_period(operator, project, demo_file(methodology_id))


def summed_term(submission):
    """The id of a term that adds up entries."""
    return next(iter(submission.ledger["details"]["entries_by_term"]))
