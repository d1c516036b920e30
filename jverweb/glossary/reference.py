"""Writes docs/glossary.md from the declaration: `python -m jverweb.glossary.reference > docs/glossary.md`."""

from collections.abc import Iterator

from jverweb.glossary.terms import Topic
from jverweb.glossary.topics import TOPICS

_INTRO = """# Glossary

Generated from `jverweb/glossary/topics/` by `python -m jverweb.glossary.reference > docs/glossary.md`; do not edit.
The last column is filled where the code does not use the English name. A running site explains every term at
`/glossary/`, in both languages. [Wording](wording.md) says how pages explain them in place."""


def _section(topic: Topic) -> Iterator[str]:
    yield f"\n## {topic.english}\n\n| Japanese | reading | English | in the code |\n|---|---|---|---|"
    for term in topic.terms:
        code = ", ".join(f"`{name}`" for name in term.code.split(", ") if name)
        yield f"| {term.japanese} | {term.reading} | {term.english} | {code} |"


def reference() -> str:
    return "\n".join([_INTRO, *(line for topic in TOPICS for line in _section(topic))])


if __name__ == "__main__":
    print(reference())
