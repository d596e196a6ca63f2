"""Gives one spelling to words that differ only in how they were typed or typeset."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import regex

from preprocessing.languages import Language

_SAME_LENGTH = str.maketrans(
    dict.fromkeys("’‘ʼ´‛′＇`", "'") | dict.fromkeys("“”„‟", '"') | dict.fromkeys("‐‑", "-")
)
_LIGATURES = str.maketrans({"œ": "oe", "Œ": "Oe"})
_INVISIBLE = regex.compile(r"[\p{Cf}\p{Variation_Selector}\u0640\s]")
_CHANGES_LENGTH = regex.compile(rf"{_INVISIBLE.pattern}|[œŒ]")
_CLUSTER = regex.compile(r"\X")


class Folded(NamedTuple):
    """`text[i]` came from `source[starts[i]:ends[i]]`."""

    text: str
    starts: Sequence[int]
    ends: Sequence[int]


def fold(source: str) -> Folded:
    """Unify apostrophes, accents and ligatures, and drop soft hyphens and their like."""
    text = source if source.isascii() and "`" not in source else source.translate(_SAME_LENGTH)
    if text.isascii() or (
        unicodedata.is_normalized("NFKC", text) and not _CHANGES_LENGTH.search(text)
    ):
        return Folded(text, range(len(text)), range(1, len(text) + 1))
    parts: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    for cluster in _CLUSTER.finditer(text):
        part = _fold_cluster(cluster[0])
        parts.append(part)
        starts += [cluster.start()] * len(part)
        ends += [cluster.end()] * len(part)
    return Folded("".join(parts), starts, ends)


def lower(word: str, language: Language) -> str:
    """A folded word in lower case and its usual letters, by which it is looked up and counted."""
    if language.has_dotless_i:
        word = word.replace("I", "ı")
    if word.isascii():
        return word.lower()
    word = unicodedata.normalize("NFC", word.replace("İ", "i").lower())
    writing = language.writing
    if writing.optional_marks:
        word = regex.sub(rf"(?<=\S){writing.optional_marks}+", "", word)
    for variant, usual in zip(*writing.variants, strict=True):
        word = word.replace(variant, usual)
    return word


@lru_cache(maxsize=4096)
def _fold_cluster(cluster: str) -> str:
    # Compatibility forms would glue "™" and footnote marks to the word before them.
    is_symbol = unicodedata.category(cluster[0]) in ("So", "Sk", "Sc", "No")
    normal = unicodedata.normalize("NFC" if is_symbol else "NFKC", cluster)
    return _INVISIBLE.sub("", normal).translate(_LIGATURES)
