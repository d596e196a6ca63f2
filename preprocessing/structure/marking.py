"""Gives each document its chapters, turns and asides, and says what is thereby left out."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from preprocessing.context import Context
from preprocessing.corpus import Document, Part
from preprocessing.noise.papers import find_apparatus
from preprocessing.noise.remnants import PLACEHOLDER, find_remnants
from preprocessing.noise.repairs import find_repairs
from preprocessing.notices import counted, listed, quoted
from preprocessing.scanning import matches
from preprocessing.structure.chapters import chapter_parts, find_headings
from preprocessing.structure.contents import find_contents
from preprocessing.structure.edits import Span, applied, edited, merged, outside, undoing
from preprocessing.structure.paragraphs import in_text_order
from preprocessing.structure.turns import REMARK, Label, find_labels, find_times

_SHORTEST_PAPER = 200


@dataclass
class _Finding:
    example: str

    files: dict[str, None] = field(default_factory=dict)


class Marker:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._keeps_all = context.options.keep_boilerplate
        self._findings: dict[str, _Finding] = {}

    def marked(self, document: Document, file: str | None) -> Document | None:
        """None for a mere placeholder. A text of no `file` is the caller's, and is not changed."""
        text, source = document.text, file or document.name
        repairs, mended = find_repairs(text, self._context.options.word_rules)
        if self._keeps_all and file:
            document = replace(document, asides=())
        elif not self._keeps_all:
            for kind in mended:
                self._note(f"Mended {kind}", text[repairs[0].start : repairs[0].end], source)
            if file and repairs:
                document, repairs = edited(document, repairs), []
        plain = applied(document.text, repairs) if repairs else document.text
        has_turns = any(part.kind == "turn" for part in document.parts)
        parts, noise = _structure(plain, has_turns)
        if not parts and not noise:
            return document
        reported = {start for start, _ in document.asides} if file else set()  # By its reader.
        for kind, spans in noise if not self._keeps_all else ():
            if span := next((span for span in spans if span[0] not in reported), None):
                self._note(f"Left out {kind}", plain[slice(*span)], source)
        if file and not self._keeps_all and PLACEHOLDER.fullmatch(plain):
            return None
        asides = merged(span for _, spans in noise for span in spans)
        found = edited(Document("", plain, {}, tuple(parts), asides), undoing(text, repairs))
        return self._with(document, found)

    def _with(self, document: Document, found: Document) -> Document:
        kinds = {part.kind for part in document.parts}
        parts = [*document.parts, *(part for part in found.parts if part.kind not in kinds)]
        if self._keeps_all:  # An earlier reading may have set the same spans aside.
            length = len(document.text)
            asides = outside([*outside(document.asides, length), *found.asides], length)
        else:
            asides = merged([*document.asides, *found.asides])
        return replace(document, parts=in_text_order(parts), asides=asides)

    def _note(self, what: str, example: str, file: str) -> None:
        finding = self._findings.setdefault(what, _Finding(example))
        finding.files[file] = None

    def report(self, documents: Sequence[Document]) -> None:
        for what, finding in self._findings.items():
            files = listed(list(finding.files), 2)
            message = f"{what}, such as {quoted(finding.example, 40)}, in {files}."
            self._context.notices.add("boilerplate", message)
        _report_speakers(documents, self._context)


def with_turns(document: Document, context: Context) -> Document:
    """For a text that is about to be cut into lines, none of which could show that it is speech."""
    labels = [] if document.parts else find_labels(document.text)
    if not labels or not context.leaves_out("speakers' names and times", document.name):
        return document
    asides = merged([*document.asides, *(label[1:] for label in labels)])
    return replace(document, parts=tuple(_turns(labels, document.text, [])), asides=asides)


def _structure(text: str, has_turns: bool) -> tuple[list[Part], list[tuple[str, list[Span]]]]:
    """The parts, and the spans of each kind of noise."""
    parts: list[Part] = []
    noise = list(find_remnants(text))
    if len(text) > _SHORTEST_PAPER:
        noise += find_apparatus(text)
    labels, times = [], []
    if "\n" in text:
        if contents := find_contents(text):
            noise.append(("the table of contents", [contents]))
        labels, times = find_labels(text), find_times(text)
        headings = find_headings(text, contents or (0, 0), is_speech=bool(labels))
        parts = chapter_parts(headings, len(text))
        parts += _turns(labels, text, [chapter.start_char for chapter in parts])
        noise.append(("speakers' names and times", [label[1:] for label in labels] + times))
    if labels or times or has_turns:
        labelled = {label.start for label in labels} | {start for start, _ in times}
        remarks = [found.span() for found in matches(REMARK, text) if found.start() not in labelled]
        noise.append(("remarks on the speech", remarks))
    return parts, [(kind, spans) for kind, spans in noise if spans]


def _turns(labels: Sequence[Label], text: str, chapter_starts: list[int]) -> Iterator[Part]:
    bounds = sorted([*(label.start for label in labels), *chapter_starts, len(text)])
    for speaker, start, _ in labels:
        spoken = text[start : bounds[bisect_right(bounds, start)]].rstrip()
        yield Part("turn", speaker, start, start + len(spoken))


def speaker_key(name: str) -> str:
    return " ".join(name.casefold().split()).rstrip(":.")


def _report_speakers(documents: Sequence[Document], context: Context) -> None:
    turns = Counter(part.name for each in documents for part in each.parts if part.kind == "turn")
    names = [name for name, _ in turns.most_common()]
    unwanted = {speaker_key(name): name for name in context.options.without_speakers}
    if names:
        message = f"Found {counted(len(names), 'speaker')}: {listed(names)}."
        context.notices.add("speakers", message)
    if silent := [name for name in names if speaker_key(name) in unwanted]:
        count = counted(sum(turns[name] for name in silent), "turn")
        context.notices.add("speakers", f"Left out the {count} of {listed(silent)}.")
    for key in sorted(unwanted.keys() - set(map(speaker_key, names))):
        known = f"Choose from: {listed(names, 12)}." if names else "No turns were found."
        context.notices.add("speakers", f"No speaker is called “{unwanted[key]}”. {known}")
