"""Which checkpoint format each family has."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ranluxpp_np.compat import _binary_formats as binary
from ranluxpp_np.compat import _text_formats as text
from ranluxpp_np.compat._input import read_bytes, read_integers
from ranluxpp_np.compat._place import Place, Ring, from_ring, to_ring
from ranluxpp_np.compat._variants import Variant


class _Format(NamedTuple):
    decode: Callable[[object], Any]
    read: Callable[[Variant, Any], Ring]
    write: Callable[[Variant, Ring], str | bytes]


_FORMATS = {
    "james": _Format(read_integers, text.read_james, text.write_james),
    "clhep": _Format(read_integers, text.read_clhep, text.write_clhep),
    "luscher": _Format(read_integers, text.read_luscher, text.write_luscher),
    "std": _Format(read_integers, text.read_std, text.write_std),
    "gsl_ranlux": _Format(read_bytes, binary.read_ranlux, binary.write_ranlux),
    "gsl_ranlxs": _Format(read_bytes, binary.read_ranlxs, binary.write_ranlxs),
    "gsl_ranlxd": _Format(read_bytes, binary.read_ranlxd, binary.write_ranlxd),
}


def _format(variant: Variant) -> _Format:
    if variant.family not in _FORMATS:
        raise ValueError(f"{variant.name} has no checkpoint format; use .state or pickle")
    return _FORMATS[variant.family]


def load(variant: Variant, data: object) -> Place:
    layout = _format(variant)
    try:
        return from_ring(variant, layout.read(variant, layout.decode(data)))
    except ValueError as error:
        raise ValueError(f"not a {variant.name} checkpoint: {error}") from None


def save(place: Place) -> str | bytes:
    return _format(place.variant).write(place.variant, to_ring(place))
