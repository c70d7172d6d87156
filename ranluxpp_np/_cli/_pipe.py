"""Raw words for statistical test batteries."""

import contextlib
import os
import sys
from collections.abc import Sequence

import numpy as np

from ranluxpp_np import RanluxPP

MAX_STREAMS = 65536
_CHUNK_BYTES = 1 << 18


def write(generators: Sequence[RanluxPP], descriptor: int, limit: int | None) -> None:
    """Write one word from each generator in turn, up to `limit` bytes."""
    if sys.platform == "linux":
        import fcntl

        with contextlib.suppress(OSError):  # a larger pipe saves wake-ups, if this is a pipe
            fcntl.fcntl(descriptor, fcntl.F_SETPIPE_SZ, 4 * _CHUNK_BYTES)

    words = max(_CHUNK_BYTES // 8 // len(generators), 256)
    rows = np.empty((len(generators), words), np.uint64)
    while limit is None or limit > 0:
        for generator, row in zip(generators, rows, strict=True):
            generator.fill(row)
        data = np.ascontiguousarray(rows.T, "<u8").data.cast("B")[:limit]
        if limit is not None:
            limit -= len(data)
        while data:
            data = data[os.write(descriptor, data) :]
