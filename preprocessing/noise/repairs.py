"""Undoes what programs did to a text's characters: escapes, double encoding, OCR and tags."""

import html
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from html.entities import html5

from preprocessing.corpus import WORD_RULES
from preprocessing.scanning import PULSE, blocks, first_match, holding, matches
from preprocessing.structure.edits import Edit, applied

_ENTITY = re.compile(r"&(?:amp;){0,4}(#\d{1,7}|#[xX][\da-fA-F]{2,6}|[A-Za-z][A-Za-z\d]{1,10});")
_BARE_HINT = re.compile(r";(?:(?<=[\dt];)|(?<=amp;)|(?<=nbsp;))")
# Some exports turn "&" into a space, or drop it. "issue #39;" and "a 30 amp;" are as written.
_BARE_ENTITY = re.compile(
    r"(?<![&;])(?: ?(#0?39|#146|#8217);(?=(?:s|t|re|ve|ll|d|m)\b)| ?(amp);(?=\w)(?<!\wamp;)"
    r"|(#(?:3[4689]|14[5-8]|15[01]|160|82[123]\d));(?=\S)|(?<=s )(#39);"
    r"|(quot|nbsp);|(?<=  )(amp);)"
)
_TRAIL = "[\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]"
_MISREAD_UTF8 = re.compile(rf"(?:[Â-ß]{_TRAIL}|[à-ï]{_TRAIL}{{2}}|[ð-ô]{_TRAIL}{{3}}){{1,200}}")
_MISREAD_HINT = re.compile(rf"[Â-ô]{_TRAIL}")
_NO_LEADS = bytes(byte for byte in range(256) if not "Â" <= chr(byte) <= "ô")
_BYTES_MARK = re.compile(r"""\Ab['"]|['"]\Z|(?:\\x[\da-f]{2}|\\[nrt'\\]){1,200}""")
# Logic's "p¬q" has single letters.
_OCR_HYPHEN = re.compile(r"¬(?<=[^\W\d_]¬)[ \t]*(?:\r\n?|\n)?[ \t]*(?=[^\W\d_]{2})")
_WORD_TAG = re.compile(r"(?<=\S)[_/][^\s_/]{1,12}+(?!\S)")
_SHORT_TEXT = 500
# fmt: off
_COMMON_TAGS = frozenset({
    "NN", "NNS", "NNP", "NN1", "NN2", "DT", "AT", "AT0", "IN", "II", "JJ", "VB", "VBD", "VBZ",
    "VVD", "PRP", "NOUN", "VERB", "DET", "ADP", "PUNCT", "ART", "APPR", "VVFIN",
})
# fmt: on


def repaired(text: str) -> str:
    """The text as it was meant, to show an excerpt of a document that was given as a string."""
    return applied(text, find_repairs(text))


def repairs_of_each(texts: Sequence[str], word_rules: int) -> dict[int, list[Edit]]:
    """By the number of each text that needs any."""
    suspects = holding(texts, ("b'", 'b"', ";", "_", "/"))
    suspects.update(number for number, text in enumerate(texts) if not text.isascii())
    found = {}
    for count, number in enumerate(sorted(suspects)):
        if count % 1000 == 0:
            PULSE.get()()
        if repairs := find_repairs(texts[number], word_rules):
            found[number] = repairs
    return found


def find_repairs(text: str, word_rules: int = WORD_RULES[-1]) -> list[Edit]:
    """The edits, none of which lengthens the text."""
    found: list[Edit] = []
    if text.startswith(("b'", 'b"')) and text.endswith(text[1]) and "\n" not in text:
        found += _unescaped(text)
    if ";" in text:
        found += _entities(text)
    if not text.isascii() and _may_be_misread(text):
        found += _misread(text)
    if ("_" in text or "/" in text) and _is_tagged(text[:2000]):
        found += [Edit(*tag.span()) for tag in matches(_WORD_TAG, text)]
    if "¬" in text and word_rules > 1:
        found += [Edit(*hyphen.span()) for hyphen in matches(_OCR_HYPHEN, text)]
    edits: list[Edit] = []
    for edit in sorted(found):
        if not edits or edit.start >= edits[-1].end:
            edits.append(edit)
    return edits


def _entities(text: str) -> Iterator[Edit]:
    for entity in matches(_ENTITY, text, "&"):
        if entity[1][0] == "#" or f"{entity[1]};" in html5:
            yield Edit(*entity.span(), html.unescape(f"&{entity[1]};"))
        elif entity[0].startswith("&amp;"):
            yield Edit(entity.start(), entity.start(1), "&")
    for hint in matches(_BARE_HINT, text):
        bare = _BARE_ENTITY.search(text, max(0, hint.start() - 7), hint.end() + 3)
        if bare and bare.end() == hint.end():
            yield Edit(*bare.span(), html.unescape(f"&{bare[bare.lastindex or 0]};"))


def _may_be_misread(text: str) -> bool:
    if len(text) < _SHORT_TEXT:
        return _MISREAD_HINT.search(text) is not None
    found = (block.encode("latin-1", "ignore").translate(None, _NO_LEADS) for block in blocks(text))
    leads = set(b"".join(found).decode("latin-1"))
    return bool(leads and first_match(_MISREAD_HINT, text, list(leads)))


def _unescaped(text: str) -> Iterator[Edit]:
    for mark in _BYTES_MARK.finditer(text):
        escapes = mark[0] if mark[0].startswith("\\") else ""
        data = escapes.encode().decode("unicode_escape").encode("latin-1")
        yield Edit(*mark.span(), data.decode(errors="replace").replace("\r", ""))


def _misread(text: str) -> Iterator[Edit]:
    for run in matches(_MISREAD_UTF8, text):
        start, end = run.span()
        mended = _mended(text[max(0, start - 2) : start], run[0], text[end : end + 2])
        if len(mended) < len(run[0]):
            yield Edit(start, end, mended)


@lru_cache(maxsize=10_000)
def _mended(before: str, run: str, after: str) -> str:
    """The letters around it tell "cafÃ©" from a French "é »", which is also valid UTF-8."""
    from ftfy import fix_encoding

    before, after = (side.encode("ascii", "replace").decode() for side in (before, after))
    mended = fix_encoding(before + run + after)
    is_whole = mended.startswith(before) and mended.endswith(after)
    return mended[len(before) : len(mended) - len(after)] if is_whole else run


def _is_tagged(head: str) -> bool:
    if head.count("_") + head.count("/") < 4:
        return False
    tags = [tag[1:].upper() for tag in _WORD_TAG.findall(head)]
    return len(tags) > 0.7 * len(head.split()) and len(_COMMON_TAGS.intersection(tags)) > 1
