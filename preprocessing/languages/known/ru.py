"""Russian."""

from preprocessing.languages.record import (
    Cues,
    Headings,
    Language,
    Polarity,
    StopList,
    Writing,
    opening_with,
    terms,
    words,
)
from preprocessing.languages.stemmers import snowball, stem_of_lemma

_snowball = snowball("Russian")
_stem_of_lemma = stem_of_lemma("ru", _snowball)


def _stem(word: str) -> str:
    """Snowball takes the end of "Базаров" for a plural's, but leaves it in "Базарову"."""
    stem = _stem_of_lemma(word)
    return _snowball(stem) if stem.endswith(("ов", "ев")) else stem


LANGUAGE = Language(
    "ru",
    "Russian",
    stemmer=_stem,
    writing=Writing(optional_marks=r"\u0301", variants=("ё", "е")),
    polarity=Polarity(
        negations=terms(
            "не, нет нету, ни, никогда, ничего ничто ничем ничему, никто никого никому никем, "
            "никакой никакая никакие никакого никаких, никак, нигде, без, нельзя"
        ),
        idioms=terms("не только, тем не менее"),
        limiters=terms("слишком, чересчур, едва"),
        scope_ends=words("и а но потому хотя когда если только"),
    ),
    stop_list=StopList(
        content=words(
            "благо едим едят ел ела ем ест ешь комья начала начале необходимости поприще пора "
            "суть томах хорошо хуже"
        ),
        missing=words("изо обо против согласно"),
        inflected=words("быть этот тот который свой мой твой наш ваш весь такой каждый некоторый"),
        fillers=words("эм ээ эээ мм ммм хм угу"),
        backchannels=words("окей ладно"),
    ),
    cues=Cues(
        leans_back=opening_with("и|а|но|или|он[аио]?|это|эти|тогда", "однако|поэтому|также|тоже"),
    ),
    headings=Headings(
        chapter="глава",
        book="часть|книга",
        contents="содержание|оглавление",
        abstract="аннотация",
    ),
)
