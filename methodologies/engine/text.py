"""Translatable text that also works where Django is not set up."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING, TypeAlias

from django.apps import apps
from django.utils import translation
from django.utils.functional import lazy

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise

Label: TypeAlias = "_StrOrPromise"

JAPANESE = "ja"


def _translate(message: str) -> str:
    return translation.gettext(message) if apps.ready else message


_ = lazy(_translate, str)


@contextmanager
def in_japanese() -> Iterator[None]:
    """For all that is stored, sealed or sent to somebody else, whatever the actor reads. Also a decorator."""
    with translation.override(JAPANESE) if apps.ready else nullcontext():
        yield
