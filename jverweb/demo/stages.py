"""The demo's projects: one for each methodology with a period of entries, and every stage of review."""

from django.utils import timezone

from jverweb.demo import firewood
from jverweb.demo.cast import Cast
from jverweb.demo.projects import demo_file, demo_ids, enter_period, step_answers, write_plan
from methodologies.engine.dates import fiscal_year
from methodologies.engine.records import Raw
from monitoring.models import Period
from monitoring.reports.services import submit_report
from projects.models import Project, Submission, User
from projects.plans.services import create_project, save_step, submit_plan
from projects.review.comments.services import post_comment
from projects.review.findings.services import answer_finding, raise_finding
from projects.review.policy import assign_verifier, set_policy
from projects.review.services import make_move


def make_projects(cast: Cast) -> None:
    # Lists show the newest first, so firewood comes last.
    periods = {
        each: _registered_with_entries(cast, each, demo_file(each))
        for each in sorted(demo_ids(), key=lambda each: each == firewood.ID)
    }
    _running_this_year(cast)
    _plans_on_their_way(cast)
    make_move(actor=cast.admin, submission=_report(cast, periods["yamaguchi-forest"]), move="certify")
    for scheme in ("jver", "dcs"):
        set_policy(actor=cast.admin, scheme=scheme, comment_days=0, needs_verifier=True)
    _verified(cast, periods["dcs-004b"])
    _with_open_findings(cast, periods["jver-e002"])
    reason = "木材の使用量が、設計書の数量と合いません。確かめて、もう一度提出してください。"
    make_move(
        actor=cast.admin, submission=_report(cast, periods["yamaguchi-timber"]), move="return", comment=reason
    )
    make_move(actor=cast.admin, submission=_verified(cast, periods[firewood.ID]), move="certify")
    firewood.use_credits(cast, periods[firewood.ID])
    firewood.go_on_into_second_year(cast, periods[firewood.ID].project)
    # What a visitor submits can then be approved by the administrator alone.
    for scheme in ("jver", "dcs", "jam"):
        set_policy(actor=cast.admin, scheme=scheme, comment_days=0, needs_verifier=False)


def _operator(cast: Cast, methodology_id: str) -> User:
    return cast.cooperative if methodology_id.startswith(("yamaguchi", "jam")) else cast.seller


def _registered_with_entries(cast: Cast, methodology_id: str, demo: Raw) -> Period:
    operator = _operator(cast, methodology_id)
    project = write_plan(operator, methodology_id, demo)
    make_move(actor=cast.admin, submission=submit_plan(actor=operator, project=project), move="register")
    return enter_period(operator, Project.objects.get(pk=project.pk), demo)


def _running_this_year(cast: Cast) -> None:
    """The other periods ended long ago, so only this one has dates ahead."""
    year = fiscal_year(timezone.localdate())
    days = {"from": f"{year}-04-01", "to": f"{year + 1}-03-31"}
    demo = demo_file("yamaguchi-timber") | {"name": "見本町 集会所の木造化", "period": days, "entries": []}
    _registered_with_entries(cast, "yamaguchi-timber", demo)


def _plans_on_their_way(cast: Cast) -> None:
    def power_plant(name: str) -> Project:
        return write_plan(cast.cooperative, "jam0002", demo_file("jam0002") | {"name": name})

    power_plant("見本発電所 4号機")
    _half_written(cast.seller)

    set_policy(actor=cast.admin, scheme="jam", comment_days=0, needs_verifier=True)
    validated = _assigned(cast, submit_plan(actor=cast.cooperative, project=power_plant("見本発電所 2号機")))
    make_move(actor=cast.verifier, submission=validated, move="validate")

    set_policy(actor=cast.admin, scheme="jam", comment_days=30, needs_verifier=True)
    published = submit_plan(actor=cast.cooperative, project=power_plant("見本発電所 3号機"))
    make_move(actor=cast.admin, submission=published, move="publish")
    post_comment(period=published.comment_period, visitor="demo", text="補機の電力は、どの計器で測りますか。")


def _half_written(operator: User) -> None:
    demo = demo_file("jam0001") | {"name": "見本温泉のチップボイラー"}
    project = create_project(actor=operator, methodology_id="jam0001", name=demo["name"])
    for key in ("overview", "parties", "site", "crediting"):
        project = save_step(actor=operator, project=project, key=key, raw=step_answers(project, demo, key))


def _assigned(cast: Cast, submission: Submission) -> Submission:
    assign_verifier(actor=cast.admin, document=submission.document, verifier=cast.verifier.organisation)
    return submission


def _report(cast: Cast, period: Period) -> Submission:
    return submit_report(actor=_operator(cast, period.project.methodology_id), period=period)


def _verified(cast: Cast, period: Period) -> Submission:
    report = _assigned(cast, _report(cast, period))
    make_move(actor=cast.verifier, submission=report, move="verify")
    return report


def _with_open_findings(cast: Cast, period: Period) -> None:
    report = _assigned(cast, _report(cast, period))
    questions = ("この記録の納品書を見せてください。", "この値は、どの資料から写したものですか。")
    answered, _unanswered = (
        raise_finding(actor=cast.verifier, submission=report, kind="entry", key=entry["id"], text=text)
        for entry, text in zip(report.ledger["project_file"]["entries"], questions, strict=False)
    )
    answer_finding(actor=cast.seller, finding=answered, text="仕入先に再発行を頼んでいます。", act="replied")
