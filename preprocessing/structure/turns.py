"""Finds who speaks when, in transcripts and plays."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from preprocessing.languages import in_any_language
from preprocessing.scanning import matches
from preprocessing.structure.edits import Span
from preprocessing.structure.forms import is_form, is_questionnaire
from preprocessing.text.sentences import final_marks

_CLOCK = r"\d{1,3}:(?:\d\d?:\d\d?|\d\d)(?:[.,-]\d{1,3})?(?: ?[AP]M)?"
_CLOCKS = rf"{_CLOCK}(?: ?(?:-->|[-–]) ?{_CLOCK})?"
_TIME = rf"(?:[\[(#]?{_CLOCKS}[\])#]?|(?:\d\d? (?:hour|minute|second)s? ?){{2,3}})"
_COUNT = r"\d{1,3} ?[^\W\d_]{1,10}+\.?,? ?"
_DOTTED = r"\d{1,3}(?:[.'’′]\d\d){1,2}[\"″]?"
_ANY_TIME = rf"[\[(]?(?:{_DOTTED}|(?:{_COUNT}){{1,3}}(?:\d\d?)?)[\])]?"
"""As in "2 Minuten 10 Sekunden", "1h02" or "0.02.10". Only how it goes on shows that it is one."""
_NAME = r"(?P<name>(?:\d{1,4}(?: (?=[A-Z][a-z]))?)?[^\W\d_][\w.,'’&/@#() \xa0-]{0,50}?)"
_GAP = r"[ \t\xa0]{0,20}+"
_END = rf"{_GAP}(?=\r?\n)"
_NOTE = r"(?: ?[(\[][^()\[\]\n]{1,40}[)\]])?"


class _Style(NamedTuple):
    label: re.Pattern[str]
    share: float
    """The least share of paragraphs that have a label: the plainer the style, the more."""


def _style(pattern: str, share: float) -> _Style:
    return _Style(re.compile(rf"\n{_GAP}(?P<label>{pattern})"), share)


_TIMED: tuple[_Style, ...] = (
    _style(
        rf"{_NAME}{_GAP}(?:[-–|] )?(?<![\d:]){_TIME}(?::(?!\d)|{_END})", 0.1
    ),  # Otter, Teams, Rev
    _style(rf"{_NAME}(?: {{2,9}}|\t){_TIME}(?![\d:])", 0.3),
    _style(rf"(?P<name>[A-Z]\w{{1,20}} [A-Z]\w{{1,20}}) {_TIME}(?= [A-Z])", 0.3),
    _style(rf"\[{_NAME}\] {_TIME}", 0.1),  # Zoom's saved captions
    _style(
        rf"(?:[\d-]{{10}} (?=.{{8}} From ))?{_TIME}\s{{1,9}}(?:[-–] |From {{1,2}}|\[)?{_NAME}"
        r"(?: {1,2}to [^\n:]{1,50}|\])? ?:(?=\s)",
        0.1,
    ),
    _style(rf"{_TIME}\s{{1,9}}{_NAME}{_END}", 0.15),  # Word's Transcribe, older Teams
)
_STAMP = rf"(?:{_ANY_TIME} ?(?:{_CLOCK})?|{_CLOCK}){_END}"
# A page that is copied also gives what it tells a screen reader: the name and the time again.
_NAME_ABOVE = _style(
    rf"{_NAME}(?<![.,])(?:{_END}\s+| ){_STAMP}(?:\s+[A-Z]{{1,3}}{_END}(?=\s+(?P=name)))?"
    rf"(?:\s+(?P=name)(?:{_END}|\s+{_STAMP})(?:\s+(?P=name) {_STAMP})?)?",
    0.3,
)
_ANY_CLOCK = (
    _style(rf"{_NAME}[ \t\xa0]{{1,20}}+(?:[-–|] )?{_ANY_TIME}(?::|{_END})", 0.3),
    _style(rf"{_ANY_TIME}(?<! )\s{{1,9}}(?:[-–] )?{_NAME}(?: ?:(?=\s)|{_END})", 0.3),
)
_TIMED += _ANY_CLOCK
_COLON = _style(rf"(?:>> ?|\*\*?|\[)?{_NAME}{_NOTE}(?:\*\*|\])? ?(?::(?:\*\*)?(?=\s)|：)", 0.15)
_BARE = (
    _style(rf"(?P<name>[A-ZÀ-ÞА-Я][A-ZÀ-ÞА-Я\d'’ -]{{1,30}}?){_NOTE}(?:\.(?=\s)|{_END}|\t)", 0.3),
    _style(rf"(?P<name>[A-Z][\w'’-]{{1,20}}(?: [A-Z\d][\w'’-]{{0,20}}){{0,2}})(?:\t|{_END})", 0.4),
)
_INITIAL = _style(r"(?P<name>[QAIRP]\d{0,2})(?:\.(?=\s)|\t)", 0.3)
_STOPPED = _style(
    r"_?(?P<name>(?:\d\.? |[A-Z]\. )?[A-Z][a-z]{1,12}(?: [A-Z][a-z]{1,12})?)(?:\._|_?\.)(?=\s)",
    0.6,
)
_RUN_IN = re.compile(
    r"\n(?P<name>(?:[A-Z][a-z]{1,2}\. )?+[A-ZÀ-ÞА-Я]\w{2,20}(?: \w{2,20}){0,3})\.(?= \S)"
)
_CLOCK_HINT = re.compile(r":\d")
_TWO_NUMBERS = re.compile(r"\n[^\n\d]{0,75}+\d++[^\n\d]{1,14}+\d")
_BARE_NAME = re.compile(rf"\n{_GAP}(?=[^\na-z])(?:[^\s.(\[]{{1,31}}+[ ]?){{1,6}}+[\s.(\[]")
"""Every label with neither a colon nor a time starts so: a few words, and then no more."""
_NUMBER = re.compile(r"\d+")
_UNIT = re.compile(r"[^\W\d_]+")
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
_SHORTEST_SPEECH = 30
"""In paragraphs."""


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
    styles = _possible_styles(sample)
    for style in styles:
        count = len(style.label.findall(sample))
        is_likely = count > 1 and count > style.share * _paragraph_count(sample) / 3
        if is_likely and len(text) > 4 * _WIDE_SAMPLE:
            wide = _sample(padded, _WIDE_SAMPLE)
            is_likely = len(_labels(wide, style)) > style.share * _paragraph_count(wide) / 3
        if is_likely:
            labels = _labels(padded, style)
            if len(labels) > 1.2 * len(best) and _is_speech(labels, text, style):
                best = labels
    may_be_speech = _STOPPED in styles or _RUN_IN.match(padded)
    return best or (_interruptions(padded) if may_be_speech else [])


def _interruptions(padded: str) -> list[Label]:
    """Finds the few labels of a speech, whose speaker is named again after each interruption."""
    found = [Label(x["name"], x.start(), x.end() - 1) for x in matches(_RUN_IN, padded)]
    roles = set(filter(_ROLE.fullmatch, {label.speaker for label in found}))
    if not roles:
        return []
    main = Counter(label.speaker for label in found).most_common(1)[0][0]
    others = Counter(
        first.speaker
        for first, second in pairwise(found)
        if second.speaker == main != first.speaker
        and "\n" not in padded[first.end + 1 : second.start + 1].strip()
    )
    returns = sum(label.speaker == main for label in found) - 1
    # Among a few answers, the same order could come about by chance.
    is_rare = _paragraph_count(padded) > max(_SHORTEST_SPEECH, 8 * returns)
    if roles.isdisjoint(others) or not (is_rare and 0 < returns <= 2 * others.total()):
        return []
    names = {main, *roles, *(name for name, count in others.items() if count > 1)}
    return [label for label in found if label.speaker in names]


def _possible_styles(sample: str) -> list[_Style]:
    """Prose is told by a few quick counts, and so is spared most of the searches."""
    styles: list[_Style] = []
    if _CLOCK_HINT.search(sample) or " seconds\n" in sample or " seconds\r" in sample:
        styles += (_NAME_ABOVE, *_TIMED)
    elif len(_TWO_NUMBERS.findall(sample)) >= _FEWEST_TURNS:
        styles += (_NAME_ABOVE, *_ANY_CLOCK)
    if sample.count(":") + sample.count("：") > 1:
        styles.append(_COLON)
    if len(_BARE_NAME.findall(sample)) > 1:
        styles += (*_BARE, _INITIAL, _STOPPED)
    return styles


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
    if style is _COLON:
        # A word in lower case is an id if it has a number, or takes turns with proper names.
        usual = {name for name, count in counts.items() if count > max(1, len(found) / 10)}
        ids = {name for name in usual if " " not in name and not _NO_NAME.fullmatch(name)}
        names |= ids if usual & names else set(filter(_NUMBER.search, ids))
    return [label for label in found if label.speaker in names]


def _is_name(name: str, count: int, style: _Style) -> bool:
    words = name.split()
    if _NO_NAME.fullmatch(name) or len(words) > 6 or (len(words[-1]) > 4 and name.endswith(".")):
        return False
    is_capitalised = all(not word[0].islower() or word in _PARTICLES for word in words)
    if count > 1:  # People give a meeting any name, such as "ada's phone".
        return is_capitalised or bool(_ROLE.fullmatch(name)) or (style in _TIMED and len(words) < 4)
    if name[0].isdigit():  # Once, it may be a measure such as "1m".
        return False
    is_marked = len(words) > 1 or name.isupper() or bool(_ROLE.fullmatch(name))
    return is_capitalised and (style in (_NAME_ABOVE, *_TIMED) or (style is _COLON and is_marked))


def _is_speech(labels: Sequence[Label], text: str, style: _Style) -> bool:
    counts = Counter(label.speaker for label in labels)
    roles = sum(bool(_ROLE.fullmatch(name)) for name in counts)
    # Without a colon or a time, "Teacher" and "Student" may be two answers.
    is_plain = style in (*_BARE, _STOPPED)
    has_roles = roles == len(counts) > 1 and not is_plain
    if len(labels) < (2 if has_roles else _FEWEST_TURNS):
        return False
    is_timed = style in (_NAME_ABOVE, *_TIMED)
    if is_timed and all(_ROUND_TIME.search(text, *label[1:]) for label in labels):
        return False  # A timetable.
    if style in (_NAME_ABOVE, *_ANY_CLOCK) and not (
        len(counts) > 1 and _run_as_a_clock(labels, text)
    ):
        return False
    # In a meeting's chat, most people write only once.
    is_evident = has_roles or (is_timed and all(text[end - 1] == ":" for *_, end in labels))
    is_evident |= roles == len(counts) and style is _COLON and all(map(_NUMBER.search, counts))
    recurring = [count for count in counts.values() if count > 1]
    changes = sum(first.speaker != second.speaker for first, second in pairwise(labels))
    is_dialogue = len(recurring) > 1 and changes >= len(labels) / 3 and not is_form(labels, text)
    if is_dialogue and not roles:
        is_dialogue = not is_questionnaire(labels, text)
    if is_dialogue and is_plain:
        is_dialogue = _is_exchange(labels, text, changes, style)
    return (
        (is_evident or (sum(recurring) > 0.6 * len(labels) and (is_dialogue or is_timed)))
        and len(labels) >= style.share * _paragraph_count(text)
        and labels[0].start < max(len(text) / 3, 300)
    )


def _is_exchange(labels: Sequence[Label], text: str, changes: int, style: _Style) -> bool:
    """Tells speakers from verdicts such as "Excellent.", which often follow themselves.

    People seldom do, and they ask one another questions. A label that is written just as a
    sentence is needs both signs.
    """
    spoken = [text[first.end : second.start] for first, second in pairwise(labels)]
    if sum(not any(map(str.isalpha, each)) for each in spoken) > len(spoken) / 10:
        return False  # A list of short answers.
    asks = sum(each.rstrip().endswith(("?", "？", "؟")) for each in spoken) >= len(spoken) / 10
    counts = Counter(label.speaker for label in labels)
    # Among many verdicts a repeat is rare anyway, so that its absence would show nothing.
    by_chance = len(spoken) * sum((count / len(labels)) ** 2 for count in counts.values())
    is_telling = asks or len(counts) == 2 or by_chance > 3
    alternates = is_telling and len(spoken) - changes <= by_chance / 4
    return (asks and alternates) if style is _STOPPED else (asks or alternates)


def _run_as_a_clock(labels: Sequence[Label], text: str) -> bool:
    """The numbers beside the names go up in uneven steps, and have the same few units."""
    stamps = [text[start:end].replace(name, "") for name, start, end in labels]
    times = [(len(own), *map(int, own)) for own in map(_NUMBER.findall, stamps)]
    units = {unit[:3] for stamp in stamps for unit in _UNIT.findall(stamp)}
    rises = sum(first <= second for first, second in pairwise(times))
    is_fine = sum(time[0] > 1 and time[-1] % 5 > 0 and time[-1] < 60 for time in times)
    return len(units) <= 4 and rises >= 0.8 * (len(times) - 1) and is_fine > len(times) / 3


def find_announcements(text: str, labels: Sequence[Label]) -> list[Span]:
    """A line such as "Ada started transcription", in any language, before the first turn."""
    names = tuple({f"{label.speaker} " for label in labels if len(label.speaker) > 3})
    if not labels or not _NUMBER.search(text[slice(*labels[0][1:])].replace(labels[0].speaker, "")):
        return []
    lines = re.finditer(r"\S[^\r\n]*", text[: min(labels[0].start, 1000)])
    return [
        line.span()
        for line in lines
        if line[0].startswith(names) and len(line[0]) < 80 and not final_marks(line[0])
    ]


def _closed_lines(text: str) -> int:
    return sum(1 for line in text.split("\n")[:-1] if final_marks(line))


def _paragraph_count(text: str) -> int:
    blank_lines = sum(1 for _ in matches(_BLANK_LINE, text))
    count = blank_lines if blank_lines > 3 else _closed_lines(text)
    return 1 + max(count, len(text) // _LONGEST_PARAGRAPHS)
