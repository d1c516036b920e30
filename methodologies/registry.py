"""Finds the methodologies: the built-in ones, and those that other packages offer."""

import pkgutil
from functools import cache
from importlib import import_module
from importlib.metadata import entry_points
from typing import Any

from methodologies import rules
from methodologies.engine import calculation, project_file
from methodologies.engine.calculation import Result
from methodologies.engine.defaults import DefaultTable
from methodologies.engine.methodology import Methodology
from methodologies.engine.records import Raw
from methodologies.rules.shared.electricity import GRID_FACTORS

ENTRY_POINT_GROUP = "jverweb.methodologies"


@cache
def methodologies() -> dict[str, Methodology]:
    modules = [
        import_module(f"{rules.__name__}.{found.name}") for found in pkgutil.iter_modules(rules.__path__)
    ]
    declared = [module.METHODOLOGY for module in modules if hasattr(module, "METHODOLOGY")]
    declared += [entry_point.load() for entry_point in entry_points(group=ENTRY_POINT_GROUP)]
    by_id: dict[str, Methodology] = {}
    for methodology in declared:
        if by_id.setdefault(methodology.id, methodology) is not methodology:
            raise RuntimeError(f"Two methodologies have the id {methodology.id!r}.")
    return by_id


def default_tables() -> dict[str, DefaultTable[Any]]:
    used = [table for methodology in methodologies().values() for table in methodology.tables]
    return {table.key: table for table in [*used, GRID_FACTORS]}


def calculate(document: Raw) -> Result:
    """The result of a parsed project file. Raises `Refused` with every fault found."""
    return calculation.calculate(document, project_file.methodology_of(document, methodologies()))


def by_scheme() -> list[Methodology]:
    """In the order in which people choose from them: J-VER first, its firewood methodology at the top."""
    return sorted(
        methodologies().values(),
        key=lambda each: (each.id != "jver-e007", each.scheme.key != "jver", each.scheme.key, each.id),
    )
