"""RANLUX's relatives with exact skip-ahead, for reproducing and studying older work."""

from ranluxpp_np.classic._lcg import LCG
from ranluxpp_np.classic._mwc import CMWC, MWC

__all__ = ["CMWC", "LCG", "MWC"]
