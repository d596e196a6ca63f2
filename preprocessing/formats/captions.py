"""WebVTT and SRT: cues are joined into running speech, with a time before each paragraph."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode
from preprocessing.structure.edits import merged
from preprocessing.structure.paragraphs import Paragraph, assembled

_TIME = r"(?:\d{1,3}:)?\d\d?:\d\d?(?:[.,]\d{1,3})?"
_TIMING = re.compile(rf"(?m)^[ \t]*+({_TIME})(?:[ \t]*+-->[ \t]*+|,)({_TIME})(?:[ \t].*)?$")
_VOICE = re.compile(r"<v(?:\.[\w.-]{1,50})?[ \t]([^<>]{1,100})>")
_NAMED_CUE = re.compile(r'(?m)^\d{1,6} "([^"<>\n]{1,100})" \(\d+\)\n(.{9,40}\n)')
"""Webex has the speaker beside the cue's number."""
_MARKUP = re.compile(
    r"(?i)</?(?:[bciusv]|lang|ruby|rt|font|span|em|strong|br|\d+:[\d:.]+)(?:[\s./][^<>\n]{0,200})?>"
    r"|\{\\[^{}]{0,100}\}"
)
_OTHER_BLOCK = re.compile(r"\s*(?:NOTE(?:\s+|$)(?P<note>(?s:.*))|(?:STYLE|REGION)[ \t]*\n|WEBVTT)")
_NAME = re.compile(r"\[?([\w+][^:：?!]{0,70}?)\]?(?:: |：)")
_CHANGE = re.compile(r"^(?:>>+|[-–] ) ?")
_SENTENCE_END = tuple('.?!。？！…"”')
_BLANK_LINE = re.compile(r"\n ?\n")
_NEXT_NUMBER = re.compile(r"\n\d{1,6} ?\n$")
_SOUND = re.compile(r"\[[^\[\]\n]{1,80}\]")
_MOST_LINES = 4
_LONG_PAUSE = 4
_PARAGRAPH_SECONDS = 30
_LONGEST_SENTENCE_SECONDS = 120


class Segment(NamedTuple):
    """A stretch of speech with its times in seconds, from captions, JSON or a table."""

    start: float
    end: float
    speaker: str
    text: str


def read_captions(file: Upload, context: Context) -> list[Document]:
    source = decode(file, context)
    lines = list(_named(list(_lines(source, file.name, context))))
    if not lines and not source.lstrip().startswith("WEBVTT"):
        raise UnreadableError("this holds no timed captions. Choose the “text” format to read it.")
    return [talk(file.name, lines, context)]


def talk(name: str, segments: list[Segment], context: Context) -> Document:
    """Joins segments into paragraphs and turns, whose times and names are shown but not counted."""
    document = assembled(name, _paragraphs(segments))
    sounds = [found.span() for found in _SOUND.finditer(document.text)]
    labels = merged(document.asides)
    starts = {start for start, _ in labels}
    sounds = [span for span in sounds if span[0] not in starts]
    asides = context.asides("speakers", document.text, labels, name)
    asides += context.asides("remarks", document.text, sounds, name)
    return replace(document, asides=merged(asides))


def _lines(source: str, name: str, context: Context) -> Iterator[Segment]:
    """Rolling captions start with the last lines of the cue before, which are passed over."""
    fields = ["0", "0", *_TIMING.split("\n\n" + _NAMED_CUE.sub(r"\2<v \1>", source) + "\n\n")]
    if len(fields) == 3 and not source.lstrip().startswith("WEBVTT"):
        return
    shown: list[str] = []
    shown_until = 0.0
    for index in range(0, len(fields), 3):
        context.check_rows(index // 3 + 1, name)
        start, end = map(seconds, fields[index : index + 2])
        lines = list(_payload(fields[index + 2], name, context))
        texts = [text for _, text in lines]
        most = min(len(shown), len(texts) - (start - shown_until > 0.05), _MOST_LINES)
        counts = range(most, 0, -1)
        repeated = next((count for count in counts if shown[-count:] == texts[:count]), 0)
        if repeated == len(texts) == len(shown) == 1 and end - start > 0.2 and len(texts[0]) < 15:
            repeated = 0  # "No." may well be said twice.
        yield from (Segment(start, end, *line) for line in lines[repeated:])
        shown, shown_until = texts, end


def _payload(block: str, name: str, context: Context) -> Iterator[tuple[str, str]]:
    """Each line's voice and text. After the last blank line stands the next cue's name."""
    first, *others = _BLANK_LINE.split(block)
    if others:
        others[-1] = others[-1].rstrip("\n").rpartition("\n")[0]
    own = [first if others else _NEXT_NUMBER.sub("", first)]
    for each in others:
        if not (other := _OTHER_BLOCK.match(each)):
            own.append(each)
        elif other["note"] and not context.sets_aside("comments", other["note"], name):
            own.append(other["note"])
    voice = ""
    for line in "\n".join(own).split("\n"):
        for index, piece in enumerate(_VOICE.split(line)):
            if index % 2:
                voice = html.unescape(piece).strip(" \t-")
            elif text := " ".join(html.unescape(_MARKUP.sub("", piece)).split()):
                is_dash = text in ("-", "–") and _VOICE.search(line)
                yield from () if is_dash else [(voice, text)]


def seconds(time: str) -> float:
    units = reversed(time.replace(",", ".").split(":"))
    return sum(float(unit) * 60**power for power, unit in enumerate(units))


def _named(lines: list[Segment]) -> Iterator[Segment]:
    """Zoom starts each cue with a name; other programs each turn, and television in capitals."""
    prefixes = [_NAME.match(_CHANGE.sub("", line.text)) for line in lines]
    counts = Counter(prefix[1] for prefix in prefixes if prefix)
    likely = sum(n for name, n in counts.items() if n > 1 or (name.istitle() and " " in name))
    is_usual = max(likely, counts.total() - 1) > len({line.start for line in lines}) / 2
    speaker = ""
    for line, prefix in zip(lines, prefixes, strict=True):
        name = prefix[1].strip() if prefix and not line.speaker else ""
        is_evident = name.isupper() or (name.istitle() and counts[name] > 2)
        is_likely = is_usual and (counts[name] > 1 or name.count(" ") < 3 or name.istitle())
        if prefix and name and (is_evident or is_likely):
            speaker = name
            yield line._replace(speaker=name, text=prefix.string[prefix.end() :])
        else:
            speaker = "" if _CHANGE.match(line.text) else speaker
            yield line._replace(speaker=line.speaker or speaker)


def _paragraphs(lines: list[Segment]) -> Iterator[Paragraph]:
    words = Counter(word for line in lines for word in line.text.split())
    is_punctuated = sum(line.text.endswith(_SENTENCE_END) for line in lines) > len(lines) / 20
    # With no full stops to go by, a phrase is least likely to be cut before "the" or "and".
    openers = set() if is_punctuated else {word for word, _ in words.most_common(3)}
    first = 0
    for index, line in enumerate(lines):
        following = lines[index + 1] if index + 1 < len(lines) else None
        if following and following.speaker == line.speaker and not following.text.startswith(">>"):
            length, pause = line.end - lines[first].start, following.start - line.end
            may_end = line.text.endswith(_SENTENCE_END) or following.text.split()[0] in openers
            is_due = length > _PARAGRAPH_SECONDS or pause > _LONG_PAUSE
            is_overdue = not is_punctuated and length > _LONGEST_SENTENCE_SECONDS
            if not ((may_end and is_due) or is_overdue or pause > _PARAGRAPH_SECONDS):
                continue
        minutes, rest = divmod(int(lines[first].start), 60)
        time = f"[{minutes // 60}:{minutes % 60:02}:{rest:02}]"
        text = " ".join(each.text for each in lines[first : index + 1])
        yield Paragraph(text, 0, line.speaker, f"{time} {line.speaker}:" if line.speaker else time)
        first = index + 1
