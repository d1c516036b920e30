"""The demo's users, and its projects at their different stages."""

from django.db import transaction

from jverweb.demo.projects import demo_file, demo_ids, enter_period, write_plan
from monitoring.entries.services import save_entry
from monitoring.periods.services import open_period
from monitoring.reports.services import submit_report
from projects.accounts import services as accounts
from projects.models import Installation, Project, Role, User
from projects.participants.consent import record_withdrawal
from projects.plans.services import submit_plan
from projects.review.services import make_move

DEMO_USERS = ("operator", "operator2", "admin")
FIREWOOD = "jver-e007"
# How far each project gets; the others stop with entries in an open period.
_PLAN_WAITING, _REPORT_WAITING, _CERTIFIED = {"jam0003"}, {"jver-e002"}, {FIREWOOD, "yamaguchi-forest"}


@transaction.atomic
def load_demo(*, password: str) -> None:
    """Makes the demo once; later calls only set the password."""
    installation = Installation.lock()
    if not installation.is_demo:
        _make_demo(password)
        installation.is_demo = True
        installation.save()
    for user in User.objects.filter(username__in=DEMO_USERS):
        if not user.check_password(password):
            user.set_password(password)
            user.save()


def _operator(admin: User, organisation_name: str, username: str, name: str, password: str) -> User:
    organisation = accounts.save_organisation(actor=admin, name=organisation_name)
    token = accounts.invite(
        actor=admin, email=f"{username}@example.com", role=Role.OPERATOR, organisation=organisation
    )
    return accounts.accept_invitation(token=token, username=username, name=name, password=password)


def _make_demo(password: str) -> None:
    admin = accounts.create_first_administrator(
        username="admin", name="見本 管理子", email="admin@example.com", password=password
    )
    seller = _operator(admin, "見本薪販売株式会社（架空）", "operator", "見本 薪太郎", password)
    cooperative = _operator(admin, "見本森林組合（架空）", "operator2", "見本 森子", password)
    for methodology_id in sorted(demo_ids(), key=lambda each: each == FIREWOOD):
        operator = cooperative if methodology_id.startswith(("yamaguchi", "jam")) else seller
        project = _carry_through(admin, operator, methodology_id)
        if methodology_id == FIREWOOD:
            _open_second_year(operator, project)


def _carry_through(admin: User, operator: User, methodology_id: str) -> Project:
    demo = demo_file(methodology_id)
    project = write_plan(operator, methodology_id, demo)
    plan = submit_plan(actor=operator, project=project)
    if methodology_id in _PLAN_WAITING:
        return project
    make_move(actor=admin, submission=plan, move="register")
    period = enter_period(operator, project, demo)
    if methodology_id in _REPORT_WAITING | _CERTIFIED:
        report = submit_report(actor=operator, period=period)
        if methodology_id in _CERTIFIED:
            make_move(actor=admin, submission=report, move="certify")
    return project


def _open_second_year(operator: User, project: Project) -> None:
    year = demo_file(FIREWOOD)["second_year"]
    for code, day in year["withdrawals"].items():
        record_withdrawal(actor=operator, participant=project.participants.get(code=code), raw={"date": day})
    period = open_period(actor=operator, project=project, raw=year["period"])
    for entry in year["entries"]:
        save_entry(actor=operator, period=period, kind=entry["kind"], raw=entry)
