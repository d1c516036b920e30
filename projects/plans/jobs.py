from datetime import datetime

from django.urls import reverse
from django.utils.translation import gettext as _

from projects.models import Submission
from projects.plans.document import plan_draft
from projects.plans.services import submit_plan
from projects.review.drafts import Draft
from projects.review.jobs import Preview, Submitting


class PlanPreview(Preview):
    def find(self, project_id: int) -> None:
        self.project = self.visible_project(project_id)
        self.title = _("%(title)sの下書きの PDF") % {"title": self.project.document}
        self.back = self.project.get_absolute_url()

    def draft(self) -> Draft:
        return plan_draft(self.project.document)


class SubmittingPlan(Submitting):
    def find(self, project_id: int) -> None:
        self.project = self.own_project(project_id)
        self.title = _("%(title)sの提出") % {"title": self.project.document}
        self.back = reverse("plan-submit", args=[project_id])
        self.destination = self.project.document.get_absolute_url()

    def submit(self) -> Submission:
        return submit_plan(actor=self.user, project=self.project)

    def is_overtaken(self, failed_at: datetime) -> bool:
        return not self.project.document.is_editable
