"""Items that end the evidence checklist which this product suggests where a text prescribes none."""

from methodologies.engine.dossier import EvidenceItem
from methodologies.engine.text import _

CLOSING_EVIDENCE = (
    EvidenceItem(
        "subsidy",
        _("補助金資料"),
        _("補助金交付通知書"),
        applies=lambda answers: answers.subsidised,
        deferrable=True,
    ),
    EvidenceItem("other", _("添付資料"), _("そのほか、計画の根拠となる資料"), required=False),
)
