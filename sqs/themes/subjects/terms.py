"""The words and set phrases of a corpus from which subjects are made, with where each stands."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from preprocessing.languages import Language, language_of
from preprocessing.ragged import offsets_of, ranges, run_starts, stable_order
from sqs.text.arrays import Flags, packed, unpacked
from sqs.text.index import Indices, TextIndex
from sqs.text.words.forms import Form
from sqs.text.words.running import running_words
from sqs.text.words.vocabulary import vocabulary
from sqs.themes.subjects.clauses import clauses, code_points
from sqs.themes.subjects.empty_words import empty_stems, verdict_stems
from sqs.themes.subjects.noun_cues import NounJudge, follows_closely, has_inner_capital
from sqs.themes.subjects.units import counted_units

_MOST_TERMS = 2500
"""Rarer ones change no count by much, and every pair of terms is compared."""
_LONGEST_PHRASE, _LONGEST_UNSPACED_WORD = 3, 6
_FIRST_UNSPACED = "\u0e00"
"""Thai is the first script without spaces in Unicode. Latin words in such a text come before."""
_FEWEST_PHRASE_USES = 3
_BOUND = 0.35
"""A phrase is a set one if it has this share of the uses of its rarer part: "front desk"."""
_ABSORBED = 0.6
"""A word is no term by itself if set phrases have this share of its uses: "front"."""


@dataclass(frozen=True, eq=False)
class Terms:
    """A row for each term, in an order that owes nothing to that of the texts.

    Those in most units come first. A *use* is one occurrence of a term.
    """

    forms: list[tuple[Form, ...]]
    """The running words of each term, in their commonest forms."""
    unit_counts: Indices
    is_noun: Flags
    is_empty: Flags
    """Whether it is a word such as "thing", which is no subject but may be said near one."""
    use_offsets: Indices
    """The uses of term `t` are the rows from `use_offsets[t]` to `use_offsets[t + 1]`."""
    use_terms: Indices
    use_positions: Indices
    """Where each use starts among the running words."""
    use_clauses: Indices
    use_units: Indices

    def __len__(self) -> int:
        return len(self.forms)

    @property
    def use_counts(self) -> Indices:
        return np.diff(self.use_offsets)

    def uses(self, rows: Indices | list[int]) -> Indices:
        """Return the rows of all the uses of some terms."""
        return ranges(self.use_offsets[rows], self.use_counts[rows])

    def units_with(self, rows: Indices | list[int]) -> int:
        """Return how many units have any of some terms."""
        return len(run_starts(np.sort(self.use_units[self.uses(rows)])))


class _Runs(NamedTuple):
    """The uses of the recurring runs of so many running words."""

    length: int
    positions: Indices
    numbers: Indices
    """The same for runs of the same words."""

    def where(self, is_kept: Flags) -> "_Runs":
        return _Runs(self.length, self.positions[is_kept], self.numbers[is_kept])


class _Roles(NamedTuple):
    """What each running word can be in a term."""

    may_start: Flags
    is_word: Flags
    """Whether it can be a term by itself, which one letter or character cannot."""
    may_follow: Flags
    """Whether it can continue a term from the word before. It has one row more."""
    may_end: Flags
    """Content words can, and any word after a hyphen, as in "check-in"."""
    is_link: Flags
    """Such as the "of" of "cost of living"."""
    is_character: Flags
    """Whether it is one of a script without spaces."""


def corpus_terms(index: TextIndex) -> Terms:
    """Return the terms that stand in two units or more."""
    return index.cached(_find_terms)


def _find_terms(index: TextIndex) -> Terms:
    words = running_words(index)
    clause_of_word = clauses(index).holding(words.starts)
    unit_of_word = counted_units(index)[0].holding(words.starts)
    is_counted = (clause_of_word >= 0) & (unit_of_word >= 0)
    levels = list(_set_runs(index, np.where(is_counted, clause_of_word, -1)))
    judge = NounJudge(index)
    levels[1:] = [_noun_phrases(index, runs, judge) for runs in levels[1:]]
    levels = _without_absorbed(levels)

    # Runs of all lengths get one numbering.
    origins = offsets_of(np.array([runs.numbers.max(initial=-1) + 1 for runs in levels]))
    numbers = np.concatenate([runs.numbers + at for runs, at in zip(levels, origins, strict=False)])
    positions = np.concatenate([runs.positions for runs in levels])
    lengths = np.repeat([runs.length for runs in levels], np.diff(origins))
    pairs = np.sort(packed(numbers, unit_of_word[positions]))
    unit_counts = np.bincount(unpacked(pairs[run_starts(pairs)])[0], minlength=len(lengths))
    fewest = max(np.sort(unit_counts)[-_MOST_TERMS - 1] + 1, 2) if len(lengths) > _MOST_TERMS else 2

    positions, offsets = positions[stable_order(numbers)], offsets_of(np.bincount(numbers))
    found = []
    for number in np.flatnonzero(unit_counts >= fewest).tolist():
        own = positions[offsets[number] : offsets[number + 1]]
        forms = _commonest_forms(index, own, int(lengths[number]))
        found.append((-int(unit_counts[number]), forms, own))
    found.sort(key=lambda each: each[:2])

    all_forms = [forms for _, forms, _ in found]
    use_counts = np.array([len(own) for *_, own in found], np.int64)
    positions = np.concatenate([positions[:0], *(own for *_, own in found)])
    use_terms = np.repeat(np.arange(len(found)), use_counts)
    last_positions = positions + np.array([len(own) - 1 for own in all_forms], np.int64)[use_terms]
    return Terms(
        all_forms,
        np.array([-count for count, *_ in found], np.int64),
        judge.are_nouns(use_terms, positions, last_positions),
        np.array([_is_empty(index, forms) for forms in all_forms], bool),
        offsets_of(use_counts),
        use_terms,
        positions,
        clause_of_word[positions],
        unit_of_word[positions],
    )


def _roles(index: TextIndex, clause_of_word: Indices) -> _Roles:
    words = running_words(index)

    def of_each_word(is_so: Callable[[Form, Language], bool]) -> Flags:
        flags = [is_so(form, language_of(form.language)) for form in words.forms]
        return np.array(flags, bool)[words.form]

    stems = dict(zip(words.forms, words.stems, strict=True))
    is_content = words.is_event & (clause_of_word >= 0)
    is_content &= of_each_word(lambda form, _: _may_be_in_term(form, stems[form]))
    is_character = of_each_word(lambda form, own: own.is_unspaced and form.text >= _FIRST_UNSPACED)
    is_link = of_each_word(lambda form, own: form.text in own.grammar.links)
    is_letter = of_each_word(lambda form, _: len(form.text) == 1)
    has_hyphen = code_points(index)[words.starts - 1] == ord("-")
    may_end = is_content | has_hyphen & (words.starts == np.roll(words.stops, 1) + 1)

    follows = index.cached(follows_closely) & (np.diff(clause_of_word, prepend=-1) == 0)
    follows &= is_character == np.roll(is_character, 1)
    follows &= (words.starts == np.roll(words.stops, 1)) == is_character
    may_follow = np.append(follows & (may_end | is_link), False)
    is_word = is_content & ~is_character & ~is_letter
    return _Roles(is_content, is_word, may_follow, may_end, is_link, is_character)


def _set_runs(index: TextIndex, clause_of_word: Indices) -> Iterator[_Runs]:
    """Yield the content words, then the set phrases of two running words, and so on."""
    words = running_words(index)
    entries = vocabulary(index).entry_of_form[words.form]
    may_start, is_word, may_follow, may_end, is_link, is_character = _roles(index, clause_of_word)
    positions = np.flatnonzero(may_start)
    runs = _Runs(1, positions, entries[positions])
    yield runs.where(is_word[positions])

    # For each length, how often the run that starts at each position occurs.
    counts_at = {1: np.bincount(entries).astype(np.int32)[entries]}
    longest = _LONGEST_UNSPACED_WORD if is_character.any() else _LONGEST_PHRASE
    for length in range(2, longest + 1):
        runs = runs.where(may_follow[runs.positions + length - 1])
        runs = runs.where(is_character[runs.positions] | (length <= _LONGEST_PHRASE))
        keys = packed(runs.numbers, entries[runs.positions + length - 1])
        _, numbers, counts = np.unique(keys, return_inverse=True, return_counts=True)
        runs = _Runs(length, runs.positions, numbers).where(counts[numbers] >= _FEWEST_PHRASE_USES)
        first, own = runs.positions, counts[runs.numbers]
        counts_at[length] = np.zeros(len(words), np.int32)
        counts_at[length][first] = own
        is_set = may_end[first + length - 1]
        for cut in range(1, length):
            # Beside the "of" of "cost of living", the content words stand for the two parts.
            after = counts_at[length - cut][first + cut]
            after = np.where(after > 0, after, counts_at[1][first + length - 1])
            before = np.where(is_link[first + cut - 1], counts_at[1][first], counts_at[cut][first])
            is_set &= own >= _BOUND * np.minimum(before, after)
        yield runs.where(is_set)


def _may_be_in_term(form: Form, stem: Form) -> bool:
    is_word = form.text[:1].isalpha() or not form.language
    return is_word and stem.text not in verdict_stems(form.language)


def _noun_phrases(index: TextIndex, runs: _Runs, judge: NounJudge) -> _Runs:
    """Return the runs without those such as "highly recommend" and "said Captain Ahab"."""
    words, has_capital = running_words(index), index.cached(has_inner_capital)
    first, last = runs.positions, runs.positions + runs.length - 1
    uses = np.bincount(runs.numbers)
    is_noun = judge.are_nouns(runs.numbers, first, last)
    is_noun |= 2 * np.bincount(runs.numbers, has_capital[first] & has_capital[last]) > uses
    is_inner = (first > 0) & (words.sentence[first] == words.sentence[first - 1])
    only_ends_in_name = is_inner & ~has_capital[first] & has_capital[last]
    is_noun &= 2 * np.bincount(runs.numbers, only_ends_in_name) <= uses
    # In a script without spaces these are the words, and a verb must still absorb its fragments.
    is_word = words.stops[first] == words.starts[first + 1]
    return runs.where(is_noun[runs.numbers] | is_word)


def _without_absorbed(levels: list[_Runs]) -> list[_Runs]:
    """Return the runs without those that mostly stand inside longer ones."""
    size = max(int(runs.positions.max(initial=0)) + runs.length for runs in levels)
    reach = np.zeros(size, np.int64)  # Where the longer runs that cover each position stop.
    kept = []
    for runs in reversed(levels):
        is_inside = reach[runs.positions] >= runs.positions + runs.length
        shares = np.bincount(runs.numbers, is_inside) / np.bincount(runs.numbers).clip(1)
        kept.append(runs := runs.where(shares[runs.numbers] < _ABSORBED))
        for step in range(runs.length):
            covered = runs.positions + step
            reach[covered] = np.maximum(reach[covered], runs.positions + runs.length)
    return kept[::-1]


def _commonest_forms(index: TextIndex, positions: Indices, length: int) -> tuple[Form, ...]:
    words = running_words(index)
    columns = (np.unique(words.form[positions + at], return_counts=True) for at in range(length))
    return tuple(words.forms[forms[counts.argmax()]] for forms, counts in columns)


def _is_empty(index: TextIndex, forms: tuple[Form, ...]) -> bool:
    words, language = running_words(index), forms[0].language
    stems = [words.stems[words.spelled(form)[0]].text for form in forms]
    empty = empty_stems(language)
    if language_of(language).is_unspaced:
        return any(word in "".join(stems) for word in empty if word >= _FIRST_UNSPACED)
    return all(stem in empty for stem in stems)
