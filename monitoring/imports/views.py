from typing import Any, BinaryIO

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from methodologies.catalogue import translated
from methodologies.engine.problems import Refused
from methodologies.engine.reading import Reading
from methodologies.engine.records import record_of
from methodologies.engine.text import in_japanese
from methodologies.tables.export import write_error_rows
from methodologies.tables.schema import PARTICIPANTS
from methodologies.tables.writing import Format
from monitoring.entries.views import declared_kind
from monitoring.imports import services, tasks
from monitoring.imports.forms import ReadingForm, SetDetails, UploadForm
from monitoring.imports.lists import import_list
from monitoring.imports.locking import require_right
from monitoring.imports.models import Import
from monitoring.imports.planning import MOST_SHOWN, planned, target_of
from monitoring.periods.views import visible_period
from projects.defaults.views import stored_set
from projects.errors import NotNow
from projects.exports import table_download
from projects.lists.showing import ShownList
from projects.participants.pages import project_with_participants
from projects.tasks.progress import Progress
from projects.web import Request, confirm_page, done, form_page, page_of, posted, stored_attachment


def destination(request: Request, **place: Any) -> Import:
    """An unsaved import into the list that the address names."""
    if "set_id" in place:
        return services.for_default_set(stored_set(place["set_id"])[0])
    if "project_id" in place:
        return services.for_participants(project_with_participants(request, place["project_id"]))
    period = visible_period(request, place["period_id"])
    return services.for_entries(period, declared_kind(period, place["kind"]).kind)


def _list_url(upload: Import) -> str:
    if upload.corrects:
        return upload.corrects.get_absolute_url()
    if upload.period_id:
        return reverse("entries", args=[upload.period_id, upload.kind])
    return reverse("participants" if upload.kind == PARTICIPANTS else "periods", args=[upload.project_id])


def _frame(upload: Import) -> dict[str, Any]:
    tab = "participants" if upload.kind == PARTICIPANTS else "monitoring"
    return {"project": upload.project, "tab": tab, "upload": upload, "list_url": _list_url(upload)}


def _visible(request: Request, import_id: int, *, own: bool = False) -> Import:
    upload = get_object_or_404(Import.objects.visible_to(request.user), pk=import_id)
    if own:
        require_right(request.user, upload)
    return upload


def new_import(request: Request, **place: Any) -> HttpResponse:
    upload = destination(request, **place)
    require_right(request.user, upload)
    form = UploadForm(
        SetDetails if upload.corrects else record_of({}), Reading(), {}, posted(request), request.FILES
    )

    def save() -> HttpResponse:
        return redirect(
            services.start_import(
                actor=request.user, upload=upload, file=form.table_file(), set_details=form.raw
            )
        )

    earlier = Import.objects.filter(project=upload.project, kind=upload.kind).select_related("created_by")
    context = _frame(upload) | {
        "title": _("%(label)sの取り込み") % {"label": target_of(upload).schema.label},
        **ShownList(request, import_list(earlier), earlier.defer("preview")).context,
    }
    return form_page(request, form, save, "imports/new.html", **context)


@require_safe
def import_page(request: Request, import_id: int) -> HttpResponse:
    """Writes nothing, so that it answers while SQLite is held by the import that it shows."""
    upload = _visible(request, import_id)
    activity = tasks.activity(upload) if upload.is_working else None
    if "HX-Request" in request.headers:
        if activity is None:
            return HttpResponse(headers={"HX-Refresh": "true"})
        return render(request, "imports/progress.html", {"upload": upload, "activity": activity})
    preview, schema = upload.preview, target_of(upload).schema
    shown = next((key for key in (request.GET.get("rows"), "errors", "changed") if _has(preview, key)), "new")
    context = _frame(upload) | {
        "title": _("%(label)sの取り込み") % {"label": schema.label},
        "activity": activity,
        "new_url": f"{_list_url(upload)}import/"
        if upload.period_id or not upload.project or schema.holds_participants
        else "",
        "has_failed": upload.state == Import.State.FAILED or (upload.is_working and activity is None),
        "can_act": request.user.operates(upload.project) if upload.project else True,
        "preview": preview,
        "columns": [
            (header, schema.by_key[header["key"]].label)
            for header in preview.get("headers", ())
            if header["key"] in schema.by_key
        ],
        "shown": shown,
        "most_shown": MOST_SHOWN,
        "page": page_of(request, preview.get(shown, [])),
        "same_file": Import.objects.filter(
            project=upload.project, sha256=upload.sha256, state=Import.State.APPLIED, pk__lt=upload.pk
        ).first(),
    }
    return render(request, "imports/import.html", context)


def _has(preview: dict[str, Any], key: str | None) -> bool:
    return key in ("errors", "changed", "new") and bool(preview.get(key))


def reading(request: Request, import_id: int) -> HttpResponse:
    upload = _visible(request, import_id, own=True)
    form = ReadingForm(upload, target_of(upload).schema, posted(request))

    def save() -> HttpResponse:
        services.read_again(actor=request.user, upload=upload, options=form.options())
        return redirect(upload)

    intro = _("ファイルの列ごとに、どの項目として読むかを選べます。選んだ対応は、次のファイルにも使います。")
    words = {"title": _("読み方を変える"), "intro": intro, "button": _("読み直す")}
    return form_page(request, form, save, back=upload.get_absolute_url(), **words, **_frame(upload))


@require_POST
def proceed(request: Request, import_id: int, *, retry: bool = False) -> HttpResponse:
    upload = _visible(request, import_id, own=True)
    try:
        if retry:
            services.read_again(actor=request.user, upload=upload)
        else:
            services.confirm_import(actor=request.user, upload=upload, seen=request.POST.get("seen", ""))
    except NotNow as refusal:
        messages.warning(request, translated(refusal))
    return redirect(upload)


def undo(request: Request, import_id: int) -> HttpResponse:
    upload = _visible(request, import_id, own=True)

    def act() -> HttpResponse:
        services.undo_import(actor=request.user, upload=upload)
        return done(request, _("取り込みを取り消しました。"), upload)

    intro = _("「%(name)s」で追加した行を除き、変更した行を元に戻します。") % {"name": upload.name}
    if upload.corrects:
        intro = _("取り込む前の値を、新しい訂正版として加えます。取り込んだ訂正版は、使われなくなります。")
    elif upload.kind == PARTICIPANTS:
        intro += _(
            "取り込んだ同意と撤回は、誤記録として取り消します。その履歴がある方は、参加者IDだけが残ります。"
        )
    words = {"title": _("取り込みの取り消し"), "intro": intro, "button": _("取り消す")}
    return confirm_page(request, act, back=upload.get_absolute_url(), **words, **_frame(upload))


def discard(request: Request, import_id: int) -> HttpResponse:
    upload = _visible(request, import_id, own=True)

    def act() -> HttpResponse:
        services.discard_import(actor=request.user, upload=upload)
        return done(request, _("ファイルを破棄しました。"), _list_url(upload))

    intro = _("「%(name)s」を、取り込まずにサーバーから消します。") % {"name": upload.name}
    words = {"title": _("ファイルの破棄"), "intro": intro, "button": _("破棄する")}
    return confirm_page(request, act, back=upload.get_absolute_url(), **words, **_frame(upload))


@require_safe
def original(request: Request, import_id: int) -> FileResponse:
    upload = _visible(request, import_id)
    if not upload.file:  # erased
        raise Http404
    return stored_attachment(upload.file, upload.name)


@require_safe
def error_rows(request: Request, import_id: int) -> HttpResponseBase:
    upload = _visible(request, import_id)
    if upload.was_applied:
        raise Http404

    @in_japanese()  # the file is to be imported again
    def write(file: BinaryIO, chosen: Format) -> None:
        with planned(upload, Progress()) as plan:
            if plan.table is None:
                raise Refused(plan.errors)
            write_error_rows(file, plan.table, plan.faulty, format=chosen)

    try:
        return table_download(request, _("エラーの行"), write)
    except NotNow as refusal:
        messages.warning(request, translated(refusal))
        return redirect(upload)
