"""The app's models, each defined beside its subject."""

import monitoring.credits.models
import monitoring.imports.models  # noqa: F401
from monitoring.certificates.models import Certificate
from monitoring.entries.models import Entry
from monitoring.periods.models import Period
from monitoring.reports.models import Claim

__all__ = ["Certificate", "Claim", "Entry", "Period"]
