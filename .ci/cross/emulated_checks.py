"""The known answers, and default_rng against a plain Generator: emulated_checks.py LEVEL.

It prints the files that it has used, which are all that an emulated machine needs to run it.
"""

import json
import sys
from pathlib import Path

import long_draws
from numpy.random import Generator

from ranluxpp_np import RanluxPP, default_rng, isa, keyed_rng

assert isa() == sys.argv[1], isa()
answers = Path(long_draws.__file__).parent.parent / "data" / "ranluxpp.json"
for case in json.loads(answers.read_text())["cases"]:
    for before in (0, 2000):  # so that the block kernel makes them too
        bits = RanluxPP(**case["args"]).advance(case["advance"] - before)
        words = bits.random_raw(before + 1000)[before:][:10]
        assert words.tolist() == [int(word, 16) for word in case["words"]], case

for call in [*long_draws.SCALAR[:12], *long_draws.OTHER[:3], "poisson(4)", "integers(-5,1000)"]:
    ours, plain = default_rng(1), Generator(RanluxPP(1))
    assert long_draws.outcome(ours, call) == long_draws.outcome(plain, call), call

keys = range(99)
expected = [Generator(RanluxPP(1).keyed(key)).normal(size=200).tolist() for key in keys]
assert keyed_rng(1, keys).normal(size=(len(keys), 200)).tolist() == expected

names = (
    getattr(m, key, None) for m in [*sys.modules.values()] for key in ("__file__", "__cached__")
)
print(answers, *(name for name in names if name and Path(name).exists()), sep="\n")
