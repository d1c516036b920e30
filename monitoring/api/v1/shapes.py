"""The answers whose shape is the same for every methodology."""

from datetime import date, datetime
from typing import Annotated, Any, Generic, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, RootModel

from monitoring.credits.models import Movement as StoredMovement
from projects.models import ConsentEvent, Role
from projects.review.models import Status

T = TypeVar("T")
Tonnes = Annotated[str, Field(pattern=r"^-?[0-9]+(\.[0-9]+)?$", description="tCO2, as an exact decimal.")]


def _one_of(values: list[Any]) -> Any:
    """In place, because two enumerations called Kind would share one name in the description."""
    return Field(json_schema_extra={"enum": values})


class Entry(RootModel[dict[str, Any]]):
    """The description replaces this with the declared kinds."""


class Participant(RootModel[dict[str, Any]]):
    """The description replaces this with the declared participants."""


class Page(BaseModel, Generic[T]):
    items: list[T]
    next: int | None = Field(description="Send it as `after` for the next page. Null on the last page.")


class Error(BaseModel):
    code: str
    field: str
    message: str


class Errors(BaseModel):
    errors: list[Error]


class Organisation(BaseModel):
    id: int
    name: str


class User(BaseModel):
    username: str
    role: Role
    organisation: Organisation | None


class Days(BaseModel):
    from_: date = Field(alias="from")
    to: date


class Project(BaseModel):
    id: int
    name: str
    organisation: Organisation
    methodology: str
    document: int = Field(description="The plan.")
    status: Status


class ProjectInFull(Project):
    crediting_period: Days | None = Field(description="Null until the plan is registered.")
    settings: dict[str, Any] = Field(description="As registered; before that, the working copy's.")


class Period(Days):
    id: int
    project: int
    document: int = Field(description="The report.")
    status: Status
    settings: dict[str, Any] = Field(description="The monitored settings, which a period restates.")


class Result(BaseModel):
    """What `jverweb calculate --json` prints."""

    model_config = ConfigDict(extra="allow")

    result: Tonnes
    creditable: Tonnes
    methodology: str
    methodology_version: str
    period: Days
    warnings: list[Error]


class Wording(BaseModel):
    version: str
    text: str


class ParticipantAdded(BaseModel):
    id: str


class ConsentLine(BaseModel):
    id: int
    participant: str
    kind: str = _one_of(ConsentEvent.Kind.values)
    date: date
    method: str | None
    wording: str | None
    stove_only: bool
    earlier_sales_traceable: bool
    about: int | None = Field(description="The line that this one voids, moves, repeats or adds a scan to.")


class EntriesAdded(BaseModel):
    created: list[str]
    unchanged: list[str]


class Submission(BaseModel):
    id: int
    document: int
    version: int
    title: str
    submitted_at: datetime
    content_sha256: str
    sha256: str
    rests_on: int | None = Field(description="For a report, the submission of the plan.")
    certificate: str | None = Field(description="Its number, under a scheme that issues no credits.")


class Document(BaseModel):
    id: int
    project: int
    kind: Literal["plan", "report"]
    status: Status | None = Field(description="Null for a verifier who is not assigned this document.")
    approved: int | None = Field(description="The submission in force. Null likewise.")
    submissions: list[Submission]


class Holding(BaseModel):
    organisation: int
    tonnes: int
    serials: list[str]


class Batch(BaseModel):
    id: int
    project: int
    project_name: str
    vintage: int
    serials: str
    holdings: list[Holding] = Field(description="An operator sees only their own organisation's.")


class Movement(BaseModel):
    id: int
    batch: int
    kind: str = _one_of(StoredMovement.Kind.values)
    sender: Organisation | None
    receiver: Organisation | None
    tonnes: int
    serials: list[str]
    at: datetime


class Retirement(Movement):
    beneficiary: str
    purpose: str
    is_public: bool
    certificate_sha256: str
