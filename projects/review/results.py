"""The pages and downloads that any evaluation has, live or frozen."""

import json
from decimal import Decimal
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from projects.review.evaluation import Evaluation
from projects.web import attachment, page_of


def result_context(request: HttpRequest, evaluation: Evaluation) -> dict[str, Any]:
    """For results/result.html. Links to the entries behind a sum go to `terms/<id>/` below the page."""
    if evaluation.result is None:
        return {}
    page = page_of(request, sorted(evaluation.real_excluded))
    return {
        "summary": evaluation.result.summary,
        "creditable_label": evaluation.methodology.scheme.creditable_label,
        "excluded_page": page,
        "excluded": evaluation.excluded_lines(list(page)),
    }


def term_page(request: HttpRequest, evaluation: Evaluation, term_id: str, **context: Any) -> HttpResponse:
    """The entries behind one sum, with what each adds."""
    result = evaluation.result
    if result is None or term_id not in result.details["entries_by_term"]:
        raise Http404
    amounts = evaluation.real_parts(term_id)
    page = page_of(request, sorted(amounts))
    term = next(term for term in result.summary["trace"]["terms"] if term["id"] == term_id)
    lines = [line | {"amount": Decimal(amounts[line["id"]])} for line in evaluation.entry_lines(list(page))]
    return render(request, "results/term.html", {"term": term, "page": page, "lines": lines, **context})


def project_file_download(evaluation: Evaluation, name: str) -> HttpResponse:
    assert not evaluation.members
    text = json.dumps(evaluation.project_file, ensure_ascii=False, indent=1)
    return attachment(text.encode(), f"{name}.json", "application/json")
