"""Chart items on pages and in PDFs."""

from typing import Any

from django import template

from methodologies.engine.description import Item
from projects.charts import drawing, results
from projects.charts.items import frozen_charts
from projects.charts.reading import Chart

register = template.Library()
register.filter("waterfall", results.waterfall)
register.filter("frozen_charts", frozen_charts)


@register.inclusion_tag("charts/chart.html", name="chart")
def chart_context(item: Item) -> dict[str, Any]:
    chart = Chart.of(item)
    return {"chart": chart, "picture": drawing.picture(chart), "legend": drawing.legend(chart)}
