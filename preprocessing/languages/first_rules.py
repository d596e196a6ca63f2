"""Earlier word rules. The first are spaCy's whole stop list and NLTK's stems, as in the paper.

Saved analyses rely on them, so the events that they give must never change.
"""

from preprocessing.languages.record import Language, Polarity, StopList, Writing
from preprocessing.languages.stemmers import nltk_snowball

_STEMMED = "ar da de en es fi fr hu it nl no pt ro ru sv"


def under_first_rules(language: Language) -> Language:
    return language._replace(
        stemmer=nltk_snowball(language.name) if language.code in _STEMMED.split() else None,
        polarity=Polarity(),
        stop_list=StopList(),
        writing=Writing(has_acronyms=False, elides_before_marks=False, solid_words=()),
    )


def under_second_rules(language: Language) -> Language:
    """Take away what rules 3 added: spellings, abbreviated grammar and some negations."""
    return language._replace(
        writing=language.writing._replace(solid_words=()),
        polarity=language.polarity._replace(degrees=(), conditional=()),
        stop_list=language.stop_list._replace(abbreviated=()),
    )
