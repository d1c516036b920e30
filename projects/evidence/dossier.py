"""One download with a submitted document and all its evidence, named by item number."""

import io
import zipfile
from collections import defaultdict
from collections.abc import Iterator

from methodologies.engine.records import Raw
from projects.file_names import safe_file_name
from projects.models import Evidence, Submission


def evidence_files(submission: Submission) -> Iterator[tuple[str, Evidence]]:
    """Each file that the snapshot names, under a name that is unique in an archive."""
    stored = submission.document.evidence.in_bulk()
    by_number: dict[str, list[Raw]] = defaultdict(list)  # several items may share one number
    for row in submission.content["evidence"]:
        by_number[row["number"]] += row["files"]
    for number, files in by_number.items():
        for count, file in enumerate(files, 1):
            prefix = f"{number}({count})" if len(files) > 1 else number
            yield safe_file_name(f"{prefix}_{file['name']}"), stored[file["id"]]


def dossier_zip(submission: Submission) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(safe_file_name(f"{submission}.pdf"), bytes(submission.pdf))
        for name, evidence in evidence_files(submission):
            with evidence.file.open("rb") as content:
                archive.writestr(name, content.read())
    return buffer.getvalue()
