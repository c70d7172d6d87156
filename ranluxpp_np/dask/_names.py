"""What goes into the name of a task. Dask takes tasks of one name to have one result."""

import hashlib
import uuid
from typing import Any

import numpy as np

from ranluxpp_np.indexed._request import canonical

_SPELT_OUT = (type(None), bool, str, bytes)


def _text(value: Any) -> str:
    if type(value) is int:
        return hex(value)  # Python refuses to print very long integers in decimal
    if type(value) in (float, complex):  # repr drops a NaN's sign
        return f"{type(value).__name__}({np.array(value).tobytes().hex()})"
    if type(value) in _SPELT_OUT or isinstance(value, np.dtype):
        return repr(value)
    if type(value) in (list, tuple):
        return f"{type(value).__name__}({','.join(map(_text, value))})"
    if type(value) is dict:
        return f"dict({_text(list(value.items()))})"
    if type(value) is np.ndarray or isinstance(value, np.generic):
        array = canonical(np.asarray(value))
        if array.dtype.hasobject:
            digest = token(array.ravel().tolist())
        else:
            digest = hashlib.sha256(array.reshape(-1).view(np.uint8).data).hexdigest()
        return f"{type(value).__name__}({value.dtype!r},{array.shape},{digest})"
    return uuid.uuid4().hex  # nothing says when two such objects are alike


def token(*values: Any) -> str:
    """Return a token that no different values have. Dask's own goes by an array's memory, and joins
    an array's strings into one."""
    try:
        text = _text(values)
    except RecursionError:  # an object that holds itself
        text = uuid.uuid4().hex
    return hashlib.sha256(text.encode()).hexdigest()[:32]
