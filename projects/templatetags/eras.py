"""和暦 in the templates of PDFs."""

from django import template

from projects.pdf.japanese_dates import dates_with_era, fiscal_year_with_era

register = template.Library()
register.filter("with_era", dates_with_era)
register.filter("fiscal_year_with_era", fiscal_year_with_era)
