from django.core.exceptions import BadRequest
from django.http import QueryDict

from methodologies.engine.dates import Span
from methodologies.forms.record_form import RecordForm
from projects.estimator.offers import PRICE, Offer

# Several times what any answers need, and short enough for a cookie.
_LONGEST_QUERY = 2000


class EstimateForm(RecordForm):
    """Sent by GET: the address holds the whole estimate, so nothing has to be stored."""

    def __init__(self, offer: Offer, year: Span, query: QueryDict | None = None) -> None:
        self.offer = offer
        self.answers = QueryDict(mutable=True)
        for name, values in query.lists() if query else ():
            if name.removesuffix("-unit") in offer.questions.fields and any(values):
                self.answers.setlist(name, values)
        if len(self.query) > _LONGEST_QUERY:
            raise BadRequest
        super().__init__(offer.questions, offer.reading(year), {}, self.answers if query else None)
        self.auto_id = f"{offer.methodology.id}-%s"  # several share a page

    @property
    def query(self) -> str:
        return self.answers.urlencode()

    @property
    def all_but_price(self) -> list[tuple[str, str]]:
        return [
            (name, value) for name in self.answers if name != PRICE for value in self.answers.getlist(name)
        ]

    @property
    def address(self) -> str:
        return f"{self.offer.url}?{self.query}"
