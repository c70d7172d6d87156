"""The first word of keyed streams: of an array of them, and of one."""

from ranluxpp_np import RanluxPP, keyed_rng


def first(*keys):
    return keyed_rng(1, *keys).integers(2**64, dtype="u8").tolist()


def alone(*keys):
    return RanluxPP(1).keyed(*keys).random_raw()
