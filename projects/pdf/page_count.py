"""Which page is being laid out. WeasyPrint tells this only to a logger."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[int], None] | None] = ContextVar("page listener", default=None)


def _overhear(record: logging.LogRecord) -> bool:
    match record.args, _listener.get():
        case (int(page),), listener if listener and str(record.msg).endswith("Page %d"):
            listener(page)
    return False


_logger = logging.getLogger("weasyprint.progress")
_logger.setLevel(logging.INFO)
_logger.addFilter(_overhear)


@contextmanager
def counted_pages(listener: Callable[[int], None]) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
