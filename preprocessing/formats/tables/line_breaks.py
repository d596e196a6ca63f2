"""Reads the line breaks in a cell as its writer meant them."""

import re
from itertools import pairwise

_EXCEL_RETURN = re.compile(r"_x000[Dd]_\n?|_x000[Aa]_")
"""Programs that copy from a workbook leave its escapes in."""
_LONGEST_ANSWER = 2000
"""A longer cell holds a document, whose layout is read as a file's is."""
_NARROWEST_WRAP, _WIDEST_WRAP = 40, 100


def as_typed(cell: str) -> str:
    """Put a blank line after each item of a list, so that no phrase runs into the next item."""
    if "_x000" in cell:
        cell = _EXCEL_RETURN.sub("\n", cell).strip()
    if "\n" not in cell or len(cell) > _LONGEST_ANSWER:
        return cell
    lines = cell.split("\n")
    width = max(map(len, lines))

    def runs_on(following: str) -> bool:
        return cell[0].isupper() and following[0].islower()

    ends = (
        "\n" * (_ends_item(line, following, width) and not runs_on(following))
        for line, following in pairwise(lines)
    )
    return "\n".join(line + end for line, end in zip(lines, [*ends, ""], strict=True))


def _ends_item(line: str, following: str, width: int) -> bool:
    """Say whether only the line break parts two items, and no program put it there to wrap."""
    if not line.strip() or not following.strip() or line.rstrip()[-1] in ".!?。！？,-‐\xad":
        return False
    is_full = len(line) + 1 + len(following.split()[0]) > 0.8 * width
    return not (is_full and len(line) >= _NARROWEST_WRAP and width <= _WIDEST_WRAP)
