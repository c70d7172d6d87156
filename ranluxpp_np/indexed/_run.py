"""Fills an array from a Job, on one thread or several."""

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from ranluxpp_np.indexed._job import Job
from ranluxpp_np.indexed._places import Places
from ranluxpp_np.indexed._request import Array

_LEAST_PART = 1 << 14  # values that pay for a thread
_MOST_PART = 1 << 20
_COPIED_PART = 1 << 15
_LEAST_ORDERED = 1 << 10


def fill(
    make: Callable[[list[Any], Places], Job],
    columns: list[Any],
    places: Places,
    out: Array,
    threads: int,
    entries: int = 1,
) -> None:
    """Write the variates to `out` in C order, however it lies in memory. Each has `entries` of its
    elements."""
    ordered = places.in_order() if out.size >= _LEAST_ORDERED * entries else None
    if ordered is None:
        _fill(make(columns, places), out, threads, entries, max(places.in_turn, 1))
        return
    places, order = ordered
    found = np.empty((len(order), entries), out.dtype)
    columns = [np.ravel(column)[order] if column.ndim else column for column in columns]
    _fill(make(columns, places), found, threads, entries, 1)
    if entries > 1:
        out.reshape(-1, entries)[order] = found
    else:
        (out.reshape(-1) if out.flags.c_contiguous else out.flat)[order] = found[:, 0]


def _fill(job: Job, out: Array, threads: int, entries: int, together: int) -> None:
    """One thread draws each run of `together` variates."""
    count, direct = out.size // entries, out.flags.c_contiguous
    threads = min(threads, out.size // _LEAST_PART, count // together)
    if direct and threads <= 1:
        job.draw(0, out)
        return

    # Several parts for each thread, since neither cores nor variates are equally fast.
    part = min(max(out.size // (8 * threads), _LEAST_PART), _MOST_PART) if direct else _COPIED_PART
    part = max(part // entries // together, 1) * together
    starts, flat = iter(range(0, count, part)), out.reshape(-1, entries) if direct else None
    lock = threading.Lock()  # without the GIL, an iterator that threads share can skip items

    def next_start() -> int | None:
        with lock:
            return None if job.errors else next(starts, None)

    def work() -> None:
        for first in iter(next_start, None):
            if flat is not None:
                job.draw(first, flat[first : first + part])
                continue
            for start in range(first, end := min(first + part, count), _COPIED_PART):
                piece = np.empty(min(_COPIED_PART, end - start), out.dtype)
                job.draw(start, piece)
                out.flat[start : start + len(piece)] = piece

    _share(work, job.errors, threads - 1)


def _share(work: Callable[[], None], errors: list[BaseException], helpers: int) -> None:
    """Do the work here and on further threads. It ends everywhere once there is an error."""
    started = []

    def noting_errors(step: Callable[[], None]) -> None:
        try:
            step()
        except BaseException as error:
            errors.append(error)

    def lead() -> None:
        with suppress(RuntimeError):  # the system has no thread to give
            for _ in range(helpers):
                thread = threading.Thread(target=noting_errors, args=[work], daemon=True)
                thread.start()
                started.append(thread)
        work()

    noting_errors(lead)
    for thread in started:
        noting_errors(thread.join)
        thread.join()  # if Ctrl-C cut the first wait short
    if errors:
        raise errors[0]
