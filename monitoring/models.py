"""The app's models, each defined beside its subject."""

from monitoring.api.models import ApiToken, Receipt
from monitoring.certificates.models import Certificate
from monitoring.credits.models import Batch, Issuance, Movement, Retirement
from monitoring.entries.models import Entry
from monitoring.imports.models import Import, ImportChange, RememberedMapping
from monitoring.periods.models import Period
from monitoring.reports.models import Claim

__all__ = [
    "ApiToken",
    "Batch",
    "Certificate",
    "Claim",
    "Entry",
    "Import",
    "ImportChange",
    "Issuance",
    "Movement",
    "Period",
    "Receipt",
    "RememberedMapping",
    "Retirement",
]
