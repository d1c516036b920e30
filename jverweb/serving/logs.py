"""Logs that say where something failed, and never with whose data.

An address may hold a token or a search for a name, and an exception's message may quote a row.
"""

import logging
import logging.config
import sys
import traceback
from typing import Any

from django.db.models.signals import pre_save

_OWN_PACKAGES = ("jverweb", "methodologies", "monitoring", "projects")
_METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS")


def configure(settings: dict[str, Any]) -> None:
    """Django's `LOGGING_CONFIG`. The task queue keeps a log of its own, in the database."""
    logging.config.dictConfig(settings)
    pre_save.connect(_clean_stored_traceback, sender="django_tasks_database.DBTaskResult")


def _clean_stored_traceback(instance: Any, update_fields: Any, **_signal: Any) -> None:
    # The queue saves a failure while it is handling the exception.
    if update_fields and "traceback" in update_fields and instance.traceback:
        instance.traceback = stack_of(sys.exception()) or instance.exception_class_path


def stack_of(error: BaseException | None) -> str:
    """As Python prints an exception and its causes, but without their messages."""
    chain: list[BaseException] = []
    while error is not None and error not in chain:
        chain.append(error)
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    return "\nwhich led to\n".join(
        f"Traceback:\n{''.join(traceback.format_tb(each.__traceback__))}{_kind_of(each)}"
        for each in reversed(chain)
    )


def _kind_of(error: BaseException) -> str:
    """With the system's or the database's code for the failure, which names no value."""
    codes = (getattr(error, key, None) for key in ("errno", "sqlite_errorname", "sqlstate"))
    kind = f"{type(error).__module__}.{type(error).__qualname__}".removeprefix("builtins.")
    return " ".join([kind, *(f"[{code}]" for code in codes if code)])


def _without_message(value: object) -> object:
    return _kind_of(value) if isinstance(value, BaseException) else value


class Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = f"{self.formatTime(record)} {record.levelname} {record.name}: {_message(record)}"
        stack = stack_of(record.exc_info[1]) if record.exc_info else ""
        return f"{line}\n{stack}" if stack else line


def _message(record: logging.LogRecord) -> str:
    if record.name.partition(".")[0] in _OWN_PACKAGES:
        if record.args and isinstance(record.args, tuple):
            return str(record.msg) % tuple(map(_without_message, record.args))
        return str(_without_message(record.msg))
    request = getattr(record, "request", None)
    if hasattr(request, "resolver_match"):
        return f"{getattr(record, 'status_code', '')} {_route(request)}".strip()
    place = f"({record.filename}:{record.lineno})"
    if not (record.args and isinstance(record.args, tuple)):
        return place  # a library's finished sentence may have anything in it
    numbers = tuple(each if isinstance(each, int | float) else "…" for each in record.args)
    try:
        return f"{str(record.msg) % numbers} {place}"
    except (TypeError, ValueError):
        return place


def _route(request: Any) -> str:
    method = request.method if request.method in _METHODS else "?"
    return f"{method} /{request.resolver_match.route}" if request.resolver_match else f"{method} (no route)"
