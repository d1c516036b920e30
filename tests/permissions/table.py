"""How a route states who may use it."""

from collections.abc import Callable
from dataclasses import dataclass

# "operator" runs the project; "outsider" is an operator of another organisation.
ROLES = ("anonymous", "operator", "outsider", "admin")
EVERYONE = frozenset(ROLES)
SIGNED_IN = EVERYONE - {"anonymous"}
OPERATORS = frozenset({"operator", "outsider"})
OWNER = frozenset({"operator"})
ADMIN = frozenset({"admin"})
NOBODY = frozenset()


@dataclass(frozen=True)
class Route:
    allowed: frozenset
    arguments: Callable = lambda world: []
    # Who may post, where that is fewer than may look.
    may_post: frozenset | None = None
    # The address names an organisation's object, so that for outsiders it does not exist.
    private: bool = True
