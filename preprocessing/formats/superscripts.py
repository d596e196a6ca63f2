"""Raised numbers, such as the marks of footnotes, which are shown but are no part of a word."""

SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_RAISED = str.maketrans("0123456789", SUPERSCRIPT_DIGITS)


def raised(text: str) -> str:
    return text.translate(_RAISED)
