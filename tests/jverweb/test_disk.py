"""What a killed process leaves in the data folder."""

import os

from django.core.files.storage import default_storage

from projects.evidence.uploads import store
from tests import scenes


def test_only_a_marked_file_that_no_row_names_is_removed_and_only_later(own_files, operator, draft):
    kept, orphan, unmarked = (
        store(actor=operator, project=draft, item="consent", file=scenes.scan()) for _each in range(3)
    )
    marks = own_files / "unsettled"
    next(marks.glob(f"*{unmarked.file.name[-32:]}")).unlink()
    (marks / "half.part").write_bytes(b"half a file")
    for row in (orphan, unmarked):
        row.delete()

    def stored():
        default_storage.settle()
        return [default_storage.exists(row.file.name) for row in (kept, orphan, unmarked)]

    assert stored() == [True, True, True]
    for mark in marks.iterdir():
        os.utime(mark, (0, 0))
    assert stored() == [True, False, True]
    assert list(marks.iterdir()) == []
