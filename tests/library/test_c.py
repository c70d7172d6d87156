"""The C interface against the model, on its own generators and on borrowed ones."""

import gc
import json
import threading

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import PCG64, Generator

from model import Model
from ranluxpp_np import RanluxPP, _multiplier, default_rng

UNSIGNED, SIGNED = st.integers(0, 2**64 - 1), st.integers(-(2**63), 2**63 - 1)
STEPS = st.lists(
    st.tuples(
        st.sampled_from(["words", "halves", "doubles"]), st.integers(0, 10) | st.integers(0, 700)
    )
    | st.tuples(st.sampled_from(["advance", "jump"]), SIGNED | st.integers(-(2**21), 2**21)),
    max_size=12,
)


def follow(rng, model, steps):
    for k, (name, n) in enumerate(steps):
        rng.bulk = (k + n) % 3 == 0
        if name in ("advance", "jump"):
            getattr(rng, name)(n)
            model.advance(n if name == "advance" else 9 * n * 2**96)
        else:
            assert getattr(rng, name)(n) == getattr(model, name)(n)
        assert rng.save() == rng.copy().save() == json.dumps(model.state)


@given(UNSIGNED, st.sampled_from([None, 24, 389, 2**32 - 1]))
def test_seeds_and_streams(c, number, p):
    options = {"p": p or 2048}
    assert c.from_seed(number, p).words(10) == Model.seeded(number, **options).words(10)
    assert c.from_stream(number, p).words(10) == Model.seeded(stream=number, **options).words(10)


@given(st.sampled_from([{}, {"p": 24}, {"p": 999}, {"primitive": True}]), STEPS)
def test_any_sequence_of_calls(c, options, steps):
    model = Model.seeded(5, **options)
    follow(c.from_state(json.dumps(model.state).encode()), model, steps)


def test_a_jump_does_not_depend_on_the_last(c):
    """A thread remembers the upper part of that. Each of these differs from it in one thing."""
    state = Model.seeded(5).state
    jumps = [(2048, 0, 5000), (2048, 0, 5001), (389, 0, 5001), (389, 9, 5001), (389, 9, 6025)]
    for p, words, streams in [*jumps, (389, 9, -2), (389, 9, -1)]:
        rng = c.from_state(json.dumps(state | {"state": state["state"] | {"p": p}}).encode())
        model = Model(state["state"]["x"], p=p)
        follow(rng, model, [("advance", words), ("jump", streams)])
    for primitive in (False, True):
        model = Model(state["state"]["x"], primitive=primitive)
        follow(c.from_state(json.dumps(model.state).encode()), model, [("jump", 5000)])


@pytest.mark.parametrize("engine", ["auto", "lcg", "swb"])
@given(turns=st.lists(st.tuples(st.integers(0, 20), STEPS), max_size=3))
def test_python_and_a_borrower_take_turns(c, engine, turns):
    bits, model = RanluxPP(5, engine=engine), Model.seeded(5)
    for count, steps in turns:
        assert Generator(bits).random(count, "f4").tolist() == model.floats(count)
        c.with_borrowed(bits, lambda rng, steps=steps: follow(rng, model, steps))
        assert bits.state == model.state
    assert default_rng(bits).random(50).tolist() == model.doubles(50)


@pytest.mark.parametrize("p", [23, 0, -1, 2**32, -(2**63)])
def test_bad_p(c, p):
    for make in (c.from_seed, c.from_stream):
        with pytest.raises(ValueError, match=f"p must be from 24 to 4294967295, not {p}"):
            make(1, p)


def test_copies_outlive_the_python_generator(c):
    copies = {p: c.with_borrowed(RanluxPP(1, p=p), c.Rng.copy) for p in range(500, 520)}
    _multiplier.cached.cache_clear()
    gc.collect()
    for p in range(600, 620):  # these would take the freed memory
        RanluxPP(1, p=p)
    for p, rng in copies.items():
        assert rng.words(99) == Model.seeded(1, p=p).words(99)


def is_locked(bits):
    found = []
    thread = threading.Thread(
        target=lambda: found.append(bits.lock.acquire(False) and bits.lock.release() is None)
    )
    thread.start()
    thread.join()
    return found == [False]


def test_a_borrower_holds_the_lock(c):
    bits = RanluxPP(1)
    assert c.with_borrowed(bits, lambda _: is_locked(bits))
    assert not is_locked(bits)
    with pytest.raises(RuntimeError, match="un-acquired"):
        c.release(bits)


def test_a_new_state_reaches_a_borrower(c):
    bits = RanluxPP(1)

    def draw(rng):
        bits.state = RanluxPP(2, p=99).state
        return rng.words(99)

    assert c.with_borrowed(bits, draw) == Model.seeded(2, p=99).words(99)


def test_only_a_ranluxpp_can_be_borrowed(c):
    rng = default_rng(1)
    for other in (PCG64(1), None, (RanluxPP(1),), np.arange(3)):
        with pytest.raises(TypeError, match=f"not {type(other).__name__}$"):
            c.with_borrowed(other, c.Rng.save)
    with pytest.raises(TypeError, match=r"not \w*Generator; pass its \.bit_generator"):
        c.with_borrowed(rng, c.Rng.save)
    assert json.loads(c.with_borrowed(rng.bit_generator, c.Rng.save)) == RanluxPP(1).state
    with pytest.raises(ValueError, match="no state"):
        c.with_borrowed(RanluxPP.__new__(RanluxPP), c.Rng.save)
