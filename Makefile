PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALLED := .venv/installed
export JVERWEB_DATA_DIR ?= var/demo

.PHONY: run test lint

run: $(INSTALLED)
	@$(BIN)/jverweb serve --demo --port $(PORT)

test: $(INSTALLED)
	@$(BIN)/python -m jverweb.system_libraries
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	JVERWEB_DATA_DIR=var/lint $(BIN)/python manage.py makemigrations --check --dry-run

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "jverweb needs Python 3.11 or later. Name one with: make PYTHON=python3.11")'
	@$(PYTHON) -c 'import importlib.util as u, sys; sys.exit(0 if u.find_spec("ensurepip") else "Python cannot make virtual environments. Install that part with: sudo apt-get install python3-venv")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable '.[dev]'
	@touch $@
