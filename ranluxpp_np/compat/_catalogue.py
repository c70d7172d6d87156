"""Every program's variants by name, and which of them can open a saved state."""

import contextlib
import difflib
from collections.abc import Iterator

from ranluxpp_np import _checks
from ranluxpp_np.compat._input import Saved
from ranluxpp_np.compat._programs import PROGRAMS
from ranluxpp_np.compat._programs._clhep_files import foreign as foreign
from ranluxpp_np.compat._variant import Place, Variant

_VARIANTS = {variant.name: variant for program in PROGRAMS for variant in program.named()}
NAMES = tuple(_VARIANTS)


def find(name: object) -> Variant:
    if not isinstance(name, str):
        raise TypeError(f"the variant's name must be a string, not {type(name).__name__}")
    key = name[:60].lower()
    if key in _VARIANTS:
        return _VARIANTS[key]
    for program in PROGRAMS:
        if variant := program.custom(key):
            return variant
    endings = [known for known in NAMES if known.endswith("_" + key.rpartition("_")[2])]
    nearest = endings or difflib.get_close_matches(key, NAMES, cutoff=0.4)
    hint = f"the nearest are {', '.join(nearest)}; " if nearest else ""
    raise ValueError(f"unknown variant {_checks.show(name)}: {hint}compat.NAMES lists them all")


def _choose(variant: Variant, what: str, given: object, choices: tuple[str, ...]) -> str:
    if not isinstance(given, str):
        raise TypeError(f"{what} must be a string or None, not {type(given).__name__}")
    for choice in choices:
        if choice.lower() == given.lower():
            return choice
    allowed = " or ".join(map(repr, (None, *choices)))
    raise ValueError(f"{what} must be {allowed} for {variant.name}, not {_checks.show(given)}")


def seeded(variant: Variant, seed: object, seeding: object = None) -> Place:
    call = None if seeding is None else _choose(variant, "seeding", seeding, variant.seedings)
    return variant.start(seed, call)


def _need_layout(variant: Variant) -> None:
    if not variant.layouts:
        raise ValueError(f"{variant.name} has no checkpoint format; use .state or pickle")


def _candidates(saved: Saved) -> Iterator[Variant]:
    yield from (variant for variant in _VARIANTS.values() if variant.layouts)
    for program in PROGRAMS:
        with contextlib.suppress(ValueError):
            yield from map(find, program.suggested(saved))


def openers(saved: Saved) -> tuple[str, ...]:
    names = {}
    for variant in _candidates(saved):
        with contextlib.suppress(ValueError):
            names[variant.name] = variant.read(saved, 0)
    return tuple(names)


def load(variant: Variant, data: object, index: object) -> Place:
    _need_layout(variant)
    number, saved = _checks.integer(index, "index", 0), Saved(data)
    try:
        return variant.read(saved, number)
    except ValueError as error:
        cause, names = str(error), openers(saved)
    if not names:
        cause = foreign(saved) or cause
    elif variant.name not in names:
        cause += f"; it opens as {' or '.join(names)}"
    raise ValueError(f"not a {variant.name} checkpoint: {cause}")


def save(place: Place, layout: object) -> str | bytes:
    variant = place.variant
    _need_layout(variant)
    names = tuple(variant.layouts)
    name = names[0] if layout is None else _choose(variant, "layout", layout, names)
    return variant.layouts[name](place)
