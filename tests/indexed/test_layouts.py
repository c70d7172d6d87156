"""No value, error or task name depends on how an argument lies in memory."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from indexed_model import PARAMETERS
from ranluxpp_np import indexed_rng
from ranluxpp_np.indexed._methods import ALL_NAMES
from support import computed, outcome


def unaligned(a):
    room = np.empty(a.nbytes + 1, "u1")[1:].view(a.dtype).reshape(a.shape)
    room[...] = a
    return room


def broadcast(a):
    repeats = [(a == a.take([0], axis)).all() for axis in range(a.ndim)]
    return np.broadcast_to(a[*(slice(1 if r else None) for r in repeats)].copy(), a.shape)


LAYOUTS = {
    "transposed": lambda a: a.T.copy().T,
    "reversed": lambda a: np.flip(np.flip(a).copy()),
    "with gaps": lambda a: np.stack([a, a], -1)[..., 0],
    "byte-swapped": lambda a: a.astype(a.dtype.newbyteorder()),
    "unaligned": unaligned,
    "broadcast": broadcast,
}
layouts = st.lists(st.sampled_from(sorted(LAYOUTS)), min_size=1, max_size=2)
COV = np.array([[4, 1, -2], [1, 1.25, -0.25], [-2, -0.25, 1.3125]])


def arguments(name, source, shape):
    """Return valid arrays that differ from place to place, and the call's other options."""

    def varied(draw, *own):
        """It may repeat along an axis, so that it can be broadcast."""
        drawn = draw((*(n if source.random() < 0.7 else 1 for n in shape), *own))
        return np.broadcast_to(drawn, (*shape, *own)).copy()

    def shares():
        return varied(lambda size: source.dirichlet([1, 1, 1], size[:-1]), 3)

    def wholes(least, most):
        return varied(lambda size: source.integers(least, most, size))

    def near(p):
        if name == "hypergeometric" or (name, p) == ("binomial", 20):
            return wholes(p - 3, p + 3).astype(source.choice(["i8", "i2"]))
        return varied(lambda size: p * source.uniform(0.9, 1.1, size)).astype(kind)

    kind, pool = source.choice(["f8", "f4"]), source.integers(99, size=(3, 3, 2))
    match name:
        case "integers":
            bounds = [wholes(0, 9), wholes(0, 9)]
            bounds[1] += bounds[0] + 1
            kinds = source.choice(["i8", "u8", "i2", "f8"], 2)
            return list(map(np.ndarray.astype, bounds, kinds)), {
                "dtype": source.choice(list("QqiB"))
            }
        case "choice":
            weights = {"p": shares().astype(kind)} if source.random() < 0.7 else {}
            return [pool], {"axis": int(source.integers(2)), **weights}
        case "permutation":
            return [pool], {"axis": int(source.integers(3))}
        case "dirichlet":
            return [shares().astype(kind)], {}
        case "multinomial":
            return [wholes(0, 99), shares()], {}
        case "multivariate_hypergeometric":
            return [np.array([30, 20, 10]), 12], {
                "method": source.choice(["marginals", "count"]).item()
            }
        case "multivariate_normal":
            return [shares().astype(kind), COV.copy()], {}
    return [near(p) for p in PARAMETERS[name][0]], {}


def check(indexed, name, seed, steps, spoilt, shape):
    source = np.random.default_rng(seed)
    given_, options = arguments(name, source, shape)
    offsets = source.permutation(np.prod(shape)).reshape(shape) if seed % 2 else None
    if spoilt and given_:  # one value, of one parameter or of the weights
        bad = options.get("p", given_[source.integers(len(given_) - name.startswith("multiv"))])
        bad.flat[source.integers(bad.size)] = 0 if bad.dtype.kind == "u" else -7

    def result(lay):
        def laid(a):
            return lay(a) if isinstance(a, np.ndarray) else a

        def call(rng):
            rng = rng if offsets is None else rng.at(laid(offsets))
            more = {key: laid(value) for key, value in options.items()}
            found = computed(getattr(rng, name)(*map(laid, given_), size=shape, **more))
            return found.astype(found.dtype.newbyteorder("="), "C")  # picks keep their type

        return outcome(call, indexed(1))

    def in_steps(a):
        for step in steps:
            a = LAYOUTS[step](a)
        return a

    expected = result(np.copy)
    assert spoilt or expected[0][0] is np.ndarray, expected
    assert result(in_steps) == expected


@pytest.mark.parametrize("name", ALL_NAMES)
def test_every_method(indexed, name):
    @settings(max_examples=40 if indexed is indexed_rng else 4)
    @given(st.integers(0, 999), layouts, st.booleans(), st.sampled_from([(3, 3), (2, 3, 4)]))
    def run(seed, steps, spoilt, shape):
        check(indexed, name, seed, steps, spoilt, shape)

    run()


@pytest.mark.parametrize("name", ["integers", "gamma", "triangular", "choice", "multinomial"])
def test_arrays_that_are_checked_in_pieces(indexed, name):
    for seed, layout in enumerate(2 * list(LAYOUTS)):
        check(indexed, name, seed, [layout], seed % 5 < 2, (130, 130))


@pytest.mark.parametrize("dtype", ["u8", "i8", "u4", "i1"])
@pytest.mark.parametrize("kind", ["i8", "u8", "f8", "O"])
def test_bounds_in_fortran_order(indexed, dtype, kind):
    """NumPy's own check pairs such bounds wrongly where it casts them."""
    low, high = np.array([[0, 10], [0, 0]], kind), np.array([[5, 20], [5, 5]], kind)
    expected = indexed_rng(1).integers(low.tolist(), high.tolist(), dtype=dtype)
    for a, b in ((low.copy("F"), high), (low, high.copy("F")), (low.copy("F"), high.copy("F"))):
        assert np.array_equal(computed(indexed(1).integers(a, b, dtype=dtype)), expected)
        for pair in ((a.T, b), (a, b.T)):
            with pytest.raises(ValueError, match="low >= high"):
                indexed(1).integers(*pair, dtype=dtype)
