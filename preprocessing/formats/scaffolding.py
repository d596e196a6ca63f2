"""Finds the markup of a file of no known kind by what recurs in it, and leaves the prose."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from preprocessing.context import Context
from preprocessing.corpus import Document
from preprocessing.formats.tables.wordiness import is_text_name
from preprocessing.scanning import matches, spread_sample
from preprocessing.structure.edits import Span, merged, outside
from preprocessing.structure.turns import find_labels

_COMMAND = re.compile(
    r"\\f[BIRP]|\\[*f]?\([\w*]{2}|\\[nNt](?=[A-Z])|\\(?:begin|end)\{\w+\*?\}"
    r"|\\\+?(?:[a-z][A-Za-z_]*+\d*+|[A-Z][A-Za-z]*+(?=\{)|(?:[A-Z][a-z]++){2,}+(?=\s))"
    r"(?:\*(?!\w))?"
)
_ESCAPE = re.compile(r"\\[nrt]")
_MARKS = (
    # Within a line: commands, roles, tags, placeholders, and the nodes of a parsed sentence.
    r"@[a-z]++(?=\{)|:[a-z][\w:-]{1,20}:(?=`)|\b[A-Z](?=<\S)",
    r"""</?[A-Za-z][\w:.-]{0,40}+(?:\s++[\w:-]++=(?:"[^"<]*+"|'[^'<]*+'|[^\s<>]++))*+ ?/?>""",
    r"\b[a-z]{2,12}+::?(?=[^\s\[/:]{1,60}+\[)",
    r"%(?:\(\w{1,40}\)|\d\$)?[sd]\b",
    r"(?<=\()[A-Z][A-Z$\d=-]{0,15}+(?= \([A-Z]| [^\s()]++\)[)\n]| [^\s()]++\) \([A-Z])",
    # At its start: a name with a sign or a level, a cell with a date, a time with a sender.
    r"(?m)^[ \t]*+(?:\.\. [\w:-]+::|[.'][A-Za-z]{1,3}\b|(?:[=@%]|,?#\+|```\{?)[A-Za-z]\w*+:?)",
    r"(?m)^\d (?:@\w+@ )?_?[A-Z]{3,5}\b|^(?:__[a-z]++__\S++ )++",
    r"(?m)^\d{1,4}(?:[/.-]\d{1,4}){1,2}\*?(?=\t)",
    r"(?m)^\[?[\w /-]{0,20}\d:\d\d[\d:]*+\]? ++"
    r"(?:<[ @+]?[^\s<>]++>|(?:-\S+-|\*{3}|<--|-->) .*|\*(?= )|\[\S+\])",
    # At its end: the cells after a quoted text.
    r"""(?m)(?<=\S['"])(?:,[\w.-]{1,20}+)++$""",
)
_MARKUP = tuple(map(re.compile, _MARKS))
_KEY = re.compile(
    r"""[-\s]*+(?:[\[(]?\d[\d:./T -]{3,24}+[\])]?\s*+)?(?:[*#]++ ?|:)?["']?"""
    r"(?P<key>[^\W\d][\w.\[\]-]{0,40}+(?: [^\W\d][\w-]{0,20}+)??)"
    r"""(?:["']?(?:;[A-Z][^:\s]*+)?(?::(?!//)| ?=)| (?=")|(?<=\w{3}) \d+:\d+(?=\t| [A-Z]))\s*+"""
    r"(?:(?:[^\s,|]*+[,|]){4,})?"
)
"""A name before its value, perhaps after a time, and any cells of codes that follow it."""
_LABEL = re.compile(r"[-*\s]*+(?<!\*)[^\W\da-z][\w .-]*+:\s*")
_SIGNS = (*"\\<=@`/:", "\n.", "))", "\n1 ", "%", "\n__")
_LINE = re.compile(r"[^\n]+")
_LETTERS = re.compile(r"[^\W\d_]+")
_NUMBER = re.compile(r"\d+")
_WORDS = re.compile(r"a(?:[ .'’-]+a)+")
_STAMP = re.compile(r"(?=.*0[-.:/]0)(?=.*[<=@;])")
"""The shape of a line with a date, a time or a version among a program's signs."""
_PLAIN = re.compile(r"\W*[^\W\d_]+(?:['’-][^\W\d_]+)*\W*")
_CODE = re.compile(
    r"\w[=_|\\(\[$<@]+[\w\"'$)]|[a-z]{2}(?:\.|::?)[a-z]{2}|/[\w.-]+/|^[$.][a-z]|^\{\w+:$"
    r"|^(?:<-|[=!<>+:]?=|>>>|[|{}])$|[A-Za-z]\d++[A-Za-z]"
)
_CAPITALS = re.compile(r"[A-Z]{3} [A-Z]{2}")
_ENDED = re.compile(r"[^\W\d][^\w.?!]{0,3}[.?!]\W*$")
_SAMPLE, _GLANCE = 60_000, 12_000
_FEWEST_LINES = 12
_FEWEST_REPEATS = 4
_MARKED_SHARE, _KEYED_SHARE = 0.04, 0.2
_LONGEST_LINE = 200
_PHRASE = 4


class _Habits(NamedTuple):
    markup: list[re.Pattern[str]]
    keys: dict[str, bool]
    """With whether each holds only names and codes."""
    stamps: set[str]
    headings: set[str]


def without_scaffolding(documents: list[Document], name: str, context: Context) -> list[Document]:
    """For the documents of one file. Its scaffolding is still shown."""
    step = 1 + len(documents) // 500
    whole = "\n\n".join(each.text for each in documents[::step])
    if context.keeps("scaffolding") or not _has_signs(whole):
        return documents
    sample = spread_sample(whole, _SAMPLE)
    habits = _habits(sample)
    if habits is None or not _leaves_prose(sample, habits):
        return documents
    parted = []
    for document in documents:
        spans = context.asides("scaffolding", document.text, _found(document.text, habits), name)
        parted.append(replace(document, asides=merged([*document.asides, *spans])))
    return parted


def _has_signs(text: str) -> bool:
    """Prose is told by a few quick counts."""
    glance = spread_sample(text, _GLANCE)
    lines, signs = glance.count("\n"), sum(map(glance.count, _SIGNS))
    return lines >= _FEWEST_LINES and signs >= max(_FEWEST_LINES, lines / 10, len(glance) / 500)


def _habits(sample: str) -> _Habits | None:
    """None unless enough of the lines bear a sign that recurs."""
    lines = [line for line in sample.split("\n") if line.strip()]
    # Where line ends are written as escapes, a word follows each at once.
    is_escaped = len(_ESCAPE.findall(sample)) > 0.6 * sample.count("\\")
    uses = {each: _uses(each, sample) for each in (*_MARKUP, _ESCAPE if is_escaped else _COMMAND)}
    markup, marks = [each for each in uses if uses[each]], sum(uses.values())
    values: dict[str, list[str]] = {}
    own_keys: Counter[str] = Counter()
    for found in filter(None, map(_KEY.match, lines)):
        key = _NUMBER.sub("0", found["key"])
        values.setdefault(key, []).append(found.string[found.end() :])
        own_keys[key] += not _LABEL.fullmatch(found[0])
    keyed = _recurring(Counter({key: len(own) for key, own in values.items()}))
    short = [line for line in lines if len(line) < _LONGEST_LINE]
    stamps = _stamps(short)
    fields = {key for key in keyed if not is_text_name(key) and _is_terse(values[key])}
    # People label paragraphs too, and such a label is a word of their text.
    coded = sum(keyed[key] for key in fields) + sum(own_keys[key] for key in keyed.keys() - fields)
    is_keyed = coded > max(_FEWEST_LINES, _KEYED_SHARE * len(lines))
    is_marked = marks + 4 * stamps.total() > max(
        _FEWEST_LINES, _MARKED_SHARE * len(lines), len(sample) / 2500
    )
    terse = [line for line in short if not _has_phrase(line)]
    is_coded = sum(map(_is_code, terse)) > max(_FEWEST_LINES, _MARKED_SHARE * len(lines))
    is_coded &= len(terse) < 0.8 * len(lines)  # A log has no prose to free of its code.
    if not (is_marked or is_keyed or is_coded):
        return None
    speakers = {_NUMBER.sub("0", label.speaker) for label in find_labels(sample)}
    if speakers and not is_marked:
        return None
    keys = {
        key: key in fields
        for key in values
        if (key in keyed or (is_keyed and " " not in key)) and key not in speakers
    }
    headings = Counter(_NUMBER.sub("0", line.strip()) for line in filter(_is_heading, terse))
    return _Habits(markup, keys, set(stamps), set(_recurring(headings)) - speakers)


def _uses(mark: re.Pattern[str], sample: str) -> int:
    names = (_NUMBER.sub("0", found.split()[-1].lower()) for found in mark.findall(sample))
    return _recurring(Counter(names)).total()


def _recurring(counts: Counter[str]) -> Counter[str]:
    return Counter({key: count for key, count in counts.items() if count >= _FEWEST_REPEATS})


def _stamps(lines: Sequence[str]) -> Counter[str]:
    """The shapes of the lines that head or sign an entry, and never say anything."""
    alike: dict[str, list[str]] = {}
    for line in lines:
        if ("@" in line or ";" in line or "=" in line) and _STAMP.match(shape := _shape(line)):
            alike.setdefault(shape, []).append(line)
    return _recurring(
        Counter({shape: len(own) for shape, own in alike.items() if not any(map(_has_phrase, own))})
    )


def _shape(line: str) -> str:
    return _WORDS.sub("a", _LETTERS.sub("a", _NUMBER.sub("0", line.strip())))


def _is_heading(line: str) -> bool:
    """Or a command with a setting."""
    is_title = line.istitle() or bool(_CAPITALS.search(line) or _COMMAND.match(line))
    return line.rstrip().endswith(":") or (is_title and not _ENDED.search(line))


def _is_terse(values: Sequence[str]) -> bool:
    filled = list(filter(None, values))
    worded = {each for each in filled if _is_prose(each) or _is_small_phrase(each.split())}
    return len(filled) >= _FEWEST_REPEATS and len(worded) <= max(1, len(filled) / 10)


def _is_small_phrase(words: Sequence[str]) -> bool:
    return len(words) > 1 and words[-1].islower() and all(map(_PLAIN.fullmatch, words))


def _is_prose(text: str) -> bool:
    return _has_phrase(text) or (_ENDED.search(text[-20:]) is not None and not _is_code(text))


def _has_phrase(text: str) -> bool:
    """Several plain words in a row that are not all names, or a script without spaces."""
    run = small = 0
    for token in text[:1000].split():
        if token.isalpha() or _PLAIN.fullmatch(token):
            run, small = run + 1, small + (token[0].isalpha() and not token[0].isupper())
            if run >= _PHRASE and small > 1:
                return True
        else:
            run = small = 0
    return not text.isascii() and any(each >= "\u0e00" for each in text if each.isalpha())


def _is_code(text: str) -> bool:
    tokens = text.split()
    codes = sum(
        1 for token in tokens if token.isascii() and "://" not in token and _CODE.search(token)
    )
    return 0 < codes >= sum(1 for token in tokens if _PLAIN.fullmatch(token)) / 2


def _leaves_prose(sample: str, habits: _Habits) -> bool:
    """If not, the user can only have meant the fields."""
    rest = "".join(sample[a:b] for a, b in outside(_found(sample, habits), len(sample)))
    return sum(any(map(str.isalpha, line)) for line in rest.split("\n")) >= _FEWEST_REPEATS


def _found(text: str, habits: _Habits) -> tuple[Span, ...]:
    marks = merged(mark.span() for each in habits.markup for mark in matches(each, text))
    bare = "".join(
        text[before[1] : start] + " " * (end - start)
        for before, (start, end) in zip([(0, 0), *marks], [*marks, (len(text),) * 2], strict=True)
    )
    return merged([*marks, *_in_lines(text, bare, habits)])


def _in_lines(text: str, bare: str, habits: _Habits) -> Iterator[Span]:
    """`bare` is the text with its marks blanked."""
    for line in matches(_LINE, text):
        start, end = line.span()
        key, is_field = _KEY.match(line[0]), False
        if key and (name := _NUMBER.sub("0", key["key"])) in habits.keys:
            yield start, start + key.end()
            start, is_field = start + key.end(), habits.keys[name]
        rest = bare[start:end]
        is_stamp = (
            habits.stamps
            and len(rest) < _LONGEST_LINE
            and _shape(bare[line.start() : end]) in habits.stamps
        )
        is_heading = _NUMBER.sub("0", line[0].strip()) in habits.headings
        if (is_stamp or is_field or is_heading or _is_code(rest)) and not _is_prose(rest):
            yield start, end
