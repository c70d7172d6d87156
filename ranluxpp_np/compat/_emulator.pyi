from typing_extensions import disjoint_base

from ranluxpp_np._base import Base
from ranluxpp_np.compat._variant import Place

@disjoint_base
class Emulator(Base):
    def __init__(self, place: Place) -> None: ...
    def to_checkpoint(self, *, layout: str | None = None) -> str | bytes: ...
