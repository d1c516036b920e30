from typing import IO

from django.http import HttpResponseBase
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from monitoring.packages.building import write_package
from projects.review.jobs import OfSubmission
from projects.tasks.progress import Progress
from projects.tasks.views import start
from projects.web import Request


class Package(OfSubmission):
    def name(self) -> str:
        return _("%(submission)s 検証用パッケージ") % {"submission": self.submission}

    def write(self, file: IO[bytes], progress: Progress) -> str:
        write_package(file, self.submission, progress)
        return f"{self.title}.zip"


@require_safe
def package(request: Request, submission_id: int) -> HttpResponseBase:
    return start(request, Package(request.user, submission_id=submission_id))
