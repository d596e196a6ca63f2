"""What each distinct word does in a statement, learnt from the small words that it follows."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
import regex

from preprocessing.word_lists import languages_of
from sqs.text.arrays import Flags, Rows, sums
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import among, turning_events
from sqs.text.words.running import Words, running_words
from sqs.text.words.stop_events import stop_events
from sqs.themes.points.cues import ADJECTIVE_ENDINGS, PARTICIPLE_ENDINGS, Cue, cues_of
from sqs.themes.points.stock_descriptions import stock_description
from sqs.themes.points.whole_words import WholeWords, whole_words, written

_DESCRIBING_SHARE = 0.05
"""A word describes if this share of its uses follow "was", "very" or the like. Nouns seldom do,
and adjectives do even if, like "free", they mostly stand before a noun."""
_USUAL_SHARE = 0.2
"""From this share on it is a description wherever it stands, and even one such use shows it."""
_ACTING_SHARE = 0.2
"""A word is a verb if this share of its uses follow "we", "to" or the like."""
_SEARCHABLE = regex.compile(r"[\p{L}\p{M}\p{N}' ]+")
"""A word with any other sign could be read as a query's syntax."""


class Role(IntEnum):
    """What a word does in a statement."""

    GRAMMAR = 0
    THING = 1
    DESCRIPTION = 2
    ACTION = 3


@dataclass(frozen=True, eq=False)
class Roles:
    """Arrays have a row for each of the `spellings` of `WholeWords`."""

    texts: list[str]
    """Each as it is typed in a query."""
    stem: Indices
    """The same number for the wordings of one word, whatever the order of the texts."""
    role: Indices
    cues: Indices
    """The bits of `Cue`."""
    mostly_names: Flags
    """It seldom follows "was" or "very", so before a noun it may be part of a name: "cold food"."""
    topic: int
    """The stem of the commonest thing, which is what all the texts are about: "lounge"."""
    are_known: bool
    """False if the language has no list of cues, so that every word passes for a thing."""


def find_roles(index: TextIndex) -> Roles:
    """Work out the role of each distinct word of a corpus."""
    words, whole = running_words(index), index.cached(whole_words)
    cues_in = {language: cues_of(language) for language in words.languages}
    hedges = {word for each in languages_of(index.corpus) for word in each.stop_list.hedges}
    texts, stems, listed = [], [], []
    for spelling in whole.spellings:
        language = words.forms[spelling[0]].language
        text = written([words.forms[form].text for form in spelling])
        stock = stock_description(language, text)
        if stock or text.endswith(ADJECTIVE_ENDINGS.get(language, ())):
            stems.append(stock or text)
        else:
            stems.append("".join(words.stems[form].text for form in spelling))
        texts.append(text)
        cue = cues_in[language].get(text, Cue.DEGREE if text in hedges else 0)
        listed.append((cue, bool(stock), text.endswith(PARTICIPLE_ENDINGS.get(language, ()))))
    numbers = {stem: number for number, stem in enumerate(sorted(set(stems)))}
    stem = np.array([numbers[each] for each in stems], np.int64)
    cues, is_stock, is_participle = np.array(listed, np.int64).T

    is_content, is_turning = _content_and_turning(index, words, whole)
    is_content &= np.array([bool(_SEARCHABLE.fullmatch(text)) for text in texts], np.bool_)
    cues = cues | is_turning * int(Cue.NEGATION)
    is_participle &= 1 - is_stock  # "Amazing" is no form of a verb.
    role, mostly_names = _learnt_roles(whole, stem, cues, is_participle > 0)
    role[is_stock > 0], mostly_names[is_stock > 0] = Role.DESCRIPTION, False
    role[~is_content | (cues > 0)] = Role.GRAMMAR
    # "Not working" is "does not work", but "staff were cleaning" is not "staff were clean".
    describing_stems = stem[(role == Role.DESCRIPTION) & (is_participle == 0)]
    stem = 2 * stem + is_participle * np.isin(stem, describing_stems)

    uses = np.bincount(whole.spelling, minlength=len(stem))
    topic = int(np.bincount(stem, uses * (role == Role.THING)).argmax())
    are_known = bool(cues_in.get(index.corpus.language or ""))
    return Roles(texts, stem, role, cues, mostly_names, topic, are_known)


def _content_and_turning(index: TextIndex, words: Words, whole: WholeWords) -> tuple[Flags, Flags]:
    """Tell for each spelling whether reading mostly kept it as content, and as a negation."""
    size, events = len(whole.spellings), index.corpus.events
    positions = (words.starts.searchsorted(index.event_places, "right") - 1).clip(0)
    spellings = whole.spelling[whole.first.searchsorted(positions, "right") - 1]
    uses = np.bincount(whole.spelling, minlength=size)
    kept = np.bincount(spellings[~stop_events(index)[events]], minlength=size)
    turning = np.bincount(spellings[among(index, turning_events(index))[events]], minlength=size)
    return 2 * kept > uses, 2 * turning > uses


def _learnt_roles(
    whole: WholeWords, stem: Indices, cues: Indices, is_participle: Flags
) -> tuple[Indices, Flags]:
    """Return each spelling's role by the words before it, and whether it mostly names."""
    # Inflections pool their evidence, but "was priced" says nothing about "price".
    family = 2 * stem + is_participle

    def follows(cue: Cue) -> Flags:
        return np.roll((cues & cue > 0)[whole.spelling], 1) & ~whole.follows_mark

    def totals(spellings: Rows) -> Indices:
        counts = np.bincount(spellings, minlength=len(stem))
        return sums(family, counts, 2 * len(stem))[family]

    after_copula = follows(Cue.COPULA) & ~np.roll(follows(Cue.EXISTENCE), 1)
    uses, graded = totals(whole.spelling), totals(whole.spelling[follows(Cue.DEGREE)])
    describing = graded + totals(whole.spelling[after_copula])
    acting = totals(whole.spelling[follows(Cue.ACTOR)])
    describes = describing >= uses * np.where(describing > 1, _DESCRIBING_SHARE, _USUAL_SHARE)
    # "Was served" is a form of a verb. "Was crowded" is not, since one says "very crowded".
    is_verb_form = describes & is_participle & (graded < _DESCRIBING_SHARE * uses)
    # A word that opens a note, as in "clear pictures" or "learned a lot", could follow nothing.
    inner_uses = totals(whole.spelling[~whole.follows_mark])
    acts = is_verb_form | ((acting >= _ACTING_SHARE * inner_uses) & (acting > describing))
    role = np.select([acts, describes], [Role.ACTION, Role.DESCRIPTION], Role.THING)
    return role, describing < _USUAL_SHARE * inner_uses
