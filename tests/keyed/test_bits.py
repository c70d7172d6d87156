"""RanluxPP.keyed: the definition, its keys, and the child's seed sequence."""

import copy
import enum
import pickle
import re
import threading

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import PCG64, SeedSequence

from model import Model, cut, key_number
from ranluxpp_np import RanluxPP, default_rng
from support import cases

KEYS = st.lists(st.integers(-(2**63), 2**64 - 1) | st.text() | st.binary(), min_size=1, max_size=9)


@pytest.mark.parametrize("case", cases("keyed.json"))
def test_known_answers(isa, case):
    bits, model = RanluxPP(**case["parent"]), Model.seeded(**case["parent"])
    bits.random_raw(case["words_drawn"]), model.words(case["words_drawn"])
    bits.fill(np.empty(case["then_halves_drawn"], "u4")), model.halves(case["then_halves_drawn"])
    words = [int(word, 16) for word in case["words"]]
    assert [hex(key_number(key)) for key in case["keys"]] == case["numbers"]
    assert model.keyed(*case["keys"]).words(11) == words
    assert bits.keyed(*case["keys"]).random_raw(11).tolist() == words


@given(
    KEYS,
    st.sampled_from([{}, {"p": 24}, {"p": 999}, {"primitive": True}]),
    st.integers(0, 700),
    st.integers(0, 3),
)
def test_any_parent_and_keys(keys, options, words, halves):
    bits, model = RanluxPP(3, **options), Model.seeded(3, **options)
    default_rng(bits).random(words), model.words(words)
    default_rng(bits).random(halves, "f4"), model.halves(halves)
    child, expected = bits.keyed(*keys), model.keyed(*keys)
    assert (bits.state, child.state) == (model.state, expected.state)
    assert child.keyed(*range(64)).state == expected.keyed(*range(64)).state
    assert child.random_raw(100).tolist() == expected.words(100)


class Colour(enum.IntEnum):
    RED = 1


class Name(enum.StrEnum):
    JER = "jér"


def test_equal_keys_of_any_type():
    for alike in [
        [1, True, np.True_, np.int8(1), np.uint64(1), Colour.RED, np.array(1), np.array(True)],
        [-1, 2**64 - 1, np.int8(-1), np.uint64(2**64 - 1), np.array(-1, ">i2")],
        [
            "jér",
            "jér".encode(),
            np.str_("jér"),
            np.bytes_("jér".encode()),
            np.array("jér"),
            Name.JER,
        ],
    ]:
        assert len({RanluxPP(1).keyed(key).random_raw() for key in alike}) == 1


def test_pairs_of_keys_do_not_add():
    root = RanluxPP(1)
    children = [root.keyed(job, event) for job in range(30) for event in range(100)]
    children += [root.keyed(job).keyed(event) for job in range(30) for event in range(100)]
    assert len({child.random_raw() for child in children}) == 6000


@pytest.mark.parametrize(
    ("keys", "error", "cause"),
    [
        ((), ValueError, "from 1 to 64 keys, not 0"),
        (range(65), ValueError, "not 65"),
        ([2**64], ValueError, "from -9223372036854775808 to 18446744073709551615"),
        ([1, -(2**63) - 1], ValueError, "not -9223372036854775809"),
        ([10**5000], ValueError, "16610-bit"),
        ([(1, 2)], TypeError, "tuple: unpack"),
        ([[1, 2]], TypeError, "list: unpack"),
        ([np.arange(1)], TypeError, "keyed_rng"),
        ([1.0], TypeError, "float"),
        ([np.float32(1)], TypeError, "float"),
        ([np.array(1.0)], TypeError, "float"),
        ([None], TypeError, "not None"),
        ([np.timedelta64(1, "s")], TypeError, "timedelta64"),
        ([np.ma.array(1, mask=True)], ValueError, "masked"),
        (["\ud800"], UnicodeEncodeError, "surrogates"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_keys(keys, error, cause):
    bits = RanluxPP(1)
    with pytest.raises(error, match=cause):
        bits.keyed(*keys)
    assert bits.state == RanluxPP(1).state


def test_the_advice_on_floats():
    with pytest.raises(TypeError) as caught:
        RanluxPP(1).keyed(0.5)
    key = eval(re.search("bits, give (.*)", str(caught.value))[1], {"np": np, "x": 0.5})
    assert RanluxPP(1).keyed(key).state == Model.seeded(1).keyed(0x3FE << 52).state


class Mine(RanluxPP):
    def __init__(self, label):
        super().__init__(1, luxury=4, engine="swb")
        self.label = label


def test_a_subclass_and_the_engine_are_kept():
    child = pickle.loads(pickle.dumps(Mine("a").keyed(7)))
    assert (type(child), child.label) == (Mine, "a")
    assert "p=389 engine='swb'" in repr(child)


def test_the_seed_sequence():
    child = RanluxPP(1).keyed(5)
    x = child.state["state"]["x"]
    entropy = [*np.frombuffer(b"RLX+keyd", "<u4").tolist(), 18, *cut(x, 32)]
    child.random_raw(99)
    twins = copy.copy(child), pickle.loads(pickle.dumps(RanluxPP(1).keyed(5)))
    assert child._seed_seq is child.seed_seq
    assert child.seed_seq.entropy == entropy
    expected = RanluxPP(SeedSequence(entropy).spawn(1)[0]).state
    assert all(each.spawn(1)[0].state == expected for each in (child, *twins))
    assert PCG64(RanluxPP(1).keyed(5).seed_seq).state == PCG64(entropy).state


def test_threads_get_one_seed_sequence():
    children, found = [RanluxPP(1).keyed(i) for i in range(300)], []
    threads = [
        threading.Thread(target=lambda: found.append([c.seed_seq for c in children]))
        for _ in range(4)
    ]
    [thread.start() for thread in threads], [thread.join() for thread in threads]
    assert found == [[child.seed_seq for child in children]] * 4


def test_a_long_line_of_jumps():
    bits = RanluxPP(1)
    for _ in range(3000):
        bits = bits.jumped()
    assert len(bits.spawn(1)) == 1
