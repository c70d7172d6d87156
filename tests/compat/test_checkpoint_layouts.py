"""States that Geant4, CLHEP, libc++, Luescher's 3.4, openQCD and HiRep saved."""

import contextlib
import json
import re
import struct
import tracemalloc
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.random import Generator

from ranluxpp_np import compat
from ranluxpp_np.compat import emulate, from_checkpoint, identify
from saved_states import FORMS, check_refused_or_usable
from support import DATA, cases

CASES = json.loads((DATA / "seedings_and_layouts.json").read_text())["checkpoints"]
LAYOUTS = {
    "clhep": ["saveStatus", "put", "line"],
    "luscher": ["3.3", "3.4", "openQCD"],
    "std": ["libstdc++", "libc++"],
}


def data_of(case):
    return case.get("text") or bytes.fromhex(case["hex"])


def each(cases):
    return pytest.mark.parametrize(
        "case", cases, ids=lambda c: f"{c['name']}-{c['form'][:40]}-{c['drawn']}"
    )


def find(name, form):
    return next(c for c in CASES if c["name"] == name and form in c["form"] and c["drawn"])


def uniforms(bits):
    return Generator(bits).random(200).tolist()


SAMPLES = [
    find("clhep_ranlux3", "cached normal"),
    find("clhep_ranlux64_1", "put"),
    find("clhep_ranluxpp", "saveStaticRandomStates"),
    find("std_ranlux48", "libc++"),
    find("std_ranlux24_base", "libc++"),
    find("luscher_ranlxd1", "ranlux 3.4"),
    find("luscher_ranlxs0", "rlxs_get of openQCD"),
]
EXPORTS = [
    find("luscher_ranlxd1", f"export_ranlux of openQCD {version}") for version in ("2.0", "2.4")
]


def integers(case):
    return [int(n) for n in re.split("RAND|Rand", case["text"])[0].split() if n.isdigit()]


@each(CASES)
def test_saved_by_the_original(case):
    values = uniforms(from_checkpoint(case["name"], data_of(case)))
    assert [value.hex() for value in values[: len(case["next"])]] == case["next"]
    assert {index: values[int(index)].hex() for index in case["at"]} == case["at"]
    assert case["name"] in identify(data_of(case))


@each(
    [
        c
        for c in CASES
        if c["drawn"]
        and re.fullmatch(r"saveStatus|put|libc\+\+.*|.*3\.4", c["form"])
        and c["name"] != "clhep_ranlux100"
    ]
)
def test_we_write_what_the_original_wrote(case):
    layout = re.search(r"saveStatus|put|libc\+\+|3\.4", case["form"])[0]
    ours = emulate(case["name"], case["seed"]).advance(case["drawn"]).to_checkpoint(layout=layout)
    assert ours.split() == case["text"].split()


@pytest.mark.parametrize("name", [name for name in compat.NAMES if name.split("_")[0] in LAYOUTS])
def test_every_layout_at_every_position(name):
    bits, layouts = emulate(name, 3), LAYOUTS[name.split("_")[0]]
    assert bits.to_checkpoint() == bits.to_checkpoint(layout=layouts[0])
    assert len({bits.to_checkpoint(layout=layout) for layout in layouts}) >= 2
    for n in range(110):
        expected = uniforms(emulate(name, 3).advance(n))
        for layout in layouts:
            assert uniforms(from_checkpoint(name, bits.to_checkpoint(layout=layout))) == expected
        bits.random_raw()
    with pytest.raises(ValueError, match=re.escape(repr(layouts[-1]))):
        bits.to_checkpoint(layout="other")


def test_openqcds_layout_for_one_thread():
    case = find("luscher_ranlxd1", "rlxd_get of openQCD")
    ours = (
        emulate(case["name"], case["seed"]).advance(case["drawn"]).to_checkpoint(layout="openQCD")
    )
    assert ours.split() == ["104", *case["text"].split()[1:104]]


@pytest.mark.parametrize("form", FORMS)
@each(SAMPLES)
def test_text_as_people_save_it(case, form):
    expected = from_checkpoint(case["name"], case["text"]).state
    assert from_checkpoint(case["name"], FORMS[form](integers(case))).state == expected


@each(SAMPLES[:3])
def test_what_surrounds_clheps_state(case):
    text, numbers = case["text"], integers(case)
    line = " ".join(map(str, numbers))
    for other in (
        " ".join(text.split()),
        "\n".join(text.split()),
        f"Run 7 of engine {numbers[0]}\n{text}".replace("\n", "\r\n").encode("utf-16"),
        f"PYTHIA_INIT {line}\n",
        f"{numbers[0] + 77 * 2**32} {line.split(maxsplit=1)[1]}",
    ):
        assert (
            from_checkpoint(case["name"], other).state == from_checkpoint(case["name"], text).state
        )
    for bad, cause in (
        (f"{line} 5", "integers after the id"),
        (line.rsplit(maxsplit=1)[0] + "\nRANDGAUSS NO_CACHED_GAUSSIAN: 0", "truncated"),
        (line.replace(" ", " 1x", 2).replace(" 1x", " ", 1), "not an exact integer"),
    ):
        with pytest.raises(ValueError, match=cause):
            from_checkpoint(case["name"], bad)


def test_several_of_atlass_streams():
    streams = [emulate("clhep_ranlux64old_1", seed).advance(seed) for seed in (1, 2, 3)]
    text = "".join(
        f"STREAM{i} {bits.to_checkpoint(layout='line')}" for i, bits in enumerate(streams)
    )
    for i, bits in enumerate(streams):
        assert from_checkpoint("clhep_ranlux64old_1", text, index=i).state == bits.state
    with pytest.raises(ValueError, match="holds 3 generators"):
        from_checkpoint("clhep_ranlux64old_1", text, 3)


@each([c for c in CASES if "of 2" in c["form"] and not c["drawn"]])
def test_the_second_thread(case):
    found = from_checkpoint(case["name"], data_of(case), index=1)
    assert found.state == emulate(case["name"], case["seed"] + (2**31 - 1) // 2).state
    for index, cause in ((2, "holds 2 generators"), (-1, "index must"), (1.0, "index must")):
        with pytest.raises((TypeError, ValueError), match=cause):
            from_checkpoint(case["name"], data_of(case), index)


@each(SAMPLES[:-1])
def test_an_index_for_one_generator(case):
    with pytest.raises(ValueError, match="holds one generator"):
        from_checkpoint(case["name"], case["text"], index=1)


@pytest.mark.parametrize("threads", [None, 1, 3])
def test_a_lattice_of_many_processes(tmp_path, threads):
    """None stands for openQCD 2.0. The file is sparse, but for one process."""
    count, process, names = threads or 1, 87_654, ["luscher_ranlxs0", "luscher_ranlxd1"]
    header, record = [7, 100, 10, 10, 10, 4, 4, 4, 4, *[count] * bool(threads)], []
    for name in names:
        layout = "openQCD" if threads else "3.3"
        states = [
            emulate(name, 1 + k).advance(9).to_checkpoint(layout=layout).split()
            for k in range(count)
        ]
        record += (
            [2 + 102 * count, states[0][1], *(n for s in states for n in s[2:])]
            if threads
            else states[0]
        )
    data, path = struct.pack(f"<{len(record)}i", *map(int, record)), tmp_path / "ranlux"
    with open(path, "wb") as file:
        file.write(struct.pack(f"<{len(header)}i", *header) + data)
        file.seek(4 * len(header) + process * len(data))
        file.write(data)
        file.truncate(4 * len(header) + 10**5 * len(data))

    tracemalloc.start()
    for name in names:
        found = from_checkpoint(name, path, index=(process + 1) * count - 1)
        assert found.state == emulate(name, count).advance(9).state
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**21
    assert identify(path) == tuple(names)
    if threads != 3:
        assert from_checkpoint(name, path.read_bytes(), process).state == found.state
    with pytest.raises(ValueError, match=r"leading size is 0|not 105"):
        from_checkpoint(name, path, index=5 * count)
    path.unlink()


@each(EXPORTS)
def test_an_export_of_the_wrong_length(case):
    data = data_of(case)
    for length in range(44, len(data), 7):
        with pytest.raises(ValueError, match="truncated"):
            from_checkpoint(case["name"], data[:length])
    with pytest.raises(ValueError, match="header implies"):
        from_checkpoint(case["name"], data + bytes(4))


def test_a_title_that_looks_like_an_exports_header():
    case = SAMPLES[-1]
    data = f"State at iteration 7\n{case['text']}".encode("utf-32")
    data = data[:4] + data[8:]
    assert struct.unpack("<10i", data[:40])[9] == 105
    assert (
        from_checkpoint(case["name"], data).state
        == from_checkpoint(case["name"], case["text"]).state
    )


def hireps(copies=1):
    """Return states that rlxd_get gave, and the file that HiRep makes of them."""
    saved = [case for case in cases("checkpoints.json") if case["name"] == "luscher_ranlxd2"]
    numbers = [int(n) for case in saved for n in case["text"].split()] * copies
    return saved, struct.pack(f">{2 + len(numbers)}i", len(saved) * copies, 105, *numbers)


@pytest.mark.parametrize("copies", [1, 1000])
def test_hireps_file(tmp_path, copies):
    saved, data = hireps(copies)
    (path := tmp_path / "rlxd_state").write_bytes(data)
    for form in (data, path):
        assert identify(form) == ("luscher_ranlxd2",)
        for index, case in enumerate(saved, len(saved) * (copies - 1)):
            found = Generator(from_checkpoint("luscher_ranlxd2", form, index)).random(200).tolist()
            assert (found[: len(case["next"])], found[199]) == (case["next"], case["at_199"])


def test_hireps_file_when_something_is_wrong():
    saved, data = hireps()
    for name, form, index, cause in [
        ("luscher_ranlxd2", data, len(saved), "index"),
        ("luscher_ranlxd2", data[:-1], 0, "truncated"),
        ("luscher_ranlxd2", data[:8], 0, "truncated"),
        ("luscher_ranlxd2", data + b"\n", 0, "damaged"),
        ("luscher_ranlxd1", data, 0, "it opens as luscher_ranlxd2"),
        ("luscher_ranlxs2", data, 0, "saves ranlxd; it opens as luscher_ranlxd2"),
    ]:
        with pytest.raises(ValueError, match=cause):
            from_checkpoint(name, form, index)
    titled = f"\ufeffiteration 7\n{saved[0]['text']}".encode("utf-32-be")
    assert titled[4:8] == data[4:8]
    assert "luscher_ranlxd2" in identify(titled)


@each(SAMPLES)
def test_truncated(case):
    numbers = integers(case)
    for length in range(len(numbers)):
        with pytest.raises(ValueError, match="truncated"):
            from_checkpoint(case["name"], numbers[:length])


def test_the_last_field_decides():
    case = next(c for c in CASES if c["text"].endswith("\n4\n199\n"))
    assert identify(case["text"]) == ("clhep_ranlux3",)
    with pytest.raises(ValueError, match=r"another luxury level; it opens as clhep_ranlux3$"):
        from_checkpoint("clhep_ranlux4", case["text"])
    assert identify(find("clhep_ranlux100", "saveStatus")["text"]) == ("clhep_ranlux100",)


def test_states_that_two_names_open():
    assert identify(find("std_ranlux24", "libc++")["text"]) == (
        "std_ranlux24_base",
        "std_ranlux24",
        "boost_ranlux3",
        "boost_ranlux4",
    )
    assert identify(find("clhep_ranlux64_1", "put")["text"]) == (
        "clhep_ranlux64_1",
        "clhep_ranlux64old_1",
    )
    fresh = next(c for c in CASES if c["name"] == "clhep_ranlux64_1" and not c["drawn"])
    assert identify(fresh["text"]) == ("clhep_ranlux64_1",)
    assert identify("no state") == identify(b"") == identify([1, 2]) == ()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "mixmax state, file version 1.0\nN=17; V[N]={41, 18}; counter=17; sumtot=5;",
            "MixMaxRng, which is not RANLUX",
        ),
        ("Uvec\n1878463799\n0\n9876\n54321\n", "RanecuEngine, which is not RANLUX"),
        ("9876\n" + "0.123456 " * 24 + "\n23 9\n0\n0\n3 199\n", "before Uvec"),
    ],
)
def test_states_that_we_do_not_read_are_named(text, cause):
    with pytest.raises(ValueError, match=cause):
        from_checkpoint("clhep_ranlux3", text)
    with pytest.warns(UserWarning, match=cause):
        assert identify(text) == ()


@pytest.mark.parametrize(
    ("sample", "index", "value", "cause"),
    [
        (1, 1, 2**32, "each word"),
        (1, 1, 0x3FF00000, "digit"),
        (1, 1, 0x7FF80000, "digit"),
        (1, 2, 1, "multiple of 2"),
        (1, 25, 0x3FE00000, "carry"),
        (1, 27, 13, "numbers left"),
        (1, 29, 203, "another luxury"),
        (2, 1, -1, "each word"),
        (2, 19, 2, "carry"),
        (2, 20, 577, "position"),
        (2, 20, 50, "position"),
        (3, 13, 12, "count"),
        (5, 102, 12, "index ir"),
        (5, 103, 48, "index is"),
        (6, 1, 202, "another luxury"),
    ],
)
def test_out_of_range(sample, index, value, cause):
    numbers = integers(SAMPLES[sample])
    numbers[index] = value
    with pytest.raises(ValueError, match=cause):
        from_checkpoint(SAMPLES[sample]["name"], numbers)


def survives(name, data):
    check_refused_or_usable(name, data)
    with warnings.catch_warnings(action="ignore"):
        for other in identify(data):
            from_checkpoint(other, data)
    with contextlib.suppress(ValueError):
        from_checkpoint(name, data, index=1)


@each(SAMPLES + EXPORTS)
@settings(max_examples=120)
@given(
    place=st.integers(0, 50) | st.integers(0, 2000),
    patch=st.binary(max_size=4),
    removed=st.integers(0, 4),
)
def test_fuzz_damage(case, place, patch, removed):
    data = case["text"].encode() if "text" in case else data_of(case)
    place %= len(data)
    survives(case["name"], data[:place] + patch + data[place + len(patch) :])
    survives(case["name"], data[:place] + patch + data[place + removed :])


@each(SAMPLES)
@given(
    changes=st.dictionaries(st.integers(-6, 3), st.integers(-1, 300) | st.integers(), max_size=3)
)
def test_fuzz_fields(case, changes):
    numbers = integers(case)
    for index, value in changes.items():
        numbers[index] = value
    survives(case["name"], numbers)
