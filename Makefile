# Every target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/installed

# Without bytecode, each start would compile all of rostergen again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint sanitize wheel clean

demo: $(READY)
	$(BIN)/rostergen compile examples/ward/ward.rdl
	$(BIN)/python -m rostergen.run ward --time-limit 10

test: $(READY)
	$(BIN)/pytest -n auto $(TESTS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/mypy

# The same tests with all C under AddressSanitizer and UndefinedBehaviorSanitizer (gcc on Linux).
sanitize: $(READY)
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	ASAN_OPTIONS=detect_leaks=0 \
	ROSTERGEN_CFLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all -g" \
	$(BIN)/pytest -n auto --capture=sys $(or $(TESTS),tests/codegen tests/solve)

wheel: $(READY)
	$(BIN)/python -m hatchling build -t wheel

clean:
	rm -rf build dist .mypy_cache .pytest_cache .ruff_cache .hypothesis
	find generated -mindepth 1 ! -name README.md -delete

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev,dask]"
	$(BIN)/python -m compileall -q rostergen
	touch $@
