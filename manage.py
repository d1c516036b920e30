#!/usr/bin/env python
"""Django's own commands, run against the data folder in JVERWEB_DATA_DIR."""

import sys

from django.core.management import execute_from_command_line

from jverweb import data_folder

if __name__ == "__main__":
    data_folder.activate(data_folder.configured())
    execute_from_command_line(sys.argv)
