"""Ukrainian."""

from preprocessing.languages.record import Language, Polarity, StopList, Writing, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "uk",
    "Ukrainian",
    stemmer=lemmatiser("uk"),
    writing=Writing(optional_marks=r"\u0301"),
    polarity=Polarity(
        negations=terms(
            "не, ні, немає нема, ніколи, нічого ніщо, ніхто нікого, жоден жодна жодного жодних, без"
        ),
        limiters=terms("занадто надто, ледве"),
    ),
    stop_list=StopList(
        content=words(
            "відсотків день дня добре краще ласка мати пора початку раз разу роки року років році "
            "рік справ суть час часу"
        ),
        missing=words("серед якби"),
        inflected=words("бути цей який свій мій наш весь такий кожен"),
        fillers=words("ем ее еее мм хм угу ага"),
    ),
)
