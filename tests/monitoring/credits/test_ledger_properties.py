"""Any order of actions keeps the ledger equal to a model that follows every single tonne."""

from collections import Counter

import pytest
from django.db import transaction
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from methodologies.engine.problems import Refused
from monitoring.credits import ledger
from monitoring.credits.checking import ledger_faults
from monitoring.credits.issuing import release_withheld
from monitoring.credits.ledger import Standing, Totals
from monitoring.credits.models import Batch, Movement
from projects.errors import NotNow
from tests import scenes
from tests.monitoring.credits import scenes as credits

TONNES, CHOICE = st.integers(1, 8), st.integers(0, 11)


class Ledger(RuleBasedStateMachine):
    def __init__(self, admin, holders, period):
        super().__init__()
        self.admin, self.holders, self.period = admin, holders, period
        self.savepoint = transaction.savepoint()
        self.places = {}  # (vintage, number) -> a holder, "retired" or "cancelled"
        self.certified = self.withheld = 0

    def teardown(self):
        transaction.savepoint_rollback(self.savepoint)

    @property
    def net(self):
        return sum(place != "cancelled" for place in self.places.values())

    def take_in(self, expected):
        issued = {(each.vintage, n) for each in Batch.objects.all() for n in range(each.first, each.last + 1)}
        new = issued - self.places.keys()
        assert len(new) == expected
        self.places |= dict.fromkeys(new, self.holders[0])

    def pick(self, choice):
        """A batch, somebody who holds or has held credits, and their tonnes in it."""
        batches = credits.batches(self.period)
        holders = [each for each in self.holders if each in self.places.values()] or self.holders
        batch, holder = batches[choice % len(batches)], holders[choice // 2 % len(holders)]
        tonnes = [(batch.vintage, number) for number in range(batch.first, batch.last + 1)]
        return batch, holder, [each for each in tonnes if self.places[each] == holder]

    def move(self, act, own, tonnes, place):
        if tonnes > len(own):
            with pytest.raises((Refused, NotNow)):
                act()
        else:
            assert act() == act()  # the second is a double click
            self.places |= dict.fromkeys(own[:tonnes], place)

    def spendable(self, holder, own):
        if holder != self.holders[0]:
            return own
        free = list(self.places.values()).count(holder) - max(0, self.net - self.certified)
        return own[: max(0, free)]

    def key(self):
        return str(Movement.objects.count())

    @initialize(tonnes=st.integers(20, 40))
    def start(self, tonnes):
        self.certify(tonnes)

    @rule(tonnes=st.integers(10, 50))
    def certify(self, tonnes):
        credits.certify(self.admin, self.holders[0], self.period, tonnes)
        self.take_in(max(0, tonnes - self.withheld - self.net))
        self.certified, self.withheld = tonnes, min(self.withheld, max(0, tonnes - self.net))

    @rule(choice=CHOICE, step=st.integers(1, 2), tonnes=TONNES)
    def transfer(self, choice, step, tonnes):
        (batch, sender, own), key = self.pick(choice), self.key()
        own = self.spendable(sender, own)
        receiver = self.holders[(self.holders.index(sender) + step) % 3]
        self.move(lambda: credits.transfer(sender, batch, receiver, tonnes, key), own, tonnes, receiver)

    @rule(choice=CHOICE, tonnes=TONNES)
    def retire(self, choice, tonnes):
        (batch, holder, own), key = self.pick(choice), self.key()
        own = self.spendable(holder, own)
        self.move(lambda: credits.retire(holder, batch, tonnes, key), own, tonnes, "retired")

    @rule(choice=CHOICE, tonnes=TONNES)
    def cancel(self, choice, tonnes):
        (batch, holder, own), key = self.pick(choice), self.key()
        spared = holder != self.holders[0] and self.holders[0] in self.places.values()
        open_to_it = [] if spared else own[::-1]
        self.move(
            lambda: credits.cancel(self.admin, self.period, batch, holder, tonnes, key),
            open_to_it,
            tonnes,
            "cancelled",
        )
        self.withheld = max(0, self.certified - self.net)

    @precondition(lambda self: self.withheld)
    @rule()
    def release(self):
        release_withheld(actor=self.admin, period=self.period, raw={"reason": "確認済み"}, seen=self.withheld)
        self.take_in(self.withheld)
        self.withheld = 0

    @invariant()
    def every_tonne_is_where_the_model_has_it(self):
        held = [
            ((batch.vintage, number), holder)
            for batch in Batch.objects.all()
            for holder, ranges in ledger.holdings(batch).items()
            for first, last in ranges
            for number in range(first, last + 1)
        ]
        expected = [
            (tonne, place.organisation_id) for tonne, place in self.places.items() if place in self.holders
        ]
        assert sorted(held) == sorted(expected)
        ended, totals = Counter(self.places.values()), Totals.of(Movement.objects.all())
        assert (totals.retired, totals.cancelled) == (ended["retired"], ended["cancelled"])
        assert totals.issued == len(held) + totals.retired + totals.cancelled
        assert Standing.of(self.period).withheld == self.withheld
        assert ledger_faults() == []


def test_issued_is_always_held_plus_retired_plus_cancelled(admin, operator, outsider, plain_pdfs):
    holders = [operator, outsider, scenes.operator(admin, "third")]
    two_vintages = credits.open_year(
        operator, credits.plant(admin, operator), {"from": "2012-01-01", "to": "2012-12-31"}
    )
    run_state_machine_as_test(
        lambda: Ledger(admin, holders, two_vintages),
        settings=settings(
            max_examples=10,
            stateful_step_count=20,
            deadline=None,
            database=None,
            suppress_health_check=list(HealthCheck),
        ),
    )
