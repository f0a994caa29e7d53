# Every target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/installed

# Without bytecode, each start would compile all of rostergen again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint lowest cross sanitize race wheel clean

demo: $(READY)
	$(BIN)/rostergen compile examples/ward/ward.rdl
	$(BIN)/python -m rostergen.run ward --time-limit 10

test: $(READY)
	$(BIN)/pytest -n auto $(TESTS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

# The tests on the oldest version of each dependency that pyproject.toml allows. The cache starts
# empty, so that the oldest cffi makes the first build.
LOWEST := build/lowest
lowest:
	rm -rf $(LOWEST)
	$(PYTHON) -m venv $(LOWEST)
	$(PYTHON) tests/support/floors.py >$(LOWEST)/floors.txt
	$(LOWEST)/bin/python -m pip install --quiet --disable-pip-version-check --no-compile \
	--constraint $(LOWEST)/floors.txt --editable ".[test,dask]"
	ROSTERGEN_CACHE=$(abspath $(LOWEST))/cache $(LOWEST)/bin/pytest $(or $(TESTS),-n auto)

# Type-checks the Python and links the C for Windows, macOS, ARM and musl, and runs none of it.
CROSS_SPECS ?= examples/ward/ward.rdl examples/ortec/ortec.rdl examples/theatres/theatres.rdl
cross: $(READY)
	$(BIN)/mypy --platform win32
	$(BIN)/mypy --platform darwin
	$(BIN)/python -m tests.support.cross_compile $(CROSS_SPECS)

# The same tests with all C under AddressSanitizer and UndefinedBehaviorSanitizer (gcc on Linux).
sanitize: $(READY)
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	ROSTERGEN_CFLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all -g" \
	$(BIN)/pytest -n auto --capture=sys $(or $(TESTS),tests/codegen tests/solve)

# Parallel pricing and the search threads under ThreadSanitizer (gcc on Linux), which needs fixed addresses.
# A race exits with 66. Finding no roster within the limit is no failure.
RACE_SPECS ?= examples/ward/ward.rdl examples/ortec/ortec.rdl examples/theatres/theatres.rdl examples/shop/shop.rdl
RACE_OPTIONS ?= --threads 4 --work-limit 2
race: $(READY)
	for spec in $(RACE_SPECS); do for pricing in labels tree; do \
	ROSTERGEN_CFLAGS="-fsanitize=thread -g" \
	TSAN_OPTIONS="halt_on_error=1 ignore_noninstrumented_modules=1" \
	setarch -R env LD_PRELOAD="$$($(CC) -print-file-name=libtsan.so)" \
	$(BIN)/python -m rostergen solve $$spec --pricing $$pricing $(RACE_OPTIONS) >/dev/null \
	|| test $$? = 1 || exit 1; \
	done; done

wheel: $(READY)
	$(BIN)/python -m hatchling build -t wheel

clean:
	rm -rf build dist .mypy_cache .pytest_cache .ruff_cache .hypothesis
	find generated -mindepth 1 ! -name README.md -delete

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev,dask,compiler]"
	$(BIN)/python -m compileall -q rostergen
	touch $@
