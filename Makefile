# Each target sets up what it needs in .venv. They need Python 3.11+ and a C compiler.
PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
PIP := "$(BIN)/python" -m pip
SOURCES := meson.build meson.options pyproject.toml \
	$(shell find src_c ranluxpp_np -type f -not -name '*.pyc')

# The tests start Python hundreds of times, and each would compile NumPy's source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test soak docs bench wheel clean

demo: .venv/package
	"$(BIN)/python" examples/demo.py

test: .venv/test-tools .venv/optional-tools .venv/package
	"$(BIN)/python" -m pytest -n auto --dist worksteal $(if $(SLOW),,-m 'not slow') $(PYTEST_ARGS)

soak: .venv/package
	"$(BIN)/python" tests/soak.py $(SOAK_ARGS)

docs: .venv/package .venv/docs-tools
	"$(BIN)/python" -P -m sphinx -q -W --keep-going -E -c docs -d build/doctrees . build/docs
	cp build/docs/README.html build/docs/index.html

bench: export PATH := $(BIN):$(PATH)
bench: .venv/package .venv/bench-tools .venv/randomgen
	-"$(BIN)/meson" setup --reconfigure build/benchmarks -Dpython=false -Dbenchmarks=true \
		>build/benchmarks.log && "$(BIN)/meson" compile -C build/benchmarks >>build/benchmarks.log
	"$(BIN)/python" benchmarks/report.py $(BENCH_ARGS)

wheel: export PATH := $(BIN):$(PATH)
wheel: .venv/package
	$(PIP) install --quiet auditwheel patchelf
	rm -rf dist
	auditwheel repair --wheel-dir dist build/wheel/*.whl

clean:
	rm -rf .venv build dist

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

# The build runs in .venv, so that NumPy is installed once, and keeps its folder for the next.
.venv/build-tools: pyproject.toml | .venv/pyvenv.cfg
	"$(BIN)/python" -c 'import tomllib; \
		print(*tomllib.load(open("$<", "rb"))["build-system"]["requires"], "ninja", sep="\n")' >$@.txt
	$(PIP) install --quiet --no-compile -r $@.txt
	touch $@

.venv/package: export PATH := $(BIN):$(PATH)
.venv/package: $(SOURCES) .venv/build-tools
	rm -rf build/wheel
	$(PIP) wheel --quiet --no-deps --no-build-isolation --config-settings=build-dir=build/package \
		--wheel-dir build/wheel .
	$(PIP) install --quiet --force-reinstall --no-deps build/wheel/*.whl
	touch $@

.venv/test-tools: tests/requirements.txt | .venv/pyvenv.cfg
	$(PIP) install --quiet -r tests/requirements.txt
	touch $@

.venv/bench-tools: benchmarks/requirements.txt | .venv/pyvenv.cfg
	$(PIP) install --quiet -r benchmarks/requirements.txt
	touch $@

# A leading dash lets an optional package fail to install. It is then tried again the next time.
.venv/optional-tools: tests/requirements-optional.txt | .venv/test-tools
	-$(PIP) install --quiet -r tests/requirements-optional.txt && touch $@

.venv/randomgen: | .venv/bench-tools
	-$(PIP) install --quiet randomgen && touch $@

.venv/docs-tools: docs/requirements.txt | .venv/pyvenv.cfg
	$(PIP) install --quiet -r docs/requirements.txt
	touch $@
