from typing import Unpack

import numpy as np

from ranluxpp_np._ranluxpp import RanluxPP
from ranluxpp_np._types import Options, Source

class Generator(np.random.Generator):
    @property
    def bit_generator(self) -> RanluxPP: ...

def default_rng(seed: Source = None, **options: Unpack[Options]) -> Generator: ...
