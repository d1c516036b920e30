"""Real PDFs, read back with poppler."""

import threading
from decimal import Decimal
from http.server import BaseHTTPRequestHandler, HTTPServer

from django.template.loader import render_to_string

from methodologies.engine.dossier import Assessment
from methodologies.engine.trace import given, step
from projects.pdf.rendering import html_to_pdf
from projects.plans.document import assessment_items
from projects.plans.services import save_step
from tests import scenes
from tests.programs import pdf_text, poppler

RARE = "髙﨑𠮷㈱①"


def test_a_draft_plan_is_a_document_that_an_office_could_hand_in(operator, draft, signed_in):
    overview = {"name": f"{RARE}の薪", "summary": '<img src="file:///etc/hostname"><b>太字</b>'}
    save_step(actor=operator, project=draft, key="overview", raw=overview)
    partners = [{"name": f"見本商店{number}", "role": "配達"} for number in range(70)]
    save_step(
        actor=operator, project=draft, key="parties", raw=draft.plan["parties"] | {"partners": partners}
    )
    pdf = signed_in(operator).get(f"/projects/{draft.pk}/plan/preview.pdf").getvalue()

    pages = pdf_text(pdf).split("\f")[:-1]
    assert "(A4)" in poppler("pdfinfo", pdf)
    assert RARE in pages[0]
    annex = next(number for number, page in enumerate(pages, 1) if "記号と単位" in page)
    assert f"別紙モニタリング計画{annex}" in pages[1].replace(".", "")
    assert all(f"{number}/{len(pages)}" in page for number, page in enumerate(pages[1:], 2))
    assert all("下書き" in page for page in pages)
    with_partners = [page for page in pages if "配達" in page]
    assert len(with_partners) > 1
    assert all("事業者名役割" in page for page in with_partners)
    assert "記号定義単位値" in "".join(pages)
    assert overview["summary"].replace(" ", "") in "".join(pages)
    # Any glyph that the bundled fonts lacked would bring in a font of this machine.
    fonts = [line.split()[0] for line in poppler("pdffonts", pdf).splitlines()[2:]]
    assert fonts
    assert all("Document-" in font for font in fonts), fonts


def test_the_renderer_loads_nothing_that_a_document_names(tmp_path):
    requests = []

    class Counter(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    secret = tmp_path / "secret.css"
    secret.write_text("body::after { content: 'LEAKED' }")
    with HTTPServer(("127.0.0.1", 0), Counter) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        links = f'<link rel="stylesheet" href="{secret.as_uri()}"><link rel="attachment" href="{secret.as_uri()}">'
        pdf = html_to_pdf(f'{links}<p>本文</p><img src="http://127.0.0.1:{server.server_port}/a.png">')
        server.shutdown()
    assert requests == []
    assert "LEAKED" not in pdf_text(pdf)
    assert "本文" in pdf_text(pdf)
    assert b"EmbeddedFile" not in pdf


def test_the_certificate_of_non_use_is_one_page_ready_for_signing(operator, signed_in):
    project = scenes.written_plan(operator, "jver-e002")
    page = signed_in(operator).get(f"/documents/{project.plan_document_id}/evidence/")
    (letter,) = project.methodology.letters
    url = f"/projects/{project.pk}/letters/{letter.key}/"
    assert url in page.text
    typed = {
        "recipient": "見本温泉",
        "supplier": "見本製材所",
        "signer_title": "所長",
        "material": "スギの端材",
    }
    typed |= {"unused_until": "2011-03-31", "handling": "burnt"}
    text = pdf_text(signed_in(operator).post(url, typed).getvalue())
    assert text.count("\f") == 1
    assert all(
        word in text
        for word in ("未利用証明書", "見本温泉御中", "2011年（平成23年）3月31日", "署名または押印")
    )


def test_a_long_figure_stays_on_one_line_in_its_table():
    """Broken in two, it reads as two figures."""
    income = given("R", "年間収入", Decimal("123456789.012788"), "円/年")
    items = assessment_items(Assessment(True, "", [step("G", "差額", income - 1, "円/年", clause="1")]))
    html = render_to_string("parts/items.html", {"items": items})
    pdf = html_to_pdf(f"<html><body>{html}</body></html>")
    in_formula_and_table = 2
    assert poppler("pdftotext", pdf, "-").count("123,456,789.012788") == in_formula_and_table
