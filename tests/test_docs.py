"""The docs say what the product does today."""

import json
import re
from pathlib import Path

import pytest

from jverweb.glossary.reference import reference as glossary
from methodologies import registry
from methodologies.reference import reference

ROOT = Path(__file__).parent.parent
PAGES = [*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")]


def test_the_field_reference_is_up_to_date():
    assert (ROOT / "docs/fields.md").read_text(encoding="utf-8") == reference() + "\n"


def test_the_glossary_is_up_to_date():
    assert (ROOT / "docs/glossary.md").read_text(encoding="utf-8") == glossary() + "\n"


def test_the_sample_project_file_gives_the_stated_result():
    page = (ROOT / "docs/project-file.md").read_text(encoding="utf-8")
    sample = json.loads(re.search(r"```json\n(.*?)```", page, re.DOTALL)[1])
    assert f"gives {registry.calculate(sample).tonnes:.9f} tCO2" in page


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
