"""Making two records of one household into one, and showing beforehand what that does."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.digests import fingerprint
from methodologies.engine.numbers import tonnes
from methodologies.engine.records import Raw
from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow, refuse
from projects.models import ConsentEvent, Document, Participant, User
from projects.participants import records, services
from projects.participants.consent import Kind, answers_in_words, append_event, consents_from, standing_events
from projects.participants.duplicates import locked_pair
from projects.review.evaluation import Evaluation, build_project_file

_REPEATED = (
    "kind", "date", "method", "wording_id", "stove_only", "earlier_sales_traceable", "answers", "scan_id",
    "recorded_by_id", "recorded_at",
)  # fmt: skip


@dataclass(frozen=True)
class Effect:
    """The baseline tonnes of the two records' entries in one period; None where they cannot be calculated."""

    period: str
    document: Document
    before: Decimal | None
    after: Decimal | None

    @property
    def lowers_a_submitted_report(self) -> bool:
        if not (self.document.approved_id or self.document.is_under_review):
            return False
        return self.before is None or self.after is None or self.after < self.before


def _withdrawn_on(history: list[ConsentEvent], day: date) -> ConsentEvent | None:
    """The withdrawal in force at the end of `day`."""
    so_far = [event for event in history if event.date <= day]
    return so_far[-1] if so_far and so_far[-1].kind == Kind.WITHDRAWN else None


class Merger:
    """What merging `duplicate` into `kept` would come to. Writes nothing."""

    def __init__(self, kept: Participant, duplicate: Participant) -> None:
        self.kept, self.duplicate, self.project = kept, duplicate, kept.project
        self.own = standing_events(kept.consent_events.all())
        self.moving = standing_events(duplicate.consent_events.all())
        self.answers = duplicate.answers | kept.answers

    @cached_property
    def repeated(self) -> list[ConsentEvent]:
        """The lines to add to the kept history. If the two disagree about a day, the withdrawal comes last."""
        days = sorted({event.date for event in self.moving if not _withdrawn_on(self.moving, event.date)})
        contested = (event for day in days if (event := _withdrawn_on(self.own, day)) and event.date == day)
        return [*self.moving, *contested]

    def copies(self) -> list[ConsentEvent]:
        return [
            ConsentEvent(
                participant=self.kept, about=event, **{key: getattr(event, key) for key in _REPEATED}
            )
            for event in self.repeated
        ]

    @cached_property
    def consents(self) -> list[dict[str, Any]]:
        copies = self.copies()
        for number, copy in enumerate(copies, max((event.pk for event in self.own), default=0) + 1):
            copy.pk = number
        return consents_from([*self.own, *copies])

    @cached_property
    def revivals(self) -> list[tuple[ConsentEvent, ConsentEvent]]:
        """Each withdrawal under one id, with a later consent under the other that would end it."""
        return [
            (withdrawal, event)
            for history, other in ((self.own, self.moving), (self.moving, self.own))
            for event in other
            if event.kind == Kind.GIVEN
            and (withdrawal := _withdrawn_on(history, event.date))
            and withdrawal.date < event.date
        ]

    @cached_property
    def effects(self) -> list[Effect]:
        pair = (self.kept, self.duplicate)
        apart = [{"id": each.code, **each.answers, "consents": each.consents} for each in pair]
        together = [{"id": each.code, **self.answers, "consents": self.consents} for each in pair]
        effects = []
        for period in self.project.periods.select_related("document"):
            if entries := list(self.project.entries.bearing_on(period).filter(participant__in=pair).as_raw()):
                before, after = (self._baseline(period, each, entries) for each in (apart, together))
                effects.append(Effect(str(period), period.document, before, after))
        return effects

    def _baseline(
        self, period: Any, participants: list[dict[str, Any]], entries: list[dict[str, Any]]
    ) -> Decimal | None:
        file = build_project_file(
            self.project.methodology,
            period.span,
            period.settings,
            period.reading().defaults,
            participants,
            entries,
        )
        result = Evaluation.of(file).result
        return Decimal(result.summary["baseline"]) if result else None

    @property
    def lowers_a_submitted_report(self) -> bool:
        return any(effect.lowers_a_submitted_report for effect in self.effects)

    @property
    def fingerprint(self) -> str:
        """Of all that the operator is shown before agreeing."""
        amounts = [[each.period, str(each.before), str(each.after)] for each in self.effects]
        return fingerprint([[event.pk for event in (*self.own, *self.moving)], self.answers, amounts])


@transaction.atomic
@in_japanese()
def merge_participants(
    *,
    actor: User,
    kept: Participant,
    duplicate: Participant,
    consent_renewed: bool = False,
    will_correct: bool = False,
    seen: str | None = None,
) -> Participant:
    """No line of either history changes: the duplicate's are marked as moved, and repeated under `kept`."""
    kept, duplicate = locked_pair(actor, kept, duplicate)
    merger = Merger(kept, duplicate)
    if seen is not None and seen != merger.fingerprint:
        raise NotNow(
            _("この画面を開いた後に、同意や記録が変わりました。内容を確かめて、もう一度統合してください。")
        )
    if merger.revivals and not consent_renewed:
        message = _(
            "統合すると、撤回された同意が再び有効になります。本人があらためて同意したことを確かめてください。"
        )
        refuse("missing", "consent_renewed", message)
    if merger.lowers_a_submitted_report and not will_correct:
        message = _(
            "提出済みの報告書の量が、統合後の算定より多くなります。訂正が必要なことを確かめてください。"
        )
        refuse("missing", "will_correct", message)
    before, after = _changes(merger)

    for copy in merger.copies():
        copy.save()
    duplicate.merged_into = kept
    duplicate.save()
    for event in merger.moving:
        append_event(actor, duplicate, Kind.MOVED, date=timezone.localdate(), about=event)
    # Entries of submitted periods move too. Their snapshots are frozen, and a corrected version must
    # judge every sale by the household's whole history.
    after[_("引き継いだ記録の件数")] = duplicate.entries.update(participant=kept)
    duplicate.aliases.update(merged_into=kept)
    duplicate.private_links.update(participant=kept)
    details: Raw = {"address": duplicate.address, **records.as_raw(kept), **merger.answers}
    services.fill(kept, details)
    kept.consents = consents_from(kept.consent_events.all())
    kept.save()
    log.record(actor, kept.project, "participant.merged", f"{duplicate} → {kept}", before, after)
    return kept


def _changes(merger: Merger) -> tuple[dict[str, object], dict[str, object]]:
    before: dict[str, object] = {**answers_in_words(merger.project, merger.kept.answers)}
    after: dict[str, object] = {**answers_in_words(merger.project, merger.answers)}
    for effect in merger.effects:
        label = _("%(period)s のベースライン排出量（tCO2）") % {"period": effect.period}
        before[label], after[label] = (
            "" if each is None else tonnes(each) for each in (effect.before, effect.after)
        )
    if merger.revivals:
        after[_("撤回の後の同意")] = _("本人の意思であることを確認")
    return before, after
