"""What stands under an input."""

from django.utils.functional import lazy
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString

from methodologies.engine.text import Label, as_example


def _help_text(hint: Label = "", *, example: Label) -> SafeString:
    """Escaped, since crispy-forms prints it as it is."""
    if not example:
        return escape(hint)
    return format_html('{} <span class="example">{}</span>', hint, as_example(example))


# Lazy, for forms that declare their fields at import.
help_text = lazy(_help_text, SafeString)
