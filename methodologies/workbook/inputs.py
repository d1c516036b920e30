"""The sheets that hold the cells a verifier may change: settings, default values and the ledger."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from methodologies.engine.fields import Measure, MeasureOrWord
from methodologies.engine.inputs import Entry
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Value
from methodologies.workbook.places import Place, leaves, place_of
from methodologies.workbook.sheets import Cell, Page, Styles
from methodologies.workbook.values import Stated, stated_values
from methodologies.workbook.working import Working

_VALUE_COLUMN = 1
_MOST_SHARERS_NAMED = 20


class Inputs:
    """Gives every place that a formula reads exactly one cell."""

    def __init__(self, working: Working) -> None:
        self.working = working
        self.addresses: dict[Place, str] = {}
        self.used: dict[Place, None] = {}
        self.summed: set[str] = set()
        for nodes in working.nodes.values():
            for node in nodes:
                self.summed.update(entry_id for entry_id, _part in node.term.entries)
                for formula in [node.reads] if node.reads else [part.whole for part in node.parts]:
                    self.used.update(
                        {each.leader: None for each in leaves(formula) if isinstance(each, Place)}
                    )
        self.followers: dict[Place, list[Place]] = defaultdict(list)
        for stated in self._row_values():
            if (place := place_of(stated.value)) and place.stands_with:
                self.followers[place.leader].append(place)

    def _row_values(self) -> Iterator[Stated]:
        yield from self.working.answers()
        for entry in self.working.run.all_entries:
            yield from self.working.entry_values(entry)

    def address(self, place: Value) -> str:
        assert isinstance(place, Place)
        return self.addresses[place.leader]

    def write(self, styles: Styles) -> None:
        columns = [
            (_("項目"), 96),
            (_("値"), 16),
            (_("単位"), 12),
            (_("出典・注記"), 70),
            (_("ファイル内の位置"), 44),
        ]
        given, defaults = Page(styles, _("入力値"), columns), Page(styles, _("デフォルト値"), columns)
        for stated in self.working.settings():
            if (place := place_of(stated.value)) in self.used:
                self._list(given, place)
            else:
                given.add(
                    stated.title, stated.in_words(self.working.reading), "", "", stated.path, style="muted"
                )
        for place in self.used:
            in_ledger = place.path.startswith("entries[") and place.path.count(".") == 1
            if place not in self.addresses and (place in self.followers or not in_ledger):
                self._list(defaults if place.is_default else given, place)

    def _list(self, page: Page, place: Place) -> None:
        title, note = place.title, place.source
        if others := self.followers.get(place):
            words = {"title": title, "more": len(others), "count": len(others) + 1}
            title = _("%(title)s ほか%(more)d件") % words
            names = [each.title.partition(" / ")[0] for each in (place, *others[: _MOST_SHARERS_NAMED - 1])]
            note = _("同じ値の%(count)d件に共通のセルです。変えると%(count)d件すべてが変わります: ") % words
            note += "、".join(names) + (" …" if len(others) >= _MOST_SHARERS_NAMED else "")
        page.add(title, self._home(page, _VALUE_COLUMN, place), place.unit, note, place.path)

    def _home(self, page: Page, column: int, place: Place) -> Cell:
        self.addresses[place] = page.address(page.next_row, column)
        steers = place.steers or any(each.steers for each in self.followers.get(place, ()))
        return Cell(place.amount, "steering" if steers else "input")

    def write_ledger(self, styles: Styles) -> None:
        """A sheet for each kind of entry, with the columns that some entry fills."""
        for number, kind in enumerate(self.working.methodology.entry_kinds, 1):
            if entries := [entry for entry in self.working.run.all_entries if type(entry) is kind]:
                title = _("記録%(number)d %(kind)s") % {"number": number, "kind": kind.label}
                self._write_entries(styles, title, kind, entries)

    def _write_entries(self, styles: Styles, title: str, kind: type[Entry], entries: Sequence[Entry]) -> None:
        reading = self.working.reading
        filled = {stated.field for entry in entries for stated in stated_values(entry, reading)}
        fields = {
            field: isinstance(field, Measure | MeasureOrWord)
            for field in kind.fields.values()
            if field in filled
        }
        columns: list[tuple[Label, int]] = []
        for field, has_unit in fields.items():
            columns += [
                (field.label, max(13, 2 * len(field.label) + 4)),
                *([(_("単位"), 10)] if has_unit else []),
            ]
        columns += [(_("扱い"), 24), (_("除外の理由"), 60), (_("算定に入れるには"), 60)]
        page = Page(styles, title, columns)
        page.cells.autofilter(0, 0, len(entries), len(columns) - 1)
        for entry in entries:
            values = {stated.field: stated for stated in stated_values(entry, reading)}
            cells: list[object] = []
            is_read, shared = entry.id in self.summed, []
            for field, has_unit in fields.items():
                stated, unit = values.get(field), ""
                if stated and (place := place_of(stated.value)) and place.leader in self.used:
                    cells.append(self._ledger_cell(page, len(cells), place))
                    unit, is_read = place.unit, True
                    shared += [str(field.label)] if place.leader in self.followers else []
                else:
                    cells.append(stated and stated.in_words(reading))
                cells += [unit] if has_unit else []
            page.add(
                *cells,
                *self._treatment(entry, shared, is_read=is_read),
                style="plain" if is_read else "muted",
            )

    def _ledger_cell(self, page: Page, column: int, place: Place) -> Cell:
        if place.leader in self.addresses:
            return Cell(place.amount, formula=self.address(place))
        return self._home(page, column, place)

    def _treatment(self, entry: Entry, shared: list[str], *, is_read: bool) -> list[Label]:
        run = self.working.run
        if exclusion := run.excluded.get(entry.id):
            return [_("除外"), f"{exclusion.reason}（{exclusion.code}）", exclusion.remedy]
        if shared:
            message = _("算定に使用（%(labels)sはほかの記録と共通で、「入力値」のセルで変えます）")
            return [message % {"labels": "、".join(shared)}]
        if is_read:
            return [_("算定に使用")]
        return [_("式では使わない") if entry.span.overlap(run.period) else _("期間外")]

    def write_participants(self, styles: Styles) -> None:
        if not (participants := self.working.run.participants):
            return
        reading = self.working.reading
        page = Page(styles, _("参加者"), [(_("参加者ID"), 16), (_("項目"), 64), (_("値"), 24)])
        for code, participant in participants.items():
            answers = [stated for stated in stated_values(participant, reading) if stated.field.key != "id"]
            for title, words in [(each.title, each.in_words(reading)) for each in answers] or [("", "")]:
                page.add(code, title, words)
