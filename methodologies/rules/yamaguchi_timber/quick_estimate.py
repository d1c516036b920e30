"""A first figure for the timber in a year's buildings."""

from methodologies.engine.dates import Span
from methodologies.engine.fields import Choice, Number
from methodologies.engine.quick_estimate import QuickEstimate, Sketch
from methodologies.engine.reading import Reading
from methodologies.engine.text import _
from methodologies.rules.shared.quick_estimate import BUILDINGS, MOST, written
from methodologies.rules.shared.trees import TREE_NAMES
from methodologies.rules.yamaguchi_timber.inputs import TimberUse


class TimberBuilding(QuickEstimate):
    activity = BUILDINGS
    situation = _("山口県産の木材を建物に使う")
    difference = _("山口県だけの制度です。木材が蓄えているCO2を、建てた年に一度だけ数えます。")
    meaning = _("1年間に使う木材が蓄えるCO2")

    volume = Number(
        _("1年間に使う県産木材の量"),
        counter="m3",
        positive=True,
        at_most=MOST,
        hint=_("設計図書や木材の調書にある材積です。住宅なら1棟で数十 m3 です。"),
        example="24",
    )
    species = Choice(_("主な樹種"), TREE_NAMES)

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        use = {"building": str(_("未定")), "species": self.species, "amount": written(self.volume, "m3")}
        assumption = _("木材はすべて山口県産の%(species)sとしました。建物の名前は「未定」としています。")
        return Sketch({}, {TimberUse.kind: [use]}, [assumption % {"species": self.species}])
