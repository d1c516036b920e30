"""Waitress, for `jverweb serve`. It spools a large request to disk, and would hang up if that is full."""

import io
from contextlib import suppress
from typing import Any

from waitress import create_server
from waitress.buffers import OverflowableBuffer
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser


class _LostBody(io.RawIOBase):
    def __init__(self, cause: OSError) -> None:
        self._cause = cause

    def readinto(self, _buffer: Any) -> int:
        # Not an OSError, which Django would take for a visitor who went away.
        raise RuntimeError("The request's body could not be kept.") from self._cause


class _Spool(OverflowableBuffer):  # type: ignore[misc]
    """After a failure it hears the visitor out, so that the application can answer in words."""

    _failure: OSError | None = None

    def append(self, data: bytes) -> None:
        if self._failure is None:
            try:
                super().append(data)
            except OSError as error:
                self._failure = error
                self.close()

    def getfile(self) -> Any:
        return _LostBody(self._failure) if self._failure else super().getfile()

    def close(self) -> None:
        with suppress(OSError):  # closing writes what is buffered
            super().close()


class _Parser(HTTPRequestParser):  # type: ignore[misc]
    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        if self.body_rcv is not None:
            self.body_rcv.buf = _Spool(self.adj.inbuf_overflow)


class _Channel(HTTPChannel):  # type: ignore[misc]
    parser_class = _Parser


def serve(application: Any, **options: Any) -> None:
    server = create_server(application, **options)
    server.channel_class = _Channel
    server.run()
