"""The last pass over an English page, so that no template needs a second set of punctuation."""

import re

from methodologies.english_names import NAMES
from methodologies.english_style import in_english_style

# Attributes, and so every value that a form sends, are left alone; so is text to be typed or copied.
_KEPT_OR_TEXT = re.compile(
    r'<(textarea|script|code|pre|var)\b.*?</\1>|<\w+ (?:lang="ja"|class="example")>[^<]*'
    r"|(?P<option><option [^>]*>)(?P<name>[^<]*)|<[^>]*>|(?P<text>[^<]+)",
    re.DOTALL,
)


def finished(html: str) -> str:
    return _KEPT_OR_TEXT.sub(_finished, html)


def _finished(part: re.Match[str]) -> str:
    if part["option"]:
        # With the Japanese, which is what slips and imported files say.
        name = part["name"].strip()
        return part["option"] + (
            f"{NAMES[name]} ({name})" if name in NAMES else in_english_style(part["name"])
        )
    return in_english_style(part["text"]) if part["text"] else part[0]
