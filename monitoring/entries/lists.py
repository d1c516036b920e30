from collections.abc import Iterable

from django.db.models import F, Q
from django.utils.translation import gettext as _

from methodologies.engine.description import describe, in_one_line
from methodologies.engine.inputs import Entry as Kind
from methodologies.engine.reading import Reading
from monitoring.models import Entry, Period
from projects.lists.filters import Filter, by_month
from projects.lists.listing import Listing
from projects.lists.searching import in_key, in_text

_IN_OWN_COLUMNS = ("id", "date", "participant")


def entry_list(period: Period, kind: str) -> Listing:
    has_participants = "participant" in period.project.methodology.kinds[kind].fields

    def of_participant(key: str) -> Q:
        return Q(participant__in=period.project.participants.filter(in_key("search_key")(key)))

    sources = {
        "typed": (_("手入力"), Q(source=None)),
        "imported": (_("取り込み"), ~Q(source=None)),
        "edited": (_("取り込み後に変更"), Q(edited_since_import=True)),
    }
    return Listing(
        search=[in_text("reference", "note"), *([of_participant] if has_participants else [])],
        search_label=_("伝票番号、参加者、備考") if has_participants else _("伝票番号、備考"),
        filters=[by_month(period.span, "first_day", "last_day"), Filter("source", _("入力元"), sources)],
        orders={
            "day": ["first_day", "last_day"],  # as in the index `entries_by_kind_and_day`
            "id": ["reference"],
            "source": [F("source").asc(nulls_first=True), "source_row"],
        },
        order="-day",
    )


def entry_table(kind: type[Kind], entries: Iterable[Entry], reading: Reading) -> dict[str, object]:
    """For monitoring/entry_table.html. A value that is its field's default goes without saying."""
    fields = {key: field for key, field in kind.fields.items() if key not in _IN_OWN_COLUMNS}
    rows = []
    for entry in entries:
        raw = entry.as_raw()
        keys = [key for key, field in fields.items() if field.raw_in(raw) != field.default]
        rows.append((entry, in_one_line(describe(kind, raw, reading, keys))))
    return {"rows": rows, "has_participants": "participant" in kind.fields}
