"""The template filter that the frame of every page passes its content through."""

from functools import cache

from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from jverweb.glossary.finding import UNREAD, Finder, text_of
from jverweb.glossary.terms import Term
from jverweb.glossary.topics import TERMS
from methodologies.catalogue import ENGLISH

register = template.Library()


@cache
def _finder(language: str) -> Finder:
    return Finder(TERMS, english=language == ENGLISH)


@cache
def _entry(term: Term, _language: str) -> str:
    return render_to_string("glossary/entry.html", {"term": term})


@register.filter
def with_terms_explained(html: str) -> SafeString:
    """For `{% filter %}` only, whose content is already escaped. Leaves it as it is, and adds its terms after it."""
    language = get_language()
    found = _finder(language).find(text_of(html))
    if not found.terms:
        return SafeString(html)
    entries = [("|".join(forms), _entry(term, language)) for term, forms in found.terms.items()]
    context = {"entries": entries, "pattern": found.pattern, "unread": UNREAD}
    return SafeString(html + render_to_string("glossary/notes.html", context))
