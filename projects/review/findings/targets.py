"""The places in a version that a finding can attach to."""

from django.utils.translation import gettext as _

from methodologies.engine import explanation
from methodologies.engine.problems import quoted
from projects.errors import refuse
from projects.models import Finding, Submission
from projects.review.comparison import entry_text, fields_of
from projects.review.evaluation import Evaluation

Kind = Finding.Kind


def listed_targets(submission: Submission) -> dict[str, dict[str, str]]:
    """Labels by kind and key. Entries are too many to list, and are named by their id."""
    content = submission.content
    return {
        Kind.FIELD: {label: label for label in fields_of(submission)},
        Kind.STEP: {
            step.outcome.id: f"({step.number}) {step.outcome.label}"
            for step in explanation.steps(content["result"])
        },
        Kind.EVIDENCE: {
            key: label
            for row in content["evidence"]
            for key, label in (
                (row["item"], f"{row['number']} {row['title']}"),
                # By id: a file's name may be a person's, and the label goes into the audit log.
                *(
                    (
                        f"{row['item']}/{file['id']}",
                        _("%(number)s の%(count)d番目のファイル") % {"number": row["number"], "count": count},
                    )
                    for count, file in enumerate(row["files"], 1)
                ),
            )
        },
    }


def label_of(submission: Submission, kind: str, key: str) -> str:
    if kind == Kind.ENTRY:
        if key not in Evaluation.frozen_in(submission).entries:
            refuse("unknown", "entry", _("この版に、番号が%(id)sの記録はありません。") % {"id": quoted(key)})
        return key
    label = listed_targets(submission).get(kind, {}).get(key)
    if label is None:
        refuse("unknown", "target", _("この版に、その箇所はありません。"))
    return label


def stated_in(submission: Submission, finding: Finding) -> str | None:
    """What a version says at a finding's place. None if it has no such place."""
    if finding.kind == Kind.FIELD:
        return fields_of(submission).get(finding.key)
    if finding.kind == Kind.ENTRY:
        evaluation = Evaluation.frozen_in(submission)
        return entry_text(evaluation, finding.key) if finding.key in evaluation.entries else None
    if finding.kind == Kind.STEP:
        return _step_value(submission, finding)
    item = finding.key.partition("/")[0]
    for row in submission.content["evidence"]:
        if row["item"] == item:
            files = [f"{file['name']}（SHA-256 {file['sha256'][:12]}…）" for file in row["files"]]
            return "\n".join([*files, *row["notes"]]) or _("添付なし")
    return None


def _step_value(submission: Submission, finding: Finding) -> str | None:
    """A term's id belongs to one version, so another version's step is found by its symbol and label."""
    raised_on = [step.outcome for step in explanation.steps(finding.submission.content["result"])]
    original = next(line for line in raised_on if line.id == finding.key)
    alike = (
        [original]
        if submission == finding.submission
        else [
            line
            for step in explanation.steps(submission.content["result"])
            if ((line := step.outcome).symbol, line.label) == (original.symbol, original.label)
        ]
    )
    return "\n".join(f"{line.value} {line.unit}" for line in alike) or None
