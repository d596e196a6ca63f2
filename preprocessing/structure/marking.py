"""Gives each document its chapters, turns and asides, and says what is thereby left out."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from preprocessing.context import Context
from preprocessing.corpus import Document, Part
from preprocessing.noise.papers import APPARATUS_HINTS, find_apparatus
from preprocessing.noise.remnants import PLACEHOLDER, REMNANT_HINTS, find_remnants
from preprocessing.noise.repairs import repairs_of_each
from preprocessing.notices import counted, listed
from preprocessing.scanning import holding, matches
from preprocessing.structure.chapters import chapter_parts, find_headings
from preprocessing.structure.contents import find_contents
from preprocessing.structure.edits import Span, applied, edited, merged, outside, undoing
from preprocessing.structure.paragraphs import in_text_order
from preprocessing.structure.recurring import (
    find_recurring,
    find_site_labels,
    recurring_lines,
    site_labels,
)
from preprocessing.structure.turns import REMARK, Label, find_announcements, find_labels, find_times

_SHORTEST_PAPER = 200


class Marker:
    def __init__(self, context: Context, documents: Sequence[Document]) -> None:
        texts = [each.text for each in documents]
        self._recurring = recurring_lines(texts)
        self._labels = site_labels(texts)
        self._context = context
        self._mends = not context.keeps("codes")
        self._repairs = repairs_of_each(texts, context.options.word_rules)
        # A mended text may hold what it did not before.
        self._with_remnants = holding(texts, REMNANT_HINTS).union(self._repairs)
        long = (n for n in holding(texts, APPARATUS_HINTS) if len(texts[n]) > _SHORTEST_PAPER)
        self.suspects = self._with_remnants.union(
            long,
            holding(texts, ("\n", *self._labels)),
            [number for number, each in enumerate(documents) if each.parts or each.asides],
        )
        """No rule finds anything in the other documents, which in most tables are most."""

    def marked(self, number: int, document: Document, file: str | None) -> Document | None:
        """None for a mere placeholder. A text of no `file` is the caller's, and is not changed."""
        context, text, source = self._context, document.text, file or document.name
        repairs = self._repairs.get(number, [])
        if file and context.options.keep_boilerplate:
            # The end of a list's item is no boilerplate.
            ends = tuple(span for span in document.asides if text[slice(*span)] == "\n")
            document = replace(document, asides=ends)
        if repairs and self._mends:
            context.asides("codes", text, (repair[:2] for repair in repairs), source)
            if file:
                document, repairs = edited(document, repairs), []
        plain = applied(document.text, repairs) if repairs else document.text
        has_turns = any(part.kind == "turn" for part in document.parts)
        parts, noise = _structure(plain, has_turns)
        if number in self._with_remnants:
            noise += [(rule, spans) for rule, spans in find_remnants(plain) if spans]
        if self._recurring and (standard := find_recurring(plain, self._recurring)):
            noise.append(("recurring-lines", standard))
        if self._labels and (labels := find_site_labels(plain, self._labels)):
            noise.append(("app-notices", labels))
        if not parts and not noise:
            return document
        unwanted = [(rule, spans) for rule, spans in noise if not context.keeps(rule)]
        self._account(plain, unwanted, document.asides if file else (), source)
        if file and PLACEHOLDER.fullmatch(plain) and not context.keeps("placeholders"):
            return None
        back = undoing(text, repairs)
        if document.asides and len(unwanted) < len(noise):
            # An earlier reading may have set aside what is now to be kept.
            kept = merged(span for rule, spans in noise if context.keeps(rule) for span in spans)
            kept, length = edited(Document("", plain, asides=kept), back).asides, len(document.text)
            rest = outside([*outside(document.asides, length), *kept], length)
            document = replace(document, asides=rest)
        asides = merged(span for _, spans in unwanted for span in spans)
        return _with(document, edited(Document("", plain, {}, tuple(parts), asides), back))

    def _account(
        self, text: str, noise: list[tuple[str, list[Span]]], entered: Sequence[Span], name: str
    ) -> None:
        """Each word is entered once, under the rule that reaches it first."""
        spans = [(start, -end, rule) for rule, own in [("", entered), *noise] for start, end in own]
        position = 0
        for start, minus_end, rule in sorted(spans):
            if rule and -minus_end > position:
                self._context.ledger.add(rule, text[max(start, position) : -minus_end], name)
            position = max(position, -minus_end)

    def report(self, documents: Sequence[Document]) -> None:
        _report_speakers(documents, self._context)


def _with(document: Document, found: Document) -> Document:
    kinds = {part.kind for part in document.parts}
    parts = [*document.parts, *(part for part in found.parts if part.kind not in kinds)]
    asides = merged([*document.asides, *found.asides])
    return replace(document, parts=in_text_order(parts), asides=asides)


def with_turns(document: Document, context: Context) -> Document:
    """For a text that is about to be cut into lines, none of which could show that it is speech."""
    labels = [] if document.parts else find_labels(document.text)
    names = context.asides("speakers", document.text, (each[1:] for each in labels), document.name)
    if not names:
        return document
    asides = merged([*document.asides, *names])
    return replace(document, parts=tuple(_turns(labels, document.text, [])), asides=asides)


def _structure(text: str, has_turns: bool) -> tuple[list[Part], list[tuple[str, list[Span]]]]:
    """The parts, and the spans that each rule of the ledger finds."""
    parts: list[Part] = []
    noise = list(find_apparatus(text)) if len(text) > _SHORTEST_PAPER else []
    labels, times = [], []
    if "\n" in text:
        if contents := find_contents(text):
            noise.append(("contents", [contents]))
        labels, times = find_labels(text), find_times(text)
        headings = find_headings(text, contents or (0, 0), is_speech=bool(labels))
        parts = chapter_parts(headings, len(text))
        parts += _turns(labels, text, [chapter.start_char for chapter in parts])
        noise.append(("speakers", [label[1:] for label in labels] + times))
    if labels or times or has_turns:
        labelled = {label.start for label in labels} | {start for start, _ in times}
        remarks = [found.span() for found in matches(REMARK, text) if found.start() not in labelled]
        noise.append(("remarks", remarks + find_announcements(text, labels)))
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
