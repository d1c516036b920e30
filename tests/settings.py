"""The real settings, in a throw-away data folder and with a cheap password hash."""

import atexit
import os
import shutil
import tempfile

os.environ["JVERWEB_DATA_DIR"] = tempfile.mkdtemp(prefix="jverweb-tests-")
atexit.register(shutil.rmtree, os.environ["JVERWEB_DATA_DIR"], ignore_errors=True)

from jverweb.cli import collect_less_often  # noqa: E402
from jverweb.settings import *  # noqa: E402, F403
from jverweb.settings import DATA_DIR, DATABASES  # noqa: E402

collect_less_often()
SECRET_KEY = "only for tests"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, not memory, so that threads and the live server take real locks.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
