"""Outside programs that some tests need."""

import os
import shutil
import subprocess

import pytest


def require(*names):
    """The path of the first of `names` that is installed. Without one the test skips, but never in CI."""
    for name in names:
        if path := shutil.which(name):
            return path
    reason = f"{names[0]} is not installed"
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def poppler(program, pdf, *arguments):
    command = [require(program), "-", *arguments]
    return subprocess.run(command, input=bytes(pdf), capture_output=True, check=True).stdout.decode()


def pdf_text(pdf):
    """Without spaces and line breaks, which depend on the layout. Pages end in a form feed."""
    return poppler("pdftotext", pdf, "-", "-raw").replace(" ", "").replace("\n", "")
