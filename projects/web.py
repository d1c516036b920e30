"""What the views have in common."""

from collections.abc import Callable, Iterable
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models.fields.files import FieldFile
from django.http import FileResponse, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header

from methodologies.catalogue import translated
from methodologies.engine.problems import Refused
from methodologies.engine.text import Label
from methodologies.forms.record_form import RecordForm
from projects.errors import Conflict, NotNow
from projects.file_names import safe_file_name
from projects.lists.paging import LinkedPage
from projects.models import Project, User


class Request(HttpRequest):
    """A request that has passed the sign-in middleware."""

    user: User


def visible_project(request: Request, project_id: int) -> Project:
    projects = Project.objects.visible_to(request.user).select_related("organisation", "plan_document")
    return get_object_or_404(projects, pk=project_id)


def own_project(request: Request, project_id: int) -> Project:
    project = visible_project(request, project_id)
    request.user.require_operator_of(project)
    return project


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def page_of(request: HttpRequest, items: Any) -> LinkedPage:
    return LinkedPage(request, items)


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    save: Callable[[], HttpResponse],
    template: str = "form.html",
    /,
    **context: Any,
) -> HttpResponse:
    """Save a valid post. Whatever goes wrong, the form comes back with the reason and all that was typed."""
    if request.method == "POST" and form.is_valid():
        try:
            return save()
        except NotNow as refusal:
            form.add_error(None, translated(refusal))
        except Conflict as conflict:
            assert isinstance(form, RecordForm)
            form.show_conflict(conflict.current)
        except Refused as refusal:
            if isinstance(form, RecordForm):
                form.add_problems(refusal.problems)
            else:
                for problem in refusal.problems:
                    form.add_error(
                        problem.field if problem.field in form.fields else None, translated(problem.message)
                    )
    return render(request, template, {"form": form, **context})


def done(request: HttpRequest, message: Label, destination: Any, *arguments: Any) -> HttpResponse:
    messages.success(request, str(message))
    return redirect(destination, *arguments)


def confirm_page(
    request: HttpRequest, act: Callable[[], HttpResponse], template: str = "form.html", /, **context: Any
) -> HttpResponse:
    """Ask first, then act. `context` gives the page its title, text, button and way back.

    The button is marked as destructive, unless `destructive=False`.
    """
    context.setdefault("destructive", True)
    return form_page(request, forms.Form(posted(request)), act, template, **context)


def attachment(content: bytes | Iterable[bytes], name: str, content_type: str) -> HttpResponse:
    disposition = content_disposition_header(True, safe_file_name(name)) or "attachment"
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})


def stored_attachment(file: FieldFile, name: str) -> FileResponse:
    """An upload, under a type that no browser displays."""
    return FileResponse(
        file.open("rb"),
        as_attachment=True,
        filename=safe_file_name(name),
        content_type="application/octet-stream",
    )
