"""The errors and warnings of compiled code. Numba's cache names this module."""

import sys
import threading
import warnings
from typing import Any

_last = threading.local()


def _warn(message: str) -> None:
    """Warn every time: `warnings.warn` would say it once, and leave later results unmarked."""
    warnings.warn_explicit(message, RuntimeWarning, "compiled code", 0, module="ranluxpp_np")


def warn_of_race() -> None:
    _warn(
        "a race: one thread drew from a generator while others used it, so its numbers may repeat "
        "and will differ from run to run. Give each turn of a prange a stream of its own, as in "
        "default_rng(bits.jumped(i)). With parallel=True, Numba also runs np.array([...]) on "
        "several threads: draw with size= instead."
    )


def not_ours(bits: object) -> TypeError:
    return TypeError(f"this compiled code needs a RanluxPP, not {type(bits).__name__}")


def keep(error: BaseException, is_heard: bool) -> None:
    """Keep an error for `Kept`, which carries it through compiled code and back to Python."""
    _last.error = error.with_traceback(None)  # its frames have arrays over memory that will go
    if not is_heard:
        warning = (
            f"{type(error).__name__}: {error}, in compiled code without the GIL. If that is a "
            "prange and you do not catch it, Numba drops the error and the rest of that thread's "
            "turns, so the results are wrong."
        )
        try:
            _warn(warning)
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
