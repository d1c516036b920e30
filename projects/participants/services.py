"""Adding, changing and deleting participants."""

from typing import Any

from django.core.files import File
from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from methodologies.engine.problems import quoted
from methodologies.engine.records import Raw
from methodologies.engine.text import in_japanese
from methodologies.tables.folding import matching_key, narrowed
from projects.audit import log
from projects.errors import NotNow, expect_unchanged, refuse
from projects.folding import folded
from projects.models import Participant, Project, User
from projects.participants import records
from projects.participants.consent import answers_in_words, locked_participant, record_consent
from projects.participants.households import household_key


def next_code(project: Project) -> str:
    number = project.participants.count() + 1
    while project.participants.filter(code=f"{number:03}").exists():
        number += 1
    return f"{number:03}"


def with_code(project: Project, code: str, field: str) -> Participant:
    """The participant that an id stands for today, following a merge."""
    found = (
        project.participants.filter(code=code).first()
        or project.participants.filter(code=narrowed(code)).first()
    )
    if found is None:
        refuse("unknown", field, _("参加者ID%(id)sの参加者はいません。") % {"id": quoted(code)})
    return found.merged_into or found


def households_by_code(project: Project, *columns: str) -> dict[str, dict[str, Any]]:
    """`with_code` for every id at once, as rows. A frozen report may name an id that was merged since."""
    rows = {row["pk"]: row for row in project.participants.values("pk", "code", "merged_into", *columns)}
    return {row["code"]: rows[row["merged_into"] or pk] for pk, row in rows.items()}


def fill(participant: Participant, raw: Raw) -> None:
    for key in records.Person.fields:
        setattr(participant, key, str(raw.get(key) or ""))
    participant.answers = records.answers_in(participant.project, raw)
    texts = (participant.code, participant.name, participant.address)
    keys = (fold(text) for fold in (matching_key, folded) for text in texts)
    participant.search_key = "\n".join(dict.fromkeys(keys))
    participant.household_key = household_key(participant.name, participant.address)


def _save(actor: User, participant: Participant, raw: Raw) -> None:
    project, old = participant.project, records.as_raw(participant)
    before = answers_in_words(project, participant.answers)
    fill(participant, raw)
    participant.save()
    # That a personal detail changed is logged; what it says is not, so that it can be erased.
    touched = {
        field.label: _("（内容は記録しません）")
        for key, field in records.Person.fields.items()
        if old.get(key) != raw.get(key)
    }
    log.record(
        actor,
        project,
        "participant.saved",
        participant,
        before,
        answers_in_words(project, participant.answers) | touched,
    )


@transaction.atomic
@in_japanese()
def add_participant(
    *, actor: User, project: Project, raw: Raw, scan: "File[Any] | None" = None
) -> Participant:
    actor.require_operator_of(project)
    project = Project.objects.lock(project.pk)
    records.participant_reading(project).load(records.new_participant_record(project), raw)
    if project.participants.filter(code=raw["id"]).exists():
        refuse("duplicate", "id", _("参加者ID%(id)sはすでに使われています。") % {"id": quoted(raw["id"])})
    if scan and not raw.get("consent"):
        refuse("missing", "consent.date", _("同意書を添付するときは、同意日と同意方法も入力してください。"))
    participant = Participant(project=project, code=str(raw["id"]))
    _save(actor, participant, raw)
    if raw.get("consent"):
        record_consent(actor=actor, participant=participant, raw=raw["consent"], scan=scan)
        participant.refresh_from_db()
    return participant


@transaction.atomic
@in_japanese()
def change_participant(*, actor: User, participant: Participant, raw: Raw, seen: str | None = None) -> None:
    participant = locked_participant(actor, participant)
    expect_unchanged(seen, records.as_raw(participant))
    records.participant_reading(participant.project).load(
        records.participant_record(participant.project), raw
    )
    _save(actor, participant, raw)


@transaction.atomic
@in_japanese()
def delete_participant(*, actor: User, participant: Participant) -> None:
    participant = locked_participant(actor, participant)
    if participant.aliases.exists():
        raise NotNow(_("ほかの参加者を統合した参加者は削除できません。"))
    try:
        participant.delete()
    except ProtectedError:
        raise NotNow(
            _("同意の履歴や記録がある参加者は削除できません。参加をやめた方は、撤回を記録してください。")
        ) from None
    log.record(actor, participant.project, "participant.deleted", participant)
