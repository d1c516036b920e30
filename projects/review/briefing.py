"""What a reviewer should look at first. It all follows from the frozen version, so it never changes."""

import heapq
import math
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from methodologies.digests import sha256
from methodologies.engine.numbers import round_half_up, tonnes
from methodologies.engine.records import Raw
from projects.charts.results import scaled_to
from projects.models import Submission
from projects.plans.models import span_of
from projects.review.comparison import signed
from projects.review.evaluation import Evaluation

_SMALLEST_SAMPLE, _LARGEST_SAMPLE = 10, 50
_GAP_WARNING = "monitoring_gap"


def sample(submission: Submission, entry_ids: list[str]) -> list[str]:
    """The entries whose hash with the version's is lowest.

    Anyone can repeat the draw, and the operator cannot know it beforehand: the version's hash covers the
    moment of submission.
    """
    size = min(max(math.ceil(math.sqrt(len(entry_ids))), _SMALLEST_SAMPLE), _LARGEST_SAMPLE)
    seed = submission.content_sha256
    return sorted(heapq.nsmallest(size, entry_ids, key=lambda entry_id: sha256(f"{seed}:{entry_id}")))


def benchmark_rows(submission: Submission) -> list[list[str]]:
    """Each benchmark is scaled to this period's days before it is compared."""
    result, rows = submission.content["result"], []
    for benchmark in submission.content.get("benchmarks", []):
        span = span_of(benchmark["period"])
        scaled = scaled_to(result, benchmark)
        change = Decimal(result["result"]) - scaled
        share = f"{signed(round_half_up(100 * change / scaled, 1))}%" if scaled > 0 else "－"
        figures = [tonnes(benchmark["result"]), tonnes(scaled), signed(round_half_up(change, 3)), share]
        rows.append([f"{benchmark['label']}\n{span}", *figures])
    return rows


def data_gaps(content: Raw) -> list[str]:
    result = content["result"]
    return [
        *(each["message"] for each in result["warnings"] if each["code"] == _GAP_WARNING),
        *content.get("data_gaps", []),
        *(
            _("算定に入らなかった記録が%(count)s件あります: %(reason)s") % each
            for each in result["exclusions"]
        ),
        *(
            _("%(number)s「%(title)s」は準備状況の説明だけで、資料がありません。") % row
            for row in content["evidence"]
            if row["notes"] and not row["files"]
        ),
    ]


def briefing(submission: Submission, evaluation: Evaluation) -> dict[str, Any]:
    content = submission.content
    counted = (
        [] if submission.document.is_plan else list(evaluation.entries.keys() - evaluation.excluded.keys())
    )
    return {
        "warnings": [
            each["message"] for each in content["result"]["warnings"] if each["code"] != _GAP_WARNING
        ],
        "rulings": [each["text"] for each in content["result"]["rulings"]],
        "data_gaps": data_gaps(content),
        "benchmarks": benchmark_rows(submission),
        "population": len(counted),
        "sample": [evaluation.entry_line(entry_id) for entry_id in sample(submission, counted)],
    }
