"""M. Luescher's ranlxs and ranlxd of version 3, by themselves, in openQCD and in HiRep."""

import math
import struct
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, NamedTuple, Self

from ranluxpp_np.compat import _fields, _seeds
from ranluxpp_np.compat._digits import join, split, turn
from ranluxpp_np.compat._input import Saved
from ranluxpp_np.compat._ring import Ring, from_ring, to_ring
from ranluxpp_np.compat._variant import Place, Variant, Writer

_THREAD = 102  # integers for each thread in openQCD 2.4
_MOST_THREADS = 1 << 12
_HEADER = struct.Struct("<11i")
_HIREP_HEADER, _HIREP_STATE = struct.Struct(">2i"), struct.Struct(">105i")


class _Fields(NamedTuple):
    body: list[int]  # 96 digits with the four generators interleaved, and 4 carries
    half_p: int
    ir: int
    last: int  # `is`, as the layout of 105 has it
    jr: int | None = None


def _spread(last: int, variant: Variant) -> int:
    """From 3.4 on, ranlxd's `is` counts numbers and not digits."""
    return last if variant.bits == 24 else 8 * (_fields.index(last, 48, "index is") // 4) + last % 4


def _order(variant: Variant, steps: int) -> list[int]:
    """Return the ring indices of a round's numbers, in the order of delivery."""
    return [i for i in turn(range(96), 4 * steps) if variant.bits == 24 or i % 8 < 4]


def _parse(variant: Variant, numbers: list[int], index: int) -> _Fields:
    """Each layout starts with its length."""
    size = numbers[0] if numbers else 105
    threads, rest = divmod(size - 2, _THREAD)
    if size != 105 and (rest or not 0 < threads <= _MOST_THREADS):
        _fields.length(numbers, 105, "integers")
        _fields.same(size, 105, "the leading size")
    _fields.length(numbers, size, "integers")
    _fields.pick(index, threads)
    if size == 105:
        half_p, ir, jr, last = numbers[101:]
        return _Fields(numbers[1:101], half_p, ir, last, jr)
    if size == 104 and numbers[101] > 1:  # in openQCD's for one thread, that is a carry
        half_p, ir, last = numbers[101:]
        return _Fields(numbers[1:101], half_p, ir, _spread(last, variant))
    *body, ir, last = numbers[2 + _THREAD * index :][:_THREAD]
    return _Fields(body, numbers[1], ir, _spread(last, variant))


def _refuse_unless_text(saved: Saved, size: int) -> None:
    """For a file that is not of the size in its header. A title in UTF-32 can look like one."""
    if not saved.is_text():
        cause = "truncated" if saved.size < size else "damaged"
        raise ValueError(f"it has {saved.size} bytes, and its header implies {size}: it is {cause}")


def _exported(variant: Variant, saved: Saved, index: int) -> _Fields | None:
    """Read one state of an export_ranlux file, which may be of any size; or return None."""
    head = saved.part(0, _HEADER.size)
    if len(head) < _HEADER.size:
        return None
    _, *lattice, ninth, tenth = _HEADER.unpack(head)
    processes, forms = math.prod(lattice[:4]), []  # the header's length, a state's, and threads
    if 0 < ninth <= _MOST_THREADS and tenth == 2 + _THREAD * ninth:
        forms.append((10, tenth, ninth))
    if ninth == 105:
        forms.append((9, 105, 1))
    if not forms or not all(0 < n < 2**16 for n in lattice):
        return None

    sizes = [4 * (header + 2 * processes * size) for header, size, _ in forms]
    if saved.size not in sizes:
        _refuse_unless_text(saved, sizes[0])
        return None
    header, size, threads = forms[sizes.index(saved.size)]
    _fields.pick(index, processes * threads)
    process, thread = divmod(index, threads)
    data = saved.part(4 * (header + (2 * process + (variant.bits == 48)) * size), 4 * size)
    _fields.length(data, 4 * size, "bytes for this process")
    return _parse(variant, list(struct.unpack(f"<{size}i", data)), thread)


def _from_hirep(variant: Variant, saved: Saved, index: int) -> _Fields | None:
    """Read one state of a write_ranlxd_state file, which may be of any size; or return None."""
    head = saved.part(0, _HIREP_HEADER.size)
    count, size = _HIREP_HEADER.unpack(head) if len(head) == _HIREP_HEADER.size else (0, 0)
    if size != 105 or count < 1:
        return None
    expected = _HIREP_HEADER.size + count * _HIREP_STATE.size
    if saved.size != expected:
        _refuse_unless_text(saved, expected)
        return None
    if variant.bits != 48:
        raise ValueError("it is HiRep's, which saves ranlxd")
    _fields.pick(index, count)
    data = saved.part(_HIREP_HEADER.size + index * _HIREP_STATE.size, _HIREP_STATE.size)
    _fields.length(data, _HIREP_STATE.size, "bytes for this process")
    return _parse(variant, list(_HIREP_STATE.unpack(data)), 0)


def _gather(place: Place) -> _Fields:
    ring = to_ring(place)
    rings = [turn(split(digits, 24), -ring.steps) for digits in ring.digits]
    body = [*(digit for four in zip(*rings, strict=True) for digit in four), *ring.carries]
    ir, jr = _fields.write_pair_indices(ring)
    last = _order(place.variant, ring.steps)[ring.delivered - 1]
    return _Fields(body, place.variant.p // 2, ir, last, jr)


def _packed(last: int, variant: Variant) -> int:
    return last if variant.bits == 24 else 4 * (last // 8) + last % 4


def _write_105(place: Place) -> str:
    body, half_p, ir, last, jr = _gather(place)
    return _fields.lines([105, *body, half_p, ir, jr, last], 5)


def _write_104(place: Place) -> str:
    body, half_p, ir, last, _ = _gather(place)
    return _fields.lines([104, *body, half_p, ir, _packed(last, place.variant)], 1)


def _write_openqcd(place: Place) -> str:
    body, half_p, ir, last, _ = _gather(place)
    return _fields.lines([104, half_p, *body, ir, _packed(last, place.variant)], 1)


class Ranlx(Variant):
    generators = 4
    whole_blocks = skips_late = True
    layouts: ClassVar[Mapping[str, Writer]] = {
        "3.3": _write_105,
        "3.4": _write_104,
        "openQCD": _write_openqcd,
    }

    @classmethod
    def named(cls) -> Iterable[Self]:
        for level, p in enumerate(_fields.LUSCHER_P):
            yield cls(f"luscher_ranlxs{level}", p)
        for level in (1, 2):
            yield cls(f"luscher_ranlxd{level}", _fields.LUSCHER_P[level], 48, 12)

    def start(self, seed: Any, seeding: str | None) -> Place:
        value = _seeds.number(self, seed, 1, 1, 31, "the original stops with an error for others")
        source, double = _seeds.shift_register(value, 24, 96), self.bits == 48
        rings = [
            [source[24 * i + k] ^ _seeds.DIGIT * ((k % 4 == i) != double) for k in range(24)]
            for i in range(4)
        ]
        return _seeds.from_digits(self, [join(ring, 24) for ring in rings])

    def read(self, saved: Saved, index: int) -> Place:
        binary = _from_hirep(self, saved, index) or _exported(self, saved, index)
        fields = binary or _parse(self, saved.integers(), index)
        body, half_p, ir, last, jr = fields
        _fields.luxury(2 * half_p, self.p, "p")
        steps = _fields.read_pair_indices(ir, (ir + 7) % 12 if jr is None else jr)
        order = _order(self, steps)
        if _fields.index(last, 96, "index is") not in order:
            raise ValueError(f"index is cannot be {last} in ranlxd: it is ranlxs's state")
        digits = tuple(_fields.digits(body[g:96:4], steps) for g in range(4))
        carries = tuple(map(_fields.carry, body[96:]))
        return from_ring(self, Ring(digits, carries, steps, order.index(last) + 1))
