"""What a roster's consents add to a history. A file never changes or removes a line of it."""

from collections.abc import Collection, Sequence
from datetime import date
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.records import Raw
from projects.errors import refuse
from projects.models import ConsentEvent
from projects.participants.consent import Kind, consents_from, standing_events

_FLAGS = ("stove_only", "earlier_sales_traceable")
_AFTER_ANY_STORED = 2**62


class History:
    """`undone` are the lines that undoing an import voided: unlike other mistakes, they may come again."""

    def __init__(self, stored: Sequence[ConsentEvent], undone: Collection[int]) -> None:
        self.stored, self.added = stored, list[ConsentEvent]()
        voided = {
            each.about_id for each in stored if each.kind == Kind.VOIDED and each.about_id not in undone
        }
        self._mistakes = {each.date for each in stored if each.pk in voided and each.kind == Kind.GIVEN}

    @property
    def events(self) -> list[ConsentEvent]:
        return [*self.stored, *self.added]

    @property
    def consents(self) -> list[dict[str, Any]]:
        return consents_from(self.events)

    def take(self, listed: Sequence[Raw], mapped: Collection[str], *, renewed: bool) -> None:
        """Adds what is new in `listed`, or raises `Refused` and adds nothing."""
        known = self.consents
        keys = ["date", "method", *(flag for flag in _FLAGS if f"consents.{flag}" in mapped)]

        def alike(one: Raw, other: Raw) -> bool:
            return all(one.get(key, False) == other.get(key, False) for key in keys)

        unlisted = {each["date"] for each in known if not any(alike(each, other) for other in listed)}
        withdrawals = [each.date for each in standing_events(self.events) if each.kind == Kind.WITHDRAWN]
        lines: list[tuple[date, int, Raw]] = []  # the middle orders the lines of one day
        for index, consent in enumerate(listed):
            path = f"consents[{index}]"
            day, end = _day(consent, "date", path), _day(consent, "withdrawn", path)
            assert day
            ends = [each.get("withdrawn") for each in known if alike(each, consent)]
            if not ends:
                self._check_new(day, path, consent["date"] in unlisted, withdrawals, renewed)
                lines.append((day, 1, consent))
            elif end and all(ends) and consent["withdrawn"] not in ends:
                message = _("登録済みの撤回日（%(date)s）と違います。履歴は参加者の画面で直してください。")
                if consent["withdrawn"] < min(map(str, ends)) or end not in withdrawals:
                    refuse("duplicate", f"{path}.withdrawn", message % {"date": ends[0]})
            if end and (None in ends or (not ends and end not in withdrawals)):
                ending: tuple[date, int, Raw] = (end, 2 if end == day else 0, {})
                lines += [] if ending in lines else [ending]
        for day, _order, consent in sorted(lines, key=lambda line: line[:2]):
            facts = {key: consent[key] for key in ("method", *_FLAGS) if key in consent}
            kind = Kind.GIVEN if consent else Kind.WITHDRAWN
            self.added.append(
                ConsentEvent(pk=_AFTER_ANY_STORED + len(self.added), kind=kind, date=day, **facts)
            )

    def _check_new(
        self, day: date, path: str, rivalled: bool, withdrawals: list[date], renewed: bool
    ) -> None:
        if rivalled:
            message = _("同じ日の同意が、違う内容で登録されています。履歴は参加者の画面で直してください。")
        elif day in self._mistakes:
            message = _(
                "この日の同意は、誤記録として取り消されています。正しければ参加者の画面で記録してください。"
            )
        elif day in withdrawals:
            message = _("同じ日に撤回が登録されています。この同意は参加者の画面で記録してください。")
        elif withdrawals and min(withdrawals) < day and not renewed and self._is_withdrawn_on(day):
            message = _(
                "同意を撤回した方です。本人があらためて同意したのなら、「読み方を変える」でその旨に印を付けてください。"
            )
        else:
            return
        refuse("ineligible", f"{path}.date", message)

    def _is_withdrawn_on(self, day: date) -> bool:
        return [each for each in standing_events(self.events) if each.date <= day][-1].kind == Kind.WITHDRAWN


def _day(consent: Raw, key: str, path: str) -> date | None:
    day = date.fromisoformat(consent[key]) if key in consent else None
    if day and day > timezone.localdate():
        refuse("range", f"{path}.{key}", _("今日より後の日付は入力できません。"))
    return day
