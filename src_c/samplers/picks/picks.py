"""Bytes, shuffles and choices."""

from row import Method

ROWS = [
    Method("bytes"),
    Method("shuffle"),
    Method("permuted"),
    Method("choice"),
    Method("choice_without_replacement", "choice"),
]
