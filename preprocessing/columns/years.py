"""What passes for a year where nothing else says that a number is one."""

import re

YEAR = r"(?:1[5-9]|20)\d\d"
"""1500 to 2099, as a part of a regular expression."""

_AMONG_LETTERS = re.compile(rf"(?<![A-Za-z\d])(\d*[A-Za-z]*)(?<!\d)({YEAR})(?!\d)([A-Za-z]+\d)?")
_CODE = re.compile(r"(?![CF]Y$|[cf]y$)(?:\d.*|[A-Za-z]{1,2}|DSC[FN]?|IMG)")
_PART_OF_A_YEAR = re.compile(r"[QHMWqhmw]\d")


def year_in(text: str) -> str | None:
    """The first year in a name or a date. The digits of a code, such as ES2004b, are none."""
    for found in _AMONG_LETTERS.finditer(text):
        before, year, after = found.groups()
        is_day = re.fullmatch(r"\d\d?[A-Za-z]{3,}", before)  # As in 21Jan1946.
        is_code = _CODE.fullmatch(before) and not is_day
        if not is_code and (not after or _PART_OF_A_YEAR.fullmatch(after)):
            return year
    return None
