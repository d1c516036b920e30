from tempfile import TemporaryFile

from django.contrib import messages
from django.http import FileResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from monitoring.packages.building import write_package
from projects.errors import NotNow
from projects.review.selectors import visible_submission
from projects.web import Request, safe_file_name


@require_safe
def package(request: Request, submission_id: int) -> HttpResponseBase:
    submission = visible_submission(request.user, submission_id)
    file = TemporaryFile()  # noqa: SIM115 - the response closes it
    try:
        write_package(file, submission)
    except NotNow as refusal:
        file.close()
        messages.error(request, str(refusal))
        return redirect(submission)
    file.seek(0)
    name = safe_file_name(_("%(submission)s 検証用パッケージ.zip") % {"submission": submission})
    return FileResponse(file, as_attachment=True, filename=name, content_type="application/zip")
