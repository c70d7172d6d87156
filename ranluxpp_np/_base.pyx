"""What all our bit generators share: locking, state, pickle, spawn and random_raw."""

import copy
import copyreg
import math
import os
from _thread import RLock
from collections.abc import Mapping

import numpy as np
from numpy.random.bit_generator import ISeedSequence, ISpawnableSeedSequence

from ranluxpp_np import _checks, _seeding

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.object cimport PyObject
from libc.stdint cimport uint64_t

from ranluxpp_np cimport _numpy as cnp
from ranluxpp_np._numpy cimport BitGenerator, bitgen_t

cnp.import_array()

cdef extern from "Python.h":
    Py_ssize_t references "Py_REFCNT" (PyObject *)  # without taking one

cdef enum:
    PICKLE_FORMAT = 1
    RAW_CHUNK = 1 << 20  # numbers between checks for Ctrl-C

cdef object rlock = RLock, acquire = RLock.acquire, release = RLock.release
cdef object no_seed = np.random.SeedSequence(0)  # for NumPy to check, before the real one goes in

cdef Link everyone
everyone.before = everyone.after = &everyone
cdef object ring = object()  # what the critical sections on the ring lock

# Not a generator's own lock: several can share a seed sequence, and spawn need not wait for draws.
cdef object spawning = RLock()


def _after_fork():
    """Free the locks of threads that the child does not have, and mend their unfinished draws."""
    global spawning
    cdef Link *link = everyone.after
    cdef Base bits
    spawning = RLock()
    interrupted = []
    while link != &everyone:  # takes no references, which would copy each generator's page
        lock = (<Base>link.generator).lock
        if lock is not None and references(<PyObject *>link.generator):
            if lock.acquire(False):
                lock.release()
            else:
                interrupted.append(<Base>link.generator)
        link = link.after
    for bits in interrupted:
        bits.lock._at_fork_reinit()
        if bits._bitgen.state != NULL:
            bits._load(bits._parse(bits._state(), bits._settings()))


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


cdef int set_attributes(target, attributes) except -1:
    """Restore what object.__getstate__ gave: a subclass's __dict__ and slots."""
    own, slots = attributes if isinstance(attributes, tuple) else (attributes, {})
    if own:
        target.__dict__.update(own)
    for name, value in slots.items():
        object.__setattr__(target, name, value)
    return 0


cdef class Base(BitGenerator):
    # A "point" is a generator's checked parameters and position, in a form of its own choice.
    # Making one may fail and changes nothing; loading one is all or nothing.
    #
    # `spawn` and `repr` do not wait for the lock. So the objects that they read are replaced, and
    # read, in critical sections, which stand in for the GIL where there is none.

    def __cinit__(self):
        with cython.critical_section(ring):
            self._link = Link(everyone.before, &everyone, <void *>self)
            everyone.before.after = &self._link
            everyone.before = &self._link

    def __dealloc__(self):
        with cython.critical_section(ring):
            self._link.before.after = self._link.after
            self._link.after.before = self._link.before

    def __init__(self, *args, **kwargs):
        raise TypeError(f"{type(self).__name__} cannot be constructed directly")

    cdef bitgen_t _callbacks(self) noexcept:
        """Return the state pointer and callbacks. Generator copies them, so they never change."""
        return bitgen_t(NULL, NULL, NULL, NULL, NULL)

    cdef object _parse(self, state, settings):
        """Return the point that a state dict and the result of _settings describe."""
        raise NotImplementedError

    cdef dict _settings(self):
        """Return the options that are not part of the state."""
        return {}

    cdef object _seeded(self, seed_seq):
        """Return the point with these parameters that a seed sequence selects."""
        raise NotImplementedError

    # The lock is held for the next six.

    cdef int _load(self, point) except -1:
        raise NotImplementedError

    cdef dict _state(self):
        raise NotImplementedError

    cdef int _advance(self, n) except -1:
        raise NotImplementedError

    cdef void _draw_raw(self, uint64_t *out, size_t count) noexcept nogil:
        pass

    cdef int _fill_raw(self, uint64_t *out, size_t count) except -1:
        cdef size_t chunk
        while count:
            chunk = min(count, <size_t>RAW_CHUNK)
            with nogil:
                self._draw_raw(out, chunk)
            out += chunk
            count -= chunk
            PyErr_CheckSignals()
        return 0

    cdef int _skip_raw(self, count) except -1:
        return self._advance(count)

    cdef object _guard(self):
        """Return the lock, if there is a state for it to guard."""
        if self._bitgen.state == NULL:
            raise ValueError(f"this {type(self).__name__} has no state: __init__ was not called")
        return self.lock

    cdef int _lend_unlocked(self) except -1:
        """Prepare for compiled code, which draws without the lock."""
        self._guard()
        return 0

    # For one value a call, looking these two methods up would be a fifth of the time.

    cdef int _acquire(self) except -1:
        acquire(self.lock) if type(self.lock) is rlock else self.lock.acquire()
        return 0

    cdef int _release(self) except -1:
        release(self.lock) if type(self.lock) is rlock else self.lock.release()
        return 0

    cdef object _sequence(self):
        """Return the seed sequence. Making one takes far longer than a jump, so until it is asked
        for, a tuple of arguments for `derive` may stand in."""
        while True:
            with cython.critical_section(self):
                found = self._seed_or_recipe
            if type(found) is not tuple:
                return found
            made = _seeding.derive(*found)
            with cython.critical_section(self):
                if self._seed_or_recipe is found:
                    self._seed_or_recipe = made

    @property
    def seed_seq(self):
        """The seed sequence, from which `spawn` makes children."""
        return self._sequence()

    @property
    def _seed_seq(self):  # Dask and SciPy read this
        return self._sequence()

    cdef int _install(self, point, seed_seq) except -1:
        if self.lock is None:
            lock = RLock()  # older NumPy's is not re-entrant, and a signal handler may draw
            self._load(point)
            BitGenerator.__init__(self, no_seed)
            self._bitgen, self._seed_or_recipe = self._callbacks(), seed_seq
            self.lock = lock
        else:
            with self.lock:
                self._load(point)
                with cython.critical_section(self):
                    self._seed_or_recipe = seed_seq
                self._bitgen = self._callbacks()  # BitGenerator.__init__ alone clears the state
        return 0

    cdef Base _relative(self, point, seed_seq):
        """Return a new generator of the same class. A subclass's __init__ may take anything."""
        cdef Base other = type(self).__new__(type(self))
        other._install(point, seed_seq)
        set_attributes(other, object.__getstate__(self))
        return other

    @property
    def state(self):
        """
        Get or set the state, as a dict of plain Python values.

        Setting it adopts its parameters. A bad state raises TypeError or ValueError and changes
        nothing. Fields may come back from HDF5 or ``.npz`` files as NumPy scalars or 0-d arrays,
        and flags as 0 or 1.

        Examples
        --------
        >>> bits = RanluxPP(0)
        >>> bits.state = RanluxPP(42).state
        >>> Generator(bits).random()
        0.9311122328524364
        """
        with self._guard():
            return self._state()

    @state.setter
    def state(self, value):
        with self._guard():
            self._load(self._parse(value, self._settings()))

    @property
    def ctypes(self):
        """NumPy's ctypes interface to this generator."""
        self._lend_unlocked()
        return BitGenerator.ctypes.__get__(self)

    @property
    def cffi(self):
        """NumPy's CFFI interface to this generator."""
        self._lend_unlocked()
        return BitGenerator.cffi.__get__(self)

    def __reduce__(self):
        return copyreg.__newobj__, (type(self),), self.__getstate__()

    def __getstate__(self):
        with self._guard():
            return {
                "format": PICKLE_FORMAT,
                "state": self._state(),
                "settings": self._settings(),
                "seed_seq": copy.copy(self._sequence()),  # a copy counts its own children
                "attributes": object.__getstate__(self),
            }

    def __setstate__(self, saved):
        """Take what __getstate__ gave or, as NumPy's do, a state or (state, seed sequence)."""
        if isinstance(saved, Mapping) and "bit_generator" in saved:
            self.state = saved
            return
        if isinstance(saved, tuple) and len(saved) == 2:
            saved = self.__getstate__() | {"state": saved[0], "seed_seq": saved[1]}
        (version,) = _checks.fields(saved, "the pickle", "format")
        if version != PICKLE_FORMAT:
            raise ValueError(f"pickle format {_checks.show(version)} needs a newer ranluxpp_np")
        state, settings, seed_seq, attributes = _checks.fields(
            saved, "the pickle", "state", "settings", "seed_seq", "attributes"
        )
        if not isinstance(seed_seq, ISeedSequence):
            raise TypeError("the pickle's seed_seq is not a seed sequence")
        point = self._parse(state, settings)
        seed_seq = _seeding.upgraded(seed_seq)
        set_attributes(self, attributes)
        self._install(point, seed_seq)

    def advance(self, delta):
        """
        advance(delta)

        Move as if `delta` values of `random_raw` had been drawn.

        Parameters
        ----------
        delta : int
            Any integer; a negative one moves back.

        Returns
        -------
        self

        Notes
        -----
        `RanluxPP` drops a pending 32-bit half, as PCG64 does.

        Examples
        --------
        >>> RanluxPP(42).advance(10**30).advance(-10**30).state == RanluxPP(42).state
        True
        """
        n = delta if type(delta) is int else _checks.integer(delta, "the distance to advance")
        with self._guard():
            self._advance(n)
        return self

    def spawn(self, n_children):
        """
        spawn(n_children)

        Return new, independent generators of the same class and parameters.

        Parameters
        ----------
        n_children : int

        Returns
        -------
        list of BitGenerator
            Seeded by the next children of `seed_seq`. Draws made so far do not affect them.

        Examples
        --------
        >>> [round(Generator(child).random(), 3) for child in RanluxPP(42).spawn(2)]
        [0.456, 0.882]
        """
        self._guard()
        parent = self._sequence()
        if not isinstance(parent, ISpawnableSeedSequence):
            raise TypeError("this generator's seed sequence cannot spawn")
        with spawning:
            left = 2**32 - 1 - getattr(parent, "n_children_spawned", 0)
            count = _checks.integer(n_children, "n_children", 0, min(left, 2**31 - 1))
            children = parent.spawn(count)
        return [self._relative(self._seeded(s), s) for s in children]

    def random_raw(self, size=None, output=True):
        """
        random_raw(size=None, output=True)

        Return the generator's own integers.

        Parameters
        ----------
        size : int or tuple of int, optional
            The shape of the result. By default, one Python int is returned.
        output : bool, optional
            If false, skip the same values and return None.

        Returns
        -------
        int or ndarray of uint64

        Examples
        --------
        >>> RanluxPP(42).random_raw()
        17175989063329150699
        """
        cdef cnp.ndarray out
        lock = self._guard()
        if not output:
            count = 1 if size is None else math.prod(_checks.shape(size))
            with lock:
                self._skip_raw(count)
            return None
        if size is None:
            with lock:
                return self._bitgen.next_raw(self._bitgen.state)
        out = np.empty(size, np.uint64)
        with lock:
            self._fill_raw(<uint64_t *>cnp.PyArray_DATA(out), cnp.PyArray_SIZE(out))
        return out
