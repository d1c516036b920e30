"""The eligibility conditions, answered one by one."""

from django.utils.translation import gettext as _

from methodologies.engine.containers import Nested
from methodologies.engine.fields import Choice, LongText
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Problem
from methodologies.engine.records import Raw, Record, record_of
from projects.plans.records import YES_OR_NO


def eligibility_record(methodology: Methodology) -> type[Record]:
    def answer(question: Choice) -> type[Record]:
        return record_of({"met": question, "explanation": LongText(_("どのように満たすかの説明"))})

    return record_of(
        {
            each.key: Nested(
                each.clause, answer(Choice(each.question, YES_OR_NO, hint=each.hint)), default={}
            )
            for each in methodology.conditions
        }
    )


def unmet_conditions(methodology: Methodology, raw: Raw) -> list[Problem]:
    """A "no" can be saved, but not submitted."""
    message = _("%(clause)sを満たさないプロジェクトには、この方法論を使えません。")
    return [
        Problem("ineligible", f"{each.key}.met", message % {"clause": each.clause})
        for each in methodology.conditions
        if raw.get(each.key, {}).get("met") == "no"
    ]
