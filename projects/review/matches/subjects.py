"""The households and machines that a version counts, under keys that compare across projects."""

import unicodedata
from collections.abc import Collection, Iterable

from django.db.models.functions import Coalesce

from methodologies.digests import fingerprint
from methodologies.engine.dates import Span
from methodologies.engine.records import Raw
from projects.models import CountedSubject, Project, Submission

Kind = CountedSubject.Kind


def _subject(kind: Kind, identity: str, label: str, span: Span) -> CountedSubject:
    key = fingerprint([kind.value, identity])
    return CountedSubject(kind=kind, key=key, label=label, first_day=span.first, last_day=span.last)


def serial_identity(serial: str) -> str:
    """Letters and digits only. The long-vowel mark counts as a letter, but is typed for a hyphen."""
    folded = unicodedata.normalize("NFKC", serial).casefold()
    return "".join(character for character in folded if character.isalnum() and character != "ー")


def equipment(plan: Raw, span: Span) -> list[CountedSubject]:
    """The maker is no part of the key: it has too many spellings, so the reviewer compares it."""
    return [
        _subject(Kind.EQUIPMENT, identity, f"{row.get('maker', '')} {row['serial_number']}", span)
        for row in plan.get("site", {}).get("equipment", [])
        if (identity := serial_identity(str(row.get("serial_number", ""))))
    ]


def households(project: Project, codes: Collection[str], span: Span) -> list[CountedSubject]:
    """A merged household is compared under each of its spellings."""
    keys = (
        project.participants.exclude(household_key="")
        .values_list(Coalesce("merged_into__code", "code"), "household_key")
        .order_by()
        .distinct()
    )
    return [_subject(Kind.HOUSEHOLD, key, code, span) for code, key in keys if code in codes]


def record_subjects(submission: Submission, subjects: Iterable[CountedSubject]) -> None:
    rows = list(subjects)
    for row in rows:
        row.submission = submission
    CountedSubject.objects.bulk_create(rows, batch_size=2000)
