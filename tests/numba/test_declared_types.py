"""Our types in signatures and containers, and how long a generator lasts in them."""

import gc
import weakref
from itertools import product

import numpy as np
import pytest
from numpy.random import PCG64, Generator

from compiled import numba
from ranluxpp_np import RanluxPP, default_rng
from support import python

structref = pytest.importorskip("numba.experimental.structref")
core = pytest.importorskip("numba.np.random.generator_core")
ours = pytest.importorskip("ranluxpp_np.numba")
bits_type, generator_type = ours.bits_type, ours.generator_type
njit, jitclass, List = numba.njit, numba.experimental.jitclass, numba.typed.List


class Watched(RanluxPP):
    pass


def overwrite_freed_memory():
    gc.collect()
    return [kind(99) for kind in (RanluxPP, Watched) for _ in range(5)]


def tiny_betas(rng):
    """Numba's own sampler gives other numbers for these."""
    return [rng.beta(0.001, 0.001) for _ in range(99)]


def test_a_function_that_yields():
    def uniforms(bits):
        for _ in range(3):
            yield default_rng(bits).random()
            bits = bits.jumped()

    values, _others = njit(uniforms)(RanluxPP(1)), overwrite_freed_memory()
    assert list(values) == list(uniforms(RanluxPP(1)))


class Struct(structref.StructRefProxy):
    pass


@structref.register
class StructType(numba.types.StructRef):
    pass


structref.define_proxy(Struct, StructType, ["source"])


def in_a_jitclass(kind):
    @jitclass([("source", kind)])
    class Box:
        def __init__(self, source):
            self.source = source

    return Box


def in_a_structref(kind):
    declared = StructType([("source", kind)])

    @njit
    def make(source):
        box = structref.new(declared)
        box.source = source
        return box

    return make


def in_a_list(kind):
    def make(source):
        items = List.empty_list(kind)
        items.append(source)
        return items

    return make


@pytest.mark.parametrize("store", [in_a_jitclass, in_a_structref, in_a_list])
@pytest.mark.parametrize(("kind", "wrap"), [(bits_type, lambda b: b), (generator_type, Generator)])
def test_a_container_keeps_it_alive_and_then_lets_go(store, kind, wrap):
    bits = Watched(1)
    watch, box = weakref.ref(bits), store(kind)(wrap(bits))
    del bits
    _others = overwrite_freed_memory()
    if store is in_a_list:
        draw = njit(lambda items: default_rng(items[0]).random())
    else:
        draw = njit(lambda box: default_rng(box.source).random())
    assert [draw(box), draw(box)] == default_rng(1).random(2).tolist()
    assert watch()
    del box
    assert not watch()


def test_a_list_that_is_returned():
    make = njit(lambda bits: List([bits, bits.jumped(1), default_rng(bits).bit_generator]))
    items, _others = make(RanluxPP(1, p=777)), overwrite_freed_memory()
    draw = njit(lambda items: [each.random_raw() for each in items])
    bits = RanluxPP(1, p=777)
    assert draw(items) == draw.py_func([bits, bits.jumped(1), bits])


def test_out_of_objmode():
    @njit
    def f():
        with numba.objmode(bits=bits_type, rng=generator_type):
            bits, rng = default_rng(1).bit_generator, default_rng(2)
        other = rng.bit_generator
        with numba.objmode():
            overwrite_freed_memory()
        return bits.random_raw(), other.random_raw()

    assert f() == (RanluxPP(1).random_raw(), RanluxPP(2).random_raw())


@pytest.mark.parametrize("imports", ["numba, ranluxpp_np as r", "ranluxpp_np as r, numba"])
def test_a_list_made_before_anything_is_compiled(imports):
    code = f"""if True:
        import {imports}
        items = numba.typed.List([r.RanluxPP(1)])
        others = [r.RanluxPP(99) for _ in range(5)]
        print(numba.njit(lambda items: items[0].random_raw())(items))
    """
    assert python("-W", "error", "-c", code).stdout == f"{RanluxPP(1).random_raw()}\n"


def test_signatures():
    result = numba.types.List(numba.float64)
    declared = njit(result(generator_type))(tiny_betas)
    for rng in (default_rng(1), Generator(RanluxPP(1))):
        assert declared(rng) == tiny_betas(default_rng(1))
    assert njit(lambda rng: declared(rng))(default_rng(1)) == tiny_betas(default_rng(1))
    assert njit(lambda: declared(default_rng(1)))() == tiny_betas(default_rng(1))
    for call in (declared, njit(lambda rng: declared(rng))):
        with pytest.raises(TypeError, match="needs a RanluxPP, not PCG64"):
            call(Generator(PCG64(1)))
    raw = njit(numba.uint64(bits_type))(lambda bits: bits.jumped(2).random_raw())
    assert raw(RanluxPP(1)) == RanluxPP(1).jumped(2).random_raw()


def test_a_jitclass_that_makes_its_own():
    class Walker:
        def __init__(self, bits, i):
            self.rng = default_rng(bits.jumped(i))

        def step(self):
            return self.rng.normal()

    walkers = [
        kind(RanluxPP(1), 3) for kind in (jitclass([("rng", generator_type)])(Walker), Walker)
    ]
    found, expected = ([walker.step() for _ in range(3)] for walker in walkers)
    assert found == expected
    with pytest.raises(TypeError, match="make it in Python and pass it in"):
        _ = walkers[0].rng


def test_what_came_from_python_can_go_back():
    bits = RanluxPP(1)
    same_bits, rng = njit(lambda bits: (bits, default_rng(bits)))(bits)
    assert same_bits is rng.bit_generator is List([bits])[0] is bits


def test_branches_and_loops_unify():
    betas = njit(tiny_betas)

    def branch(rng, seed):
        if seed >= 0:
            rng = default_rng(seed)
        return betas(rng)

    def loop(rng):
        total, bits = 0.0, rng.bit_generator
        for seed in range(3):
            total += rng.beta(0.001, 0.001, 99).sum() // 1 + bits.random_raw() % np.uint64(1000)
            rng, bits = default_rng(seed), bits.jumped()
        return total

    compiled = njit(branch)
    assert compiled(default_rng(1), -1) == tiny_betas(default_rng(1))
    assert compiled(default_rng(1), 2) == tiny_betas(default_rng(2))
    assert njit(loop)(default_rng(1)) == loop(default_rng(1))


def test_numbas_type_for_bits_still_takes_ours():
    def f(bits):
        return core.next_double(bits), core.next_uint32(bits), bits.jumped(1).random_raw()

    expected, declared = f(RanluxPP(1)), njit((numba.typeof(PCG64(1)),))(f)
    for call in (njit(f), declared, njit(lambda bits: declared(bits))):
        assert call(RanluxPP(1)) == expected
    made = njit(lambda: core.next_uint64(RanluxPP(1)))
    assert made() == RanluxPP(1).random_raw()


def test_casts_that_would_lose_the_reference_are_refused():
    theirs = njit((numba.typeof(PCG64(1)),))(lambda bits: core.next_uint64(bits))
    with pytest.raises(TypeError, match=r"declare ranluxpp_np\.numba\.bits_type"):
        njit(lambda: theirs(RanluxPP(1)))()
    box = in_a_jitclass(bits_type)
    with pytest.raises(numba.TypingError, match=r"write default_rng\(x\).bit_generator"):
        njit(lambda rng: box(rng.bit_generator))(default_rng(1))
    kept = njit(lambda rng: box(default_rng(rng).bit_generator))(default_rng(1))
    assert kept.source.state == RanluxPP(1).state


def test_a_branch_between_numbas_type_and_ours():
    def f(first, second, choice):
        bits = first if choice else second
        return core.next_uint64(bits), core.next_uint64([first, second][choice])

    for choice in (0, 1):
        assert njit(f)(RanluxPP(1), PCG64(1), choice) == f(RanluxPP(1), PCG64(1), choice)
    jump = njit(lambda ours, other, choice: (ours if choice else other).jumped().random_raw())
    assert jump(RanluxPP(1), PCG64(1), 1) == RanluxPP(1).jumped().random_raw()
    with pytest.raises(TypeError, match="needs a RanluxPP, not PCG64"):
        jump(RanluxPP(1), PCG64(1), 0)


def test_is():
    def of_bits(a, b, rng, choice):
        theirs, made = rng.bit_generator, a.jumped(0)
        either = a if choice else theirs
        own = a is b, a is not b, a.advance(0) is a, made is a, made is made.advance(1)
        return own, (theirs is a, a is theirs, either is a, either is theirs, either is either)

    bits, compiled = RanluxPP(1), njit(of_bits)
    for other, rng in product((bits, RanluxPP(1)), (Generator(bits), Generator(PCG64(1)))):
        for choice in (False, True):
            assert compiled(bits, other, rng, choice) == of_bits(bits, other, rng, choice)

    a, b = default_rng(1), default_rng(1)
    for of_generators in (
        njit(lambda a, b: default_rng(a) is b),
        njit(lambda a, b: default_rng(a) is default_rng(b)),
    ):
        assert not of_generators(a, b)
        with pytest.raises(TypeError, match="cannot tell") as error:
            of_generators(a, a)
    advised = njit(eval("lambda a, b: " + str(error.value).partition("write ")[2]))
    assert (advised(a, a), advised(a, b)) == (True, False)
