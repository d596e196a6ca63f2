"""What can be known of a language. Whatever a language leaves out, it does without."""

from collections.abc import Callable
from typing import NamedTuple

Terms = tuple[str, ...]
Stemmer = Callable[[str], str]

BORROWED_WORDS = ("wi-fi", "e-mail", "e-book", "e-bike", "e-learning", "e-commerce", "web-site")
"""Many languages write these, each in several ways."""


class Grammar(NamedTuple):
    """The few function words that tell nouns from verbs.

    Terms are in Latin-1 and up to six characters long.
    """

    determiners: Terms = ()
    """A noun follows them, and often a verb comes before."""
    links: Terms = ()
    """They can stand inside a term, as in "Bank of England"."""
    verb_endings: Terms = ()
    """Endings that few nouns lose to the stemmer."""
    capitalises_nouns: bool = False


class Cues(NamedTuple):
    """Regular expressions for turns of phrase that show what a sentence does."""

    leans_back: str = ""
    """The start of a sentence that cannot be understood without the one before."""
    states_aim: str = ""
    states_result: str = ""


class Headings(NamedTuple):
    """Regular expressions for the words that divide a text, in lower case."""

    chapter: str = ""
    """It comes before a number, as does `book`."""
    book: str = ""
    """A division above the chapter."""
    spelled_number: str = ""
    numbered_chapter: str = ""
    """A whole heading in which the number comes first, as is `numbered_act`."""
    numbered_act: str = ""
    frame: str = ""
    """A prologue or an epilogue."""
    contents: str = ""
    abstract: str = ""


class Transcripts(NamedTuple):
    """Regular expressions for the words of a transcript that nobody said, in lower case."""

    roles: str = ""
    """They stand for a speaker's name."""
    labels: str = ""
    """They open a line as a speaker's name does, but are none."""
    remarks: str = ""
    """How the transcriber's remarks in brackets start."""


class Writing(NamedTuple):
    """What the way a word is written tells, and what it does not."""

    has_acronyms: bool = True
    """A stop word in capitals among lower case is another word: "IT", "WHO"."""
    elides_before_marks: bool = True
    """If it elides at all, the "l'" of "l'«Albatros»" is that of "l'Albatros"."""
    optional_marks: str = ""
    """A regular expression for those that writers may leave out, such as vowel marks."""
    variants: tuple[str, str] = ("", "")
    """Letters, and the letter that each is another form of."""
    may_be_segmented: bool = False
    """It is unspaced, but where a writer sets spaces between words, those words are kept."""
    whole_words: str = ""
    """A regular expression for the words of an unspaced script that are not cut into characters."""
    attached_grammar: str = ""
    """A regular expression for characters that are stop words only where it finds them."""
    solid_words: Terms = BORROWED_WORDS
    """They count as one word whether they have their hyphen, a space or neither."""


class Paired(NamedTuple):
    """A word that is grammar, except near a partner: the "zu" of "zu klein"."""

    word: str
    partners: Terms
    reach: int
    """How many words ahead a partner may stand or, if negative, behind."""
    is_negation: bool = False


class Polarity(NamedTuple):
    """Words that turn a phrase's sense. They are events, whatever the stop list holds.

    A term lists the forms of one word, and the first names their event.
    """

    negations: Terms = ()
    limiters: Terms = ()
    """Such as "too" and "hardly"."""
    paired: Paired | None = None
    idioms: Terms = ()
    """In these, such as "no doubt", the negation is a stop word. Spaces part their words."""
    scope_ends: Terms = ()
    """A negation does not reach past them: "not cheap but good value", "not only"."""
    endings: Terms = ()
    """Forms that negate only as the end of a word: that of "dont", but not "Windows NT"."""
    postposed: Terms = ()
    """The negations that follow their verb, as in "funktioniert nicht richtig"."""
    announcers: Terms = ()
    """If there are any, only a verb after one of them is meant: French "ne"."""
    reach_in_characters: int = 1
    """How far a negation reaches in a script without spaces."""
    degrees: Terms = ()
    """Scope ends that end nothing right after a negation: "not so good"."""
    conditional: tuple[tuple[str, str], ...] = ()
    """Events that negate only where a regular expression matches at their start."""


class StopList(NamedTuple):
    """Corrections to spaCy's list, which for many languages is one of frequent words."""

    content: Terms = ()
    """Its nouns, and its adjectives of quality."""
    missing: Terms = ()
    missing_phrases: Terms = ()
    """Spaces part their words, so that no tokenizer need be loaded for them."""
    abbreviated: Terms = ()
    """Grammar that is abbreviated to several words, as "z. B." is. Spaces part them."""
    inflected: Terms = ()
    """Pronouns and auxiliaries of which every form is meant, as far as the stemmer knows them."""
    fillers: Terms = ()
    """Sounds that mean nothing in any text."""
    backchannels: Terms = ()
    """They mean nothing where they open a spoken clause, but "the food was okay" needs its word."""
    hedges: Terms = ()
    """They stay events, but tell how much and not of what: "a little heavy"."""


class Language(NamedTuple):
    code: str
    name: str
    """In English."""
    spacy_code: str = ""
    """Where it differs from `code`."""

    is_right_to_left: bool = False
    is_unspaced: bool = False
    """Its script sets no spaces between words, so it is read character by character."""
    has_dotless_i: bool = False
    writing: Writing = Writing()
    script: str = ""
    """The Unicode script that gives it away, if the model that detects languages lacks it."""
    markers: Terms = ()
    """Words that are common in it and in no other language."""

    stemmer: Stemmer | None = None
    elides: bool = False
    """A word may lose its vowel to an apostrophe, as in "l'eau"."""
    titles: Terms = ()
    """Those that spaCy may lack. They travel with names, so they hold in every language."""
    abbreviations: Terms = ()
    """Their full stop ends a sentence only before a capital. They too hold in every language."""

    polarity: Polarity = Polarity()
    stop_list: StopList = StopList()
    safe_stop_terms: str = ""
    """Without spaces a stop word can match inside another word, so only those that match this
    regular expression are used: purely grammatical, or too long to turn up by accident."""
    grammar_characters: str = ""
    """Reading keeps them, but they say nothing of a subject."""

    grammar: Grammar = Grammar()
    cues: Cues = Cues()
    headings: Headings = Headings()
    transcripts: Transcripts = Transcripts()


def terms(listed: str) -> Terms:
    return tuple(map(str.strip, listed.split(",")))


def words(listed: str) -> Terms:
    return tuple(listed.split())


def opening_with(openers: str, adverbs: str) -> str:
    """Matches a sentence that starts with an opener, or has an adverb among its first words."""
    return rf"(?:{openers}|(?:\w+,?\s+){{0,3}}(?:{adverbs}))\b"
