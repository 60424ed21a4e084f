PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
READY = $(VENV)/.installed

.PHONY: demo workbench test lint bench

demo: $(READY)
	$(BIN)/yakkan run examples/sano-gas/move-in.yaml
	$(BIN)/yakkan explain examples/sano-gas/move-in.yaml basic_charge

workbench: $(READY)
	$(BIN)/python -m yakkan.workbench.pages.demo workbench-folder

test: $(READY)
	$(BIN)/pytest -n auto

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(READY)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[bench]"
	$(BIN)/python -m benchmarks

$(READY): pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[dev]"
	touch $@
