"""Takes fixed themes to other text: a wider filter, another reading, or next month's answers."""

from dataclasses import replace
from difflib import SequenceMatcher

import numpy as np

from preprocessing import InputError
from preprocessing.notices import listed
from sqs.text.arrays import Flags
from sqs.text.filtering import spans_in_part
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans, document_spans
from sqs.text.theming import ThemedTexts, Theming
from sqs.themes.meaning import Report, embedded, silent
from sqs.themes.ordered import Ordered
from sqs.themes.texts import counted_text, fingerprints, grouped_texts, texts_like

_SAME_TEXT = 0.8
_COMPARED_CHARS = 500


def carried(
    theming: Theming, index: TextIndex, report: Report = silent, *, is_same_source: bool = True
) -> Theming:
    """Known texts keep their themes, and the others are sorted into those, with no download."""
    old, whole = theming.texts, index.whole
    if is_same_source and whole.texts == old.index.texts:
        spans, sources = _widened(old, index)
        if whole is old.index and len(spans) == len(old):
            return theming
        texts = ThemedTexts(whole, spans, old.unit)
    else:
        texts = texts_like(old, whole, is_same_source)
        sources = _matched(theming, texts, is_same_source)
    is_new, theming = sources < 0, replace(theming, notes=theming.notes * is_same_source)
    if old.vectors is not None:
        try:
            texts = _with_vectors(old, texts, sources, report)
        except InputError as error:
            warning = f"New texts were sorted by their words, and not by meaning. {error}"
            theming = replace(theming, warnings=(warning,))
    groups, fits = (np.append(each, -1)[sources] for each in (theming.groups, theming.fits))
    if is_new.any():
        gone = np.setdiff1d(np.arange(len(old)), sources)
        vectors = None if texts.vectors is None or old.vectors is None else old.vectors[gone]
        order = Ordered(texts, ThemedTexts(old.index, old.spans.take(gone), old.unit, vectors))
        known = np.append(groups, theming.groups[gone])[order.rows]
        is_free = np.append(is_new, np.zeros(len(gone), np.bool_))[order.rows]
        known = _sorted_in(order, known, is_free)
        groups, fits = known[order.ranks[: len(texts)]], order.typicality(known)[: len(texts)]
        if lost := [
            each for n, each in enumerate(theming.labels) if each and n not in theming.groups
        ]:
            warning = (
                f"No new text can join {listed([f'“{each}”' for each in lost])}, as none of the "
                "earlier texts is there. Use the analysis in which the themes were made."
            )
            theming = replace(theming, warnings=(*dict.fromkeys([*theming.warnings, warning]),))
    is_placed = np.append(theming.is_placed, False)[sources]
    fits = fits.astype(np.float32)
    return replace(theming, texts=texts, groups=groups, fits=fits, is_placed=is_placed)


def _sorted_in(order: Ordered, groups: Indices, is_new: Flags) -> Indices:
    """Copies of a new text count once, or a flood of one would set the standard for the rest."""
    rows = np.flatnonzero(~is_new | (order.twins == np.arange(len(groups))))
    found = groups.copy()
    found[rows] = order.space.take(rows).sorted_in(groups[rows], is_new[rows])
    return np.where(is_new, found[order.twins], groups)


def _widened(old: ThemedTexts, index: TextIndex) -> tuple[Spans, Indices]:
    """With the texts of `index` that a filter kept out of the old, and each one's old row."""
    whole, known = index.whole, old.spans
    usual = document_spans(whole) if old.unit == "text" else whole.cached(grouped_texts).spans
    overlaps = known.starts.searchsorted(usual.stops) > known.stops.searchsorted(
        usual.starts, "right"
    )
    new = usual.take(~overlaps)
    new = new.take(spans_in_part(index, new)[0])
    starts, stops = np.append(known.starts, new.starts), np.append(known.stops, new.stops)
    rows, names = np.argsort(starts, kind="stable"), [*known.names, *new.names]
    spans = Spans([names[row] for row in rows.tolist()], starts[rows], stops[rows])
    return spans, np.where(rows < len(known), rows, -1)


def _matched(theming: Theming, texts: ThemedTexts, is_same_source: bool) -> Indices:
    """For each text, the old row that says the same; -1 for none."""
    old = theming.texts
    keys = old.cached(fingerprints).tolist()
    rows = {keys[row]: row for row in np.argsort(theming.is_placed, kind="stable").tolist()}
    sources = np.array([rows.get(key, -1) for key in texts.cached(fingerprints).tolist()], np.int64)
    # Another reading may mend a text, or keep its footer. What the user placed is still the same.
    placed = {old.spans.names[row]: row for row in np.flatnonzero(theming.is_placed).tolist()}
    for row in np.flatnonzero(sources < 0).tolist() if is_same_source else ():
        if (source := placed.get(texts.spans.names[row])) is not None:
            before, after = _opening(old, source), _opening(texts, row)
            if (
                before in after
                or after in before
                or SequenceMatcher(None, before, after).ratio() > _SAME_TEXT
            ):
                sources[row] = source
    return sources


def _opening(texts: ThemedTexts, row: int) -> str:
    spans = texts.spans
    one = Spans([""], spans.starts[row : row + 1], spans.stops[row : row + 1])
    return next(counted_text(texts.index, one))[:_COMPARED_CHARS]


def _with_vectors(
    old: ThemedTexts, texts: ThemedTexts, sources: Indices, report: Report
) -> ThemedTexts:
    assert old.vectors is not None
    vectors, is_new = old.vectors[sources], sources < 0
    if is_new.any():
        if not old.model:
            raise InputError("The themes came from your own vectors, and there are none for these.")
        said = list(counted_text(texts.index, texts.spans.take(is_new)))
        new = embedded(said, old.model, report, may_download=False)
        if new.shape[1] != vectors.shape[1]:
            raise InputError(f"{old.model} is not the model that it was. Find the themes again.")
        vectors[is_new] = new
    return ThemedTexts(texts.index, texts.spans, texts.unit, vectors, old.model)
