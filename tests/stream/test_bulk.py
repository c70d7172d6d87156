"""fill, take and default_rng equal NumPy's one-at-a-time results."""

import copy
import ctypes
import mmap
import pickle
import sys
import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import PCG64, Generator

from model import M, Model
from ranluxpp_np import RanluxPP, default_rng
from support import DTYPES, interrupt_when, numpy_draw


def pair(position=0, pending=False, **options):
    bits = RanluxPP(11, **options).advance(position)
    numpy_draw(bits, int(pending), np.uint32)
    return bits, copy.copy(bits)


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("pending", [False, True])
def test_fill(isa, dtype, pending):
    for size in (0, 1, 2, 3, 8, 143, 144, 153, 289, 1161, 5001):
        for position in range(9):
            bits, twin = pair(position, pending)
            padded = np.full(size + 2, 7, dtype)
            out = padded[1:-1]
            assert bits.fill(out) is out
            assert np.array_equal(out, numpy_draw(twin, size, dtype))
            assert bits.state == twin.state
            assert padded[0] == padded[-1] == 7


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("options", [{}, {"luxury": 3, "engine": "swb"}])
def test_threads_do_not_show(dtype, options):
    size = 2_000_003
    twin = pair(5, True, **options)[1]
    expected = numpy_draw(twin, size, dtype)
    for threads in (1, 2, 3, 7, None, 10**30):
        bits = pair(5, True, **options)[0]
        assert np.array_equal(bits.fill(np.empty(size, dtype), threads=threads), expected)
        assert bits.state == twin.state


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_several_rounds(dtype):
    bits, twin = pair(1, True)
    size = 18_000_000
    assert np.array_equal(
        bits.fill(np.empty(size, dtype), threads=2), numpy_draw(twin, size, dtype)
    )
    assert bits.state == twin.state


@pytest.mark.skipif(sys.platform != "linux", reason="needs MAP_POPULATE")
@pytest.mark.slow
def test_over_2_to_the_31_items(tmp_path):
    """The 8 GiB array is one piece of memory mapped many times; its end is written last."""
    size, piece, map_fixed = 2**31 + 10, 2**24, 0x10
    access = mmap.PROT_READ | mmap.PROT_WRITE
    flags = mmap.MAP_SHARED | map_fixed | mmap.MAP_POPULATE  # page faults would take half the time
    map_at = ctypes.CDLL(None).mmap
    map_at.restype = ctypes.c_void_p
    map_at.argtypes = [ctypes.c_void_p, ctypes.c_size_t, *[ctypes.c_int] * 3, ctypes.c_long]
    with open(tmp_path / "piece", "w+b") as file:
        file.truncate(piece)
        out = np.frombuffer(mmap.mmap(-1, 2**33 + piece), np.uint32, size)
        for address in range(out.ctypes.data, out.ctypes.data + out.nbytes, piece):
            assert map_at(address, piece, access, flags, file.fileno(), 0) == address
    bits, twin = pair()
    bits.fill(out)
    assert np.array_equal(out[-20:], numpy_draw(twin.advance(size // 2 - 10), 20, np.uint32))
    assert bits.state == twin.state


def test_memory_order():
    for shape, order in [((5, 70), "F"), ((5, 70), "C"), ((), "C"), ((0, 3), "F")]:
        bits, twin = pair()
        expected = Generator(twin).random(out=np.empty(shape, order=order))
        assert np.array_equal(bits.fill(np.empty(shape, order=order)), expected)
        assert bits.state == twin.state


def test_fill_needs_no_growing_memory():
    bits, out = RanluxPP(1), np.empty(4_000_000)
    tracemalloc.start()
    bits.fill(out, threads=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000


BAD_ARRAYS = [
    (np.frombuffer(bytes(16)), "read-only"),
    (np.zeros(8)[::2], "contiguous"),
    (np.zeros(8)[::-1], "contiguous"),
    (np.zeros(4, np.dtype(float).newbyteorder()), "byte order"),
    (np.zeros(40, np.uint8)[1:33].view(float), "aligned"),
    *[(np.zeros(4, t), "float64, float32") for t in ("i8", "f2", "u2", "c8", "O", "M8[s]")],
    ([0.0], "NumPy array"),
]


@pytest.mark.parametrize(("out", "cause"), BAD_ARRAYS)
def test_bad_arrays_are_refused_before_drawing(out, cause):
    bits, twin = pair(pending=True)
    with pytest.raises((TypeError, ValueError), match=cause):
        bits.fill(out)
    with pytest.raises((TypeError, ValueError, AttributeError)):
        default_rng(bits).random(out=out)
    assert bits.state == twin.state


@pytest.mark.parametrize("threads", [0, -1, 1.0, "2"])
def test_bad_threads(threads):
    with pytest.raises((TypeError, ValueError), match="threads"):
        RanluxPP(1).fill(np.empty(1), threads=threads)


@pytest.mark.parametrize("threads", [1, 2])
def test_interrupt_leaves_the_state_after_what_was_written(threads):
    # The slowest engine there is, so the fill would take minutes.
    bits, twin = pair(p=65536, engine="swb")
    out = np.zeros(100_000_000, np.uint64)
    interrupt_when(lambda: out[20], lambda: bits.fill(out, threads=threads))
    written = np.count_nonzero(out[:5_000_000])
    assert 0 < written < 5_000_000
    assert np.array_equal(out[:written], twin.random_raw(written))
    assert bits.state == twin.state


offsets = st.integers(-40, 40) | st.integers(-(2**64), 2**64) | st.integers(-(2**700), 2**700)


@given(st.lists(offsets, max_size=12), st.integers(0, 70), st.integers(0, 8))
def test_take(offsets, length, position):
    bits, twin = pair(position, True)
    start = bits.state["state"]
    expected = [Model(**start).advance(offset).words(length) for offset in offsets]
    assert bits.take(offsets, length, dtype=np.uint64).tolist() == expected
    assert bits.state == twin.state


@pytest.mark.parametrize("stride", [0, 1, 9, 152917, -7])
@pytest.mark.parametrize("length", [1, 8, 45, 46, 400])
def test_take_strides(isa, stride, length):
    bits = pair(4)[0]
    particles = np.arange(60).reshape(6, 10).T
    found = bits.take(particles * stride, length)
    assert found.shape == (10, 6, length)
    for index, particle in np.ndenumerate(particles):
        expected = Generator(copy.copy(bits).advance(particle * stride)).random(length)
        assert np.array_equal(found[index], expected)


@pytest.mark.parametrize(
    "offsets",
    [
        np.array([-(2**63), 2**63 - 1, -(2**63)]),
        np.array([2**64 - 1, 0, 2**63], np.uint64),
        np.array([-128, 127], np.int8),
        np.array([5, 2**32 - 1], ">u4"),
        [-1, 2**63],
        [9 * (M // 2), -9 * (M // 2) + 9, 9 * (M // 2) - 1, 10**5000],
        range(3),
    ],
)
def test_take_extreme_offsets(offsets):
    bits = RanluxPP(1, primitive=True)
    start = bits.state["state"]
    expected = [Model(**start).advance(int(n) % (9 * M - 9)).doubles(3) for n in offsets]
    assert bits.take(offsets, 3).tolist() == expected


@pytest.mark.parametrize(("count", "length"), [(40_000, 3), (2, 4_200_000)])
def test_take_in_several_rounds(count, length):
    bits = RanluxPP(1)
    found = bits.take(np.arange(count) * length, length)
    assert np.array_equal(found, Generator(bits).random((count, length)))


@pytest.mark.parametrize(
    ("offsets", "length", "dtype", "cause"),
    [
        *[(bad, 1, float, "offsets") for bad in ([1.5], np.ones(2), [True], "1", [None])],
        ([1], -1, float, "length"),
        ([1], 1.0, float, "length"),
        ([1], 1, np.float32, "dtype"),
        ([1], 1, np.dtype(float).newbyteorder(), "byte order"),
    ],
)
def test_take_refuses(offsets, length, dtype, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        RanluxPP(1).take(offsets, length, dtype=dtype)


CALLS = [
    lambda g: g.random(),
    lambda g: g.random(dtype=np.float32),
    lambda g: g.random(301, "f4"),
    lambda g: g.random((3, 100)),
    lambda g: g.random(()),
    lambda g: g.random(0),
    lambda g: g.random(out=np.empty((4, 50), order="F")),
    lambda g: g.random([2, 3], np.float32, np.empty((2, 3), np.float32)),
    lambda g: g.uniform(),
    lambda g: g.uniform(size=500),
    lambda g: g.uniform(-3, 0.7, (20, 30)),
    lambda g: g.uniform(np.float32(0.1), np.int8(9), 200),
    lambda g: g.uniform(2, 2, 5),
    lambda g: g.uniform([0, 1], 5, (3, 2)),
    lambda g: g.normal(size=9),
]


def test_default_rng_equals_generator(isa):
    ours, plain = default_rng(3, luxury=4), Generator(RanluxPP(3, luxury=4))
    assert isinstance(ours, Generator)
    for call in CALLS * 2:
        found, expected = call(ours), call(plain)
        assert type(found) is type(expected)
        np.testing.assert_array_equal(found, expected, strict=True)
        assert ours.bit_generator.state == plain.bit_generator.state


@pytest.mark.parametrize(
    "call",
    [
        lambda g: g.random(-1),
        lambda g: g.random(1.5),
        lambda g: g.random(3, np.uint64),
        lambda g: g.random(3, out=np.empty(4)),
        lambda g: g.random(out=np.empty(4, np.float32)),
        lambda g: g.random(out=np.empty(4, np.uint64)),
        lambda g: g.uniform(1, 0, 3),
        lambda g: g.uniform(0, np.inf, 3),
        lambda g: g.uniform(np.nan, 1, 3),
        lambda g: g.uniform(0, 10**400, 3),
    ],
)
def test_default_rng_has_numpys_errors(call):
    with pytest.raises((TypeError, ValueError, OverflowError)) as expected:
        call(Generator(RanluxPP(3)))
    ours = default_rng(3)
    with pytest.raises(expected.type):
        call(ours)
    assert ours.bit_generator.state == RanluxPP(3).state


def test_default_rng_survives_pickle_and_spawn():
    ours = default_rng(3)
    for twin in (pickle.loads(pickle.dumps(ours)), copy.deepcopy(ours)):
        assert (type(twin), twin.bit_generator.state) == (type(ours), RanluxPP(3).state)
    (child,) = ours.spawn(1)
    assert type(child) is type(ours)
    assert child.random() == Generator(RanluxPP(3)).spawn(1)[0].random()


def test_default_rng_of_a_generator():
    bits = RanluxPP(3)
    ours = default_rng(bits)
    assert default_rng(ours) is ours
    assert ours.bit_generator is default_rng(Generator(bits)).bit_generator is bits
    with pytest.raises(TypeError, match="PCG64"):
        default_rng(PCG64(1))
    with pytest.raises(TypeError, match="luxury"):
        default_rng(bits, luxury=4)
    assert type(ours)(PCG64(1)).random(3).tolist() == Generator(PCG64(1)).random(3).tolist()
