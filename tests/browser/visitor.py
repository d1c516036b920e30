"""A person at a browser. Only what is visible can be filled in, so hidden options fail a test."""

from playwright.sync_api import expect

from methodologies.engine.containers import ByFiscalYear, ListOf, MapOf, Nested, Several
from methodologies.engine.fields import Choice, Flag, Measure, MeasureOrWord
from tests.authenticator import code_for
from tests.scenes import PASSWORD

PDF_FILE = {"name": "見本.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.4 sample"}
expect.set_options(timeout=30_000)


class Visitor:
    def __init__(self, page):
        self.page = page
        self.faults = []
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on(
            "console", lambda line: "Content Security Policy" in line.text and self.faults.append(line.text)
        )
        page.on("response", lambda response: response.status >= 500 and self.faults.append(response.url))

    def activate(self, element):
        element.click()

    def write(self, element, text):
        element.fill(text)

    def tick(self, element, on=True):
        element.set_checked(on)

    def choose(self, element, value):
        element.select_option(value)

    def attach(self, element, file):
        element.set_input_files(file)

    def sign_in(self, username):
        self.page.goto("/accounts/login/")
        self.write(self.page.get_by_label("ユーザー名"), username)
        self.write(self.page.get_by_label("パスワード"), PASSWORD)
        self.press("ログイン")
        self.pass_second_factor(username)

    def pass_second_factor(self, username):
        if "/two-factor/" in self.page.url:
            self.write(self.page.get_by_label("確認コード"), code_for(username))
            if "/setup/" in self.page.url:
                self.press("設定する")
                self.follow("保管したので先へ進む")
            else:
                self.press("確認する")

    def press(self, name):
        self.go_by(self.page.get_by_role("button", name=name, exact=True))

    def follow(self, name, exact=True):
        self.go_by(self.page.get_by_role("link", name=name, exact=exact).first)

    def follow_to(self, address):
        self.go_by(self.page.locator(f'main a[href="{address}"]').first)

    def open_section(self, name):
        """On a phone the header's links are in a menu."""
        if (menu := self.page.get_by_role("button", name="メニュー")).is_visible():
            self.activate(menu)
        self.go_by(self.page.get_by_role("banner").get_by_role("link", name=name))

    def go_by(self, element):
        with self.page.expect_navigation():
            self.activate(element)

    def sees(self, text):
        expect(self.page.locator("main")).to_contain_text(text)

    def save(self, button, confirmation="保存しました"):
        self.press(button)
        self.page.wait_for_url(lambda url: "/jobs/" not in url)
        assert self.page.locator(".invalid-feedback, .alert-danger").all_inner_texts() == []
        self.sees(confirmation)

    def download(self, link, role="link"):
        with self.page.expect_download() as download:
            self.activate(self.page.get_by_role(role, name=link, exact=True).first)
        content = download.value.path().read_bytes()
        if "/jobs/" in self.page.url:  # it took more than a moment
            self.page.go_back()
        return content

    def attach_all_evidence(self):
        needed = self.page.locator("section.panel", has=self.page.get_by_text("必要", exact=True))
        while needed.count():
            self.go_by(needed.first.get_by_role("link", name="添付する"))
            self.attach(self.page.get_by_label("ファイル"), PDF_FILE)
            self.save("添付する", "添付しました")

    def fill(self, record, raw, prefix=""):
        """Types a record as a project file writes it into the form made from its declaration."""
        for key, field in record.fields.items():
            if key in raw or (field.infer and raw):
                self._fill_field(field, field.raw_in(raw), f"{prefix}{key}")

    def _fill_field(self, field, value, name):
        if isinstance(field, Nested):
            self.fill(field.record, value, f"{name}-")
        elif isinstance(field, ListOf):
            for row, item in zip(self._rows(name, len(value)), value, strict=True):
                self.fill(field.record, item, f"{row}-")
        elif isinstance(field, MapOf):
            for row, (key, item) in zip(self._rows(name, len(value)), value.items(), strict=True):
                self.write(self.input(f"{row}-key"), key)
                self.fill(field.record, item, f"{row}-")
        elif isinstance(field, ByFiscalYear):
            years = value if isinstance(value, dict) else {"": value}
            for row, (year, item) in zip(self._rows(name, len(years)), years.items(), strict=True):
                self.write(self.input(f"{row}-key"), year)
                self._fill_field(field.measure, item, f"{row}-value")
        else:
            if field.advanced and not self.input(name).is_visible():
                self.activate(self.input(name).locator("xpath=ancestor::details[1]/summary"))
            self._fill_value(field, value, name)

    def _fill_value(self, field, value, name):
        if isinstance(field, Several):
            for option in value:
                self.tick(self.page.locator(f'[name="{name}"][value="{option}"]'))
        elif isinstance(field, Flag):
            self.tick(self.input(name), value)
        elif isinstance(field, Choice) and self.page.locator(f'select[name="{name}"]').count():
            self.choose(self.input(name), value)
        elif isinstance(field, Choice):
            self.tick(self.page.locator(f'[name="{name}"][value="{value}"]'))
        elif isinstance(field, Measure | MeasureOrWord):
            number, _, unit = value.rpartition(" ")
            if self.page.locator(f'[name="{name}-unit"] option[value="{unit}"]').count():
                self.choose(self.input(f"{name}-unit"), unit)
                self.write(self.input(name), number)
            else:
                self.write(self.input(name), value)
        else:
            self.write(self.input(name), str(value))

    def input(self, name):
        return self.page.locator(f'[name="{name}"]').first

    def _rows(self, name, count):
        while self.page.locator(f'[name="{name}-rows"]').count() < count:
            self.go_by(self.page.locator(f'[name="_add"][value="{name}"]'))
        return [f"{name}-{number}" for number in range(count)]
