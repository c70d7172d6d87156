"""What all of our compiled code is named and compiled with."""

from typing import Any

# Numba's cache outlives an upgrade of this package, and holds code that refers to our symbols and
# to the layouts behind them. So within a prefix they can only be added to.
PREFIX = "ranluxpp_1_"
OPTIONS: dict[str, Any] = {
    "strict": False,
    # Or the caller's fastmath would change the numbers
    "jit_options": {"fastmath": False, "error_model": "numpy", "forceinline": True},
}
