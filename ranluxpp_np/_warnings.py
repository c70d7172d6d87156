"""The warnings of compiled code, which any RanluxPP may have to give."""

import warnings


def warn(message: str) -> None:
    """Warn every time: `warnings.warn` would say it once, and leave later results unmarked."""
    warnings.warn_explicit(message, RuntimeWarning, "compiled code", 0, module="ranluxpp_np")


def warn_of_race() -> None:
    warn(
        "a race: one thread drew from a generator while others used it, so its numbers may repeat "
        "and will differ from run to run. Give each turn of a prange a stream of its own, as in "
        "default_rng(bits.keyed(i)). With parallel=True, Numba also runs np.array([...]) on "
        "several threads: draw with size= instead."
    )
