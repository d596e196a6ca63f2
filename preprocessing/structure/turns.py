"""Finds who speaks when, in transcripts and plays."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from preprocessing.languages import in_any_language
from preprocessing.scanning import matches
from preprocessing.structure.edits import Span
from preprocessing.structure.forms import is_form
from preprocessing.text.sentences import final_marks

_CLOCK = r"\d{1,3}:(?:\d\d?:\d\d?|\d\d)(?:[.,-]\d{1,3})?(?: ?[AP]M)?"
_CLOCKS = rf"{_CLOCK}(?: ?(?:-->|[-–]) ?{_CLOCK})?"
_TIME = rf"(?:[\[(#]?{_CLOCKS}[\])#]?|(?:\d\d? (?:hour|minute|second)s? ?){{2,3}})"
_NAME = r"(?P<name>[^\W\d_][\w.,'’&/@#() \xa0-]{0,50}?)"
_GAP = r"[ \t\xa0]{0,20}+"
_END = rf"{_GAP}(?=\r?\n)"
_NOTE = r"(?: ?[(\[][^()\[\]\n]{1,40}[)\]])?"


class _Style(NamedTuple):
    label: re.Pattern[str]
    share: float
    """The least share of paragraphs that have a label: the plainer the style, the more."""


def _style(pattern: str, share: float) -> _Style:
    return _Style(re.compile(rf"\n{_GAP}(?P<label>{pattern})"), share)


_TIMED = (
    _style(rf"{_NAME}{_GAP}(?:[-–|] )?(?<![\d:]){_TIME}(?::|{_END})", 0.1),  # Otter, Teams, Rev
    _style(rf"{_NAME}(?: {{2,9}}|\t){_TIME}(?![\d:])", 0.3),
    _style(rf"(?P<name>[A-Z]\w{{1,20}} [A-Z]\w{{1,20}}) {_TIME}(?= [A-Z])", 0.3),
    _style(rf"\[{_NAME}\] {_TIME}", 0.1),  # Zoom's saved captions
    _style(
        rf"(?:[\d-]{{10}} (?=.{{8}} From ))?{_TIME}\s{{1,9}}(?:[-–] |From {{1,2}})?{_NAME}"
        r"(?: {1,2}to [^\n:]{1,50})? ?:(?=\s)",
        0.1,
    ),
    _style(rf"{_TIME}\s{{1,9}}{_NAME}{_END}", 0.15),  # Word's Transcribe, older Teams
)
_UNTIMED = (
    _style(rf"(?:>> ?|\*\*)?{_NAME}{_NOTE}(?:\*\*)? ?(?::(?:\*\*)?(?=\s)|：)", 0.15),
    _style(rf"(?P<name>[A-ZÀ-ÞА-Я][A-ZÀ-ÞА-Я\d'’ -]{{1,30}}?){_NOTE}(?:\.(?=\s)|{_END}|\t)", 0.3),
    _style(rf"(?P<name>[A-Z][\w'’-]{{1,20}}(?: [A-Z\d][\w'’-]{{0,20}}){{0,2}})(?:\t|{_END})", 0.4),
    _style(r"(?P<name>[QAIRP]\d{0,2})(?:\.(?=\s)|\t)", 0.3),
    _style(
        r"_?(?P<name>(?:\d\.? |[A-Z]\. )?[A-Z][a-z]{1,12}(?: [A-Z][a-z]{1,12})?)(?:\._|_?\.)(?=\s)",
        0.6,
    ),
)
_CLOCK_HINT = re.compile(r":\d")
_TIME_ALONE = re.compile(rf"(?m)^{_GAP}(?:{_TIME}{_END}|\[{_CLOCKS}\]|\d\d:\d\d:\d\d(?= ))")
_ROUND_TIME = re.compile(r"(?<![\d:])\d\d?:\d[05](?![\d:])")
_ROLE = re.compile(rf"(?i)(?:{in_any_language(lambda each: each.transcripts.roles)})[ _]?\w{{0,3}}")
_NO_NAME = re.compile(
    rf"(?i)(?:{in_any_language(lambda each: each.transcripts.labels)})(?: \d+)?"
    r"|\w{3,9} \d\d?, \d{4}"
    r"|(?:act|scene|chapter|part|book|section|sec|article|art|step|figure|fig|table|page|day|week"
    r"|rule|item|int|ext|cut|fade|enter|exit|exeunt)\b.{2,}|art|sec|fig|exit|exeunt|(?-i:[IVX]{2,})"
)
_PARTICLES = frozenset({"de", "van", "von", "der", "den", "da", "di", "la", "al", "of", "the"})
_SOUNDS = in_any_language(lambda each: each.transcripts.remarks)
REMARK = re.compile(
    rf"[\[(](?i:(?:\w{{1,15}} ){{0,2}}(?:{_SOUNDS}))[^\[\]()\n]{{0,60}}+[\])]|[\[(#]{_CLOCK}[\])#]"
    r"|\[_[^\[\]]{1,300}+\]|\[[A-Z][^\[\]]{1,300}+(?<=\.)\]|\{[a-z]{3,12}\}"
    r"|\[Ex(?:it|eunt)\b[^\n]{0,60}"
    r'|Re(?:acted|plying) to "[^\n]{1,60}"(?: with \S{1,9})?(?![^\r\n])'
    r"|(?m:^)[ \t]{0,40}+(?:(?:Enter|Re-enter|Exit|Exeunt) [A-Z]|Exeunt|Transcribed by http"
    r"|(?:SCENE|Scene|SCÈNE) [IVX\d]{1,5}\b(?! [a-z])"
    r"|(?:SUMMARY KEYWORDS|SPEAKERS)\s{1,4}+)[^\n]{0,300}"
    r"|\A(?s:.{1,400}?) started transcription"
    r"|\n[^\n]{1,60} (?:(?:started|stopped) transcription|(?:joined|left) the meeting)(?![^\r\n])"
)
"""What a transcriber, a program or a playwright adds to the speech."""
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n\s*")
_SAMPLE, _WIDE_SAMPLE = 12_000, 500_000
_LONGEST_PARAGRAPHS = 5000
"""On average. A list may have no sign of where its entries end."""
_FEWEST_TURNS = 4


class Label(NamedTuple):
    speaker: str
    start: int
    end: int


def find_labels(text: str) -> list[Label]:
    """The speakers' labels, if they run through the text as they do in no prose."""
    padded = f"\n{text}\n"
    # The start and the middle decide, so that prose is not searched to its end in each style.
    sample = _sample(padded, _SAMPLE)
    best: list[Label] = []
    paragraphs = _paragraph_count(sample)
    has_times = _CLOCK_HINT.search(sample) or " seconds\n" in sample or " seconds\r" in sample
    for style in (*(_TIMED if has_times else ()), *_UNTIMED):
        is_likely = len(style.label.findall(sample)) > max(1, style.share * paragraphs / 3)
        if is_likely and len(text) > 4 * _WIDE_SAMPLE:
            wide = _sample(padded, _WIDE_SAMPLE)
            is_likely = len(_labels(wide, style)) > style.share * _paragraph_count(wide) / 3
        if is_likely:
            labels = _labels(padded, style)
            if len(labels) > 1.2 * len(best) and _is_speech(labels, text, style):
                best = labels
    return best


def _sample(padded: str, size: int) -> str:
    length, half = len(padded) - 2, size // 2
    middle = max(length // 2, half)
    return padded if length < size else padded[:half] + padded[middle : middle + half]


def find_times(text: str) -> list[Span]:
    """The times that head most paragraphs of a transcript without speakers."""
    if not (_CLOCK_HINT.search(text, 0, 2000) and _TIME_ALONE.search(text, 0, 2000)):
        return []
    times = [time.span() for time in matches(_TIME_ALONE, text)]
    return times if len(times) >= max(_FEWEST_TURNS, _paragraph_count(text) / 4) else []


def _labels(padded: str, style: _Style) -> list[Label]:
    found = [
        Label(
            " ".join(label["name"].split()).strip(",-"), label.start("label") - 1, label.end() - 1
        )
        for label in matches(style.label, padded)
    ]
    counts = Counter(label.speaker for label in found)
    names = {name for name, count in counts.items() if _is_name(name, count, style)}
    return [label for label in found if label.speaker in names]


def _is_name(name: str, count: int, style: _Style) -> bool:
    words = name.split()
    if _NO_NAME.fullmatch(name) or len(words) > 6 or (len(words[-1]) > 4 and name.endswith(".")):
        return False
    is_capitalised = all(not word[0].islower() or word in _PARTICLES for word in words)
    if count > 1:  # People give a meeting any name, such as "ada's phone".
        return is_capitalised or bool(_ROLE.fullmatch(name)) or (style in _TIMED and len(words) < 4)
    is_marked = len(words) > 1 or name.isupper() or bool(_ROLE.fullmatch(name))
    return is_capitalised and (style in _TIMED or (style is _UNTIMED[0] and is_marked))


def _is_speech(labels: Sequence[Label], text: str, style: _Style) -> bool:
    counts = Counter(label.speaker for label in labels)
    has_roles = len(counts) > 1 and all(map(_ROLE.fullmatch, counts))
    if len(labels) < (2 if has_roles else _FEWEST_TURNS):
        return False
    if style in _TIMED and all(_ROUND_TIME.search(text, *label[1:]) for label in labels):
        return False  # A timetable.
    # In a meeting's chat, most people write only once.
    is_evident = has_roles or (style in _TIMED and all(text[end - 1] == ":" for *_, end in labels))
    recurring = [count for count in counts.values() if count > 1]
    changes = sum(first.speaker != second.speaker for first, second in pairwise(labels))
    is_dialogue = len(recurring) > 1 and changes >= len(labels) / 3 and not is_form(labels, text)
    return (
        (is_evident or (sum(recurring) > 0.6 * len(labels) and (is_dialogue or style in _TIMED)))
        and len(labels) >= style.share * _paragraph_count(text)
        and labels[0].start < max(len(text) / 3, 300)
    )


def _closed_lines(text: str) -> int:
    return sum(1 for line in text.split("\n")[:-1] if final_marks(line))


def _paragraph_count(text: str) -> int:
    blank_lines = sum(1 for _ in matches(_BLANK_LINE, text))
    count = blank_lines if blank_lines > 3 else _closed_lines(text)
    return 1 + max(count, len(text) // _LONGEST_PARAGRAPHS)
