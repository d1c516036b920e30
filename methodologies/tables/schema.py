"""The columns of a table, derived from the declaration of what its rows are."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from methodologies.engine.containers import ListOf, MapOf, Nested
from methodologies.engine.defaults import DefaultTable
from methodologies.engine.fields import Choice, Identifier, LongText, Measure, MeasureOrWord, Number, Text
from methodologies.engine.inputs import Consent, Entry, Participant, SpanEntry
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import unknown
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Record, join
from methodologies.engine.text import Label, _

PARTICIPANTS = "participants"
CONSENTS = "consents"

# Keys that a project file may carry although no calculation reads them.
_NAME = Text(_("氏名"), synonyms=("名前", "お名前", "参加者名", "顧客名", "お客様名", "名称", "氏名・名称"))
_ADDRESS = Text(_("住所"), synonyms=("ご住所", "所在地"))
_NOTE = LongText(_("備考"), synonyms=("メモ", "摘要", "注記", "コメント"))

_PARTICIPANT_IDS = (
    "参加者番号",
    "参加者No",
    "参加者コード",
    "顧客ID",
    "顧客No",
    "顧客コード",
    "お客様番号",
    "会員ID",
)
# Headers that are usual whatever the methodology, by column key.
_USUAL_HEADERS = {
    "participant": _PARTICIPANT_IDS,
    "date": ("日付", "年月日", "日時"),
    "until": ("終了年月日", "期間の終了日"),
    "consents.date": ("同意年月日", "同意した日", "同意日時"),
    "consents.method": ("同意の方法",),
    "consents.withdrawn": ("撤回年月日", "同意撤回日", "撤回した日"),
}
_SLIP_NUMBERS = ("伝票No", "伝票ID", "伝票", "管理番号", "注文番号")
_MONTHS = ("年月", "対象月", "使用月", "対象年月", "期間", "使用期間")


@dataclass(frozen=True, eq=False)
class Column:
    key: str  # a path in the record, such as "count" or "replaced.fuel"
    field: Field[Any]
    label: str
    required: bool = False  # within its group, if it has one
    synonyms: tuple[str, ...] = ()
    unit_of: str | None = None  # the column whose units this one holds

    @property
    def group(self) -> str:
        return self.key.rpartition(".")[0]

    @property
    def measure(self) -> Measure | None:
        measure = self.field.measure if isinstance(self.field, MeasureOrWord) else self.field
        return measure if isinstance(measure, Measure) else None

    @property
    def is_amount(self) -> bool:
        return isinstance(self.field, Number) or self.measure is not None

    @property
    def is_free_text(self) -> bool:
        return isinstance(self.field, Text) and not isinstance(self.field, Identifier) and not self.unit_of

    @property
    def is_declared(self) -> bool:
        """False for the name, the address and the note, which the engine does not check."""
        return self.field not in (_NAME, _ADDRESS, _NOTE)

    @cached_property
    def unit_column(self) -> "Column":
        label = _("%(label)sの単位") % {"label": self.label}
        return Column(f"{self.key}_unit", Text(label), label, unit_of=self.key)


@dataclass(frozen=True, eq=False)
class Schema:
    key: str
    label: Label
    record: type[Record]
    columns: tuple[Column, ...]
    # The columns that tell a record from a total or a remark.
    identity: tuple[str, ...]
    # What a record holds unless its row says otherwise.
    fixed: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def by_key(self) -> dict[str, Column]:
        """Every column that a header can be mapped to, the columns of units last."""
        units = [column.unit_column for column in self.columns if column.is_amount]
        return {column.key: column for column in (*self.columns, *units)}

    @property
    def holds_participants(self) -> bool:
        return issubclass(self.record, Participant)

    @property
    def spans_days(self) -> bool:
        return issubclass(self.record, SpanEntry)


def schema_of(methodology: Methodology, kind: str) -> Schema:
    """For "participants" or an entry kind. Raises `Invalid` if the methodology has no such table."""
    if kind == PARTICIPANTS and methodology.participant:
        return _participants(methodology.participant)
    if kind not in methodology.kinds:
        raise unknown(_("表の種類"), kind, kinds_of(methodology))
    return _entries(methodology.kinds[kind])


def kinds_of(methodology: Methodology) -> list[str]:
    return [*([PARTICIPANTS] if methodology.participant else []), *methodology.kinds]


def schema_of_defaults(table: DefaultTable[Any]) -> Schema:
    """The rows of a default-value set. Its name and source are not in the table."""
    columns = _distinct([*_columns(table.row), _undeclared("note", _NOTE)])
    return Schema(table.key, table.title, table.row, columns, table.row.identity[:1])


def _participants(record: type[Participant]) -> Schema:
    identifier, *questions = _columns(record)
    columns = [
        replace(identifier, synonyms=(*identifier.synonyms, *_PARTICIPANT_IDS)),
        _undeclared("name", _NAME),
        _undeclared("address", _ADDRESS),
        *questions,
        *_columns(Consent, CONSENTS),
        _undeclared("note", _NOTE),
    ]
    return Schema(PARTICIPANTS, _("参加者"), record, _distinct(columns), ("id",))


def _entries(record: type[Entry]) -> Schema:
    more = {"id": _SLIP_NUMBERS, "date": _MONTHS if issubclass(record, SpanEntry) else ()}
    fixed = {"kind": record.kind}
    columns = []
    for column in _columns(record):
        if column.required and not column.group and (only := _only_option(column.field)):
            fixed[column.key] = only
        synonyms = (*column.synonyms, *more.get(column.key, ()))
        columns.append(
            replace(column, synonyms=synonyms, required=column.required and column.key not in fixed)
        )
    if "note" not in record.fields:
        columns.append(_undeclared("note", _NOTE))
    return Schema(record.kind, record.label, record, _distinct(columns), ("id", "date"), fixed)


def _columns(record: type[Record], group: str = "") -> Iterator[Column]:
    for name, declared in record.fields.items():
        key = join(group, name)
        if isinstance(declared, Nested):
            yield from _columns(declared.record, key)
        elif not isinstance(declared, ListOf | MapOf):
            required = declared.required and not declared.when and not declared.infer
            synonyms = (*declared.synonyms, *_USUAL_HEADERS.get(key, ()))
            yield Column(key, declared, str(declared.label), required, synonyms)


def _undeclared(key: str, declared: Field[Any]) -> Column:
    return Column(key, declared, str(declared.label), synonyms=declared.synonyms)


def _distinct(columns: list[Column]) -> tuple[Column, ...]:
    """Two fields may share a label in a form, where only one shows at a time, but not in a header."""
    labels = [column.label for column in columns]
    return tuple(
        replace(column, label=f"{column.label}（{column.key}）") if labels.count(column.label) > 1 else column
        for column in columns
    )


def _only_option(declared: Field[Any]) -> str | None:
    """The value of a choice that leaves none, whatever the project's settings and default values."""
    try:
        options = list(declared.options(Reading())) if isinstance(declared, Choice) else []
    except LookupError:
        return None
    return options[0] if len(options) == 1 else None
