from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.default_sets import add_corrected_set
from methodologies.engine.records import Raw
from methodologies.engine.text import in_japanese
from methodologies.models import DefaultValueSet
from projects.audit import log
from projects.models import User


@transaction.atomic
@in_japanese()
def correct_default_set(*, actor: User, corrects: DefaultValueSet, raw: Raw) -> DefaultValueSet:
    actor.require_administrator()
    added = add_corrected_set(corrects=corrects, raw=raw)
    log.record(
        actor,
        None,
        "defaults.corrected",
        added.name,
        {_("SHA-256"): corrects.sha256},
        {_("SHA-256"): added.sha256},
    )
    return added
