"""The glossary itself."""

from jverweb.glossary.topics.calculation import CALCULATION
from jverweb.glossary.topics.credit import CREDIT
from jverweb.glossary.topics.forest import FOREST
from jverweb.glossary.topics.fuel import FUEL
from jverweb.glossary.topics.scheme import SCHEME

TOPICS = (SCHEME, CALCULATION, FUEL, FOREST, CREDIT)
TERMS = [term for topic in TOPICS for term in topic.terms]
