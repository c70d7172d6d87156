"""What is measured: the comparisons with other generators, and our targets."""

from collections.abc import Iterator
from typing import NamedTuple

from calls import CALLS
from harness import Case, native, python

CACHED = 4096
OURS, PCG, FAST = "RanluxPP(1)", "PCG64(1)", "default_rng(1)"
NUMPY = f"Generator({PCG})"
VALUES = 65536  # in a call of a distribution
MKL, NO_MKL = "mkl_random.MKLRandomState(1, brng='SFMT19937')", "none"


def generator(bits: str, statement: str, per: float = 1, size: int = CACHED, isa: str = "") -> Case:
    """Time a statement that has the bit generator b, its Generator g, and arrays out and single."""
    setup = "import randomgen\n" if "randomgen" in bits else ""
    setup += f"g = {bits if bits == FAST else f'Generator({bits})'}; b = g.bit_generator\n"
    setup += f"out = np.ones({size}); single = np.ones({CACHED}, np.float32)\n"
    setup += "n = itertools.cycle([Random(i).getrandbits(64) for i in range(64)]).__next__"
    return python(setup, statement, per, isa)


def uniforms(bits: str, size: int = CACHED, per: float = 1, isa: str = "") -> Case:
    return generator(bits, "g.random(out=out)", size * per, size, isa)


def fill(size: int = CACHED, threads: int = 1) -> Case:
    return generator(OURS, f"b.fill(out, threads={threads})", size, size)._replace(threads=threads)


def seeding(bits: str) -> Case:
    return python("", f"{bits}.random_raw()")


def memory(bits: str) -> Case:
    made = bits if bits == FAST else f"Generator({bits})"
    return python("", f"(g := {made}, g.normal(size=300))[0]", what="memory")


THROUGH_GENERATOR = {
    "ranluxpp_np.default_rng": FAST,
    "RanluxPP": OURS,
    **{name: f"{name}(1)" for name in ("PCG64", "PCG64DXSM", "SFC64", "MT19937", "Philox")},
    **{
        f"randomgen {name}": f"randomgen.{name}(1)"
        for name in ("Xoshiro256", "Xoroshiro128", "MT64")
    },
    "a constant (NumPy's floor)": "Constant(1)",
}

NATIVE = {  # the case, and the random bits in a value
    "RANLUX++, LCG engine, any p": (native("lcg"), 53),
    "RANLUX++, skipper, p = 389": (native("swb", 389), 53),
    "RANLUX++, skipper, p = 2048": (native("swb"), 53),
    "GSL ranlux389": (native("gsl_ranlux389"), 24),
    "GSL ranlxs2": (native("gsl_ranlxs2"), 24),
    "GSL ranlxd2": (native("gsl_ranlxd2"), 48),
    "std::ranlux24": (native("std_ranlux24"), 24),
    "std::ranlux48": (native("std_ranlux48"), 48),
    "std::mt19937_64": (native("std_mt19937_64"), 53),
    "std::minstd_rand": (native("std_minstd_rand"), 31),
    "32-bit LCG": (native("lcg32"), 32),
    "SplitMix64": (native("splitmix64"), 53),
    "xoshiro256+": (native("xoshiro256+"), 53),
    "xorshift128+": (native("xorshift128+"), 53),
}


class Distribution(NamedTuple):
    """A call of `g`, our limit and goal against PCG64, and mkl_random's call if that differs."""

    call: str
    limit: float
    goal: float
    mkl: str = ""
    per: int = VALUES

    def on(self, source: str, isa: str = "") -> Case:
        setup = f"n = {VALUES}; low = np.linspace(0, 1, n); high = low + 1; items = np.arange(n)\n"
        setup += "weights = np.arange(1, 101) / 5050; from calls import image\n"
        call = self.call
        if source == MKL:
            setup, call = f"import mkl_random; {setup}", self.mkl or call
        return python(f"{setup}g = {source}", f"g.{call}", self.per, isa)


DISTRIBUTIONS = [
    Distribution("random(n)", 0.72, 0.5, "random_sample(n)"),
    Distribution("standard_normal(n)", 0.4, 0.25),
    Distribution("standard_normal(n, np.float32)", 0.4, 0.25, NO_MKL),
    Distribution("normal(1, 2, n)", 0.4, 0.25),
    Distribution("normal(low, high)", 0.5, 0.3),
    Distribution("uniform(low, high)", 0.5, 0.3),
    Distribution("exponential(high)", 0.5, 0.3),
    Distribution("standard_exponential(n)", 0.8, 0.55),
    Distribution("exponential(2, n)", 0.8, 0.55),
    Distribution("lognormal(0, 1, n)", 0.7, 0.5),
    Distribution("integers(0, 1000, n)", 0.5, 0.35, "randint(0, 1000, n, np.int64)"),
    Distribution("integers(0, 10**12, n)", 1, 0.8, "randint(0, 10**12, n, np.int64)"),
    Distribution("integers(0, 6, n, np.uint8)", 1, 0.5, "randint(0, 6, n, np.uint8)"),
    Distribution("integers(0, 1000, n, np.uint16)", 1, 0.5, "randint(0, 1000, n, np.uint16)"),
    Distribution("integers(0, 2, n, bool)", 1, 0.5, "randint(0, 2, n, bool)"),
    Distribution("standard_gamma(2.5, n)", 0.65, 0.4),
    Distribution("gamma(2.5, 2, n)", 0.65, 0.4),
    Distribution("chisquare(3, n)", 0.65, 0.4),
    Distribution("beta(2, 3, n)", 0.65, 0.4),
    Distribution("poisson(4, n)", 0.55, 0.3),
    Distribution("poisson(100, n)", 0.8, 0.5),
    Distribution("poisson(image)", 0.75, 0.35),
    Distribution("binomial(20, 0.3, n)", 0.8, 0.4),
    Distribution("permutation(n)", 0.5, 0.35),
    Distribution("shuffle(items)", 0.5, 0.35),
    Distribution("choice(1000, n)", 0.6, 0.4),
    Distribution("choice(100, n, p=weights)", 0.5, 0.2),
    Distribution("bytes(n)", 0.25, 0.12),
]
OTHER_CALLS = """
    random() beta(2,3) binomial(100,0.4) chisquare(3) exponential(2) f(5,12) gamma(0.4)
    geometric(0.1) gumbel() hypergeometric(30,70,20) laplace() logistic() lognormal() logseries(0.6)
    negative_binomial(5,0.5) noncentral_chisquare(3,2) noncentral_f(4,12,2) normal() pareto(5)
    poisson(9.5) poisson(100) power(3) rayleigh() standard_cauchy() standard_exponential()
    standard_t(6) triangular(0,1,5) uniform() vonmises(0,2) wald(2,3) weibull(2) zipf(2.5)
""".split()  # noqa: SIM905
NUMBA_CALLS = ("standard_gamma(2.5)", "poisson(4)", "binomial(20,0.3)")
NUMBA_SHORT = ("standard_gamma(1.0)", "binomial(1,0.3)", "poisson(0.5)")
NUMBA_ELSEWHERE = (
    "random()",
    "normal()",
    "standard_exponential()",
    "gamma(0.4)",
    "hypergeometric(30,70,20)",
    "gumbel()",
    "vonmises(0,2)",
)
START_NUMBA = "import ranluxpp_np._numba as e; e.init()"
SMALL_CALLS = [
    Distribution(f"{name}({', '.join([*parameters, *size])})", limit, goal, NO_MKL, 1)
    for size, limit, goal in (([], 0.7, 0.3), (["10"], 1, 0.6))
    for name, *parameters in (
        ["random"],
        ["uniform", "1, 2"],
        ["normal", "1, 2"],
        ["exponential", "2"],
        ["integers", "0, 1000"],
    )
]


class Target(NamedTuple):
    label: str
    ours: Case
    peer_name: str = ""
    peer: Case | None = None  # without one, the limit is on our own figure
    limit: float | None = None
    faster: bool = False  # the limit is the least speed-up, not the most time
    goal: float | None = None
    unit: str = "ns"
    slow: bool = False  # a quarter of the rounds
    single: bool = False  # one round
    others: tuple[tuple[str, Case], ...] = ()  # further peers, without a target


UNITS = {"ns": 1, "µs": 1e3, "ms": 1e6, "s": 1e9, "KiB": 2**10, "MiB": 2**20}


def _both(statement: str, per: float = 1, ours: str = OURS) -> tuple[Case, str, Case]:
    return generator(ours, statement, per), "PCG64", generator(PCG, statement, per)


def _drawing() -> Iterator[Target]:
    pcg = "PCG64", uniforms(PCG)
    twister = "MT19937", uniforms("MT19937(1)")
    yield Target("`random`", uniforms(OURS), *pcg, 1.3, goal=1)
    yield Target("`random`", uniforms(OURS), *twister, 0.95)
    for label, statement, limit in (
        ("`standard_normal`", "g.standard_normal(out=out)", 1.1),
        ("float32 `random`", "g.random(dtype=np.float32, out=single)", 1.3),
        ("`integers(0, 1000)`", f"g.integers(0, 1000, {CACHED})", 1.2),
    ):
        yield Target(label, *_both(statement, CACHED), limit, goal=1)
    yield Target("`fill`", fill(), *pcg, 0.8, goal=0.5)
    yield Target("`default_rng().random`", uniforms(FAST), *pcg, 0.72, goal=0.5)
    large = _both("g.random(10**7)", 10**7, FAST)
    yield Target("`default_rng().random(10**7)`", *large, 0.9, goal=0.6)
    yield Target("`random`, portable level", uniforms(OURS, isa="portable"), *pcg, 6)


def _distributions(chosen: list[Distribution]) -> Iterator[Target]:
    for each in chosen:
        sources = {"SFC64": "Generator(SFC64(1))"} | (
            {} if each.mkl == NO_MKL else {"mkl_random": MKL}
        )
        others = tuple((name, each.on(source)) for name, source in sources.items())
        ours, peer = each.on(FAST), each.on(NUMPY)
        yield Target(
            f"`{each.call}`", ours, "PCG64", peer, each.limit, goal=each.goal, others=others
        )


def with_arrays(call: str, source: str, isa: str = "") -> Case:
    return python(f"from calls import *; g = {source}", f"g.{call}", VALUES, isa)


def _further() -> Iterator[Target]:
    for call, (limit, goal) in CALLS.items():
        ours, peer = with_arrays(call, FAST), with_arrays(call, NUMPY)
        yield Target(f"`{call}`", ours, "PCG64", peer, limit, goal=goal)


def _portable() -> Iterator[Target]:
    for each in DISTRIBUTIONS:
        ours, plain = each.on(FAST, "portable"), each.on(f"Generator({OURS})", "portable")
        yield Target(f"`{each.call}`", ours, "plain", plain, 1, slow=True)
    for call in CALLS:
        ours, plain = (with_arrays(call, g, "portable") for g in (FAST, f"Generator({OURS})"))
        yield Target(f"`{call}`", ours, "plain", plain, 1, slow=True)


def _programs() -> Iterator[Target]:
    for label, setup, statement in (
        (
            "`scipy.stats.norm.rvs`",
            "from scipy.stats import norm",
            f"norm.rvs(size={VALUES}, random_state=g)",
        ),
        (
            "Metropolis, 10^4 walkers for 20 steps",
            "from programs import metropolis",
            "metropolis(g)",
        ),
        ("shot noise on 4096 x 4096 pixels", "from programs import shot_noise", "shot_noise(g)"),
        (
            "an epidemic in 10^5 patches, for 30 days",
            "from programs import epidemic",
            "epidemic(g)",
        ),
    ):
        ours, peer = (python(f"{setup}; g = {g}", statement) for g in (FAST, NUMPY))
        yield Target(label, ours, "PCG64", peer, unit="ms", slow=True)


def _indexed() -> Iterator[Target]:
    def call(statement: str, source: str = "indexed_rng(1)", per: int = VALUES) -> Case:
        return python(f"n = {per}; offsets = np.arange(n) * 152917; g = {source}", statement, per)

    for text, limit, goal in (
        ("standard_normal(n)", 0.55, 0.35),
        ("integers(0, 1000, n)", 1.1, 0.9),
        ("poisson(4, n)", 1.4, 0.9),
        ("standard_exponential(n)", 1, 0.8),
        ("standard_gamma(2.5, n)", 1, 0.8),
    ):
        yield Target(
            f"`{text}`", call(f"g.{text}"), "PCG64", call(f"g.{text}", NUMPY), limit, goal=goal
        )
    few = "ten = np.array([7, 90, 3 * 10**5, 41, 2**18, 9999, 123456, 5, 77777, 4 * 10**5])"
    for text, peer, limits in (
        ("normal()", "normal()", (None, None)),
        ("normal(size=10)", "normal(size=10)", (3, 1.5)),
        ("at(ten).normal()", "normal(size=10)", (6, 3)),
    ):
        ours, theirs = call(f"g.{text}", f"indexed_rng(1); {few}", 1), call(f"g.{peer}", NUMPY, 1)
        yield Target(
            f"`{text}`, a call", ours, "PCG64", theirs, limits[0], goal=limits[1], unit="µs"
        )
    for text, peer, limit, goal in (
        ("poisson(image)", "", 1.1, 0.7),
        ("choice(100, n, p=np.arange(100) / 4950)", "", 0.3, 0.1),
        ("dirichlet(np.full(8, 2.0), n // 8)", "", 1.8, 1),
        ("multinomial(20, tenths, n // 10)", "", 1.8, 1),
        ("multivariate_normal(np.zeros(4), np.eye(4) + 1, n // 4)", "", 1.8, 1),
        (
            "permutation(100, size=n // 100)",
            "permuted(np.tile(np.arange(100), (n // 100, 1)), axis=1)",
            1.8,
            1,
        ),
    ):
        ours, theirs = with_arrays(text, "indexed_rng(1)"), with_arrays(peer or text, NUMPY)
        yield Target(
            f"`{text}`", ours, "PCG64" + "'s `permuted`" * bool(peer), theirs, limit, goal=goal
        )
    slots = f"indexed_rng(1); slots = {NUMPY}.choice(5 * n, n, replace=False)"
    some, every = (
        call(text, slots, 10**5) for text in ("g.at(slots).normal()", "g.normal(size=5 * n)[slots]")
    )
    yield Target(
        "`at(slots).normal()`, 10^5 of 5 x 10^5 in any order",
        some,
        "drawing all",
        every,
        1.5,
        goal=0.8,
    )
    scattered, take = (
        call("g.at(offsets).normal()", per=10**5),
        call("g.take(offsets, 1)", OURS, 10**5),
    )
    yield Target(
        "`at(offsets).normal()`, 10^5 evenly spaced", scattered, "`take`", take, 1.5, goal=1.1
    )
    keys = f"indexed_rng(1); keys = {NUMPY}.integers(2**64, size=n, dtype='u8')"
    ours, theirs = call("g.at(keys).normal()", keys, 10**4), call("g.normal(size=n)", NUMPY, 10**4)
    yield Target("`at(keys).normal()`", ours, "PCG64", theirs)
    one, two = (call("g.poisson(4, n)", f"indexed_rng(1, threads={t})", 2 * 10**6) for t in (1, 2))
    yield Target(
        "`poisson(4)`, two threads",
        two._replace(threads=2),
        "one thread",
        one,
        1.7,
        True,
        slow=True,
    )

    def total(source: str, count: int, what: str) -> Case:
        setup = f"import dask.array as da, ranluxpp_np.dask as ours; g = {source}"
        statement = f"g.standard_normal({count}, chunks=10**6).sum().compute()"
        return python(setup, statement, what=what)._replace(threads=2)

    lazy, dasks = "ours.indexed_rng(1)", "da.random.default_rng(1)"
    label = "the sum of 10^9 normals on Dask"
    yield Target(
        label,
        total(lazy, 10**9, "once"),
        "Dask's",
        total(dasks, 10**9, "once"),
        0.6,
        goal=0.4,
        unit="s",
        single=True,
    )
    label = "peak memory added by the sum of 10^10, in chunks of 7.6 MiB"
    yield Target(label, total(lazy, 10**10, "peak"), limit=128, unit="MiB", single=True)


def _indexed_others() -> Iterator[Target]:
    """The peer draws from PCG64, and fills 12 of our words for each value."""
    setup = f"n = {VALUES}; b = {OURS}; words = np.empty(n, np.uint64); g = "
    for text in OTHER_CALLS:
        call = f"g.{text.removesuffix(')')}{', ' * ('()' not in text)}size=n)"
        ours = python(f"{setup}indexed_rng(1)", call, VALUES)
        peer = python(setup + NUMPY, f"{call}; [b.fill(words) for _ in range(12)]", VALUES)
        yield Target(f"`{text}`", ours, "PCG64 and 12 words", peer, 1, slow=True)


def _parallel() -> Iterator[Target]:
    one = fill(10**8)
    label = "`fill` of 10^8 values"
    yield Target(f"{label}, two threads", fill(10**8, 2), "one thread", one, 1.7, True, slow=True)
    yield Target(f"{label}, time per value", one, "10^7 values", fill(10**7), 1.1, slow=True)
    count = 10**5
    take = generator(OURS, f"b.take(np.arange({count}) * 152917, 8)", count)
    loop = generator(PCG, f"for _ in range({count}): g.random(8); b.advance(152917 - 8)", count)
    label = "`take`, 10^5 particles of 8 values, per particle"
    yield Target(label, take, "PCG64 loop", loop, 10, True, slow=True)


def _without_the_gil() -> Iterator[Target]:
    def calls(make: str, threads: int) -> Case:
        statement = f"small_calls({make}, 50_000, {threads})"
        case = python("from programs import small_calls", statement, 50_000)
        return case._replace(threads=threads)

    ours, label = calls("default_rng", 2), "`normal(1.5, 2.5)` on two threads"
    yield Target(label, ours, "one thread", calls("default_rng", 1), faster=True)
    yield Target(label, ours, "PCG64", calls("np.random.default_rng", 2))


def _set_up() -> Iterator[Target]:
    yield Target("seeding and one draw", seeding(OURS), "PCG64", seeding(PCG), 1.5, unit="µs")
    for label, statement, limit in (
        ("`advance` by 64 random bits and one draw", "b.advance(n()).random_raw()", 2),
        ("`jumped()`", "b.jumped()", 1),
        ("`spawn(1)`", "b.spawn(1)", None),
        ("pickle and unpickle", "pickle.loads(pickle.dumps(b))", None),
    ):
        yield Target(label, *_both(statement), limit, unit="µs")
    yield Target("memory in use", memory(FAST), limit=8, unit="KiB", slow=True)
    yield Target("memory in use", memory(FAST), "PCG64", memory(PCG), unit="KiB", slow=True)
    check = python("import ranluxpp_np._multiplier as m", "m.fault(m.isa())")
    yield Target("the check at import, with its table", check, limit=1, unit="ms")
    first = python(
        "from ranluxpp_np import default_rng; g = default_rng(1)", "g.normal()", what="once"
    )
    yield Target("the first `normal()`, with its trial", first, unit="ms", slow=True)
    for module in ("numpy.random", "numpy"):
        case = python(f"import {module}", "import ranluxpp_np", what="once")
        yield Target(f"import, after `{module}`", case, limit=20, unit="ms", slow=True)


def _compiled() -> Iterator[Target]:
    filled = "`ranluxpp_fill_doubles`", native("fill")
    yield Target("`ranluxpp_double` in C, summed", native("c_sum"), *filled, 1.6, goal=1.2)
    yield Target("`ranluxpp_double` in C, stored", native("c_store"), *filled, 1.6, goal=1.2)
    label, ours = "`ranluxpp::engine`", native("engine")
    yield Target(label, ours, "`std::mt19937_64`", native("std_mt19937_64"), 0.7, goal=0.35)
    for name in ("std::ranlux48", "xoshiro256+"):
        yield Target(label, ours, f"`{name}`" if "::" in name else name, NATIVE[name][0])
    label, peer = "`ranluxpp_double` in C", native("gsl_ranlxd2")
    yield Target(label, native("c_sum"), "GSL's `ranlxd2`", peer)
    label, ours, peer = "`ranluxpp_draw` in Fortran", native("fortran"), native("random_number")
    yield Target(label, ours, "`random_number`", peer)
    loops = f"from cython_loops import *; n = {VALUES}; b = "
    borrowed = python(loops + OURS, "borrowed(b, n)", VALUES)
    capsule = python(loops + PCG, "through_capsule(b, n)", VALUES)
    yield Target("a Cython loop", borrowed, "PCG64's capsule", capsule)
    label = "a jumped copy near stream 10^6 and ten draws"
    yield Target(label, native("histories"), "a row of `take`", native("take"), 2.5, goal=1.5)


def _compiled_distributions() -> Iterator[Target]:
    for name, call, limit, goal in (
        ("normal", "normal(4, 2.5)", 0.3, 0.15),
        ("exponential", "exponential(2.5)", 0.4, 0.25),
        ("gamma", "gamma(2.5, 4)", 0.4, 0.25),
        ("poisson_few", "poisson(4)", 0.55, 0.35),
        ("poisson_many", "poisson(100)", None, None),
        ("binomial", "binomial(20, 0.3)", None, None),
    ):
        label, ours = f"one `{call}` in C++", native(f"ours:{name}")
        yield Target(label, ours, "libstdc++", native(f"std:{name}"), limit, goal=goal)
        limit, goal = (1, 0.5) if name == "binomial" else (None, None)
        yield Target(label, ours, "Boost", native(f"boost:{name}"), limit, goal=goal)
        yield Target(label, ours, "GSL", native(f"gsl:{name}"))
        array = generator(FAST, f"g.{call[:-1]}, {VALUES})", VALUES)
        yield Target(
            f"a fill of `{call}` in C", native(f"fill:{name}"), "`default_rng`", array, 1.05
        )
    peer = "`std::shuffle`", native("std:shuffle")
    for language, name in (("C++", "ours"), ("C", "c")):
        label = f"a shuffle of {VALUES} in {language}"
        yield Target(label, native(f"{name}:shuffle"), *peer, 0.7, goal=0.4)
    label = "one pick by 100 weights in C++"
    yield Target(label, native("ours:discrete"), "libstdc++", native("std:discrete"))


def _numba() -> Iterator[Target]:
    def loop(call: str, ours: bool) -> Case:
        setup = f"from numba_loops import summing; f = summing({call!r}, {ours}); g = "
        return python(setup + (FAST if ours else NUMPY), f"f(g, {VALUES})", VALUES)

    for call, limit, goal in (
        ("random()", 0.8, 0.6),
        ("standard_exponential()", 0.9, 0.7),
        ("standard_normal()", 0.5, 0.35),
        ("normal(1, 2)", 0.5, 0.35),
        ("integers(0, 1000)", 0.25, 0.1),
        ("gamma(0.4)", 1.1, 0.9),
        *((call, 1.2, 0.8) for call in NUMBA_SHORT),
        *((call, 1.2, 1) for call in (*NUMBA_CALLS, *OTHER_CALLS) if call not in NUMBA_ELSEWHERE),
    ):
        ours, peer = loop(call, True), loop(call, False)
        shown = limit < 1 or call in NUMBA_CALLS + NUMBA_SHORT
        yield Target(f"`{call}`", ours, "PCG64", peer, limit, goal=goal, slow=not shown)

    def program(statement: str, per: float = 1, threads: int = 1) -> Case:
        setup = f"import numba; from numba_loops import *; b = {OURS}; g = {NUMPY}\n"
        setup += f"numba.set_num_threads({threads})"
        return python(setup, statement, per)._replace(threads=threads)

    ours, peer = program("receive(b)"), program("receive(g)")
    yield Target("passing a `RanluxPP` in", ours, "`Generator(PCG64)`", peer, 0.5, goal=0.25)
    label = "`default_rng(bits.jumped(i))` and ten uniforms"
    take = generator(OURS, "b.take(np.arange(10**4) * 152917, 10)", 10**4)
    yield Target(label, program("histories(b, 10**4, 10)", 10**4), "`take`", take, 3, goal=1.5)
    for draws, limit, goal in ((10, 6, 4), (100, 2.2, 1.5)):
        ours = program(f"histories(b, 1000, {draws})", 1000)
        peer = program(f"running(b, 1000, {draws})", 1000)
        yield Target(
            f"a history of {draws} uniforms", ours, "a running loop", peer, limit, goal=goal
        )
    ours, peer = program("our_subsets(b, 1000)", 1000), program("subsets(1000)", 1000)
    yield Target("`choice(100, 5, replace=False)`", ours, "`np.random.choice`", peer, 1.5, goal=0.5)
    two, one = (program("simulate(b, 10**5)", 10**5, threads) for threads in (2, 1))
    yield Target("the README's `simulate`, two threads", two, "one thread", one, 1.7, True)
    ours, peer = program("our_ising(b)"), program("ising(g)")
    yield Target("Ising model, 64 x 64 for 20 sweeps", ours, "PCG64", peer, unit="ms")
    ours, label = program("transport(b, 10**6)", 10**6, 2), "transport on two threads, per history"
    for name, count, each in (("each", 10**4, 1), ("each 10^4", 10**6, 10**4)):
        peer = program(f"transport_by_list(g, {count}, {each})", count, 2)
        yield Target(label, ours, f"a PCG64 for {name}", peer, slow=True)
    start = python("import numba", START_NUMBA, what="once")
    yield Target("loading the extension", start, limit=20, unit="ms", slow=True)


def _keyed() -> Iterator[Target]:
    setup = f"from numba_loops import *; b = {OURS}; keys = {PCG}.random_raw(1000)"
    ours, peer = (python(setup, f"three_normals(b, keys, {k})", 1000) for k in (True, False))
    label = "Numba: `keyed(key)` and three normals"
    yield Target(label, ours, "`jumped(i)` in turn", peer, 1.3, goal=1)
    label, peer = "C: `ranluxpp_rekey` and three normals", native("philox")
    yield Target(label, native("rekey"), "Random123's Philox", peer, 1.4, goal=0.9)
    ours = generator(OURS, "b.keyed(n(), 7).random_raw()")
    peer = generator(PCG, "b.spawn(1)[0].random_raw()")
    label = "Python: `keyed(key, 7)` and one word"
    yield Target(label, ours, "PCG64's `spawn`", peer, 0.5, goal=0.2, unit="µs")

    setup = (
        f"n = {VALUES}; g = {NUMPY}; event = g.integers(2**63, size=n); jet = np.arange(n) % 4\n"
    )
    setup += "lumi = np.arange(n) // 1000; from ranluxpp_np import keyed_rng"
    make = "r = keyed_rng(1, 367661, lumi, event, jet); "
    for label, statement, plain, each, limit, goal in (
        ("`normal()`", "r.normal()", "g.normal(size=n)", 1, 3, 1.5),
        ("`normal()` twice", "r.normal(); r.normal()", "g.normal(size=2 * n)", 2, 4, 2),
        ("`poisson(4)`", "r.poisson(4)", "g.poisson(4, n)", 1, 2, 1.2),
        ("`poisson(1, (n, 100))`", "r.poisson(1, (n, 100))", "g.poisson(1, (n, 100))", 100, 1, 0.5),
    ):
        ours, peer = (python(setup, text, each * VALUES) for text in (make + statement, plain))
        yield Target(f"`keyed_rng`: {label}", ours, "PCG64", peer, limit, goal=goal, slow=each > 2)
    label, ours = "`keyed_rng`: `normal()`", python(setup, make + "r.normal()", VALUES)
    hashed = python(
        f"{setup}; from programs import hashprng; f = hashprng()",
        "f(367661, lumi, event, jet)",
        VALUES,
    )
    yield Target(label, ours, "correctionlib's `hashprng`", hashed, 0.5, goal=0.2)
    loop = "[Generator(Philox(key=e, counter=[0, 367661, 0, 0])).normal() for e in event[:256]]"
    yield Target(label, ours, "a `Philox` for each key", python(setup, loop, 256))


def _core() -> Iterator[Target]:
    yield Target("one mulmod", native("mulmod"), "GMP", native("gmp"))
    scalar = native("skip", 65520, isa="portable")
    for isa, limit in (("avx2", 6), ("sse2", 3)):
        skip = native("skip", 65520, isa=isa)
        yield Target(f"skipping alone on {isa}, per step", skip, "scalar", scalar, limit, True)
    ours = uniforms("RanluxPP(1, luxury=4, engine='swb')", per=53)
    gsl = native("gsl_ranlux389", per=24)
    yield Target('`luxury=4, engine="swb"`, per bit', ours, "GSL ranlux389", gsl, 20, True)


def _with_ifma() -> Iterator[Target]:
    """A CPU without it shows these as missing."""
    wide, pcg = "avx512", ("PCG64", uniforms(PCG))
    fills = f"b = {OURS}; words = np.empty({CACHED}, np.uint64)"
    ours, narrow = (python(fills, "b.fill(words)", CACHED, isa) for isa in (wide, "avx2"))
    yield Target("bulk words", ours, "`avx2`", narrow, 0.65, goal=0.35)
    yield Target("plain `random`", uniforms(OURS, isa=wide), *pcg, 1.15, goal=0.95)
    yield Target("`default_rng().random`", uniforms(FAST, isa=wide), *pcg, 0.55, goal=0.3)
    normals = Distribution("standard_normal(n)", 1, 0.75)
    ours, peer = normals.on(FAST, wide), normals.on(MKL)
    yield Target(f"`{normals.call}`", ours, "mkl_random", peer, normals.limit, goal=normals.goal)

    # Wide instructions can slow the clock, so these make few words among much else.
    for label, setup, statement in (
        ("plain `vonmises`", f"g = Generator({OURS})", f"g.vonmises(0, 2, {CACHED})"),
        (
            "single draws among Python's work",
            f"g = {FAST}",
            "[g.random() + sum(range(50)) for _ in range(3000)]",
        ),
        ("shot noise", f"from programs import shot_noise; g = {FAST}", "shot_noise(g)"),
    ):
        ours, narrow = (python(setup, statement, isa=isa) for isa in (wide, "avx2"))
        yield Target(label, ours, "`avx2`", narrow, 1.03, unit="ms", slow=True)


def _older() -> Iterator[Target]:
    limits = {"gsl_ranlux389": 10, "std_ranlux24": 10, "gsl_ranlxd2": 20, "std_ranlux48": 20}
    limits["clhep_ranlux64old_1"] = 1
    for name, limit in limits.items():
        ours = uniforms(f"compat.emulate('{name}')")
        yield Target(f"`{name}`", ours, "original", native(name), limit, True)
    for bits in ("LCG.mcnp(2)", "MWC(1)", "CMWC(1)"):
        raw = _both(f"b.random_raw({CACHED})", CACHED, f"classic.{bits}")
        yield Target(f"`{bits}.random_raw`", *raw, 1.2)
    far = generator("classic.CMWC(1)", "b.advance(2**64)")
    yield Target("`CMWC().advance(2**64)`", far, limit=5, unit="s", slow=True)


FURTHER, IFMA = "Arrays of parameters, and other methods", "With IFMA"
MEANS = {FURTHER: (0.6, 0.4)}  # the limit and the goal for the geometric mean of a section's ratios
TARGETS = {
    "Distributions": list(_distributions(DISTRIBUTIONS)),
    FURTHER: list(_further()),
    "Small calls": list(_distributions(SMALL_CALLS)),
    "Whole programs": list(_programs()),
    "Portable level, against a plain Generator": list(_portable()),
    "The indexed generator": list(_indexed()),
    "The indexed generator's other methods": list(_indexed_others()),
    "Keyed streams": list(_keyed()),
    "Compiled loops": list(_compiled()),
    "Distributions in C and C++": list(_compiled_distributions()),
    "Numba": list(_numba()),
    "Threads and random access": list(_parallel()),
    "For free-threaded Python": list(_without_the_gil()),
    "Set-up costs": list(_set_up()),
    "The C core": list(_core()),
    IFMA: list(_with_ifma()),
    "Older generators": list(_older()),
    "Uniforms, and a plain Generator": list(_drawing()),
}
