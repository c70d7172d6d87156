from typing import Any

CONSTANTS: dict[str, Any]
ROWS: list[dict[str, Any]]
