"""A call's distribution and parameters, checked by NumPy itself and converted for the C core."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ranluxpp_np import RanluxPP, _checks
from ranluxpp_np.indexed._job import as_float, as_parameter
from ranluxpp_np.samplers._catalogue import Row, row_for

Array = np.ndarray[Any, np.dtype[Any]]

CHUNK = 1 << 14  # parameters checked at a time
_NO_CHOICE: Any = object()
_to_int = np.frompyfunc(int, 1, 1)
CHECKER = np.random.Generator(RanluxPP(stream=0))  # its lock is safe across a fork


@lru_cache(maxsize=256)
def _row(method: str, dtype: Any, inverse: bool) -> tuple[Row, np.dtype[Any]]:
    """Return the row of the catalogue, and the result's dtype as NumPy reads it."""
    if dtype is _NO_CHOICE:
        row = row_for(method, None, False)
        return row, np.dtype(row.dtypes[0])
    given = [1] * bool(row_for(method, None, False).parameters)
    dtype = getattr(CHECKER, method)(*given, size=0, dtype=dtype).dtype
    return row_for(method, dtype.name, inverse), dtype


def compact(array: Array, own: int = 0) -> Array:
    """Return a view in which each axis that repeats one item has length 1, but the last `own`."""
    strides = array.strides[: array.ndim - own]
    return array[*(slice(None if stride else 1) for stride in strides), ...]


def canonical(array: Array) -> Array:
    """Return the values in C order and native byte order. Other code than ours, which may read an
    array as it lies in memory, gets no other form."""
    native = array.dtype if array.dtype.isnative else array.dtype.newbyteorder("=")
    return np.asarray(array, native, "C")


def converted(given: Any, letter: str) -> Array:
    """Return a parameter that NumPy takes for this C type, without a copy if it is an array."""
    if not isinstance(given, np.ndarray):
        return np.asarray(as_parameter(given, letter))
    as_parameter(np.zeros((0,) * given.ndim, given.dtype), letter)
    return np.asarray(given)


def column(array: Array, letter: str, shape: tuple[int, ...]) -> Array:
    """Return a valid parameter as a Job takes it, for a result of this shape."""
    if array.dtype.kind not in "iubf":  # only the low 64 bits of a bound count
        array = np.asarray(array % 2**64, np.uint64) if letter == "q" else array.astype(float)
    if array.size == 1:
        return array.astype(np.int64 if letter == "q" else float).reshape(())
    return array if array.shape == shape else np.broadcast_to(array, shape)


def _blocks(arrays: list[Array]) -> list[list[Array]]:
    """Return blocks of the broadcast arrays that hold every value, none larger than an array.

    If there is only one, it also holds every combination.
    """
    together = np.broadcast(*arrays)
    if together.size <= CHUNK:
        return [arrays]
    arrays = [compact(a)[(None,) * (together.ndim - a.ndim)] if a.ndim else a for a in arrays]
    shapes = dict.fromkeys(array.shape for array in arrays if array.ndim)
    if np.broadcast_shapes(*shapes) in shapes:
        return [arrays]
    return [[a[*map(slice, shape)] if a.ndim else a for a in arrays] for shape in shapes]


class Request:
    """One of NumPy's methods, with its parameters and its options other than `size` and `out`."""

    __slots__ = ("dtype", "letters", "method", "options", "parameters", "row", "scalar_type")

    def __init__(self, method: str, /, *parameters: Any, **options: Any) -> None:
        self.method, self.parameters, self.options = method, parameters, options
        self.scalar_type = dtype = options.get("dtype", _NO_CHOICE)
        if not (isinstance(dtype, type) or dtype is _NO_CHOICE):
            dtype = np.dtype(dtype)  # the cache needs a hash
        inverse = bool(options.get("method", "zig") != "zig")
        self.row, self.dtype = _row(method, dtype, inverse)
        self.letters = self.row.types[1:]
        if "dtype" in options:
            options["dtype"] = self.dtype

    def with_parameters(self, *parameters: Any) -> "Request":
        return Request(self.method, *parameters, **self.options)

    def for_size(self, size: Any) -> "Request":
        """NumPy does not look at the bounds of an empty array of integers."""
        empty = self.method == "integers" and size is not None and 0 in _checks.shape(size)
        return self.with_parameters(0, 1) if empty else self

    def as_array(self, k: int, given: Any) -> Array:
        """Return parameter k as NumPy would take it, without a copy if it is an array."""
        if self.method == "integers":
            array = np.asarray(given)
            if array.dtype.kind == "f" and isinstance(given, Sequence):
                array = np.asarray(given, object)  # as floats, [1, 2**63 + 1] would be rounded
            return array if array.dtype.kind in "iub" else np.asarray(_to_int(array), object)
        if self.dtype == np.float32:  # NumPy forces this cast
            return np.asarray(given, None if isinstance(given, np.ndarray) else np.float32)
        return converted(given, self.letters[k])

    def checked(self) -> list[Array]:
        """Return the parameters as arrays, or raise NumPy's error for a bad one.

        This takes time in proportion to the parameters, so it leaves some combinations of their
        values to `check_together`.
        """
        arrays = [self.as_array(k, given) for k, given in enumerate(self.parameters)]
        if any(array.ndim for array in arrays):
            for block in _blocks(arrays):
                self._check(block)
        elif self.method in ("integers", "negative_binomial"):
            self._check(arrays)
        else:  # these read scalars afresh, and a mask or a unit can then change the value
            numbers = list(self.parameters)
            for k, given in enumerate(numbers):
                if type(given) is not float and type(given) is not int:
                    numbers[k] = int(given) if self.letters[k] == "q" else as_float(given)
                    arrays[k] = np.array(numbers[k])
            getattr(CHECKER, self.method)(*numbers, size=0, **self.options)
        return arrays

    def check_together(self, arrays: list[Array]) -> None:
        """Finish what `checked` began, in time in proportion to the result."""
        if self.row.joint and any(a.ndim for a in arrays) and len(_blocks(arrays)) > 1:
            self._check(arrays)

    def _check(self, arrays: list[Array]) -> None:
        together = np.broadcast(*arrays)
        if together.size <= CHUNK:
            # For an empty result NumPy checks all the same, except in `integers`.
            size = None if self.method == "integers" else (0, *together.shape)
            given = [canonical(compact(array)) for array in arrays]
            getattr(CHECKER, self.method)(*given, size=size, **self.options)
            return
        varying = [array for array in arrays if array.ndim]
        flags: Any = ["external_loop", "buffered", "refs_ok"]
        for piece in np.nditer(varying, flags, order="C", buffersize=CHUNK):
            parts = list(piece) if isinstance(piece, tuple) else [piece]
            self._check([parts.pop(0) if array.ndim else array for array in arrays])

    def columns(self, arrays: list[Array], shape: tuple[int, ...]) -> list[Array]:
        """Return the parameters as a Job takes them, for a result of this shape."""
        if self.method == "integers":
            arrays = [*arrays, np.array(not self.options["endpoint"])]
        return [column(a, letter, shape) for a, letter in zip(arrays, self.letters, strict=True)]

    def scalar(self, result: Array) -> Any:
        """Return a 0-d result in the type that NumPy's method gives for one value."""
        if self.method != "integers":
            return result.item()
        python_type = self.scalar_type is int or self.scalar_type is bool
        return self.scalar_type(result) if python_type else result[()]


def result_shape(shapes: list[tuple[int, ...]], size: Any, what: str = "size") -> tuple[int, ...]:
    """Return the shape of the result, to which parameters of these shapes must broadcast."""
    together = np.broadcast_shapes(*shapes) if any(shapes) else ()
    if size is None:
        return together
    shape = _checks.shape(size)
    pairs = zip(reversed(together), reversed(shape), strict=False)
    if len(together) > len(shape) or any(have not in (1, want) for have, want in pairs):
        raise ValueError(f"parameters of shape {together} do not broadcast to {what}, {shape}")
    return shape
