"""The texts as the word finder sees them. Every character keeps its offset."""

import re
from collections.abc import Iterator, Sequence

from preprocessing.corpus import Document, ReadingOptions
from preprocessing.ledger import keeps
from preprocessing.noise.remnants import TAG
from preprocessing.noise.repairs import repairs_of_each
from preprocessing.scanning import holding, matches, replaced
from preprocessing.structure.edits import Edit, applied, merged
from preprocessing.structure.marking import speaker_key
from preprocessing.text.chunks import PARAGRAPH_SEPARATOR
from preprocessing.text.layout import SOFT_HYPHEN, without_layout

_TAG_HINTS = ("<", "\x1b")
_BREAKS = {"br": "\n", "p": "\n\n", "div": "\n\n", "li": "\n\n"}
_PARAGRAPH_BREAK = re.compile(r"\n[^\S\n]*\n")


def masked_texts(documents: Sequence[Document], options: ReadingOptions) -> Iterator[str]:
    """Without asides, markup, layout, and the turns of the speakers that are left out."""
    silent = set(map(speaker_key, options.without_speakers))
    texts = [each.text for each in documents]
    if not keeps(options, "codes"):
        for number, repairs in repairs_of_each(texts, options.word_rules).items():
            text = texts[number]
            texts[number] = applied(text, [_padded(repair, text) for repair in repairs])
    if not keeps(options, "tags"):
        for number in holding(texts, _TAG_HINTS):
            texts[number] = _without_tags(texts[number])
    for number, each in enumerate(documents):
        if each.asides or each.parts:
            texts[number] = _without_asides(texts[number], each, silent)
    return without_layout(texts)


def _without_tags(text: str) -> str:
    return replaced(text, matches(TAG, text, _TAG_HINTS), _as_space)


def _padded(repair: Edit, text: str) -> Edit:
    """Soft hyphens are invisible to the word finder, and lie inside the word where they can."""
    start, end, new = repair
    pad = str.rjust if new.isalpha() and text[start - 1 : start].isalpha() else str.ljust
    return Edit(start, end, pad(new, end - start, SOFT_HYPHEN))


def _as_space(tag: re.Match[str]) -> str:
    return _BREAKS.get((tag["tag"] or tag["other"] or "").lower(), "").ljust(len(tag[0]))


def _without_asides(text: str, document: Document, silent: set[str]) -> str:
    turns = [part for part in document.parts if part.kind == "turn"]
    unwanted = [turn[2:] for turn in turns if speaker_key(turn.name) in silent]
    spans = merged([*document.asides, *unwanted])
    text = applied(text, [Edit(*span, _blank(text[slice(*span)])) for span in spans])
    # No sentence runs from one speaker into the next.
    gaps = sorted({turn.start_char - 1 for turn in turns if turn.start_char})
    return applied(
        text, [Edit(at, at + 1, PARAGRAPH_SEPARATOR) for at in gaps if text[at].isspace()]
    )


def _blank(aside: str) -> str:
    """As much white space, which ends a line or a paragraph if the aside does."""
    if aside == "\n":  # It stands between the items of a list.
        return PARAGRAPH_SEPARATOR
    end = "\n\n" if _PARAGRAPH_BREAK.search(aside) else "\n" * ("\n" in aside)
    return end.ljust(len(aside))
