"""Freeing an instance of a subclass drops one reference to it, whatever kind of type NumPy's is."""

import pytest

from support import TESTS, build_extension, python

COUNT = """
import gc, sys, numpy.random.bit_generator as module
if {heap}:
    from heap_base import BitGenerator
    assert BitGenerator.__flags__ & 1 << 9
    module.BitGenerator = BitGenerator
from ranluxpp_np import RanluxPP, classic

for base in (RanluxPP, classic.MWC):
    assert issubclass(base, module.BitGenerator)
    kind = type("Subclass", (base,), dict())
    spare = [kind, base] * 100  # so that the fault shows, and does not crash
    before = sys.getrefcount(kind), sys.getrefcount(base)
    for _ in range(20):
        kind(1), base(1)
    gc.collect()
    print(sys.getrefcount(kind) - before[0], sys.getrefcount(base) - before[1])
"""


@pytest.mark.parametrize("heap", [False, True])
def test_references(heap, tmp_path):
    if heap:
        build_extension(TESTS / "base" / "heap_base.pyx", tmp_path, "-DCYTHON_USE_TYPE_SPECS=1")
    assert python("-c", COUNT.format(heap=heap), cwd=tmp_path).stdout.split() == ["0"] * 4
