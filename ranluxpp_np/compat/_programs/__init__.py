"""One module for each original program, with its variants, its seeding and its saved states."""

from ranluxpp_np.compat._programs import (
    boost,
    clhep,
    clhep64,
    cpp,
    gsl,
    james,
    luscher,
    root,
    sibidanov,
)
from ranluxpp_np.compat._variant import Variant

PROGRAMS: tuple[type[Variant], ...] = (
    james.Ranlux,
    clhep.RanluxEngine,
    gsl.Ranlux,
    gsl.Ranlxs,
    gsl.Ranlxd,
    luscher.Ranlx,
    cpp.Engine,
    root.Ranluxpp,
    sibidanov.Ranluxpp,
    clhep64.Ranlux64Engine,
    clhep.RanluxppEngine,
    root.Ranlux48,
    boost.Ranlux,
)
