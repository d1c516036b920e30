"""What the commands share in reading files and printing."""

import io
import re
from pathlib import Path
from typing import BinaryIO

from methodologies.engine import project_json
from methodologies.engine.problems import Problem, Refused
from methodologies.engine.text import _


def open_input(path: Path, field: str = "") -> BinaryIO:
    try:
        if path.is_file():
            return path.open("rb")
        with path.open("rb") as pipe:  # tables and archives are read more than once
            return io.BytesIO(pipe.read(project_json.LARGEST_FILE + 1))
    except OSError as error:
        message = _("%(path)s を開けません（%(cause)s）。") % {"path": path, "cause": error.strerror}
        raise Refused([Problem("missing", field, message)]) from error


def printable(line: str) -> str:
    """Quoted input may hold line breaks, or codes that a terminal would obey."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", lambda code: ascii(code[0])[1:-1], line)
