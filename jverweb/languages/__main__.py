"""Bring the English catalogue into step with the source, and print what is left to translate as JSON."""

import argparse
import json
import sys
from pathlib import Path

import polib

from jverweb.languages import extraction
from jverweb.languages.faults import fault_in

CATALOGUE = extraction.ROOT / "locale/en_GB/LC_MESSAGES/django.po"


def update(path: Path, additions: dict[str, str]) -> dict[str, str]:
    """Returns the messages that still need work, each with the reason."""
    catalogue = polib.pofile(str(path), wrapwidth=0)
    known = {entry.msgid: entry for entry in catalogue}
    catalogue.clear()
    messages = extraction.messages()
    for message in sorted(messages):
        entry = known.get(message, polib.POEntry(msgid=message))
        if additions.get(message):
            entry.msgstr, entry.flags = additions[message], []
        entry.obsolete = False
        catalogue.append(entry)
    catalogue.save(newline="\n")
    faults = {entry.msgid: fault_in(entry) for entry in catalogue}
    return {
        message: f"{files[0]}: {faults[message]}" for message, files in messages.items() if faults[message]
    }


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m jverweb.languages", description=__doc__)
    parser.add_argument("additions", nargs="?", type=Path, help="a JSON object from Japanese to English")
    parser.add_argument("--why", action="store_true", help="print each message's file and fault instead")
    options = parser.parse_args()
    left = update(CATALOGUE, json.loads(options.additions.read_bytes()) if options.additions else {})
    print(json.dumps(left if options.why else dict.fromkeys(left, ""), ensure_ascii=False, indent=0))
    return 1 if left else 0


if __name__ == "__main__":
    sys.exit(main())
