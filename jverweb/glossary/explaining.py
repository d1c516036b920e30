"""The template filter that the frame of every page passes its content through."""

from functools import cache

from django import template
from django.template.loader import get_template
from django.utils.safestring import SafeString

from jverweb.glossary.places import places_in
from jverweb.glossary.terms import Finder
from jverweb.glossary.topics import TERMS

register = template.Library()


@cache
def _finder() -> Finder:
    return Finder(TERMS)


@register.filter
def with_terms_explained(html: str) -> SafeString:
    """For `{% filter %}` only, whose content is already escaped. Adds the buttons, then what they open."""
    places, buttons = places_in(html, _finder()), get_template("glossary/buttons.html")
    parts, copied = [], 0
    for place in places:
        parts += [html[copied : place.offset], buttons.render({"place": place}).strip()]
        copied = place.offset
    terms = {term.anchor: term for place in places for term in place.terms}
    notes = get_template("glossary/notes.html").render({"terms": terms.values()})
    return SafeString("".join([*parts, html[copied:], notes]))
