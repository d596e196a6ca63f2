"""Masks markup left in plain text, as in scraped reviews and terminal logs."""

import html
import re

from preprocessing.text.layout import SOFT_HYPHEN

_REMNANT = re.compile(
    r"""</?(?P<tag>br|p|div|li|ul|ol|a|b|i|u|em|strong|span|font)(?:\s+[\w-]+=[^<>]{0,500})?\s*/?>"""
    r"|(?P<entity>&(?:amp|nbsp|quot|apos|lt|gt|[lr][sd]quo|[mn]dash|hellip|#\d{2,5}|#x\w{2,4});)"
    r"|\x1b\[[\d;]*m"
)
_BREAKS = {"br": "\n", "p": "\n\n", "div": "\n\n", "li": "\n\n"}


def without_markup(text: str) -> str:
    """A copy in which every character keeps its offset; the text itself if it has no markup."""
    if "<" in text or "&" in text or "\x1b" in text:
        return _REMNANT.sub(_mask, text)
    return text


def _mask(remnant: re.Match[str]) -> str:
    if remnant["entity"]:
        # Soft hyphens are invisible to the word finder, so "don&#39;t" stays one chunk.
        return html.unescape(remnant[0]).ljust(len(remnant[0]), SOFT_HYPHEN)
    return _BREAKS.get(remnant["tag"], "").ljust(len(remnant[0]))
