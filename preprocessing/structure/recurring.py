"""Finds what a program adds to many documents: a mailing list's footer, or a site's labels."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, takewhile

from preprocessing.structure.edits import Span

_FEWEST_DOCUMENTS = 5
_SAMPLED_DOCUMENTS = 200
_SHARE = 0.6
_REACH = 1000
_RULE = re.compile(r"[-_=*~#]{2,}")
_BRACKETED = re.compile(r"[\[<].*[\]>]")
_LINE = re.compile(r"\S(?:[^\n]*\S)?")
_SITE_LABEL = re.compile(
    r"(?:\A|(?<=[.?!。\n]) ?|  )(?P<note>\([^\W\d][^()\n]{2,40}\))(?=\s+\S)"
    r"|\A\W{0,3}(?P<badge>\w+(?: \w+){0,2} \|)(?=\s+\S)"
)
_LABELLED_SHARE = 0.05


def site_labels(texts: Sequence[str]) -> frozenset[str]:
    """Finds labels such as "(Translated by Google)" and "Verified |" that open many texts."""
    sample = set(texts[:: 1 + len(texts) // _SAMPLED_DOCUMENTS])
    opened = [text for text in sample if _SITE_LABEL.match(text)]
    counts = Counter(
        label for text in opened for label in {text[slice(*at)] for at in _labels(text[:_REACH])}
    )
    fewest = max(_FEWEST_DOCUMENTS, _LABELLED_SHARE * len(sample))
    labels = {label for label, count in counts.items() if count >= fewest}
    # A site has one badge, in a few wordings. "Great |" and "Awful |" are people's own titles.
    badges = [label for label in counts if label.endswith("|")]
    shared = set.intersection(*(set(label.split()) for label in badges)) if badges else set()
    is_one_badge = len(shared) > 1 and sum(map(counts.__getitem__, badges)) >= fewest
    return frozenset(labels.difference(badges).union(badges if is_one_badge else ()))


def find_site_labels(text: str, labels: frozenset[str]) -> list[Span]:
    if not any(map(text.__contains__, labels)):
        return []
    return [span for span in _labels(text) if text[slice(*span)] in labels]


def _labels(text: str) -> Iterator[Span]:
    return (found.span(found.lastgroup or 0) for found in _SITE_LABEL.finditer(text))


def recurring_lines(texts: Sequence[str]) -> frozenset[str]:
    """Copies of one text count once."""
    step = 1 + len(texts) // _SAMPLED_DOCUMENTS
    sample = set(texts[::step])
    fewest = max(_FEWEST_DOCUMENTS, _SHARE * len(sample))
    lined = [text for text in sample if "\n" in text]
    if len(lined) < fewest:
        return frozenset()
    edges = (f"{text[:_REACH]}\n{text[-_REACH:]}".split("\n") for text in lined)
    counts = Counter(chain.from_iterable(set(map(str.strip, lines)) for lines in edges))
    return frozenset(line for line, count in counts.items() if line and count >= fewest)


def find_recurring(text: str, recurring: frozenset[str]) -> list[Span]:
    """Those above and below the document's own words. A text that has no others keeps them."""

    def recurs(line: re.Match[str]) -> bool:
        return line[0] in recurring

    last = list(_LINE.finditer(text, max(0, len(text) - _REACH)))
    footer = list(takewhile(recurs, reversed(last)))[::-1]
    header = list(takewhile(recurs, _LINE.finditer(text, 0, _REACH)))
    if header and footer and footer[0].start() < header[-1].end():
        return []
    return [*_standard(header), *_standard(footer)]


def _standard(lines: list[re.Match[str]]) -> Iterator[Span]:
    """A program sets its lines apart. Plain ones may be a campaign's, which many people sent."""
    is_ruled_off = False
    for line in lines:
        is_ruled_off |= _RULE.fullmatch(line[0]) is not None
        if is_ruled_off or _BRACKETED.fullmatch(line[0]):
            yield line.span()
