"""What keyed_rng takes, what it refuses, and how it is copied, shared and interrupted."""

import base64
import copy
import pickle
import re
import threading
import time
import tracemalloc

import numpy as np
import pytest
from keyed_words import alone, first
from numpy.random import PCG64, Generator, SeedSequence

from ranluxpp_np import RanluxPP, default_rng, indexed_rng, keyed_rng
from support import cases, interrupt_when


@pytest.mark.parametrize("count", [1, 3, 4, 5, 8, 9, 64])
def test_any_number_of_keys(isa, count):
    keys = np.random.default_rng(count).integers(-(2**63), 2**63, (count, 37))
    assert first(*keys) == [alone(*row) for row in keys.T]


def test_keys_broadcast():
    runs, events = np.arange(3)[:, None], np.arange(2500) * 10**12
    assert first(runs, "a", events) == [[alone(r, "a", e) for e in events] for r in range(3)]
    rng = keyed_rng(1, 7, "a")
    assert (rng.shape, rng.integers(2**64, dtype="u8")) == ((), alone(7, "a"))
    assert rng.normal(size=3).shape == (3,)


def test_integers_of_any_type_and_layout():
    numbers = np.array([[1, -2, 0], [100, -128, 1]])
    expected = [[alone(n) for n in row] for row in numbers]
    unaligned = np.zeros((2, 3), [("pad", "u1"), ("key", "i8")])
    unaligned["key"] = numbers
    forms = [numbers.astype(kind) for kind in ("i1", ">i2", "i4", "u8", ">u8", object)]
    forms += [numbers.copy("F"), numbers[:, ::-1].copy()[:, ::-1], unaligned["key"]]
    for form in (*forms, numbers.tolist(), np.ma.array(numbers)):
        assert first(form) == expected
    assert first([True, False]) == first(np.array([True, False])) == first(range(1, -1, -1))
    assert first(np.uint8([200])) == [alone(200)]
    assert first([-1, 2**63]) == [alone(-1), alone(2**63)]


def test_strings_of_any_type():
    texts = ["jér", "", "a\0b", "μ⁺ 😀"] * 5000
    expected = [alone(text) for text in texts[:4]] * 5000
    forms = [np.array(texts, kind) for kind in ("U", ">U9", "T", object)]
    for form in (*forms, texts, np.array([text.encode() for text in texts])):
        assert first(form) == expected
    assert first(np.broadcast_to(np.array("a"), (2, 2))) == [[alone("a")] * 2] * 2


def test_under_map_blocks():
    da = pytest.importorskip("dask.array")
    events = np.arange(1000) * 7919

    def smear(chunk):
        return keyed_rng(1, chunk, "jer").normal()

    for chunks in (1000, 77):
        assert (da.from_array(events, chunks).map_blocks(smear).compute() == smear(events)).all()
    with pytest.raises(ValueError, match="masked"):
        first(da.ma.masked_array([5, 0], [0, 1]))


def test_xarray():
    xarray = pytest.importorskip("xarray")
    keys = [xarray.DataArray([1, 2], dims=name, attrs={"null_count": 1}) for name in "xt"]
    assert first(keys[0], keys[0], 3) == first([1, 2], [1, 2], 3)
    with pytest.raises(ValueError, match="not by name") as caught:
        first(*keys)
    found = eval(f"first({str(caught.value).partition('give ')[2]})", globals() | locals())
    assert found == first([[1], [2]], [1, 2])


def test_seeds():
    bits = RanluxPP(1)
    seeds = (
        np.uint8(1),
        SeedSequence(1),
        bits,
        Generator(bits),
        default_rng(bits),
        indexed_rng(bits),
    )
    made = [keyed_rng(seed, [4, 5]) for seed in seeds]
    assert bits.state == RanluxPP(1).state
    bits.state = RanluxPP(2, p=24).state
    assert all(rng.integers(2**64, dtype="u8").tolist() == first([4, 5]) for rng in made)


def test_later_changes_to_the_keys():
    keys = np.arange(3)
    rng = keyed_rng(1, keys)
    keys += 1
    assert rng.integers(2**64, dtype="u8").tolist() == first([0, 1, 2])


def test_empty_arrays():
    for keys in ([], np.zeros(0), np.zeros(0, "U"), np.zeros((3, 0), int)):
        rng = copy.deepcopy(keyed_rng(1, keys, "a"))
        assert rng.normal().shape == rng.choice(5).shape == np.shape(keys)
        assert rng.permutation(4, size=(*rng.shape, 2)).shape == (*rng.shape, 2, 4)


EVENTS = np.arange(3)


@pytest.mark.parametrize(
    ("given", "error", "cause"),
    [
        ((EVENTS, EVENTS), TypeError, "first argument must be the seed"),
        (([1, 2], EVENTS), TypeError, "first argument must be the seed"),
        ((EVENTS[:1], 1), TypeError, "first argument must be the seed"),
        ((None, 1), TypeError, "not NoneType"),
        ((Generator(PCG64(1)), 1), TypeError, "PCG64"),
        ((-1, 1), ValueError, "seed must be"),
        ((1,), ValueError, "from 1 to 64 keys, not 0"),
        ((1, *range(65)), ValueError, "not 65"),
        ((1, (EVENTS, EVENTS)), TypeError, r"tuple of keys.*keyed_rng\(seed, \*keys\)"),
        ((1, [EVENTS, EVENTS]), TypeError, "list of keys"),
        ((1, [(1, 2), (3, 4)]), TypeError, "list of keys"),
        ((1, 1.0), TypeError, "float"),
        ((1, EVENTS * 1.0), TypeError, "float"),
        ((1, [1, 2.0]), TypeError, "float"),
        ((1, np.array([1, np.nan])), ValueError, "masked or missing"),
        ((1, [7, "jer"]), TypeError, "list of keys"),
        ((1, bytearray(b"ab")), TypeError, "bytearray"),
        ((1, np.ma.masked_equal(EVENTS, 1)), ValueError, "masked or missing"),
        ((1, [1, None]), ValueError, "masked or missing"),
        ((1, None), ValueError, "masked or missing"),
        ((1, [[1], [2, 3]]), ValueError, "jagged.*Smearing jets"),
        ((1, [2**64]), ValueError, "an integer key must be from"),
        ((1, EVENTS.astype("M8[s]")), TypeError, "datetime64"),
        ((1, EVENTS, [1, 2]), ValueError, r"shapes \(3,\), \(2,\) do not broadcast"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_slips(given, error, cause):
    with pytest.raises(error, match=cause):
        keyed_rng(*given)


def test_a_call_that_fails_moves_nothing():
    rng = keyed_rng(1, EVENTS)
    rng.random(dtype="f4")
    twin = copy.copy(rng)
    for call, cause in [
        (lambda: rng.normal(np.zeros((5, 3))), r"\(5, 3\) do not broadcast to the keys' shape"),
        (lambda: rng.dirichlet(np.ones((5, 3, 2))), "further axes of size"),
        (lambda: rng.normal(size=(5, 3)), r"must begin with the keys' shape, \(3,\)"),
        (lambda: rng.random(out=np.empty(4)), "must begin"),
        (lambda: rng.poisson([1, 2, -1]), "lam < 0"),
        (lambda: rng.normal(size=(3, 2**40, 2**40)), "too big|too large"),
        (lambda: rng.choice(3, replace=False), "only with replacement"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
    assert (rng.random((3, 3), "f4") == twin.random((3, 3), "f4")).all()


def test_the_advice_works():
    names = {"rng": keyed_rng(1, EVENTS), "population": 9, "n": 7, "bits": RanluxPP(1), "keys": [2]}
    names["default_rng"] = default_rng
    with pytest.raises(ValueError, match="only with replacement") as caught:
        names["rng"].choice(9, (3, 7), replace=False)
    picks, choice = (
        eval(x, names)
        for x in re.search("Use (.*) for indices; or (.*)", str(caught.value)).groups()
    )
    assert [len(set(row)) for row in (*picks, choice(9, 7, False))] == [7] * 4
    for name in ("bit_generator", "bytes", "permuted", "shuffle", "spawn"):
        with pytest.raises(AttributeError, match=f"no {name}") as caught:
            getattr(names["rng"], name)
        assert eval(str(caught.value).partition("use ")[2], names)


@pytest.mark.parametrize(("count", "threads"), [(1, 1), (3000, 2)])
def test_ctrl_c_moves_nothing(count, threads):
    rng = keyed_rng(1, np.arange(count), threads=threads)
    twin, out = copy.copy(rng), np.zeros((count, 3 * 10**7 // count))
    interrupt_when(lambda: out[0, 0], lambda: rng.standard_gamma(0.3, out=out))
    assert not out[-1, -1]
    assert (rng.random() == twin.random()).all()


def test_threads_that_share_it_get_different_values():
    rng, found = keyed_rng(1, np.arange(5000)), []

    def work():
        for _ in range(10):
            found.append(rng.random().tobytes())
            time.sleep(0)

    threads = [threading.Thread(target=work) for _ in range(4)]
    [thread.start() for thread in threads], [thread.join() for thread in threads]
    expected = keyed_rng(1, np.arange(5000)).random((5000, 40))
    assert sorted(found) == sorted(column.tobytes() for column in expected.T)


def test_a_draw_inside_its_own_call():
    rng = keyed_rng(1, EVENTS)

    class Lazy:
        def __array__(self, dtype=None, copy=None):
            return rng.random()

    with pytest.raises(RuntimeError, match="its own call"):
        rng.normal(Lazy())


def test_copies_and_pickles():
    rng = keyed_rng(RanluxPP(1, p=389), EVENTS, threads=None)
    rng.random(dtype="f4"), rng.poisson([0, 3, 9])
    twins = copy.copy(rng), copy.deepcopy(rng), pickle.loads(pickle.dumps(rng))
    expected = rng.random((3, 30), "f4")
    assert all((twin.random((3, 30), "f4") == expected).all() for twin in twins)

    make, (version, state, shape, hashes, cursors, threads) = rng.__reduce__()
    turned = make(version, state, shape, hashes.astype(">u8"), cursors.astype(">i8"), threads)
    assert (turned.normal() == rng.normal()).all()
    with pytest.raises(ValueError, match="needs a newer"):
        make(2, state, shape, hashes, cursors, threads)
    with pytest.raises(ValueError, match="do not fit"):
        make(version, state, shape, hashes, cursors[:2], threads).random()


@pytest.mark.parametrize("case", cases("stored_keyed.json"), ids=lambda case: case["name"])
def test_stored_pickles(case):
    rng = pickle.loads(base64.b64decode(case["pickle"]))
    assert rng.integers(2**32, size=(*rng.shape, 21), dtype="u4").tolist() == case["next"]


@pytest.mark.parametrize("threads", [1, 2])
def test_memory(threads):
    count = 300_000
    events, names = np.arange(count, dtype="i4"), np.full(count, "a")
    lam, out = np.ones(count, "f4"), np.empty((2, count), order="F")
    few = keyed_rng(1, [1, 2], threads=threads)
    few.standard_normal(), few.poisson(1), few.multinomial(3, [0.5, 0.5])  # the trials
    tracemalloc.start()
    few.standard_normal(out=out)
    assert tracemalloc.get_traced_memory()[1] < threads * 2**20
    rng = keyed_rng(1, 5, events, names, 6, 7, threads=threads)
    rng.standard_normal()
    rng.poisson(lam)
    rng.multinomial(3, [1])
    kept, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert kept < 48 * count + 2**16
    assert peak < (64 + 8) * count + threads * 2**20


def test_long_strings_of_variable_width():
    names = np.array([["ttbar_semileptonic", "w"], ["μ" * 300, "a\0"]], "T")
    for form in (names, names.T):
        assert first(form) == [[*map(alone, row)] for row in form.tolist()]
