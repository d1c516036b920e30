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


def as_example(example: object) -> str:
    """Marked as an example, so that nobody takes it for a default. Empty if there is none."""
    return _("例: %(example)s") % {"example": example} if example else ""


@contextmanager
def in_japanese() -> Iterator[None]:
    """For all that is stored, sealed or sent to somebody else, whatever the actor reads. Also a decorator."""
    with translation.override(JAPANESE) if apps.ready else nullcontext():
        yield
