# Each target sets up what it needs in .venv. They need Python 3.11+ and a C compiler.
PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
PIP := "$(BIN)/python" -m pip
SOURCES := meson.build meson.options pyproject.toml \
	$(shell find src_c ranluxpp_np -type f -not -name '*.pyc')

.PHONY: demo test bench clean

demo: .venv/package
	"$(BIN)/python" examples/demo.py

test: .venv/package .venv/test-tools
	"$(BIN)/python" -m pytest $(PYTEST_ARGS)

bench: export PATH := $(BIN):$(PATH)
bench: .venv/package .venv/bench-tools
	-"$(BIN)/meson" setup --reconfigure build/benchmarks -Dpython=false -Dbenchmarks=true \
		>build/benchmarks.log && "$(BIN)/meson" compile -C build/benchmarks >>build/benchmarks.log
	"$(BIN)/python" benchmarks/report.py $(BENCH_ARGS)

clean:
	rm -rf .venv build

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

.venv/package: $(SOURCES) | .venv/pyvenv.cfg
	rm -rf build/wheel
	$(PIP) wheel --quiet --no-deps --wheel-dir build/wheel .
	$(PIP) install --quiet --force-reinstall --no-deps build/wheel/*.whl
	$(PIP) install --quiet build/wheel/*.whl
	touch $@

# A leading dash lets an optional package fail to install.
.venv/test-tools: tests/requirements.txt tests/requirements-optional.txt | .venv/pyvenv.cfg
	$(PIP) install --quiet -r tests/requirements.txt
	-$(PIP) install --quiet -r tests/requirements-optional.txt
	touch $@

.venv/bench-tools: benchmarks/requirements.txt | .venv/pyvenv.cfg
	$(PIP) install --quiet -r benchmarks/requirements.txt
	-$(PIP) install --quiet randomgen
	touch $@
