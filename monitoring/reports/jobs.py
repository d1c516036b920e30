from datetime import datetime

from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from monitoring.models import Period
from monitoring.reports.document import report_outline
from monitoring.reports.services import submit_report
from projects.models import Submission
from projects.review.drafts import Draft
from projects.review.jobs import Preview, Submitting


class ReportPreview(Preview):
    def find(self, period_id: int) -> None:
        self.period = get_object_or_404(Period.objects.visible_to(self.user), pk=period_id)
        self.project, self.back = self.period.project, self.period.get_absolute_url()
        self.title = _("%(title)sの下書きの PDF") % {"title": self.period.document}

    def draft(self) -> Draft:
        return report_outline(self.period.document)


class SubmittingReport(Submitting):
    def find(self, period_id: int) -> None:
        self.period = get_object_or_404(Period.objects.visible_to(self.user), pk=period_id)
        self.project, self.destination = self.period.project, self.period.get_absolute_url()
        self.user.require_operator_of(self.project)
        self.title = _("%(title)sの提出") % {"title": self.period.document}
        self.back = reverse("report-submit", args=[period_id])

    def submit(self) -> Submission:
        return submit_report(actor=self.user, period=self.period)

    def is_overtaken(self, failed_at: datetime) -> bool:
        return not self.period.document.is_editable
