"""How a route states who may use it."""

from collections.abc import Callable
from dataclasses import dataclass

# "operator" runs the project; "outsider" is an operator of another organisation.
# "verifier" is assigned the report that awaits review; "idle_verifier" is assigned nothing.
ROLES = ("anonymous", "operator", "outsider", "admin", "verifier", "idle_verifier")
EVERYONE = frozenset(ROLES)
SIGNED_IN = EVERYONE - {"anonymous"}
OPERATORS = frozenset({"operator", "outsider"})
OWNER = frozenset({"operator"})
ADMIN = frozenset({"admin"})
VERIFIER = frozenset({"verifier"})
VERIFIERS = VERIFIER | {"idle_verifier"}
NOBODY = frozenset()


@dataclass(frozen=True)
class Route:
    allowed: frozenset
    arguments: Callable = lambda world: []
    # Who may post, where that is fewer than may look.
    may_post: frozenset | None = None
    # The address names an organisation's object, so that for outsiders it does not exist.
    private: bool = True
