from monitoring.erasure.retention import retentions, set_retention
from monitoring.erasure.services import erase_participants
from monitoring.reports.services import submit_report
from projects.review.services import make_move
from tests import scenes

LONG_AFTER = "2090-01-01"


def keep_for(admin, project, years):
    set_retention(actor=admin, scheme=project.methodology.scheme, years=years)


def certify(admin, operator, period):
    report = submit_report(actor=operator, period=scenes.fresh(period))
    make_move(actor=admin, submission=report, move="certify")
    return report


def standing(project, code="001"):
    return next(each for each in retentions(scenes.fresh(project)) if each.code == code)


def erase(actor, project, *codes):
    pks = list(project.participants.filter(code__in=codes).values_list("pk", flat=True))
    erase_participants(actor=actor, project=project, pks=pks)
