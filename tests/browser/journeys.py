"""Stretches of work that several browser tests go through."""

from jverweb.demo.projects import step_answers
from monitoring.entries.records import entry_record
from projects.models import Project
from projects.participants.records import new_participant_record
from projects.plans.answers import answers_of
from projects.plans.steps import plan_steps
from tests.scenes import fresh


def start_project(seller, methodology_id, name):
    seller.page.goto("/")
    seller.follow("プロジェクトを始める")
    seller.write(seller.page.get_by_label("プロジェクト名"), name)
    seller.tick(seller.page.locator(f'[name="methodology"][value="{methodology_id}"]'))
    seller.press("計画の入力へ")
    return Project.objects.latest("pk")


def answer_steps(seller, project, demo, until=None):
    """From the step that is open, up to the evidence or to the step `until`."""
    while "/plan/steps/" in seller.page.url and (key := seller.page.url.split("/")[-2]) != until:
        project = fresh(project)
        seller.fill(plan_steps(project, answers_of(project))[key].record, step_answers(project, demo, key))
        seller.save("保存して次へ", "」を保存しました")


def submit(seller):
    seller.follow("提出へ進む")
    seller.save("提出する", "提出しました")


def decide(reviewer, document, move, comment=""):
    reviewer.open_section("審査")
    reviewer.follow(document, exact=False)
    reviewer.follow(move)
    reviewer.write(reviewer.input("comment"), comment)
    reviewer.save(move, "にしました")


def add_participants(seller, project, participants):
    seller.page.goto(project.get_absolute_url())
    for raw in participants:
        seller.follow("参加者")
        seller.follow("参加者を追加")
        seller.fill(new_participant_record(project), raw)
        seller.save("保存する", "追加しました")


def open_period(seller, project, dates):
    seller.page.goto(project.get_absolute_url())
    seller.follow("モニタリングへ")
    seller.follow("期間を作成")
    seller.write(seller.page.get_by_label("開始日"), dates["from"])
    seller.write(seller.page.get_by_label("終了日"), dates["to"])
    seller.save("保存する", "モニタリング期間を作りました")
    return project.periods.latest("pk")


def add_entries(seller, period, entries):
    seller.page.goto(period.get_absolute_url())
    for raw in entries:
        kind = period.project.methodology.kinds[raw["kind"]]
        seller.follow_to(f"/periods/{period.pk}/entries/{kind.kind}/new/")
        seller.fill(entry_record(kind), raw)
        seller.save("保存する")
        seller.follow_to(period.get_absolute_url())


def raise_finding(reviewer, text):
    """On the form for a new finding, with its place chosen."""
    reviewer.write(reviewer.page.get_by_label("指摘の内容"), text)
    reviewer.save("指摘する", "を追加しました")


def answer_finding(visitor, number, button, text):
    """From a page that lists the finding, and back to the submitted version."""
    visitor.follow(f"指摘{number}")
    visitor.write(visitor.page.get_by_label("メッセージ"), text)
    visitor.save(button, "を記録しました")
    visitor.follow("←", exact=False)
