"""A paper's apparatus: its reference list and its citation marks."""

import re
from collections.abc import Iterator
from itertools import pairwise

from preprocessing.columns.years import YEAR
from preprocessing.scanning import first_match, matches, spread_sample
from preprocessing.structure.edits import Span

_HEADING = re.compile(
    r"\n[ \t#]{0,60}+(?:(?:\d{1,2}|[IVX]{1,4})\.? {1,3})?(?=[A-ZСЛ参])"
    r"(?i:references(?: cited| and notes)?|reference list|bibliography|works cited"
    r"|literature cited|literatur(?:verzeichnis)?|références|bibliographie|refer[eê]ncias"
    r"|bibliograf[ií]a|список литературы|литература|参考文献)"
    r":?(?:[^\S\n]*+(?=\n)| (?=\[1\]|1\. |[A-Z][\w-]{1,20}, [A-Z]))"
)
_SEQUEL = re.compile(
    r"\n[ \t#]{0,60}+(?:[A-Z]\.? )?(?=[A-Z])"
    r"(?i:appendi|annex|supplementa|acknowledg|chapter \w|(?:figure|table) \d{1,2}[.:])"
)
_YEAR = rf"{YEAR}[a-z]?\b"
_YEARS = rf"{_YEAR}(?:, ?{_YEAR}){{0,5}}(?:[,:] ?(?:pp?\. ?)?\d{{1,4}}(?:[-–]\d{{1,4}})?)?"
_DATED = re.compile(rf"(?<!\d){_YEAR}")
_ENTRY_MARK = re.compile(r"[A-Z]\.[, ]|\bpp?\. ?\d|\d[-–]\d|Press\b|\w, [A-Z]\w+\.|\bdoi\b")
_ENTRY_START = re.compile(r"\n ?(?:\[?\d{1,3}[.\]]|[A-Z]\w+,? [A-Z])")
_BRACKETED = re.compile(r"[(\[](?!\d)([^()\[\]]{6,400}+)(?:(?<=[\d\s])|(?<=\d[a-z]))[)\]]")
"""Only where it ends as a source can."""
_CLOSED_SOURCE = re.compile(r"\)(?:(?<=[\d\s]\))|(?<=\d[a-z]\)))")
_SOURCE = re.compile(
    r"\s*(?:(?:see|also|e\.g\.|cf\.|i\.e\.|for example),?\s){0,3}"
    r"(?!(?:Jan|Febr)uary|March|April|May\b|June|July|August|(?:Septem|Octo|Novem|Decem)ber"
    r"|(?:Jan|Feb|Aug|Sept?|Oct|Nov|Dec)\.|(?:Act|FY|Fiscal|In|Since|Spring|Summer|Fall|Winter)\b)"
    r"(?:(?:[A-ZÀ-Þ][\w'’.-]{1,30}+|and|&|et|al\.?|van|von|der?|und),?\s{1,3}){1,9}"
    rf"{_YEARS}\s*"
)
_NAMED_IN_TEXT = re.compile(rf"et\sal\b\.?(?:,?\s[(\[]{_YEARS}[)\]])?|\((?<=[a-z]\s\(){_YEARS}\)")
_NUMBERED = re.compile(r"\[(?<![\w)]\[)[1-9]\d{0,2}(?:\s?[,;–-]\s?[1-9]\d{0,2}){0,20}\]")
_SCHOLARLY = re.compile(r"et\sal|[&;:]|\b(?:and|und|see|cf|e\.g|pp?)\b|\d[a-z]")
_SECTION_LABEL = re.compile(
    r"(?<![^\n.?!] )(?<![^\s.])(?=[A-Z])"
    r"(?i:(?:(?!(?:the|an|one|my|our|their|this|its?|we|they|is|was|has) )[a-z]{2,12}[ ,/&]{1,3})"
    r"{0,3}(?:background|aim"
    r"|introduction|objective|purpose|method|methodology|approach|design|setting|participant"
    r"|intervention|measure|result|finding|discussion|conclusion|implication|limitation"
    r"|registration|value)s?(?: and [a-z]{3,14})?):(?= )"
)
APPARATUS_HINTS = ("\n", "(", "[", ":")
_FEWEST = 3
_SAMPLE = 1_000_000
_LONGEST_ABSTRACT = 6000
_LONGEST_LABEL = 90
_LONGEST_ENTRY = 700


def find_apparatus(text: str) -> Iterator[tuple[str, list[Span]]]:
    """A huge text is searched only if a sample of it holds papers."""
    if len(text) > 5 * _SAMPLE:
        found_in_sample = find_apparatus(spread_sample(text, _SAMPLE, pieces=10))
        if not any(spans for _, spans in found_in_sample):
            return
    lists = list(_reference_lists(text)) if "\n" in text else []
    yield "references", lists
    if len(text) < _LONGEST_ABSTRACT and text.count(": ") >= _FEWEST:
        colons = [colon.end() for colon in re.finditer(": ", text)]
        near = (
            _SECTION_LABEL.search(text, max(a, b - _LONGEST_LABEL), b)
            for a, b in pairwise([0, *colons])
        )
        labels = [found.span() for found in near if found]
        is_run_in = any(text[start - 1] == " " for start, _ in labels[1:])
        yield (
            "abstract-headings",
            labels if is_run_in and len(labels) >= _FEWEST else [],
        )
    if not lists and "[" not in text and not first_match(_CLOSED_SOURCE, text):
        return
    sources = [
        found.span()
        for found in matches(_BRACKETED, text, "([")
        if all(map(_SOURCE.fullmatch, found[1].split(";")))
    ]
    numbers = [found.span() for found in matches(_NUMBERED, text, "[")]
    # "(London, 1851)" does not make a paper, nor does the interval "[1, 2]".
    cited = " ".join(text[start:end] for start, end in sources)
    if lists or "et al" in cited or (len(sources) >= _FEWEST and _SCHOLARLY.search(cited)):
        yield (
            "citations",
            sources
            + [found.span() for found in matches(_NAMED_IN_TEXT, text) if _is_free(found, text)],
        )
    if lists or (len(numbers) >= _FEWEST and not all(text.count(",", *n) == 1 for n in numbers)):
        yield "citations", numbers


def _is_free(found: re.Match[str], text: str) -> bool:
    return found[0][0] == "(" or not text[found.start() - 1].isalpha()


def _reference_lists(text: str) -> Iterator[Span]:
    """Each goes on from its heading for as long as years keep coming, and not in prose."""
    end = 0
    while heading := first_match(_HEADING, text, position=end):
        position = end = heading.end()
        count = in_prose = 0
        while year := _DATED.search(text, position, position + _LONGEST_ENTRY):
            in_prose = in_prose + 1 if _is_prose(text[position : year.start()], in_prose > 0) else 0
            if in_prose > min(count, _FEWEST) or _SEQUEL.search(text, position, year.start()):
                break
            position = year.end()
            if not in_prose:
                end, count = position, count + 1
        if count >= _FEWEST and len(_ENTRY_MARK.findall(text, heading.end(), end)) >= count / 2:
            yield heading.start() + 1, _entry_end(text, end)


def _is_prose(stretch: str, is_after_prose: bool) -> bool:
    initials = [word[0] for word in stretch.split() if word[0].isalpha()]
    if len(initials) < 5:
        return is_after_prose
    is_lower = sum(map(str.islower, initials)) > 0.7 * len(initials)
    return is_lower and not (_ENTRY_MARK.search(stretch) or _ENTRY_START.search(stretch))


def _entry_end(text: str, year_end: int) -> int:
    rest = text[year_end : year_end + _LONGEST_ENTRY // 2]
    is_last = year_end + len(rest) == len(text)
    ends = [rest.find("\n\n"), len(rest) if is_last else -1, rest.find("\n"), 0]
    return year_end + next(end for end in ends if end >= 0)
