"""Hebrew."""

from preprocessing.languages.record import Language, Polarity, StopList, Writing, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "he",
    "Hebrew",
    is_right_to_left=True,
    stemmer=lemmatiser("he"),
    writing=Writing(optional_marks=r"\p{Mn}"),
    polarity=Polarity(
        negations=terms("לא ולא שלא, אין ואין שאין אינו אינה אינם, בלי ללא מבלי"),
        limiters=terms("מדי"),
    ),
    stop_list=StopList(
        content=words("דרך הסיבה מידה מקום סיבה תכלית"),
        missing=words("וגם כדי לפי"),
        fillers=words("אה אהה אמ אממ"),
    ),
)
