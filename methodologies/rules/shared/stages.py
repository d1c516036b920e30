"""The stages of a project at which fuel and electricity are used."""

from collections.abc import Callable

from methodologies.engine.dossier import Answers
from methodologies.engine.fields import Choice
from methodologies.engine.inputs import Entry
from methodologies.engine.text import _
from methodologies.engine.trace import Ruling

STAGES = {"harvest": _("切り出し"), "processing": _("加工・製造"), "auxiliary": _("補助燃料・補機")}

COUNTED_WHOLE = Ruling(
    "emissions_counted_whole",
    _("プロジェクト排出量は入力された全量を差し引きます。参加者への販売の割合で減らすことはしません。"),
)


def stage_field(*stages: str) -> Choice:
    return Choice(_("工程"), {stage: STAGES[stage] for stage in stages})


def expects_stage(kind: type[Entry], stage: str) -> Callable[[Answers], bool]:
    return lambda answers: any(
        row.get("kind") == kind.kind and row.get("stage") == stage for row in answers.estimate
    )
