"""Keys from pandas, Arrow and Awkward."""

import pytest
from keyed_words import alone, first


def test_pandas_and_arrow():
    pd, pa = pytest.importorskip("pandas"), pytest.importorskip("pyarrow")
    for values, kinds in [
        ([2**63 + 1, 7], ["uint64", "UInt64", "uint64[pyarrow]", "category"]),
        (["é", "b"], [object, "string", "string[pyarrow]", "category"]),
        ([True, False], [bool, "boolean"]),
    ]:
        arrow = pa.array(values, pa.uint64() if kinds[0] == "uint64" else None)
        forms = [arrow, pa.chunked_array([arrow[:1], arrow[1:]]), arrow.dictionary_encode()]
        forms += [kind(values, dtype=dtype) for dtype in kinds for kind in (pd.Series, pd.Index)]
        assert all(first(form) == [*map(alone, values)] for form in forms)
        gaps = [pd.Series([values[1], None], dtype=dtype) for dtype in kinds[1:]]
        for form in (*gaps, pa.array([values[1], None]), pd.Series([values[1], None])):
            with pytest.raises((TypeError, ValueError), match=r"[Mm]issing"):
                first(form)
    with pytest.raises(TypeError, match="DataFrame of several"):
        first(pd.DataFrame({"run": [1], "event": [2]}))
    with pytest.raises(ValueError, match="jagged"):
        first(pa.array([[1], [2, 3]]))


def test_awkward():
    ak = pytest.importorskip("awkward")
    jets = ak.Array([[5, 6], [], [7]])
    assert first(ak.flatten(jets), ak.Array(["a", "bc", "a"])) == first([5, 6, 7], ["a", "bc", "a"])
    with pytest.raises(ValueError, match=r"jagged.*recipe"):
        first(jets)
    with pytest.raises(ValueError, match="missing"):
        first(ak.firsts(jets))
