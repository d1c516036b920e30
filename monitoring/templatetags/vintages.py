"""Credits by vintage, for any page."""

from typing import Any

from django import template

from monitoring.charts.vintages import vintage_charts
from monitoring.credits.models import Movement
from projects.models import User

register = template.Library()


@register.inclusion_tag("charts/charts.html")
def vintages_for(user: User) -> dict[str, Any]:
    """An operator's own; for an administrator, everybody's."""
    holder_id = None if user.is_administrator else user.organisation_id
    return {"charts": vintage_charts(Movement.objects.visible_to(user), holder_id)}


@register.inclusion_tag("charts/charts.html")
def vintages_of_project(project_id: int) -> dict[str, Any]:
    """Public: it names no holder."""
    return {"charts": vintage_charts(Movement.objects.filter(batch__project=project_id))}
