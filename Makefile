# `make` and `make test` set up everything that they need in .venv.

PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-slow lint mutants clean

demo: .venv/installed
	$(BIN)/ksnake build 7 --method direct | $(BIN)/ksnake audit -
	$(BIN)/ksnake limit

test: .venv/installed-test
	$(BIN)/pytest

test-slow: .venv/installed-test
	$(BIN)/pytest --slow

lint: .venv/installed-test .venv/installed-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

mutants: .venv/installed-test .venv/installed-mutants
	$(BIN)/python -m proofs.mutants

clean:
	rm -rf .venv

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@
