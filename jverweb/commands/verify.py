"""Check a verifier's package and recalculate it, without a database."""

import argparse
import json
import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from jverweb.commands.terminal import open_input, printable
from methodologies.engine.numbers import readable
from methodologies.engine.problems import Refused
from methodologies.engine.text import Label, _
from monitoring.packages.read_me import LIMITS
from monitoring.packages.verdict import Verdict
from monitoring.packages.verifying import verify

_FACTS = {
    "content_sha256": _("内容の SHA-256"),
    "seal_sha256": _("封印の SHA-256"),
    "result": _("提出された算定結果（tCO2）"),
    "recalculated": _("算定し直した結果（tCO2）"),
    "creditable": _("端数処理後（tCO2）"),
}
_CONCLUSIONS = {
    "seal_sha256": _("指定された封印の SHA-256 と一致しました。PDF を含め、提出されたときのままです。"),
    "content_sha256": _(
        "指定された内容の SHA-256 と一致しました。入力、結果、添付資料は提出されたときのままです。PDF そのものを裏づけるには、封印の SHA-256 を指定してください。"
    ),
    None: _("中身は互いに合っています。ただし、別の経路で得たハッシュ値とはまだ照合していません。"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("package", metavar="PACKAGE.zip", type=Path, help="the package, as downloaded")
    parser.add_argument(
        "--expect",
        metavar="SHA256",
        type=_hash_option,
        help="the hash on the PDF's cover, or the seal, taken from a copy that you trust",
    )
    parser.add_argument("--json", action="store_true", help="print one line of JSON")
    parser.set_defaults(run=run)


def _hash_option(text: str) -> str:
    digest = "".join(text.split()).lower()
    if not re.fullmatch("[0-9a-f]{64}", digest):
        raise argparse.ArgumentTypeError(_("SHA-256 は 0～9 と a～f の64文字です。"))
    return digest


def run(options: argparse.Namespace) -> int:
    try:
        with open_input(options.package) as file:
            verdict = verify(file, options.expect)
    except Refused as refusal:
        if options.json:
            errors = [problem.as_json() for problem in refusal.problems]
            print(json.dumps({"intact": False, "errors": errors}, ensure_ascii=False))
        else:
            print(printable(f"{_('検査できません。')}{refusal.problems[0].message}"), file=sys.stderr)
        return 1
    if options.json:
        print(json.dumps(verdict.as_json(), ensure_ascii=False))
    else:
        print("\n".join(printable(str(line)) for line in _lines(verdict)))
    return 1 if verdict.findings else 0


def _lines(verdict: Verdict) -> Iterator[Label]:
    for kind, facts in verdict.documents.items():
        yield f"== {kind}/ {facts.get('title', '')}"
        for key, label in _FACTS.items():
            if key in facts:
                is_amount = re.fullmatch(r"-?[0-9]{1,99}\.[0-9]{1,99}", facts[key])
                yield f"  {label}: {readable(Decimal(facts[key])) if is_amount else facts[key]}"
    yield ""
    if verdict.findings:
        yield _("不一致が%(count)d件あります。") % {"count": len(verdict.findings)}
        for each in verdict.findings:
            yield f"  [{each.code}] {' '.join(filter(None, [each.file, each.field]))}: {each.message}"
    else:
        yield _("不一致はありません。")
        yield _CONCLUSIONS[verdict.confirmed_by]
    yield from ("", _("この検査の限界:"), *(f"  - {limit}" for limit in LIMITS))
