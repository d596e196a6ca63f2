"""The lines at the edges of a page, where running headers and footers are looked for."""

from collections.abc import Sequence
from typing import NamedTuple

MARGIN_ROWS = 5
"""How many lines to offer from each edge of a page."""


class EdgeLine(NamedTuple):
    number: int
    """The line's place on its page."""
    text: str
    is_set_apart: bool
    """Whether more than the usual space lies between it and the next line inwards."""
    is_heading: bool = False


class Margins(NamedTuple):
    """How many lines a page has, and the outermost ones, from the edge inwards."""

    line_count: int
    top: Sequence[EdgeLine]
    bottom: Sequence[EdgeLine]
    sideways: Sequence[EdgeLine] = ()
