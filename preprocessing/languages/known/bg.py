"""Bulgarian."""

from preprocessing.languages.record import Language, Polarity, StopList, Writing, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "bg",
    "Bulgarian",
    stemmer=lemmatiser("bg"),
    writing=Writing(optional_marks=r"\u0301"),
    polarity=Polarity(
        negations=terms("не, няма, никога, нищо, никой, нито, без"),
        limiters=terms("твърде, прекалено, едва"),
    ),
    stop_list=StopList(
        content=words(
            "време глас година години ден дни добра добре добро добър евтин екип жив живот кауза "
            "каузи край кратък лесен лесно лош мек месец мокър момента нов нова нови новина път "
            "пъти син смях ужасно употреба часа юмрук"
        ),
        fillers=words("ъъ ъъъ хм мхм"),
    ),
)
