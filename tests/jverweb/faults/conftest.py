import json
import os
import shutil
import subprocess
import sys
import uuid

import pytest

from tests.jverweb.faults.machine import Cluster, SmallDisk
from tests.jverweb.faults.site import SETTINGS, Site
from tests.jverweb.processes import ROOT, environment


@pytest.fixture(scope="package")
def cluster():
    """None when the tests run on SQLite."""
    if not os.environ.get("DATABASE_URL", "").startswith("postgres"):
        yield None
        return
    with Cluster() as own:
        yield own


@pytest.fixture(scope="package")
def prepared(cluster, tmp_path_factory):
    """A firewood project with a report that awaits certification, and an open period."""
    data, url = tmp_path_factory.mktemp("prepared"), cluster.new_database("prepared") if cluster else ""
    command = [sys.executable, "-m", "tests.jverweb.faults.preparing"]
    variables = environment(JVERWEB_DATA_DIR=data, DATABASE_URL=url, **SETTINGS)
    printed = subprocess.run(command, cwd=ROOT, env=variables, stdout=subprocess.PIPE, check=True).stdout
    return data, json.loads(printed.splitlines()[-1])


@pytest.fixture
def disk(tmp_path):
    with SmallDisk(tmp_path / "disk") as small:
        yield small


@pytest.fixture
def site(request, cluster, prepared, tmp_path):
    """A copy of what was prepared. With `disk`, its data folder and its temporary files lie there."""
    data = (request.getfixturevalue("disk").folder if "disk" in request.fixturenames else tmp_path) / "data"
    shutil.copytree(prepared[0], data)
    url = cluster.new_database(f"copy_{uuid.uuid4().hex}", "prepared") if cluster else ""
    with Site(tmp_path, data, url, prepared[1]) as running:
        running.start()
        yield running
