"""What an import needs to know of the place that its rows go to."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import Enum
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.problems import Refused
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record
from methodologies.engine.text import Label
from methodologies.tables.batches import Batch
from methodologies.tables.schema import Schema
from monitoring.imports.comparing import meaning
from monitoring.imports.models import Import
from monitoring.models import Period
from projects.errors import NotNow
from projects.lists.listing import Query
from projects.models import User
from projects.review.evaluation import Evaluation
from projects.tasks.progress import Progress

# A period, with its result as it is and as it would be.
Outlook = tuple[Period, Evaluation, Evaluation]


class NoChange(Enum):
    UNCHANGED = "unchanged"
    SKIPPED = "skipped"


class Change(NamedTuple):
    row: int
    before: Raw | None
    after: Raw


class Target(ABC):
    """Serves one pass over one file. An unsaved `upload` is enough for templates and exports."""

    schema: Schema
    reading: Reading
    known_ids: Collection[str] = ()
    mapped: Collection[str] = ()  # the keys of the columns that the file has

    def __init__(self, upload: Import) -> None:
        self.upload = upload
        self.notes: Counter[str] = Counter()  # remarks for the preview, with the number of rows

    def note(self, message: Label) -> None:
        self.notes[str(message)] += 1

    def load(self, record: type[Record], raw: Raw) -> Any:
        """As `Reading.load`, but keeping what the reading has learnt from earlier rows."""
        self.reading.problems.clear()
        if (loaded := record.read(raw, "", self.reading)) is None:
            raise Refused(self.reading.problems)
        return loaded

    def says_the_same(self, record: type[Record], stored: Raw, new: Raw) -> bool:
        try:
            return stored == new or meaning(self.load(record, stored)) == meaning(self.load(record, new))
        except Refused:
            return False

    @abstractmethod
    def records(self, query: Query) -> Iterable[Raw]:
        """What is stored, for an export with the search, filters and order of the list's page."""

    def take_all(self, batch: Batch) -> str:
        """Keeps rows that are valid by themselves as new ones, if none needs judging, and says what it kept."""
        return ""

    def expect(self, records: Sequence[Raw]) -> None:  # noqa: B027 - most targets hold all that is stored
        """Told of each batch of rows before they are judged."""

    @abstractmethod
    def judge(self, number: int, record: Raw) -> Change | NoChange:
        """For a row that is valid by itself. The target keeps the change. Raises `Refused` if it may not be made."""

    @abstractmethod
    def outlooks(self) -> Iterator[Outlook]:
        """For each open period that the changes may bear on."""

    @abstractmethod
    def write(self, actor: User, progress: Progress) -> None: ...

    @abstractmethod
    def check_undo(self) -> None:
        """Raises `NotNow` if the import can no longer be undone."""

    @abstractmethod
    def undo(self, actor: User) -> None: ...


def submitted_since(period: Period, upload: Import) -> bool:
    """Whether a version that is approved or under review was made after the import."""
    document = period.document
    versions = [document.approved, None if document.is_editable else document.latest]
    assert upload.applied_at
    return any(each and each.submitted_at >= upload.applied_at for each in versions)


def already_submitted(period: Period) -> NotNow:
    message = _("この取り込みに関わる期間（%(period)s）が提出されているため、取り消せません。")
    return NotNow(message % {"period": period})


def edited_since(ids: Sequence[str]) -> NotNow:
    message = _("取り込んだ後に %(ids)s が変更されているため、取り消せません。一件ずつ直してください。")
    return NotNow(message % {"ids": "、".join(ids[:5]) + ("…" if len(ids) > 5 else "")})
