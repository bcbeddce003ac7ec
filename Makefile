# Each target sets up what it needs in .venv. Those that need Lean find or install it outside the checkout.

PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-slow lint prove prove-slow mutants clean

demo: .venv/installed
	$(BIN)/ksnake build 7 --method direct | $(BIN)/ksnake audit -
	$(BIN)/ksnake limit

test: .venv/installed-test
	$(BIN)/pytest --numprocesses logical

test-slow: .venv/installed-test
	$(BIN)/pytest --slow

lint: .venv/installed-test .venv/installed-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy --strict
	$(BIN)/mypy --strict proofs/kernel proofs/mutants.py proofs/ledger.py
	$(BIN)/lint-imports

prove: .venv/installed
	$(BIN)/python -m proofs.kernel.prove $(PROVE_FLAGS)

prove-slow: .venv/installed
	$(BIN)/python -m proofs.kernel.prove --replay

# `make mutants ONLY=matching` takes one module of spec/.
mutants: .venv/installed
	$(BIN)/python -m proofs.mutants $(ONLY)

clean:
	rm -rf .venv proofs/kernel/.lake

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@
