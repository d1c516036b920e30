"""Many users at once against a real server, each asking again as soon as it is answered."""

import itertools
import re
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

import requests

_HIDDEN = re.compile(r'<input type="hidden" name="([^"]+)" value="([^"]*)"')


@dataclass
class Visit:
    seconds: list = field(default_factory=list)
    errors: list = field(default_factory=list)
    saved: list = field(default_factory=list)


def _signed_in(site, username, password):
    session = requests.Session()
    session.trust_env = False
    url = f"{site}/accounts/login/"
    form = dict(_HIDDEN.findall(session.get(url).text)) | {"username": username, "password": password}
    assert session.post(url, form, allow_redirects=False).status_code == 302
    return session


def _work(session, username, period_url, until):
    """A clerk's round: open the form, save a sale, see the list, see the result."""
    visit, sales = Visit(), f"{period_url}entries/firewood_sale/"

    def ask(url, expected, form=None):
        start = time.perf_counter()
        try:
            response = session.request(
                "POST" if form else "GET", url, data=form, allow_redirects=False, timeout=120
            )
        except requests.RequestException as error:
            visit.errors.append(type(error).__name__)
            return None
        visit.seconds.append(time.perf_counter() - start)
        if response.status_code != expected:
            visit.errors.append(f"{response.status_code} {url}")
            return None
        return response.text

    for number in itertools.takewhile(lambda _number: time.monotonic() < until, itertools.count()):
        sale = {"id": f"{username}-{number}", "date": "2011-12-01", "participant": "P000001", "package": "束"}
        form = (
            dict(_HIDDEN.findall(ask(f"{sales}new/", 200) or ""))
            | sale
            | {"count": "2", "origin": "domestic"}
        )
        if ask(f"{sales}new/", 302, form) is not None:
            visit.saved.append(sale["id"])
        ask(sales, 200)
        ask(period_url, 200)
    return visit


def crowd(site, usernames, password, period_ids, seconds):
    sessions = [_signed_in(site, username, password) for username in usernames]
    urls = itertools.cycle(f"{site}/periods/{period_id}/" for period_id in period_ids)
    with ThreadPoolExecutor(len(usernames)) as pool:
        visits = list(
            pool.map(_work, sessions, usernames, urls, itertools.repeat(time.monotonic() + seconds))
        )
    return Visit(*([each for visit in visits for each in getattr(visit, key)] for key in vars(Visit())))
