"""Which rows of the catalogue compiled programs can draw from, and under what names.

By itself, this prints a program that links only if our copy of NumPy's archive has every function
that the rows name.
"""

from typing import NamedTuple

from row import Distribution, Range, load


class Draw(NamedTuple):
    name: str  # after "ranluxpp_"
    row: Distribution
    result: str
    parameters: dict[str, str]  # the C type of each
    ranges: dict[str, Range]  # of the parameters, and of expressions in them
    rule: tuple[str, str] | None = None  # a further condition in C, and in words
    rest: tuple[str, ...] = ()  # values for the row's further parameters

    def heads(self, qualifier: str = "") -> tuple[str, str]:
        """Return the declarations of the functions for one value and for an array."""
        given = "".join(f", {kind} {name}" for name, kind in self.parameters.items())
        array = f"{self.result} *out, size_t count"
        return (
            f"{qualifier}{self.result} ranluxpp_{self.name}(ranluxpp_rng *g{given})",
            f"{qualifier}int ranluxpp_fill_{self.name}(ranluxpp_rng *g, {array}{given})",
        )


def _draw(row: Distribution) -> Draw | None:
    result, *kinds = row.c_types
    if "int64" in row.dtypes and row.method == "integers":
        bounds = dict.fromkeys(["low", "high"], "int64_t")
        rule = "low < high", "high must be above low"
        return Draw("integers", row, "int64_t", bounds, {}, rule, ("1",))
    if row.name.removesuffix("_f") != (row.method or row.name) and not row.summary:
        return None
    parameters = dict(zip(row.parameters, kinds, strict=True))
    return Draw(row.name, row, result, parameters, {**row.parameters, **row.together})


DRAWS = sorted(filter(None, map(_draw, load()[0])), key=lambda draw: draw.name)

if __name__ == "__main__":
    names = [f"r$ndom_{row.name}()" for row in load()[0]]
    print(f"void {', '.join(names)}; int main(void) {{ {'; '.join(names)}; }}")
