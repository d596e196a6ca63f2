"""A later batch is sorted into a survey's themes: does a subject that is new in it show as new?"""

import random
import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

from benchmarks.measuring import table
from benchmarks.surveys import SETS, SHAPES, Survey, _by_label
from preprocessing import Document, ReadingOptions, read_corpus
from sqs.text.arrays import Flags
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import document_spans
from sqs.text.theming import ThemedTexts, Theming
from sqs.themes import asked_themes
from sqs.themes.grouping.space import Space
from sqs.themes.meaning import embedded, silent
from sqs.themes.ordered import Ordered

SEEDS = range(8)
"""The constants were chosen on seeds from 100 up."""
BATCH_TEXTS = 100
NEW_SHARES = (0.1, 0.25, 1.0)
SAME, SURGE = "more of the same", "half on the rarest old subject"
NEW = -1
"""The label of a text on the new subject."""


class Trial(NamedTuple):
    """The old texts and one batch, in the order of their space."""

    space: Space
    groups: Indices
    is_new: Flags
    labels: Indices


class Outcome(NamedTuple):
    """The first three are shares of the batch's texts, or NaN if it has none of that kind."""

    new_in_other: float
    ordinary_right: float
    ordinary_in_other: float
    has_new_subject: bool


def report() -> str:
    warnings.simplefilter("ignore")
    rows = []
    for method, meaning in (("by words", False), ("by meaning", True)):
        before, after = defaultdict(list), defaultdict(list)
        for kind, trial in trials(meaning, SETS, SEEDS):
            after[kind].append(outcome(trial))
            with patch.object(Space, "new_subjects", return_value=np.full(len(trial.groups), -1)):
                before[kind].append(outcome(trial))
        rows += [[f"{method}, {kind}", *_cells(before[kind], after[kind])] for kind in after]
    heads = [
        "without → with the search for new subjects",
        "new subject in Other",
        "ordinary texts right",
        "ordinary texts in Other",
        "batches said to have a new subject",
    ]
    return table(heads, rows)


def _cells(before: list[Outcome], after: list[Outcome]) -> list[str]:
    means = zip(np.mean(before, axis=0)[:3], np.mean(after, axis=0)[:3], strict=True)
    shares = ["" if np.isnan(old) else f"{old:.3f} → {new:.3f}" for old, new in means]
    return [*shares, f"{sum(each.has_new_subject for each in after)} of {len(after)}"]


def trials(meaning: bool, sets: Sequence[str], seeds: range) -> Iterator[tuple[str, Trial]]:
    """Yield each kind of batch for each survey. A survey without themes is passed over."""
    for name in sets:
        for sizes in SHAPES.values():
            for seed in seeds:
                survey, batches = _drawn(name, sizes, seed)
                theming = asked_themes(_index(survey), None, meaning)
                for kind, batch in batches.items() if theming.labels else ():
                    yield kind, _trial(theming, survey, batch)


def _drawn(name: str, sizes: Sequence[int], seed: int) -> tuple[Survey, dict[str, Survey]]:
    """Draw a survey and its batches. No batch has a text twice, or one of the survey's."""
    rng = random.Random(f"batches {name} {sizes} {seed}")
    chosen = rng.sample(sorted(_by_label(name)), len(sizes) + 1)
    pools = [list(dict.fromkeys(_by_label(name)[label])) for label in chosen]
    for pool in pools:
        rng.shuffle(pool)
    old = [(pools[label].pop(), label) for label, size in enumerate(sizes) for _ in range(size)]

    def batch(label: int, share: float) -> Survey:
        """That share has the label, and the rest follow the survey's mix while its texts last."""
        labels = [label] * round(share * BATCH_TEXTS)
        labels += rng.choices(range(len(sizes)), sizes, k=BATCH_TEXTS - len(labels))
        return _survey(
            [
                (text, each)
                for each in sorted(set(labels))
                for text in rng.sample(pools[each], min(labels.count(each), len(pools[each])))
            ]
        )

    batches = {f"{share:.0%} on a new subject": batch(NEW, share) for share in NEW_SHARES}
    return _survey(old), batches | {SAME: batch(NEW, 0), SURGE: batch(len(sizes) - 1, 0.5)}


def _survey(rows: list[tuple[str, int]]) -> Survey:
    return Survey([text for text, _ in rows], np.array([label for _, label in rows]))


def _index(survey: Survey) -> TextIndex:
    documents = [Document(str(row), text) for row, text in enumerate(survey.texts)]
    return TextIndex(read_corpus(documents, ReadingOptions(language="en", no_answers=())))


def _rows(index: TextIndex) -> list[int]:
    """Reading may leave out a text."""
    return [int(each.name) for each in index.corpus.documents]


def _trial(theming: Theming, survey: Survey, batch: Survey) -> Trial:
    old, index = theming.texts, _index(batch)
    said = [batch.texts[row] for row in _rows(index)]
    vectors = embedded(said, old.model, silent, may_download=False) if old.model else None
    order = Ordered(old, ThemedTexts(index, document_spans(index), "text", vectors, old.model))
    groups = np.append(theming.groups, np.full(len(said), -1))
    labels = np.append(survey.labels[_rows(old.index)], batch.labels[_rows(index)])
    return Trial(order.space, groups[order.rows], order.rows >= len(old), labels[order.rows])


def outcome(trial: Trial) -> Outcome:
    """A text is right if most old texts of its theme have its label."""
    space, groups, is_new, labels = trial
    found = space.sorted_in(groups, is_new)
    chief = [np.bincount(labels[groups == n], None, 1).argmax() for n in range(groups.max() + 1)]
    is_right = (found >= 0) & (np.array(chief)[found] == labels)
    is_ordinary = is_new & (labels != NEW)
    return Outcome(
        _share(found[labels == NEW] < 0),
        _share(is_right[is_ordinary]),
        _share(found[is_ordinary] < 0),
        bool(space.new_subjects(groups, is_new).max() >= 0),
    )


def _share(flags: Flags) -> float:
    return float(flags.mean()) if len(flags) else np.nan
