"""What could differ on another platform: rounding, the maths library and the width of a long."""

import pytest
from long_draws import OTHER, SCALAR, outcome
from numpy.random import Generator

from ranluxpp_np import RanluxPP, default_rng


@pytest.mark.parametrize("call", SCALAR + OTHER)
def test_values_and_state_are_numpys(isa, call):
    assert outcome(default_rng(1), call) == outcome(Generator(RanluxPP(1)), call)
