"""Russian."""

from preprocessing.languages.record import Cues, Headings, Language, opening_with
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "ru",
    "Russian",
    stemmer=snowball("Russian"),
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
