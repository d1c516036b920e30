"""Translatable text that also works where Django is not set up."""

from typing import TYPE_CHECKING, TypeAlias

from django.apps import apps
from django.utils.functional import lazy

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise

Label: TypeAlias = "_StrOrPromise"


def _translate(message: str) -> str:
    if not apps.ready:
        return message
    from django.utils.translation import gettext

    return gettext(message)


_ = lazy(_translate, str)
