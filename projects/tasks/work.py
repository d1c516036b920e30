"""What a job can do: make a file, or carry out one business action."""

from abc import ABC, abstractmethod
from datetime import datetime
from typing import IO, Any

from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.module_loading import import_string

from methodologies.engine.text import Label
from projects.models import Project, User
from projects.tasks.models import Job
from projects.tasks.progress import Progress


class Work:
    """`find` is the permission check. It is made at the start, in the worker, and at each look or download."""

    project: Project
    title: Label
    back: str  # the page that offers this work
    pages = 0  # of its PDF, where that is known beforehand

    def __init__(self, user: User, **arguments: Any) -> None:
        if not user.is_active:
            raise PermissionDenied
        self.user, self.arguments = user, arguments
        self.find(**arguments)

    def find(self, *_none: Any, **arguments: Any) -> None:
        """Quickly sets `project`, `title` and `back`, or raises `Http404` or `PermissionDenied`."""
        raise NotImplementedError

    def visible_project(self, project_id: int) -> Project:
        return get_object_or_404(Project.objects.visible_to(self.user), pk=project_id)

    def own_project(self, project_id: int) -> Project:
        project = self.visible_project(project_id)
        self.user.require_operator_of(project)
        return project

    @property
    def kind(self) -> str:
        return f"{type(self).__module__}.{type(self).__name__}"


class Download(Work, ABC):
    @abstractmethod
    def write(self, file: IO[bytes], progress: Progress) -> str:
        """Returns the file's name."""


class Action(Work, ABC):
    destination: str

    @abstractmethod
    def act(self, progress: Progress) -> str:
        """Says what was done. It is committed together with the end of the job."""

    def is_overtaken(self, failed_at: datetime) -> bool:
        """Whether another request has dealt with the matter, so that a failed job should not be offered again."""
        return False


def work_of(job: Job) -> Download | Action:
    """With the rights that the job's user has now."""
    try:
        kind: type[Download | Action] = import_string(job.kind)
    except ImportError:  # a job from before an upgrade
        raise Http404 from None
    return kind(job.user, **job.arguments)
