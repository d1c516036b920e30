"""The real settings, with a plug-in that can stop a process in its tracks."""

from jverweb.settings import *  # noqa: F403
from jverweb.settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.jverweb.faults.pausing.Pausing"]
