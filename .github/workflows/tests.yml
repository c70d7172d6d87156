name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm # .ci/run needs Debian
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
          fetch-depth: 0 # .ci/old-cache builds earlier releases
      - uses: mamba-org/setup-micromamba@v2
      - run: git config --global --add safe.directory '*' && bash .ci/run

  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest]
        python: ["3.11", "3.12", "3.13", "3.14", "3.14t"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: make test SLOW=1
      # Their tests would have been skipped. Not all that they need has wheels without the GIL.
      - run: .venv/bin/python -c "import numba, dask.array"
        if: ${{ !endsWith(matrix.python, 't') }}

  windows: # it has no make, and these are the tests that have run under Wine
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.14"]
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      # Or Meson would take any GCC on the path
      - run: python -m pip install --config-settings=setup-args=--vsenv ".[numba]" pytest hypothesis
      - run: source .ci/platform-tests && python -P -m pytest -m "not slow" "${whole[@]}"
