PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
TASKS = $(PYTHON) scripts/tasks.py --venv $(VENV)

.PHONY: demo workbench test quick lint bench pictures set-up

demo: set-up
	$(BIN)/yakkan run examples/sano-gas/move-in.yaml
	$(BIN)/yakkan explain examples/sano-gas/move-in.yaml basic_charge

workbench test quick set-up:
	$(TASKS) $@

lint: set-up
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: set-up
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[bench]"
	$(BIN)/python -m benchmarks

pictures: set-up
	$(BIN)/python scripts/pictures.py
