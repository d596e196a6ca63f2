"""A theme's label: the few terms that most of its texts use, and few others do."""

import re
from collections.abc import Collection, Iterable
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from preprocessing.ragged import run_starts
from preprocessing.word_lists import languages_of
from sqs.text import wording
from sqs.text.arrays import Floats, thinned
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import among, turning_events, with_negation
from sqs.text.spans import event_counts
from sqs.text.theming import OTHER, ThemedTexts
from sqs.themes.ordered import ordered

MIXED = "Mixed: "
_CANDIDATES = 30
_TERMS, _MOST_TERMS = 3, 5
"""The last two only if that makes the label true of most texts."""
_LONGEST_TERM = 4
_RARE = 0.02
"""A word that no other text has sets a theme apart no better than one that so few have."""
_STILL_WANTED = 0.35
"""What a text still counts for, once it has a term of the label."""
_LEAST_GAIN = 0.17
"""Of the first term's, for a further one."""
_LEAST_LEAD = 0.3
"""By words, terms that each only a few texts have are several subjects, and no synonyms."""
_HEDGE = 0.01
_ROUNDING = 1e-5
_WORDED_USES = 100
_BREAKS = ",…，、"
_ROOT_LETTERS, _ENDING_LETTERS = 4, 2
_SMALL_LETTERS = 0.2
"""Where so many of a word's uses have no capital, the others only open a sentence."""
_INITIALS = re.compile(r"\w(?:[/&]\w\b)*")


class Term(NamedTuple):
    text: str
    events: frozenset[int]
    gain: float
    share: float
    """Of the theme's texts, those that have its chief word or that of an earlier term."""

    def repeats(self, other: "Term") -> bool:
        return self.events <= other.events or other.events <= self.events

    def is_form_of(self, other: "Term") -> bool:
        """As "menus" is of "menu" and "noisy" of "noise", which the stemmer leaves apart."""
        short, long = sorted(
            (each.text.casefold().replace(" ", "") for each in (self, other)), key=len
        )
        root = short.removesuffix("e")
        is_near = len(root) >= _ROOT_LETTERS and len(long) - len(short) <= _ENDING_LETTERS
        return is_near and long.startswith(root) and long.isalpha()


class _Word(NamedTuple):
    uses: Indices
    """Event indices, in the space's order of texts."""
    owners: Indices
    """The texts that have it."""
    weights: Floats


class Labeller:
    """`groups` is in the order of `ordered(texts)`."""

    def __init__(self, texts: ThemedTexts, groups: Indices) -> None:
        from sqs.themes.grouping.kernels import SparseRows
        from sqs.themes.grouping.vectors import SparseVectors, sizes_of

        self._texts, self._groups, self._sizes = texts, groups, sizes_of(groups)
        bags = ordered(texts).bags
        rows = SparseRows(bags.offsets, bags.words, bags.damped(np.ones(len(bags.spread))))
        self._weights = SparseVectors(rows, len(bags.spread)).sums(groups + 1, len(self._sizes) + 1)
        self._totals = self._weights.sum(axis=1)
        self._events = texts.index.cached(_alphabetical)[bags.columns]
        self._is_long = bags.are_long
        self._worth = texts.index.cached(_worth)[self._events]
        self._least_lead = _LEAST_LEAD if texts.vectors is None else 0
        self._words: dict[tuple[int, int], _Word] = {}

    def labels(self, wanted: Iterable[int], taken: Collection[str] = ()) -> dict[int, str]:
        """No two lead with the same term, and none is one of those that are `taken`."""
        firsts = {group: self.terms(group, 1) for group in wanted}
        chosen: dict[int, list[Term]] = {}
        # The theme with the best claim to a term chooses first.
        for group in sorted(firsts, key=lambda n: -sum(term.gain for term in firsts[n])):
            earlier = [term for own in chosen.values() for term in own]
            leads = [term for other, own in firsts.items() if other != group for term in own]
            chosen[group] = self.terms(group, _MOST_TERMS, earlier, leads, taken)
        labels: dict[int, str] = {}
        used = {OTHER.casefold(), *map(str.casefold, taken)}
        for group, terms in chosen.items():
            label = ", ".join(term.text for term in terms) or "Theme"
            if terms and (2 * terms[-1].share < 1 or terms[0].share < self._least_lead):
                label = MIXED + ", ".join(term.text for term in terms[:_TERMS])
            numbered = (label, *(f"{label} ({n})" for n in range(2, len(used) + 2)))
            labels[group] = next(each for each in numbered if each.casefold() not in used)
            used.add(labels[group].casefold())
        return labels

    def terms(
        self,
        group: int,
        count: int,
        earlier: Collection[Term] = (),
        leads: Collection[Term] = (),
        taken: Collection[str] = (),
    ) -> list[Term]:
        """Each next term is the one that adds most, where texts that have a term count for less.

        It is none of the `earlier`, and only the first may be one that `leads` another label.
        """
        said = {part.casefold() for each in taken for part in each.removeprefix(MIXED).split(", ")}
        wanted, is_covered = np.ones(len(self._groups)), np.zeros(len(self._groups), np.bool_)
        size, queue, terms = self._sizes[group], self._candidates(group), list[Term]()
        index = self._texts.index
        turning = set(index.event_ids(list(turning_events(index))))
        while queue and len(terms) < count:
            _, rank, event, contrast = heappop(queue)
            word = self._word(group, event)
            gain = float(wanted[word.owners] @ word.weights) * contrast / size
            # Gains only fall, so a word that still leads after a recount is the best.
            if queue and gain < -queue[0][0] * (1 - _ROUNDING):
                heappush(queue, (-gain, rank, event, contrast))
                continue
            if terms and 2 * terms[-1].share >= 1:
                adds_little = gain < _LEAST_GAIN * terms[0].gain and not self._is_long
                if adds_little or len(terms) >= _TERMS:
                    break
            matches = _phrase_round(index, thinned(word.uses, _WORDED_USES))
            text = _worded(index, matches)
            events = frozenset(index.corpus.events[matches[0]].tolist())
            share = (is_covered.sum() + np.count_nonzero(~is_covered[word.owners])) / size
            term, rivals = Term(text, events, gain, share), [*earlier, *(leads if terms else ())]
            is_new = all(events.isdisjoint(each.events) for each in terms)
            # A bare "not" adds nothing to a label, unless it is the whole answer: "None".
            is_new &= not (terms and events <= turning) or self._is_whole_answer(word)
            if is_new and text.casefold() not in said and not any(map(term.repeats, rivals)):
                if any(map(term.is_form_of, terms)):
                    terms[-1] = terms[-1]._replace(share=share)
                else:
                    terms.append(term)
                is_covered[word.owners] = True
                wanted[word.owners] *= _STILL_WANTED
        return terms

    def _is_whole_answer(self, word: _Word) -> bool:
        texts = self._texts.spans.take(np.sort(ordered(self._texts).rows[word.owners]))
        return bool(np.median(event_counts(self._texts.index, texts)) == 1)

    def _candidates(self, group: int) -> list[tuple[float, int, int, float]]:
        """A heap of gain, rank, event and contrast."""
        size, inside = max(self._sizes[group], 1), self._weights[:, group + 1]
        outside = (self._totals - inside) / max(len(self._groups) - size, 1)
        contrasts = np.log((inside / size + _RARE) / (outside + _RARE)).clip(1e-3) * self._worth
        gains, corpus = inside / size * contrasts, self._texts.index.corpus
        best = np.flatnonzero(gains)
        best = best[np.argsort(-gains[best], kind="stable")[:_CANDIDATES]].tolist()
        return [
            (-gains[word], rank, self._events[word], contrasts[word])
            for rank, word in enumerate(best)
            if corpus.language is None or not corpus.alphabet[self._events[word]].isdecimal()
        ] or self._any_word(group)

    def _word(self, group: int, event: int) -> _Word:
        if (group, event) not in self._words:
            index = self._texts.index
            uses = index.occurrences(event)
            rows = self._texts.spans.holding(index.event_places[uses])
            owners = ordered(self._texts).ranks[rows]
            own = np.flatnonzero((rows >= 0) & (self._groups[owners] == group))
            own = own[np.argsort(owners[own], kind="stable")]
            starts = run_starts(owners[own])
            weights = 1 + np.log(np.diff(starts, append=len(own)))
            self._words[group, event] = _Word(uses[own], owners[own][starts], weights)
        return self._words[group, event]

    def _any_word(self, group: int) -> list[tuple[float, int, int, float]]:
        """For texts that share no word with any other: the first word of one of them."""
        index, spans = self._texts.index, self._texts.spans
        for row in ordered(self._texts).rows[self._groups == group].tolist():
            first, stop = index.event_places.searchsorted([spans.starts[row], spans.stops[row]])
            if first < stop:
                return [(0.0, 0, int(index.corpus.events[first]), 1.0)]
        return []


def _alphabetical(index: TextIndex) -> Indices:
    """The event of each column of `Bags`."""
    alphabet = index.corpus.alphabet
    return np.array(sorted(range(len(alphabet)), key=alphabet.__getitem__), np.int64)


def _worth(index: TextIndex) -> Floats:
    """For each event id. A hedge names a theme only if nothing else does."""
    names = {
        form
        for language in languages_of(index.corpus)
        for word in language.stop_list.hedges
        for form in (word, (language.stemmer or str)(word))
    }
    return np.where(among(index, frozenset(names).intersection(index.corpus.alphabet)), _HEDGE, 1)


def _phrase_round(index: TextIndex, uses: Indices) -> Indices:
    """A word's uses, with the neighbours and the negation that most of them have: a row each."""
    corpus, matches = index.corpus, uses[:, None]
    while matches.shape[1] < _LONGEST_TERM:
        sequences = corpus.offsets.searchsorted(matches[:, 0], "right")
        longer = []
        for at in (matches[:, -1] + 1, matches[:, 0] - 1):
            is_inside = (corpus.offsets[sequences - 1] <= at) & (at < corpus.offsets[sequences])
            rows = np.flatnonzero(is_inside)
            rows = rows[index.cached(_worth)[corpus.events[at[rows]]] > _HEDGE]
            _, firsts, numbers = np.unique(corpus.events[at[rows]], True, True)
            rows = rows[firsts[numbers] == np.bincount(firsts[numbers], minlength=1).argmax()]
            longer.append(np.sort(np.column_stack([matches[rows], at[rows]]), axis=1))
        best = max(longer, key=len)
        if 2 * len(best) <= len(uses) or any(map(_worded(index, best).count, _BREAKS)):
            break
        matches = best
    negated = with_negation(index, matches)
    return matches if negated is None else negated


def _worded(index: TextIndex, matches: Indices) -> str:
    if matches.shape[1] > 1:
        return wording.phrase(index, matches)
    uses = matches[:, 0]
    quotes = index.quotes(uses, uses)
    if max(map(len, quotes)) == 1:  # All that reading keeps of "N/A" is its "N".
        starts = zip(index.documents_of(uses), index.corpus.start_char[uses], quotes, strict=True)
        found = ((_INITIALS.match(index.texts[n], start), quote) for n, start, quote in starts)
        quotes = [match[0] if match else quote for match, quote in found]
    text = wording.count_wordings(quotes)[0].text
    is_small = text[1:].islower() and quotes.count(text.lower()) >= _SMALL_LETTERS * len(quotes)
    return text.lower() if is_small else text
