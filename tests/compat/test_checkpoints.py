"""States that the original programs saved."""

import os
import struct

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.random import Generator

from ranluxpp_np import compat
from ranluxpp_np.compat import emulate, from_checkpoint, rluxgo
from saved_states import FORMS, check_refused_or_usable
from support import cases

CASES = cases("checkpoints.json")
SAMPLES = {c["name"]: c.get("text") or bytes.fromhex(c["hex"]) for c in CASES if c["drawn"] == 101}
TEXTS = [name for name, data in SAMPLES.items() if isinstance(data, str)]
SAVABLE = [name for name in compat.NAMES if not name.startswith(("root", "sibidanov"))]
# The fields cannot tell these apart, at least at some positions.
TWINS = {f"luscher_ranlxd{n}": f"luscher_ranlxs{n}" for n in (1, 2)}
TWINS |= {f"std_ranlux{n}_base": f"std_ranlux{n}" for n in (24, 48)}
for n in range(3):
    TWINS[f"clhep_ranlux64_{n}"] = f"clhep_ranlux64old_{n}"
    TWINS[f"clhep_ranlux64old_{n}"] = f"clhep_ranlux64_{n}"


def integers(name):
    return [int(token) for token in SAMPLES[name].split() if token != "Uvec"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['name']}-{case['drawn']}")
def test_saved_by_the_original(case):
    data = case.get("text") or bytes.fromhex(case["hex"])
    bits = from_checkpoint(case["name"], data)
    seeded = emulate(case["name"], case["seed"])
    seeded.random_raw(case["drawn"])
    assert bits.state == seeded.state
    if case["drawn"]:  # seed digits are one of several rings with the same future
        assert seeded.to_checkpoint() == data
    values = Generator(bits).random(200)
    assert (values[:2].tolist(), values[199]) == (case["next"], case["at_199"])


@pytest.mark.parametrize("name", [*SAVABLE, "james_ranlux500", "clhep_ranlux064"])
def test_round_trip_at_every_position(name):
    bits = emulate(name, 3)
    for _ in range(200):
        assert name in compat.identify(bits.to_checkpoint())
        assert from_checkpoint(name, bits.to_checkpoint()).state == bits.state
        bits.random_raw()


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", TEXTS)
def test_text_as_people_save_it(name, form):
    expected = emulate(name, 42).advance(101).state
    assert from_checkpoint(name, FORMS[form](integers(name))).state == expected


@pytest.mark.parametrize("name", SAMPLES)
def test_files(name, tmp_path):
    path, data = tmp_path / "state", SAMPLES[name]
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    assert from_checkpoint(name, path).state == emulate(name, 42).advance(101).state
    with pytest.raises(ValueError, match=r"pathlib\.Path"):
        from_checkpoint(name, str(path))


@pytest.mark.parametrize("name", SAMPLES)
def test_truncated(name):
    data = integers(name) if name in TEXTS else SAMPLES[name]
    # Without its last integer, libstdc++'s text has the form of libc++'s.
    for length in range(len(data) - name.startswith("std")):
        with pytest.raises(ValueError, match="truncated"):
            from_checkpoint(name, data[:length])


@pytest.mark.parametrize("name", SAVABLE)
def test_other_variants_are_refused(name):
    bits = emulate(name, 3).advance(5)
    text = bits.to_checkpoint()
    twins = {name, TWINS.get(name, name)}
    if name in (alike := {"std_ranlux24_base", "boost_ranlux3", "boost_ranlux4"}):
        twins = alike | {"std_ranlux24"}  # 24 digits, a carry and a count
    assert set(compat.identify(text)) == twins
    for other in set(SAVABLE) - twins:
        with pytest.raises(ValueError, match=f"not a {other} checkpoint: .*it opens as .*{name}"):
            from_checkpoint(other, text)


@pytest.mark.parametrize(
    ("name", "index", "value", "cause"),
    [
        ("james_ranlux3", 0, 2**24, "digit"),
        ("james_ranlux3", 0, -1, "digit"),
        ("james_ranlux3", 24, 3001025, "index i"),
        ("james_ranlux3", 24, 3001124, "index j"),
        ("james_ranlux3", 24, 3241024, "delivered"),
        ("james_ranlux3", 24, 4001024, "another luxury"),
        ("clhep_ranlux3", 0, 1, "engine id"),
        ("clhep_ranlux3", 27, 2, "carry"),
        ("luscher_ranlxd2", 102, 12, "index ir"),
        ("luscher_ranlxd2", 103, 0, "index jr"),
        ("luscher_ranlxd2", 104, 96, "index is"),
        ("luscher_ranlxd2", 97, 1, "RANLUX can reach"),
        ("std_ranlux48", 0, 2**48, "digit"),
        ("std_ranlux48", 13, 12, "ring index"),
        ("std_ranlux24", 26, 24, "count"),
    ],
)
def test_out_of_range(name, index, value, cause):
    numbers = integers(name)
    numbers[index] = value
    with pytest.raises(ValueError, match=cause):
        from_checkpoint(name, numbers)


@pytest.mark.parametrize("value", [float("nan"), float("inf"), 1.0, -0.5, 1e-20])
def test_bad_doubles(value):
    with pytest.raises(ValueError, match="digit"):
        from_checkpoint("gsl_ranlxd1", struct.pack("<d", value) + SAMPLES["gsl_ranlxd1"][8:])


@pytest.mark.parametrize("token", ["1.68059E+06", "12x4", "0.5", "9" * 5000])
def test_inexact_numbers_are_named(token):
    with pytest.raises(ValueError, match=r"line 2 has .* not an exact integer"):
        from_checkpoint("james_ranlux3", f"1 2\n{token}\n")


def test_other_refusals(tmp_path):
    with pytest.raises(ValueError, match="stuck"):
        from_checkpoint("james_ranlux3", [0] * 24 + [3001024])
    with pytest.raises(ValueError, match="no checkpoint format"):
        emulate("root_ranluxpp").to_checkpoint()
    with pytest.raises(ValueError, match="luxury code is 500"):
        from_checkpoint("james_ranlux3", rluxgo(500, 1).to_checkpoint())
    with pytest.raises(FileNotFoundError):
        from_checkpoint("gsl_ranlux", tmp_path / "missing")
    for data in (None, 5, [1.0] * 25):
        with pytest.raises(TypeError, match="data"):
            from_checkpoint("james_ranlux3", data)


def test_too_large(tmp_path):
    with open(tmp_path / "sparse", "wb") as file:
        file.truncate(2**36)
    for data in (tmp_path / "sparse", bytes(2**20 + 1), " " * (2**20 + 1), range(10**30)):
        with pytest.raises(ValueError, match="over 1 MiB"):
            from_checkpoint("james_ranlux3", data)
    (tmp_path / "sparse").unlink()


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_does_not_hang(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(ValueError, match="regular file"):
        from_checkpoint("james_ranlux3", tmp_path / "pipe")


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=150)
@given(place=st.integers(0, 1000), patch=st.binary(max_size=4), removed=st.integers(0, 4))
def test_fuzz_damage(name, place, patch, removed):
    data = SAMPLES[name].encode() if name in TEXTS else SAMPLES[name]
    place %= len(data)
    check_refused_or_usable(name, data[:place] + patch + data[place + len(patch) :])
    check_refused_or_usable(name, data[:place] + patch + data[place + removed :])


@pytest.mark.parametrize("name", TEXTS)
@given(
    changes=st.dictionaries(st.integers(-30, 5), st.integers(-1, 30) | st.integers(), max_size=3)
)
def test_fuzz_fields(name, changes):
    numbers = integers(name)
    for index, value in changes.items():
        numbers[index % len(numbers)] = value
    check_refused_or_usable(name, numbers)


@settings(max_examples=300)
@given(
    st.sampled_from(SAVABLE),
    st.binary() | st.text(" \n\r,#-+.eE019x\0\ufeff\u0663\ud800") | st.lists(st.integers()),
)
def test_fuzz_anything(name, data):
    check_refused_or_usable(name, data)
