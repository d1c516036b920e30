"""The app's models, each defined beside its subject."""

from monitoring.api.models import ApiToken, Receipt
from monitoring.certificates.models import Certificate
from monitoring.credits.models import Batch, Issuance, Movement, Retirement
from monitoring.entries.models import Entry
from monitoring.erasure.models import FileToDelete, RetentionTime
from monitoring.imports.models import Import, ImportChange, RememberedMapping
from monitoring.periods.models import Period
from monitoring.reports.models import Claim
from monitoring.tallies.models import BlockRevision, BlockTally

__all__ = [
    "ApiToken",
    "Batch",
    "BlockRevision",
    "BlockTally",
    "Certificate",
    "Claim",
    "Entry",
    "FileToDelete",
    "Import",
    "ImportChange",
    "Issuance",
    "Movement",
    "Period",
    "Receipt",
    "RememberedMapping",
    "RetentionTime",
    "Retirement",
]
