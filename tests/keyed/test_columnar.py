"""Keys from pandas, Arrow, Awkward and polars."""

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
            with pytest.raises(ValueError, match="missing"):
                first(form)
    table = pd.DataFrame({"run": [1], "event": [2]})
    for form in (table, pd.MultiIndex.from_frame(table)):
        with pytest.raises(TypeError, match=f"{type(form).__name__} of keys.* column or level"):
            first(form)
    assert first(table["run"], pd.MultiIndex.from_frame(table).get_level_values(1)) == [alone(1, 2)]
    assert first(pd.Series([1, 2], index=["null_count", "_mask"])) == first([1, 2])
    assert first(pa.scalar("ttH"), pa.scalar(b"a"), pa.scalar(3)) == alone("ttH", "a", 3)
    with pytest.raises(ValueError, match="jagged"):
        first(pa.array([[1], [2, 3]]))


def test_awkward():
    ak = pytest.importorskip("awkward")
    jets = ak.Array([[5, 6], [], [7]])
    assert first(ak.flatten(jets), ak.Array(["a", "bc", "a"])) == first([5, 6, 7], ["a", "bc", "a"])
    for form in (
        jets,
        ak.Array([[0, 1], [0, 1]]),
    ):  # Awkward would broadcast the second from the left
        with pytest.raises(ValueError, match=r"jagged.*recipe"):
            first(form)
    with pytest.raises(ValueError, match="missing"):
        first(ak.firsts(jets))
    for values in (["a", "a\0"], [b"\0", b""]):
        assert first(ak.Array(values)) == [*map(alone, values)]
    with pytest.raises(TypeError, match=r"record of keys.* column"):
        first(ak.Array({"run": [1], "event": [2]}))


def test_polars():
    polars = pytest.importorskip("polars")
    for values in ([5, -1], ["é", "b", "b\0"]):
        assert first(polars.Series(values)) == first(values)
        with pytest.raises(ValueError, match="missing"):
            first(polars.Series([*values, None]))
    with pytest.raises(TypeError, match=r"record of keys.* column"):
        first(polars.DataFrame({"run": [1, 2], "event": [7, 8]}).to_struct())
