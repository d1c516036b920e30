"""Why a business action did not happen, where the input itself was fine."""

from typing import NoReturn

from methodologies.digests import fingerprint
from methodologies.engine.problems import Code, Problem, Refused
from methodologies.engine.records import Raw
from methodologies.engine.text import Label


class NotNow(Exception):
    """The state of things does not allow the action. The message says what would."""

    def __init__(self, message: Label) -> None:
        super().__init__(str(message))


class Conflict(Exception):
    """Somebody else changed the record after this user opened it."""

    def __init__(self, current: Raw) -> None:
        super().__init__()
        self.current = current


def expect_unchanged(seen: str | None, current: Raw) -> None:
    """`seen` is the fingerprint of what the user was editing; None skips the check."""
    if seen is not None and seen != fingerprint(current):
        raise Conflict(current)


def refuse(code: Code, field: str, message: Label) -> NoReturn:
    raise Refused([Problem(code, field, str(message))])
