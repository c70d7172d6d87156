"""The errors of compiled code. Numba's cache names this module."""

import sys
import threading
from typing import Any

from ranluxpp_np._warnings import warn

_last = threading.local()


def not_ours(bits: object) -> TypeError:
    return TypeError(f"this compiled code needs a RanluxPP, not {type(bits).__name__}")


def keep(error: BaseException, is_heard: bool) -> None:
    """Keep an error for `Kept`, which carries it through compiled code and back to Python."""
    _last.error = error.with_traceback(None)  # its frames have arrays over memory that will go
    if not is_heard:
        warning = (
            f"{type(error).__name__}: {str(error).rstrip('.')}, in compiled code without the GIL. "
            "If that is a prange and you do not catch it, Numba may drop the error and the rest of "
            "that thread's turns, so that the results are wrong."
        )
        try:
            warn(warning)
        except RuntimeWarning:  # Numba would drop this too
            print(warning, file=sys.stderr)


class Kept(Exception):
    """Compiled code can only raise a class that it knows. Making this one gives the kept error."""

    def __new__(cls, *_: object) -> BaseException:  # type: ignore[misc]
        # Numba and Python make it more than once. A copy's traceback does not stay with us.
        error: Any = getattr(_last, "error", RuntimeError("a draw failed in another thread"))
        # copy.copy would use the rule that Dask's tblib installs, which loses an AxisError's slots.
        make, arguments, *attributes = error.__reduce__()
        twin: BaseException = make(*arguments)
        twin.__setstate__(attributes[0] if attributes else None)
        return twin
