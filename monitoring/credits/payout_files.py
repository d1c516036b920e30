"""A payout as a workbook, and as statements of one page each."""

from collections.abc import Sequence
from io import BytesIO

from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.text import in_japanese
from methodologies.tables.writing import Sheet, workbook
from monitoring.credits.apportioning import SHARES_BY_BASELINE
from monitoring.credits.payouts import Payout, Share
from projects.pdf.japanese_dates import with_era
from projects.pdf.rendering import render_pdf


@in_japanese()
def payout_workbook(payout: Payout) -> bytes:
    """The totals are on a sheet of their own, so that the list can be sorted and summed as it is."""
    file, content = BytesIO(), payout.report.content
    figures = [
        _("算定に入った記録（件）"),
        _("ベースライン排出量（tCO2）"),
        _("分配する量（tCO2）"),
        _("分配額（円）"),
    ]
    with workbook(file) as book:
        shares = Sheet(book, _("分配"))
        numbers = [book.add_format({"num_format": each}) for each in ("#,##0", "0.000000", "0.000", "#,##0")]
        shares.write_header([_("参加者ID"), _("氏名"), _("住所"), *figures], [shares.text] * 3 + numbers)
        shares.cells.set_column(1, 2, 32, shares.text)
        for each in payout.shares:
            shares.write_row(
                [each.code, each.name, each.address, each.entries, each.baseline, each.tonnes, each.yen]
            )
        basis = Sheet(book, _("合計と根拠"))
        basis.write_header([_("項目"), _("内容")])
        basis.cells.set_column(0, 0, 32)
        basis.cells.set_column(1, 1, 80, book.add_format({"align": "left"}))
        for row in [
            (_("プロジェクト名"), content["project"]["name"]),
            (_("報告書"), str(payout.report)),
            (_("報告書の内容の SHA-256"), payout.report.content_sha256),
            *zip(figures, [payout.entries, payout.baseline, payout.tonnes, payout.yen], strict=True),
            (_("分け方"), str(SHARES_BY_BASELINE.text)),
        ]:
            basis.write_row(row)
    return file.getvalue()


@in_japanese()
def statements_pdf(payout: Payout, shares: Sequence[Share]) -> bytes:
    context = {
        "title": _("分配明細書"),
        "payout": payout,
        "shares": shares,
        "content": payout.report.content,
        "baseline": payout.baseline,
        "date": with_era(timezone.localdate()),
    }
    return render_pdf("pdf/statements.html", context)
