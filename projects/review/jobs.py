"""The slow work that plans and reports share."""

from abc import abstractmethod
from datetime import datetime
from typing import IO

from django.utils.translation import gettext as _

from projects.evidence.dossier import dossier_zip
from projects.models import Submission
from projects.pdf.documents import document_pdf
from projects.review.drafts import Draft
from projects.review.moves import MOVES
from projects.review.selectors import visible_submission
from projects.review.services import make_move
from projects.tasks.progress import Progress
from projects.tasks.work import Action, Download


class Preview(Download):
    """The PDF of a working copy."""

    @abstractmethod
    def draft(self) -> Draft: ...

    def write(self, file: IO[bytes], progress: Progress) -> str:
        progress.report(_("計算しています"))
        draft = self.draft()
        file.write(document_pdf(draft.content(), None))
        return _("%(title)s（下書き）.pdf") % {"title": draft.title}


class Submitting(Action):
    @abstractmethod
    def submit(self) -> Submission: ...

    def act(self, progress: Progress) -> str:
        progress.report(_("内容を確かめて、計算しています"))
        return _("%(submission)sを提出しました。") % {"submission": self.submit()}


class Certifying(Action):
    """Under a scheme whose outcome is a certificate, which is made in the same transaction."""

    def find(self, submission_id: int, comment: str) -> None:
        self._submission, self._comment = visible_submission(self.user, submission_id), comment
        self.project = self._submission.document.project
        self.back = self.destination = self._submission.get_absolute_url()
        self.title = _("%(submission)sの認証") % {"submission": self._submission}

    def act(self, progress: Progress) -> str:
        make_move(actor=self.user, submission=self._submission, move="certify", comment=self._comment)
        return MOVES["certify"].confirmation(self._submission)

    def is_overtaken(self, failed_at: datetime) -> bool:
        return not MOVES["certify"].is_due(self._submission)


class OfSubmission(Download):
    """A file that is made from a submitted version, for whoever may see that."""

    @abstractmethod
    def name(self) -> str: ...

    def find(self, submission_id: int) -> None:
        self.submission = visible_submission(self.user, submission_id)
        self.project, self.back = self.submission.document.project, self.submission.get_absolute_url()
        self.title = self.name()


class Dossier(OfSubmission):
    def name(self) -> str:
        return _("%(submission)sと添付資料") % {"submission": self.submission}

    def write(self, file: IO[bytes], progress: Progress) -> str:
        progress.report(_("添付資料をまとめています"))
        file.write(dossier_zip(self.submission))
        return f"{self.submission}.zip"
