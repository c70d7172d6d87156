"""The figures that `make bench` has written."""

import builtins
import re

from support import ROOT

PAGE, README = ((ROOT / name).read_text("utf-8") for name in ("docs/speed.md", "README.md"))


def rows(text):
    return re.findall(r"^\|.*\*\* \|$", text, re.M)


def test_the_page_is_short_and_from_one_run():
    assert 40 < len(rows(PAGE)) <= 90
    (machine,) = re.findall(r"one run on (.*)", PAGE)
    assert PAGE.count("family") == 1
    assert machine in README
    assert set() < set(rows(README)) < set(rows(PAGE))


def test_each_name_is_defined_beside_its_table():
    for section in (PAGE + README).split("\n## "):
        labels = " ".join(row.split("|")[1] for row in rows(section))
        arguments = " ".join(re.findall(r"\((.*)\)", " ".join(re.findall("`(.*?)`", labels))))
        for name in re.findall(r"(?<![.\w])[a-z_]+(?=[,)]| //)", f"{arguments})"):
            assert hasattr(builtins, name) or f"`{name}` " in section.rpartition("|")[2], name
