version: 2
build:
  os: ubuntu-24.04
  tools:
    python: "3.12"
  commands:
    - make docs
    - mkdir -p "$READTHEDOCS_OUTPUT"
    - cp -r build/docs "$READTHEDOCS_OUTPUT/html"
