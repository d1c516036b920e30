"""Uploads to a disk that has too little room for them."""

import pytest

KB = 1024


def send(site, address, size):
    name = "伝票.pdf" if address == "attach" else "販売.csv"
    more = {"headers": {"X-CSRFToken": "t" * 32}, "files": {"file": (name, b"%PDF-".ljust(size))}}
    return site.operator.visit(site.port, site.paths[address], "POST", **more)


def assert_refused(site, response, before):
    assert response.status_code in (200, 507)
    assert "サーバーの空き容量" in response.text
    assert (site.state(), site.files()) == before


def test_an_upload_is_refused_in_words_leaves_nothing_and_works_once_there_is_room(disk, site):
    before = site.state(), site.files()
    # The larger ones fill the disk earlier: in the web server's spool, or in Django's temporary file.
    cases = [(200, 400), (200, 1500), (200, 4000), (3000, 4000)]
    for room, size in [*cases, (0, 10)] if disk.is_mounted else cases:
        for address in ("attach", "import"):
            with disk.full(site.web, but_for=room * KB):
                response = send(site, address, size * KB)
            assert_refused(site, response, before)
    assert list(disk.folder.glob("*.upload*")) == []
    assert send(site, "attach", 4000 * KB).status_code == 302
    assert [path.stat().st_size for path in site.files() - before[1]] == [4000 * KB]
    site.assert_clean()


def test_a_file_that_leaves_no_room_for_its_row_is_removed(disk, site, cluster):
    if cluster or not disk.is_mounted:
        pytest.skip("needs a database that shares a real small disk with the files")
    before = site.state(), site.files()
    sent = site.paused_after("Evidence", lambda: send(site, "attach", 100 * KB))
    assert len(site.files() - before[1]) == 1
    with disk.full(site.web, but_for=0):
        site.resume()
        response = sent.result()
    assert_refused(site, response, before)
    site.assert_clean()
