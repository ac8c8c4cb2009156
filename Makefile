PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: run test browser browser-check lint format reports picture bench wheel-check clean

run: $(READY)
	$(BIN)/brcp determine

test: $(READY)
	$(BIN)/pytest -q --numprocesses auto

browser-check: browser
	$(BIN)/pytest -q --numprocesses auto tests/browser

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

format: $(READY)
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

reports: $(READY)
	$(BIN)/python -m tools.reports

picture: browser
	$(BIN)/python -m tools.picture

bench: browser
	$(BIN)/python -m tools.bench

wheel-check: $(READY)
	$(BIN)/python -m tools.check_install

browser: $(READY)
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[browser]'
	$(BIN)/python -m tools.browser

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "brcp needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || { echo 'Python lacks its venv module. On Debian or Ubuntu: sudo apt install python3-venv'; exit 1; }
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	$(BIN)/python -m compileall -q brcp
	touch $@

clean:
	rm -rf .venv build dist .hypothesis .mypy_cache .pytest_cache .ruff_cache
