from django.db import transaction

from methodologies.engine.text import in_japanese
from monitoring.models import Period
from monitoring.reports.claims import record_claims
from monitoring.reports.document import report_draft
from projects.models import Installation, Submission, User
from projects.review.services import submit


@transaction.atomic
@in_japanese()
def submit_report(*, actor: User, period: Period) -> Submission:
    if period.project.methodology.claims is None:
        return submit(actor=actor, document=period.document, draft_of=report_draft)
    # Two projects that claim one stand at the same moment must see each other.
    Installation.lock()
    submission = submit(actor=actor, document=period.document, draft_of=report_draft)
    record_claims(submission, submission.ledger["details"]["claims"])
    return submission
