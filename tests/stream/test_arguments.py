"""RanluxPP's seeds, streams and parameters."""

import gc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.random import SeedSequence
from numpy.random.bit_generator import ISeedSequence

from model import M, Model
from ranluxpp_np import RanluxPP
from ranluxpp_np._multiplier import cached
from support import at, numpy_draw

STREAMS = (M - 1) // 48 // 2048 // 2**96
ENDLESS = [1]
ENDLESS.append(ENDLESS)


@pytest.mark.parametrize("seed", [0, np.uint8(9), 2**200, [1, 2], (3,), np.arange(5)])
def test_seeds(seed):
    assert RanluxPP(seed).state == RanluxPP(SeedSequence(seed)).state == Model.seeded(seed).state


@pytest.mark.parametrize(
    "make", [list, np.array, lambda s: np.array(s, "u4"), lambda s: np.array(s, object)]
)
@pytest.mark.parametrize("nest", [lambda s: s, lambda s: (9, s)])
def test_children_do_not_follow_the_callers_seed(make, nest):
    seed = make([1, 2])
    try:
        numpys = SeedSequence(nest([1, 2]))
    except TypeError:  # NumPy 2.5 stopped taking nested seeds
        with pytest.raises(TypeError, match="nested sequences"):
            RanluxPP(nest(seed))
        return
    bits = RanluxPP(nest(seed))
    seed[0] = 5
    assert bits.spawn(1)[0].state == RanluxPP(numpys.spawn(1)[0]).state


def test_no_seed_takes_entropy_that_can_be_replayed():
    bits = RanluxPP()
    assert bits.state != RanluxPP().state
    assert bits.state == RanluxPP(bits.seed_seq.entropy).state


def test_custom_seed_sequence():
    class Counting(ISeedSequence):
        def generate_state(self, n_words, dtype=np.uint32):
            return np.arange(n_words, dtype=dtype)

    bits = RanluxPP(Counting())
    assert bits.state == RanluxPP(stream=2**64 + 2 * 2**128 + 3 * 2**192).state
    with pytest.raises(TypeError, match="cannot spawn"):
        bits.spawn(1)


def test_streams():
    assert RanluxPP(stream=4).jumped(3).state == RanluxPP(stream=7).state
    assert RanluxPP(stream=STREAMS - 1).jumped().state == RanluxPP(stream=0).state


def test_children_of_a_stream():
    def child(bits):
        return bits.spawn(1)[0].random_raw()

    assert child(RanluxPP(stream=4)) == child(RanluxPP(stream=4))
    parents = [RanluxPP(4), RanluxPP(0), RanluxPP(stream=3).jumped()]
    parents += [RanluxPP(stream=s) for s in (0, 4, 2**32, 4 + 2**400)]
    assert len(set(map(child, parents))) == len(parents)


@pytest.mark.parametrize("bits", [RanluxPP(1, p=97), RanluxPP(stream=1), RanluxPP(1).jumped()])
def test_children_as_scipy_and_dask_make_them(bits):
    (seed_seq,) = bits._seed_seq.spawn(1)
    assert type(bits)(seed_seq).state["state"]["p"] == 2048


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"seed": -1}, ValueError, "seed"),
        ({"seed": 1.0}, TypeError, "seed"),
        ({"seed": "1"}, TypeError, "seed"),
        ({"seed": [1, -2]}, ValueError, "seed"),
        ({"seed": ENDLESS}, ValueError, "seed"),
        ({"seed": 0, "stream": 0}, ValueError, "seed and stream"),
        ({"stream": -1}, ValueError, "stream"),
        ({"stream": 1.0}, TypeError, "stream"),
        ({"stream": STREAMS}, ValueError, "stream"),
        ({"stream": 10**5000}, ValueError, "stream"),
        ({"p": 23}, ValueError, "p must"),
        ({"p": 2**32}, ValueError, "p must"),
        ({"p": 10**5000}, ValueError, "p must"),
        ({"p": 24.0}, TypeError, "p must"),
        ({"luxury": 5}, ValueError, "luxury"),
        ({"luxury": -1}, ValueError, "luxury"),
        ({"p": 24, "luxury": 0}, ValueError, "exclude"),
        ({"p": 2048, "primitive": True}, ValueError, "exclude"),
        ({"luxury": 0, "primitive": True}, ValueError, "exclude"),
        ({"primitive": "no"}, TypeError, "primitive"),
        ({"engine": "simd"}, ValueError, "engine"),
        ({"engine": None}, TypeError, "engine"),
        ({"engine": "swb", "primitive": True}, ValueError, "primitive"),
        ({"engine": "swb", "p": 65537}, ValueError, "65536"),
    ],
)
def test_bad_arguments(arguments, error, cause):
    bits = RanluxPP(1)
    with pytest.raises(error, match=cause):
        bits.__init__(**arguments)
    assert bits.state == RanluxPP(1).state


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *[("x", x) for x in (0, M, M + 1, 2**576)],
        ("position", 9),
        ("p", 23),
        ("p", 65537),
        ("primitive", 1),
        ("primitive", 2),
        ("primitive", True),
        ("has_uint32", 2),
        ("uinteger", 2**32),
        ("bit_generator", "PCG64"),
    ],
)
def test_bad_state_names_the_field(field, value):
    bits = RanluxPP(1, p=97, engine="swb")
    numpy_draw(bits, 1, np.uint32)
    before, state = bits.state, bits.state
    (state if field in state else state["state"])[field] = value
    with pytest.raises((TypeError, ValueError), match=rf"\b{field}\b"):
        bits.state = state
    assert bits.state == before


def test_state_is_adopted_and_canonical():
    model = Model.seeded(1, primitive=True)
    bits = at(model.state | {"uinteger": 5}, p=24)
    assert bits.state == model.state
    assert numpy_draw(bits, 2, np.uint32).tolist() == model.halves(2)
    assert bits.state == model.state


def test_repr():
    text = repr(RanluxPP(stream=0, engine="lcg").advance(3))
    assert text.startswith("<RanluxPP p=2048 engine='lcg' (lcg on ")
    assert text.endswith("x=0xb48c187cf5b2... position=3>")


def test_tables_are_bounded_and_outlive_the_cache():
    with ThreadPoolExecutor(4) as pool:
        made = list(pool.map(lambda i: RanluxPP(stream=0, p=3000 + i // 2), range(80)))
    gc.collect()
    assert cached.cache_info().currsize <= 16
    for i, bits in enumerate(made):
        assert bits.random_raw(100).tolist() == Model.seeded(stream=0, p=3000 + i // 2).words(100)
