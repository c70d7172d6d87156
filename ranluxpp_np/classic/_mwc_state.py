"""A multiply-with-carry state, and its jumps as an LCG.

With the digits as one number X, oldest lowest, z = a X + carry is an LCG modulo a b^r - 1 for MWC,
and z + 1 is one modulo a b^r + 1 for CMWC. In both, a step divides by b.
"""

from collections.abc import Sequence
from typing import NamedTuple, Self

from numpy.random.bit_generator import ISeedSequence

from ranluxpp_np import _checks, _seeding

_MAX_LAG = 4096


class Parameters(NamedTuple):
    multiplier: int
    base: int
    lag: int
    complement: bool

    @property
    def modulus(self) -> int:
        product: int = self.multiplier * self.base**self.lag
        return product + (1 if self.complement else -1)

    @property
    def jump(self) -> int:
        """Steps in one jump: 2^64, or about the square root of a smaller modulus."""
        return 1 << min(64, self.modulus.bit_length() // 2)


class State(NamedTuple):
    parameters: Parameters
    digits: Sequence[int]  # oldest first
    carry: int

    @property
    def is_stuck(self) -> bool:
        a, b, _, complement = self.parameters
        carry, digit = divmod(a * self.digits[0] + self.carry, b)
        return carry == self.carry and set(self.digits) == {b - 1 - digit if complement else digit}

    @property
    def number(self) -> int:
        a, b, _, complement = self.parameters
        digits = 0
        for digit in reversed(self.digits):
            digits = digits * b + digit
        return a * digits + self.carry + complement

    def advanced(self, steps: int) -> Self:
        a, b, lag, complement = self.parameters
        modulus = self.parameters.modulus
        longest = 2**30 // max(modulus.bit_length(), 512)
        if steps.bit_length() > longest:
            raise ValueError(
                f"a distance of more than {longest} bits would take too long with these parameters"
            )
        number = self.number * _power(b, -steps, modulus) % modulus
        rest, carry = divmod(number - complement, a)
        digits = []
        for _ in range(lag):
            rest, digit = divmod(rest, b)
            digits.append(digit)
        return self._replace(digits=digits, carry=carry)


def _power(b: int, exponent: int, modulus: int) -> int:
    """Return pow(b, exponent, modulus), for a modulus that is 1 or -1 mod b."""
    bits, unit = modulus.bit_length(), modulus % b
    reciprocal = (1 << 2 * bits) // modulus
    result = 1
    for bit in f"{abs(exponent):b}":
        # Barrett's reduction, because Python's long division takes quadratic time.
        square = result * result
        result = square - ((square >> bits - 1) * reciprocal >> bits + 1) * modulus
        if bit == "1":  # to divide by b, first add the multiple of the modulus that makes it exact
            result = result * b if exponent > 0 else (result + -result * unit % b * modulus) // b
        result %= modulus
    return result


def check_parameters(multiplier: object, base: object, lag: object, complement: bool) -> Parameters:
    b = _checks.integer(base, "base")
    if b not in (2**32 - 1, 2**32, 2**64):
        given = _checks.show(b) + _checks.if_rounded(b)
        raise ValueError(f"base must be 2**32 - 1, 2**32 or 2**64, not {given}")
    a = _checks.integer(multiplier, "multiplier", 2, b - 1)
    return Parameters(a, b, _checks.integer(lag, "lag", 1, _MAX_LAG), complement)


def check_state(parameters: Parameters, digits: object, carry: object) -> State:
    a, b, lag, _ = parameters
    items = _checks.sequence(digits, "digits", lag)
    state = State(
        parameters,
        [_checks.integer(digit, "each of the digits", 0, b - 1) for digit in items],
        _checks.integer(carry, "carry", 0, a - 1),
    )
    if state.is_stuck:
        raise ValueError("these digits and carry are a fixed point: the generator would be stuck")
    return state


def seeded(parameters: Parameters, seed_seq: ISeedSequence) -> State:
    a, b, lag, _ = parameters
    carry, *digits = _seeding.words(seed_seq, lag + 1).tolist()
    state = State(parameters, [digit % b for digit in digits], carry % a)
    # Of two neighbouring carries, at most one is stuck.
    return state._replace(carry=(carry + 1) % a) if state.is_stuck else state
