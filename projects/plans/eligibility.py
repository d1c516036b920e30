"""The eligibility conditions, answered one by one."""

from django.utils.translation import gettext as _

from methodologies.engine.containers import Nested
from methodologies.engine.dossier import Condition
from methodologies.engine.fields import Choice, LongText
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Problem
from methodologies.engine.records import Raw, Record, record_of
from projects.plans.records import YES_OR_NO


def _numbered(methodology: Methodology) -> list[tuple[str, Condition]]:
    return [
        (_("条件%(number)d") % {"number": number}, each)
        for number, each in enumerate(methodology.conditions, 1)
    ]


def _heading(name: str, condition: Condition) -> str:
    """Some texts number their conditions; in the others, several may come from one clause."""
    if str(condition.clause) == name:
        return name
    return _("%(condition)s（根拠の条項: %(clause)s）") % {"condition": name, "clause": condition.clause}


def eligibility_record(methodology: Methodology) -> type[Record]:
    def answer(condition: Condition) -> type[Record]:
        met = Choice(condition.question, YES_OR_NO, hint=condition.hint)
        explanation = LongText(_("どのように満たすかの説明"), example=condition.example)
        return record_of({"met": met, "explanation": explanation})

    return record_of(
        {
            each.key: Nested(_heading(name, each), answer(each), default={})
            for name, each in _numbered(methodology)
        }
    )


def unmet_conditions(methodology: Methodology, raw: Raw) -> list[Problem]:
    """A "no" can be saved, but not submitted."""
    message = _("%(condition)sを満たさないプロジェクトには、この方法論を使えません。")
    return [
        Problem("ineligible", f"{each.key}.met", message % {"condition": name})
        for name, each in _numbered(methodology)
        if raw.get(each.key, {}).get("met") == "no"
    ]
