"""Compiled code keeps a generator alive, or refuses to draw from it."""

import gc
import weakref

import pytest
from numpy.random import PCG64, Generator

from compiled import numba
from ranluxpp_np import RanluxPP, default_rng

structref = pytest.importorskip("numba.experimental.structref")


def test_a_stored_generator_keeps_its_stream_alive():
    class Watched(RanluxPP):
        pass

    @numba.njit
    def store(bits):
        return numba.typed.List([default_rng(bits), default_rng(bits.jumped(1))])

    bits = Watched(1, p=777)
    expected, watch = [default_rng(bits.jumped(i)).random() for i in (0, 1)], weakref.ref(bits)
    stored = store(bits)
    del bits
    gc.collect()
    assert watch()
    assert numba.njit(lambda each: [rng.random() for rng in each])(stored) == expected
    del stored
    assert not watch()


def test_a_function_that_yields_keeps_its_generator():
    @numba.njit
    def normals(rng):
        fast = default_rng(rng)
        while True:
            yield fast.normal()

    values = normals(default_rng(1))
    gc.collect()
    assert [next(values) for _ in range(3)] == default_rng(1).normal(size=3).tolist()


class Struct(structref.StructRefProxy):
    pass


@structref.register
class StructType(numba.types.StructRef):
    pass


structref.define_proxy(Struct, StructType, ["source"])


def test_a_bare_bit_generator_that_could_be_freed_is_refused():
    first = numba.njit(lambda source: default_rng(source).random())

    def yielding(source):
        yield default_rng(source).random()

    def through_a_helper(pair):
        yield first(pair[0])

    def boxed(source):
        @numba.experimental.jitclass([("source", numba.typeof(source))])
        class Box:
            def __init__(self, source):
                self.source = source

        return Box(source)

    def listed(source):
        return numba.typed.List([source])

    def keyed(source):
        items = numba.typed.Dict()
        items[0] = source
        return items

    for f, wrap in (
        (yielding, lambda source: source),
        (through_a_helper, lambda source: (source, 1)),
        (lambda box: first(box.source), boxed),
        (lambda box: first(box.source), Struct),
        (lambda items: first(items[0]), listed),
        (lambda items: default_rng(items[0]).random(), keyed),
    ):
        bits, compiled = RanluxPP(1), numba.njit(f)
        with pytest.raises(numba.TypingError, match=r"Pass or store default_rng\(bits\)"):
            compiled(wrap(bits))
        found = compiled(wrap(default_rng(RanluxPP(1))))
        gc.collect()
        assert (found if type(found) is float else next(found)) == default_rng(1).random()

    with pytest.raises(numba.TypingError, match="its bit_generator gives"):
        numba.njit(lambda items: items[0].random_raw())(listed(bits))
    raw = numba.njit(lambda items: items[0].bit_generator.random_raw())
    assert raw(listed(default_rng(1))) == bits.random_raw()


def test_nor_can_it_be_handed_on():
    @numba.experimental.jitclass([("spare", numba.optional(numba.typeof(PCG64(1))))])
    class Drawer:
        def __init__(self):
            self.spare = None

        def draw(self, source):
            return source.random_raw()

    inlined = numba.extending.register_jitable(lambda source: default_rng(source).random())
    from_pair = numba.njit(lambda pair: pair[0].random_raw())
    from_each = numba.njit(lambda sources: [source.random_raw() for source in sources])
    bits, items = RanluxPP(1), numba.typed.Dict()
    items[0] = bits
    for f, given in (
        (lambda items: inlined(items[0]), items),
        (lambda items: from_pair((items[0], 1)), items),
        (lambda items: from_each(items.values()), items),
        (lambda items: Drawer().draw(items[0]), items),
        (lambda drawer: drawer.spare.random_raw(), Drawer()),
    ):
        with pytest.raises(numba.TypingError, match=r"Pass or store default_rng\(bits\)"):
            numba.njit(f)(given)


def test_numbas_own_uses_of_a_bare_bit_generator_stay():
    from numba.np.random.generator_core import next_double

    length = numba.njit(lambda items: len(items))

    @numba.njit
    def f(items):
        items.append(items[0])
        return next_double(items[1]), length(items), default_rng(1).random()

    bits = PCG64(1)
    assert f(numba.typed.List([bits])) == (Generator(PCG64(1)).random(), 2, default_rng(1).random())
