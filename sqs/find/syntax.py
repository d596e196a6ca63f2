"""Reads a query: terms between commas, runs of words between ellipses, and each word's forms."""

import re
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import regex

from preprocessing.languages import language_of
from preprocessing.text.chunks import PARAGRAPH_SEPARATOR
from preprocessing.text.lexicon import NO_WORD, Lexicon
from preprocessing.text.synonyms import as_one_word, synonyms_of
from sqs.find import signs
from sqs.text.index import TextIndex
from sqs.text.wording import GAP_MARK, one_line
from sqs.text.words.forms import Form, parts_of
from sqs.text.words.running import Words

_QUOTES = '"“”„‟«»＂'
_COMMA = r"[，、،]|(?<!\d),|,(?!\d{3}(?!\d))"  # Not the one in 1,000.
_GAP = r"\.{3,}|…+"
_STAR = r"(?<=[^\s*])\*+(?![\w*])"
_TEXT_SYNTAX = re.compile(
    rf"(?P<comma>{_COMMA})|(?P<gap>{_GAP})|(?P<star>{_STAR})"
    rf"|[{_QUOTES}](?<!\w.(?=[א-ת]))(?P<exact>[^{_QUOTES}]*)[{_QUOTES}]"
)
_MEANINGFUL = re.compile(rf"{_COMMA}|{_GAP}|\*|[{_QUOTES}](?![א-ת])|(?<![א-ת])[{_QUOTES}]")
_TOKEN_SYNTAX = re.compile(
    rf'(?P<comma>,)|(?P<gap>{_GAP})|(?P<star>{_STAR})|["“](?P<exact>(?:""|[^"“”])*)["”]'
)
_TOKEN = re.compile(r"\S+")
_TAG_END = regex.compile(r"(?!_)")
_LONGEST_HOST = 20
_STAND_IN = "q"
"""Takes the place of a star, so that `im*` is not read as "I'm"."""


class Run(NamedTuple):
    """Words in a row, without the query's own signs."""

    text: str
    exact: Collection[int] = ()
    """The offsets that stood in quotation marks."""
    stars: Collection[int] = ()
    """The offsets just past each stand-in for a star."""


class Term(NamedTuple):
    typed: str
    runs: list[Run]


class Slot(NamedTuple):
    """One word of a run."""

    forms: Sequence[int]
    ends_sentence: bool
    before: regex.Pattern[str] | None = None
    """The signs that must stand before it, and `after` it."""
    after: regex.Pattern[str] | None = None
    halves: Sequence[tuple[Sequence[int], Sequence[int]]] = ()
    """The forms of two words that may make it up, as reading cuts "don't" in two."""
    touches_next: bool = False


def terms(words: Words, query: str) -> list[Term]:
    found = []
    runs: list[Run] = []
    text, exact, stars, done, term_start = "", set[int](), set[int](), 0, 0
    for sign in (*_operators(words, query), None):
        text += query[done : sign.start() if sign else None]
        done = sign.end() if sign else len(query)
        kind = sign.lastgroup if sign else "comma"
        if sign and kind == "exact":
            quoted = sign["exact"].replace('""', '"')
            if is_prefix := any(words.languages) and quoted.endswith("*"):
                quoted = quoted.rstrip("*") + _STAND_IN
            exact.update(range(len(text), len(text) + len(quoted)))
            text += quoted
            stars.update([len(text)] * is_prefix)
        elif kind == "star":
            text += _STAND_IN
            stars.add(len(text))
        else:
            runs.append(Run(text, exact, stars))
            text, exact, stars = "", set(), set()
        if kind == "comma":
            found.append(Term(query[term_start : sign.start() if sign else None].strip(), runs))
            runs, term_start = [], done
    return list({term.typed: term for term in found if term.typed}.values())


def _operators(words: Words, query: str) -> Iterator[re.Match[str]]:
    if any(words.languages):
        return _TEXT_SYNTAX.finditer(query)
    # A token may be made of any signs. One that the corpus has is taken as it stands.
    known = (token for token in _TOKEN.finditer(query) if words.spelled(Form("", token[0])))
    literal = {at for token in known for at in range(*token.span())}
    return (sign for sign in _TOKEN_SYNTAX.finditer(query) if sign.start() not in literal)


def slots(words: Words, runs: Sequence[Run], language: str) -> list[list[Slot]]:
    """The words of each run. Runs are read as one text, since a reading has a fixed cost."""
    origins = list(accumulate((len(run.text) + 1 for run in runs), initial=0))
    found: list[list[Slot]] = [[] for _ in runs]
    spans: list[list[tuple[int, int]]] = [[] for _ in runs]
    whole = PARAGRAPH_SEPARATOR.join(run.text for run in runs)
    for text, start, stop, ends_sentence in _with_synonyms(whole, language, words):
        # spaCy keeps "C++" whole, but not "c++" or "C++17". Either reading finds both.
        pluses = len(text) - len(text.rstrip("+")) if language else 0
        text, stop = text[: len(text) - pluses], stop - pluses
        number = bisect_right(origins, start) - 1
        run, origin, form = runs[number], origins[number], Form(language, text)
        is_tag = whole[start - 1 : start] in ("#", "@")
        halves = []
        if stop - origin in run.stars:
            if len(text) == 1:  # The star stood after punctuation, or after a whole character.
                continue
            forms: Sequence[int] = words.starting(Form(language, text[:-1]))
            halves = _halves(words, language, text[:-1]) if language else []
        elif (start - origin in run.exact or is_tag) and language:
            forms = words.spelled(form)
        else:
            forms = (not language and words.spelled(form)) or words.inflected(form)
        if language and whole.startswith("++", stop):
            forms = [*forms, *words.spelled(Form(language, f"{text}++"))]
        if language and text != text.upper() and stop - origin not in run.stars:
            acronym = words.spelled(Form(language, text.upper()))
            forms = _by_case(forms, acronym, whole[start:stop], run.text.strip())
        found[number].append(Slot(forms, ends_sentence, halves=halves))
        spans[number].append((start - origin, stop - origin))
    return [
        _with_signs(run, own, places) if own and language and signs.has_signs(run.text) else own
        for run, own, places in zip(runs, found, spans, strict=True)
    ]


def _halves(words: Words, language: str, prefix: str) -> list[tuple[Sequence[int], Sequence[int]]]:
    """Return each way to cut a prefix into a whole word and the start of another."""
    cuts = (
        (words.spelled(Form(language, prefix[:at])), words.starting(Form(language, prefix[at:])))
        for at in range(1, min(len(prefix), _LONGEST_HOST + 1))
    )
    return [(host, rest) for host, rest in cuts if host and rest]


def _with_signs(run: Run, slots: list[Slot], spans: list[tuple[int, int]]) -> list[Slot]:
    edges = [0, *(edge for span in spans for edge in span), len(run.text)]
    between = [run.text[start:stop] for start, stop in zip(edges[::2], edges[1::2], strict=True)]
    leading = [*(signs.leading(text, not at) for at, text in enumerate(between[:-1])), ""]
    signed = []
    for at, slot in enumerate(slots):
        trailing = between[at + 1].removesuffix(leading[at + 1])
        after = signs.after_word(trailing)
        # "#ferry" is not "#ferry_late".
        if leading[at].endswith("#") and trailing != "_" and spans[at][1] not in run.stars:
            after = after or _TAG_END
        signed.append(slot._replace(before=signs.before_word(leading[at]), after=after))
    return signed


def _by_case(plain: Sequence[int], acronym: list[int], typed: str, run: str) -> Sequence[int]:
    """An acronym is not its twin. Where case tells nothing, as in "it staff", both are meant."""
    if not acronym:
        return plain
    is_alone = run == typed
    if typed.isupper() and (is_alone or not run.isupper()):
        return acronym
    return plain if is_alone and plain else [*plain, *acronym]


def _with_synonyms(text: str, language: str, words: Words) -> Iterator[tuple[str, int, int, bool]]:
    """Yield the words of a query, where a synonym of several words is one, as in the corpus."""
    read = list(_read(text, language, words.word_rules))
    synonyms = synonyms_of(language_of(language, words.word_rules), words.synonyms)

    def run(first: int) -> Iterator[str]:
        for at in range(first, len(read)):
            if at > first and text[read[at - 1][2] : read[at][1]].strip(" -‐‑"):
                return
            yield read[at][0]

    at = 0
    while at < len(read):
        own = read[at : at + max(synonyms.match(run(at))[0], 1)]
        word = as_one_word(each[0] for each in own) if len(own) > 1 else own[0][0]
        yield word, own[0][1], *own[-1][2:]
        at += len(own)


def _read(text: str, language: str, word_rules: int) -> Iterator[tuple[str, int, int, bool]]:
    """Each word as the corpus would have it, its span, and whether a sentence ends after it."""
    if not language or not text.strip():
        yield from ((token[0], *token.span(), False) for token in _TOKEN.finditer(text))
        return
    lexicon = Lexicon(language_of(language, word_rules))
    pieces = lexicon.pieces(text)
    rows = (pieces.word != NO_WORD).nonzero()[0].tolist()
    ends = pieces.ends_sentence.tolist()
    for row, following in zip(rows, [*rows[1:], len(ends)], strict=False):
        *leading, last = parts_of(lexicon.words.names[pieces.word[row]])
        start, stop = int(pieces.word_start[row]), int(pieces.word_end[row])
        yield from ((part.text, start, start, False) for part in leading)
        yield last.text, start, stop, any(ends[row:following])


def as_query(index: TextIndex, text: str) -> str:
    """The query for a phrase as it is shown, whose own commas, stars and quotes mean nothing."""
    if index.corpus.language is None:
        return text  # Known tokens are never read as signs.
    return " ... ".join(without_signs(run).strip() for run in one_line(text).split(GAP_MARK))


def without_signs(text: str) -> str:
    return re.sub(" +", " ", _MEANINGFUL.sub(" ", text))
