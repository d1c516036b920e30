PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable
export JVERWEB_DATA_DIR ?= var/demo

.PHONY: run test lint bench

run: .venv/installed
	@$(BIN)/jverweb serve --demo --port $(PORT)

test: .venv/installed-dev
	@$(BIN)/python -m jverweb.commands.system_libraries
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	JVERWEB_DATA_DIR=var/lint $(BIN)/python manage.py makemigrations --check --dry-run

bench: .venv/installed-dev
	$(BIN)/python -m tests.benchmark $(ARGS)

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "jverweb needs Python 3.11 or later. Name one with: make PYTHON=python3.11")'
	@$(PYTHON) -c 'import importlib.util as u, sys; sys.exit(0 if u.find_spec("ensurepip") else "Python cannot make virtual environments. Install that part with: sudo apt-get install python3-venv")'
	$(PYTHON) -m venv .venv
	$(INSTALL) .
	@touch $@

.venv/installed-dev: .venv/installed
	$(INSTALL) '.[dev]'
	@touch $@
