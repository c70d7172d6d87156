"""A record from `choice` is a copy, which lives for as long as anything points into it."""

import textwrap

import numpy as np
import pytest

from compiled import numba
from ranluxpp_np import default_rng
from support import python

X = np.zeros(50, [("e", "f8"), ("row", "f8", 2), ("parts", [("k", "i8")], 2)])
X["e"] = range(50)
X["row"] = X["parts"]["k"] = np.arange(100).reshape(50, 2)
R, REAL = numba.from_dtype(X.dtype), numba.float64


def picks(rng, x):
    one = rng.choice(x)
    for _ in range(3):
        yield one
        one = rng.choice(x)


def hotter(a, b):
    return a if a["e"] > b["e"] else b


HELPERS = {
    "declared_hotter": numba.njit(R(R, R))(hotter),
    "hotter": numba.njit(hotter),
    "energy": numba.njit(lambda r: r["e"]),
    "number": numba.njit(REAL(R))(lambda r: r["e"]),
    "view": numba.njit((R,))(lambda r: r["row"]),
    "fresh": numba.njit(REAL[:](R))(lambda r: r["row"] * 2),
    "other": numba.njit(R(R, R[:]))(lambda r, x: x[int(r["e"])]),
    "picks": numba.njit(picks),
}
# More picks, and arrays of many sizes, take over whatever memory has been freed.
CHURN = "junk = [rng.choice(x)['e'] for _ in range(9)] + [np.full(n, 7.).sum() for n in range(40)]"


def both(lines, result, **options):
    """Return a function as Numba has compiled it, and as plain Python."""
    body = textwrap.indent(f"rng = default_rng(seed)\n{lines}\n{CHURN}\nreturn {result}", "    ")
    found = []
    for helpers in (HELPERS, {name: f.py_func for name, f in HELPERS.items()}):
        names = {"np": np, "default_rng": default_rng, **helpers}
        exec(f"def f(seed, x):\n{body}", names)
        found.append(names["f"])
    return numba.njit(**options)(found[0]), found[1]


@pytest.mark.parametrize(
    ("lines", "result"),
    [
        ("b = hotter(rng.choice(x), rng.choice(x))", "b['e']"),
        ("b = energy(rng.choice(x)) + energy(x[1]) + 100 * number(rng.choice(x))", "b"),
        ("a, b = view(rng.choice(x)), fresh(rng.choice(x))", "a[0], b[0]"),
        ("a, b = other(rng.choice(x), x), rng.choice(x)['parts'][1]", "a['e'], b['k']"),
        ("b = np.array([rng.choice(x) for _ in range(5)])[0]", "b['e']"),
        ("a, b = np.array([rng.choice(x) for _ in range(2)])", "a['e'], b['e']"),
        ("b = (x[0], 1)\nif seed % 3: b = (rng.choice(x), 2)", "b[0]['e']"),
        ("g = picks(rng, x)\na = next(g)\nb = next(g)\nnext(g)", "a['e'], b['e']"),
        (
            "p, b = np.array([rng.choice(x) for _ in range(5)]), x[0]\n"
            "for _, (q, r) in enumerate(zip(p, p.copy())):\n"
            "    if q['e'] > b['e']: b = r",
            "b['e']",
        ),
    ],
)
def test_later_picks_leave_it_alone(lines, result):
    compiled, plain = both(lines, result)
    assert [compiled(seed, X) for seed in range(40)] == [plain(seed, X) for seed in range(40)]


@pytest.mark.parametrize(
    ("lines", "options"),
    [
        ("b = declared_hotter(rng.choice(x), rng.choice(x))", {}),
        ("b = rng.choice(x)", {"locals": {"b": R}}),
    ],
)
def test_a_declared_type_that_would_lose_it_is_refused(lines, options):
    """The test above has these lines without the declarations, as the message advises."""
    with pytest.raises(numba.TypingError, match="leave out the signature, or the entry in `locals"):
        both(lines, "b['e']", **options)[0](1, X)


def test_so_is_a_declared_result():
    with pytest.raises(numba.TypingError, match="would be freed while in use"):
        numba.njit(R(R[:]))(lambda x: default_rng(1).choice(x))


def test_a_helper_that_has_served_plain_records():
    helper = numba.njit(hotter)
    helper(X[0], X[1])

    def best(seed, x):
        rng, found = default_rng(seed), x[0]
        for _ in range(3):
            found = helper(found, helper(rng.choice(x), rng.choice(x)))
        return found["e"]

    compiled = numba.njit(best)
    assert [compiled(seed, X) for seed in range(40)] == [best(seed, X) for seed in range(40)]
    assert helper(np.ones(1, [("e", "i2")])[0], np.ones(1, [("e", "i2")])[0])["e"] == 1


def test_a_record_that_only_cached_code_has_picked(tmp_path):
    code = """if True:
        import sys, numba, numpy as np
        from ranluxpp_np import default_rng

        x = np.ones(9, [("e", "f8")])
        R = numba.from_dtype(x.dtype)
        same = numba.njit(R(R))(lambda r: r)

        @numba.njit(cache=True)
        def pick(x):
            return default_rng(1).choice(x)

        try:
            numba.njit(lambda x: same(pick(x))["e"])(x)
        except numba.TypingError as error:
            print(len(pick.stats.cache_hits), "would be freed" in str(error))
    """
    (tmp_path / "a.py").write_text(code)
    assert [python(tmp_path / "a.py").stdout for _ in range(2)] == ["0 True\n", "1 True\n"]
