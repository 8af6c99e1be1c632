PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PACKAGES := cli codec generate harness render root templates
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check \
	--config-settings editable_mode=strict --editable

# mypy can follow only a strict editable install, which links each file on its own. The stamps
# carry a checksum of the file list, so adding or removing a file installs again.
FILES := $(shell find $(PACKAGES) -type f ! -name '*.pyc' | sort | cksum | cut -d' ' -f1)
stamp = $(VENV)/.installed-$(FILES)-$(1)

.PHONY: demo test lint coverage bench docs fuzz

demo: $(call stamp,geo)
	@$(BIN)/denbun render examples/wwjp60.txt --as kana

test: $(call stamp,dev)
	$(BIN)/pytest -n auto

lint: $(call stamp,dev)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p denbun
	$(BIN)/lint-imports --no-cache

coverage: $(call stamp,dev)
	$(BIN)/pytest -n auto --cov --cov-report=term-missing --cov-fail-under=95

bench: $(call stamp,bench)
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/scale.py
	$(BIN)/python benchmarks/feed.py
	$(BIN)/python benchmarks/xml_speed.py
	$(BIN)/python benchmarks/damage.py

docs: $(call stamp,geo)
	$(BIN)/python scripts/rules_page.py > docs/rules.md
	$(BIN)/denbun render examples/wwjp60.txt --as svg -o docs/chart.svg

fuzz: $(call stamp,dev)
	$(BIN)/pip install --quiet atheris
	$(BIN)/python tests/fuzz.py -max_total_time=1200

$(BIN)/python:
	@$(PYTHON) -m venv $(VENV)

$(call stamp,%): pyproject.toml | $(BIN)/python
	@$(INSTALL) '.[$*]' >&2
	@find $(VENV) -maxdepth 1 -name '.installed-*' ! -name '.installed-$(FILES)-*' -delete
	@touch $@
