"""Armenian."""

from preprocessing.languages.record import Language, Polarity, terms
from preprocessing.languages.stemmers import lemmatiser, snowball

LANGUAGE = Language(
    "hy",
    "Armenian",
    stemmer=lemmatiser("hy", snowball("Armenian"), negation="^չ"),
    polarity=Polarity(
        negations=terms("ոչ, չէ չի չեմ չես չենք չեք չեն չէր, առանց, երբեք"),
        limiters=terms("չափազանց"),
    ),
)
