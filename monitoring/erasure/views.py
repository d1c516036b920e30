from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from methodologies.digests import fingerprint
from methodologies.engine.methodology import Scheme
from methodologies.forms.help import help_text
from monitoring.erasure import leftovers, services
from monitoring.erasure.households import Households
from monitoring.erasure.imported import FileSearch
from monitoring.erasure.lists import RETENTION_LIST
from monitoring.erasure.models import FileToDelete
from monitoring.erasure.retention import MOST_YEARS, Retention, retention_years, retentions, set_retention
from projects.errors import NotNow
from projects.lists.showing import ShownList
from projects.models import Project
from projects.participants.pages import project_with_participants, tab_of, visible_participant
from projects.web import Request, done, form_page, page_of, posted


class RetentionForm(forms.Form):
    years = forms.IntegerField(
        label=_("保存期間（年）"),
        help_text=help_text(
            _("方法論には定めがありません。制度の要綱や、文書管理の規程で確かめてください。"), example="7"
        ),
        min_value=0,
        max_value=MOST_YEARS,
        widget=forms.NumberInput({"class": "short"}),
    )


class ErasureForm(forms.Form):
    is_final = forms.BooleanField(
        label=_("元に戻せないことを確かめました"),
        error_messages={"required": _("消去するには、ここに印を付けてください。")},
    )


@require_safe
def overview(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id)
    everybody = retentions(project)
    context = tab_of(request, project) | {
        "years": retention_years(project.methodology.scheme),
        **ShownList(request, RETENTION_LIST, everybody).context,
        "due": sum(each.is_due for each in everybody),
        "erased": project.participants.filter(merged_into=None).exclude(erased_at=None).count(),
        "has_leftovers": FileToDelete.objects.exists(),
    }
    return render(request, "erasure/overview.html", context)


def retention(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id)
    request.user.require_administrator()
    back = reverse("erasure", args=[project.pk])
    return retention_page(request, project.methodology.scheme, back, **tab_of(request, project))


def retention_page(request: Request, scheme: Scheme, back: str, **frame: Any) -> HttpResponse:
    form = RetentionForm(posted(request), initial={"years": retention_years(scheme)})

    def save() -> HttpResponse:
        set_retention(actor=request.user, scheme=scheme, **form.cleaned_data)
        return done(request, _("保存期間を設定しました。"), back)

    intro = _("「%(scheme)s」のすべてのプロジェクトに適用します。期間が過ぎても、自動では消去しません。")
    words = {"title": _("個人情報の保存期間"), "intro": intro % {"scheme": scheme.name}}
    return form_page(request, form, save, back=back, **words, **frame)


def erase_due(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id)
    return _confirm(request, project, retentions(project))


def erase_one(request: Request, participant_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id)
    project = participant.project
    return _confirm(request, project, [each for each in retentions(project) if each.pk == participant.pk])


def _confirm(request: Request, project: Project, candidates: list[Retention]) -> HttpResponse:
    services.require_right(request.user, project)
    due, back = [each for each in candidates if each.is_due], reverse("erasure", args=[project.pk])
    pks = sorted(each.pk for each in due)
    if not due:
        messages.warning(request, _("保存期間が過ぎていないか、すでに消去されています。"))
        return redirect(back)
    try:
        uploads = FileSearch().holding(Households(project, pks))
    except OSError:
        messages.warning(request, str(services.unreadable_storage()))
        return redirect(back)
    imports = [each.pk for each in uploads]
    shown = fingerprint([pks, imports])

    def erase() -> HttpResponse:
        if request.POST.get("_seen") != shown:
            raise NotNow(_("この画面を開いた後に、消去する対象が変わりました。もう一度確かめてください。"))
        services.erase_participants(actor=request.user, project=project, pks=pks, seen_imports=imports)
        return done(request, _("%(count)d世帯の個人情報を消去しました。") % {"count": len(pks)}, back)

    context = {"page": page_of(request, due), "uploads": uploads, "shown": shown, "back": back}
    form = ErasureForm(posted(request))
    return form_page(request, form, erase, "erasure/confirm.html", **context, **tab_of(request, project))


@require_POST
def retry(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id)
    services.require_right(request.user, project)
    leftovers.delete_files()
    return redirect("erasure", project.pk)
