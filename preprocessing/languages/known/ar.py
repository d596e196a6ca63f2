"""Arabic."""

from preprocessing.languages.record import Language, Polarity, StopList, Writing, terms, words
from preprocessing.languages.stemmers import nltk_snowball

LANGUAGE = Language(
    "ar",
    "Arabic",
    is_right_to_left=True,
    # It parts a word from "and", "with" and "the" more evenly than PyStemmer or simplemma.
    stemmer=nltk_snowball("Arabic"),
    writing=Writing(optional_marks=r"[\u064b-\u065f\u0670]", variants=("یکٱ", "يكا")),
    polarity=Polarity(
        negations=terms(
            "لا ولا فلا, لم ولم فلم, لن ولن, ليس ليست ليسوا لست لسنا وليس وليست, غير, بدون دون بلا"
        ),
    ),
    stop_list=StopList(
        content=words("ابن اليوم مساء يوم"),
        fillers=words("امم ممم اها"),
    ),
)
