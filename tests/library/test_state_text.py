"""What the C library loads as a state, and what it says about the rest."""

import codecs
import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import PCG64, RandomState

from model import M, Model, edge_states
from ranluxpp_np import RanluxPP
from ranluxpp_np.compat import emulate
from support import at, cases

MODEL = Model.seeded(3).advance(4)
MODEL.halves(1)
STATE = MODEL.state
TEXT = json.dumps(STATE)
ENCODINGS = [
    (b"", "ascii"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
]


def changed(**fields):
    outer = {key: fields.pop(key) for key in list(fields) if key not in STATE["state"]}
    return json.dumps(STATE | {"state": STATE["state"] | fields} | outer)


@given(
    st.permutations(list(STATE)),
    st.permutations(list(STATE["state"])),
    st.lists(st.text(" \t\r\n", max_size=3), min_size=5, max_size=5),
    st.sampled_from(ENCODINGS),
)
def test_any_order_spacing_and_encoding(c, outer, inner, gaps, encoding):
    state = {key: STATE[key] for key in outer} | {"state": {k: STATE["state"][k] for k in inner}}
    text = json.dumps(state, indent=gaps[0] or None, separators=(f"{gaps[1]},", f"{gaps[2]}:"))
    assert c.from_state(encoding[0] + (gaps[3] + text + gaps[4]).encode(encoding[1])).save() == TEXT


def test_ends_of_the_ranges(c):
    texts = [changed(x=x) for x in [*edge_states(), 10**9, 10**171]]
    texts.append(changed(x=M - 1, position=8, p=2**32 - 1, uinteger=2**32 - 1))
    texts += [changed(p=24, uinteger=0), changed(primitive=True)]
    for text in texts:
        assert c.from_state(text.encode()).save() == text
    assert c.from_state(TEXT.ljust(c.LIMIT).encode()).save() == TEXT


def test_stored_states(c):
    stored = [case for case in cases("stored_format1.json") if "state" in case]
    states = [case["state"] for case in stored if case["state"]["bit_generator"] == "RanluxPP"]
    assert states
    for state in states:
        bits = RanluxPP(0)
        bits.state = state
        assert c.from_state(json.dumps(state).encode()).words(20) == bits.random_raw(20).tolist()


BAD_VALUES = {
    "x": [0, -1, M, M + 2**64, 2**576 - 1, 2**576 + 1, 10**999, 1.5e170, 7.0, "7", None, [7]],
    "position": [9, -1, 2**64, 2**32 + 1, 1.0, True],
    "p": [23, 2**32, 2**64 + 2048, 2e30],
    "primitive": [0, "false", None],
    "has_uint32": [2, True],
    "uinteger": [2**32, -1],
    "bit_generator": ["ranluxpp", "RanluxPP2", 1],
}


@pytest.mark.parametrize(
    ("text", "cause"),
    [(changed(**{k: v}), f"field '{k}' must be") for k, bad in BAD_VALUES.items() for v in bad]
    + [
        (changed(primitive=True, p=389), "2048 if 'primitive'"),
        (changed(has_uint32=0), "0 if 'has_uint32' is 0"),
        (changed(state=7), "expected '{', not '7'"),
        (TEXT.replace("2048", "02048"), "field 'p' must be"),
        (TEXT.replace("2048", "2048E0"), "field 'p' must be"),
        (TEXT.replace('"p": 2048, ', ""), "no field 'p'"),
        (TEXT.replace('"p"', '"x"'), "field 'x' twice"),
        (TEXT.replace('"p"', '"uinteger"'), "'uinteger' does not belong"),
        (TEXT.replace('"p"', f'"{"p" * 99}"'), "does not belong"),
        (TEXT.replace('"p"', '"\u03c0"'), "rest of a field's name, not character 0xcf"),
        (TEXT.replace('"p":', '"p"'), "expected ':'"),
        (TEXT.replace(", ", ",\n").replace("false", "false,"), "line 5 .* not '}'"),
        (TEXT.replace(" ", "\xa0"), "field 'bit_generator'"),
        (json.dumps(PCG64(1).state), '"RanluxPP"'),
        (json.dumps(RandomState(RanluxPP(1)).get_state(legacy=False)), "'has_gauss'"),
        (str(STATE), "double quotes, as json.dumps"),
        (TEXT + TEXT, "expected the end, not '{'"),
        (b"\xef\xbb" + TEXT.encode(), "byte-order mark"),
        (TEXT.encode("utf-16")[:-1], "ends too soon"),
        (TEXT.encode("utf-16") + b" ", "half a UTF-16"),
        (TEXT.encode("utf-16-le"), "character 0x00"),
        (TEXT.encode("utf-32"), "character 0x00"),
        (TEXT.ljust(65537), "longer than 65536 bytes"),
    ],
    ids=lambda value: "" if len(value) > 40 else value,
)
def test_refused_with_the_cause(c, text, cause):
    with pytest.raises(ValueError, match=cause):
        c.from_state(text if isinstance(text, bytes) else text.encode())


@pytest.mark.parametrize("encoding", ["ascii", "utf-16"])
@pytest.mark.parametrize("rest", ["\0", "\n\0", "\0the rest of a buffer"])
def test_a_nul_ends_the_text(c, rest, encoding):
    assert c.from_state((TEXT + rest).encode(encoding)).save() == TEXT


ROUNDINGS = [
    float,
    lambda x: int(float(x)),
    lambda x: int(Decimal(repr(float(x)))),
    *[lambda x, n=n: int(Decimal(f"{Decimal(x):.{n}e}")) for n in (14, 16)],
]


@given(st.integers(0, 2**64), st.sampled_from(ROUNDINGS))
def test_a_state_that_a_json_tool_has_rounded(c, seed, rounded):
    bits = RanluxPP(seed)
    start, advice = bits.state, "a JSON tool .* has rounded it.* as text"
    text = changed(x=rounded(start["state"]["x"]))
    with pytest.raises(ValueError, match=advice):
        c.from_state(text.encode())
    with pytest.raises((TypeError, ValueError), match=advice):
        bits.state = json.loads(text)
    assert bits.state == start

    old = emulate("luscher_ranlxd1", 1 + seed % 999)
    state = old.state
    state["state"]["x"][-1] = rounded(state["state"]["x"][-1])
    with pytest.raises((TypeError, ValueError), match=advice):
        old.state = state


def test_chosen_states_are_not_taken_for_rounded(c):
    for x in (1, 12345, 2**575, 12345 << 560, 12345 * 10**168, 2**53 - 1, 3**33 << 400, M - 1):
        bits = at(json.loads(changed(x=x)))
        assert c.from_state(changed(x=x).encode()).save() == json.dumps(bits.state) == changed(x=x)


def test_the_advice_for_json_tools_works(c):
    def through_a_tool(text):
        return json.dumps(json.loads(text, parse_int=lambda n: int(float(n))))

    with pytest.raises(ValueError, match=r"put json.dumps\(state\) into your JSON as a string"):
        at(json.loads(through_a_tool(TEXT)))
    kept = json.loads(through_a_tool(json.dumps({"rng": json.dumps(STATE)})))["rng"]
    assert at(json.loads(kept)).state == json.loads(c.from_state(kept.encode()).save()) == STATE


def test_no_part_of_a_state_is_a_state(c):
    for length in range(len(TEXT)):
        with pytest.raises(ValueError, match="state"):
            c.from_state(TEXT[:length].encode())
