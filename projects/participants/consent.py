"""The consent history: lines are added, never changed."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.description import by_label, describe
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow, expect_unchanged, refuse
from projects.evidence import uploads
from projects.models import ConsentEvent, ConsentWording, Evidence, Participant, Project, User
from projects.participants import records

Kind = ConsentEvent.Kind


def standing_events(events: Iterable[ConsentEvent]) -> list[ConsentEvent]:
    """The consents and withdrawals that were neither voided nor moved away, in the order of their days."""
    history = list(events)
    voided = {event.about_id for event in history if event.kind in (Kind.VOIDED, Kind.MOVED)}
    standing = (
        event for event in history if event.kind in (Kind.GIVEN, Kind.WITHDRAWN) and event.pk not in voided
    )
    return sorted(standing, key=lambda event: (event.date, event.pk))


def consents_from(events: Iterable[ConsentEvent]) -> list[dict[str, Any]]:
    """A history as the project file writes it. A withdrawal ends every consent given before it."""
    consents: list[dict[str, Any]] = []
    for event in standing_events(events):
        if event.kind == Kind.GIVEN:
            flags = {"stove_only": event.stove_only, "earlier_sales_traceable": event.earlier_sales_traceable}
            consents.append({"date": event.date.isoformat(), "method": event.method, **flags})
        else:
            for consent in consents:
                consent.setdefault("withdrawn", event.date.isoformat())
    return consents


def locked_participant(actor: User, participant: Participant, *, even_erased: bool = False) -> Participant:
    actor.require_operator_of(participant.project)
    project = Project.objects.lock(participant.project_id)
    current = project.participants.filter(pk=participant.pk).first()
    if current is None:
        raise NotNow(_("この参加者は削除されています。"))
    if current.merged_into:
        message = _("この参加者は %(id)s に統合されています。統合先の参加者で操作してください。")
        raise NotNow(message % {"id": current.merged_into})
    if current.erased_at and not even_erased:
        raise NotNow(erased_message(current))
    return current


def erased_message(participant: Participant) -> str:
    message = _(
        "参加者 %(id)s の個人情報は消去済みのため、変更できません。再び参加する方は、新しい参加者IDで登録してください。"
    )
    return message % {"id": participant}


def answers_in_words(project: Project, answers: Raw) -> dict[str, str]:
    return by_label(describe(records.answers_record(project), answers, records.participant_reading(project)))


@in_japanese()
def append_event(actor: User | None, participant: Participant, kind: str, **facts: Any) -> ConsentEvent:
    """Call with the project locked."""
    event = participant.consent_events.create(kind=kind, recorded_by=actor, **facts)
    participant.consents = consents_from(participant.consent_events.all())
    participant.save()
    log.record(
        actor,
        participant.project,
        "consent.recorded",
        participant,
        after={event.get_kind_display(): event.about or event.date},
    )
    return event


def withdrawal_closing(participant: Participant, day: date) -> ConsentEvent | None:
    """The day's last line, if it is a withdrawal. A consent added for that day would undo it."""
    events = [each for each in standing_events(participant.consent_events.all()) if each.date == day]
    return events[-1] if events and events[-1].kind == Kind.WITHDRAWN else None


def repeat_withdrawal(actor: User, participant: Participant, withdrawal: ConsentEvent) -> None:
    author = None if withdrawal.is_own_withdrawal else actor
    append_event(author, participant, Kind.WITHDRAWN, date=withdrawal.date, about=withdrawal)


@in_japanese()
def adopt_answers(actor: User, participant: Participant, raw: Raw) -> None:
    """Answers given with a consent become the participant's current ones. `append_event` saves them."""
    project = participant.project
    answers = participant.answers | records.answers_in(project, raw)
    if answers != participant.answers:
        before, after = (answers_in_words(project, each) for each in (participant.answers, answers))
        log.record(actor, project, "participant.saved", participant, before, after)
        participant.answers = answers


def _scan(actor: User, participant: Participant, file: "File[Any]") -> Evidence:
    uploads.check_upload(file, "scan")
    return uploads.store(actor=actor, project=participant.project, item="consent", file=file)


@transaction.atomic
@in_japanese()
def record_consent(
    *,
    actor: User,
    participant: Participant,
    raw: Raw,
    scan: "File[Any] | None" = None,
    seen: str | None = None,
) -> ConsentEvent:
    participant = locked_participant(actor, participant)
    project = participant.project
    expect_unchanged(seen, participant.answers)
    given: Any = records.participant_reading(project).load(records.consent_record(project), raw)
    adopt_answers(actor, participant, raw)
    withdrawal = withdrawal_closing(participant, given.date)
    # The order within that day is unknown, unless an operator wrote down the end of an earlier consent.
    ended_one = any(each.get("withdrawn") == given.date.isoformat() for each in participant.consents)
    event = append_event(
        actor,
        participant,
        Kind.GIVEN,
        date=given.date,
        method=given.method,
        wording=project.wordings.get(version=given.wording),
        stove_only=given.stove_only,
        earlier_sales_traceable=given.earlier_sales_traceable,
        answers=participant.answers,
        scan=_scan(actor, participant, scan) if scan else None,
    )
    if withdrawal and (withdrawal.is_own_withdrawal or not ended_one):
        repeat_withdrawal(actor, participant, withdrawal)
    return event


@transaction.atomic
@in_japanese()
def record_withdrawal(*, actor: User, participant: Participant, raw: Raw) -> ConsentEvent:
    participant = locked_participant(actor, participant, even_erased=True)
    day = Reading().load(records.Withdrawal, raw).date
    if not any(each["date"] <= day.isoformat() < each.get("withdrawn", "9") for each in participant.consents):
        refuse("range", "date", _("この日に有効な同意がありません。同意日以降の日付を入力してください。"))
    return append_event(actor, participant, Kind.WITHDRAWN, date=day)


def _still_standing(actor: User, event: ConsentEvent) -> Participant:
    participant = locked_participant(actor, event.participant)
    if event not in standing_events(participant.consent_events.all()):
        raise NotNow(_("この記録はすでに取り消されています。"))
    return participant


@transaction.atomic
@in_japanese()
def void_event(*, actor: User, event: ConsentEvent) -> ConsentEvent:
    participant = _still_standing(actor, event)
    if event.is_own_withdrawal:
        raise NotNow(
            _("本人が行った撤回は取り消せません。参加を続ける場合は、あらためて同意を得てください。")
        )
    return append_event(actor, participant, Kind.VOIDED, date=timezone.localdate(), about=event)


@transaction.atomic
@in_japanese()
def add_scan(*, actor: User, event: ConsentEvent, scan: "File[Any] | None") -> ConsentEvent:
    participant = _still_standing(actor, event)
    if scan is None:
        refuse("missing", "scan", _("ファイルを選んでください。"))
    stored = _scan(actor, participant, scan)
    return append_event(
        actor, participant, Kind.SCAN_ADDED, date=timezone.localdate(), about=event, scan=stored
    )


@transaction.atomic
@in_japanese()
def add_wording(*, actor: User, project: Project, raw: Raw, seen: str | None = None) -> ConsentWording:
    actor.require_operator_of(project)
    project = Project.objects.lock(project.pk)
    text = Reading().load(records.Wording, raw).text
    latest = project.wordings.latest("version")
    expect_unchanged(seen, {"text": latest.text})
    if text == latest.text:
        refuse("duplicate", "text", _("今の文面と同じです。"))
    wording = project.wordings.create(version=latest.version + 1, text=text)
    log.record(actor, project, "wording.added", wording, {_("文面"): latest.text}, {_("文面"): text})
    return wording
