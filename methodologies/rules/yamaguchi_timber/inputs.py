"""What a timber project records."""

from methodologies.engine.fields import Choice, Measure, Text
from methodologies.engine.text import _
from methodologies.rules.shared import trees, yamaguchi


class TimberUse(yamaguchi.Located):
    kind = "timber_use"
    label = _("県産木材の使用")
    hint = _("建築物に使った木材を、樹種ごとに記録します。全量を、その日付を含む期間に算定します。")
    leading_keys = ("id", "date", "building", "species", "amount")

    building = Text(_("建築物"), example=_("架空町立図書館"), synonyms=("対象建築物", "建物", "物件名"))
    species = Choice(
        _("樹種"), trees.TREE_NAMES, hint=_("一覧になければ「その他針葉樹」か「その他広葉樹」を選びます。")
    )
    amount = Measure(
        _("使用量"),
        "m3",
        hint=_("仕入れた量ではなく、建築物に実際に使った材の体積です。"),
        example="24 m3",
        synonyms=("材積", "木材使用量"),
    )
