"""What checking a package found."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from itertools import islice
from typing import Any, Literal

from methodologies.engine.text import Label, _
from monitoring.packages.differences import Difference
from monitoring.packages.read_me import LIMITS

Code = Literal["altered", "added", "missing", "unreadable", "recalculation", "unexpected_hash"]
MOST_DIFFERENCES = 200


@dataclass(frozen=True)
class Fault:
    code: Code
    file: str
    field: str
    message: str


@dataclass
class Verdict:
    findings: list[Fault] = field(default_factory=list)
    # By kind: the title, the hashes of the files as they are, and the amounts as submitted and recalculated.
    documents: dict[str, dict[str, str]] = field(default_factory=dict)
    # For an intact package, which hash the caller's own copy matched: "seal_sha256" or "content_sha256".
    confirmed_by: str | None = None

    def add(self, code: Code, file: str, message: Label, field: str = "") -> None:
        if (finding := Fault(code, file, field, str(message))) not in self.findings:
            self.findings.append(finding)

    def add_differences(
        self, file: str, lead: Label, differences: Iterable[Difference], code: Code | None = None
    ) -> None:
        rest = iter(differences)
        for each in islice(rest, MOST_DIFFERENCES):
            self.add(code or each.change, file, f"{lead}: {each.in_words()}", each.place)
        if more := sum(1 for _each in rest):
            self.add(code or "altered", file, _("ほかに%(count)d か所が違います。") % {"count": more})

    def as_json(self) -> dict[str, Any]:
        return {"intact": not self.findings, **asdict(self), "limits": list(map(str, LIMITS))}
