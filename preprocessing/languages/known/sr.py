"""Serbian."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser, snowball

LANGUAGE = Language(
    "sr",
    "Serbian",
    stemmer=lemmatiser("hbs", snowball("Serbian")),
    polarity=Polarity(
        negations=terms(
            "не, није нисам ниси нисмо нисте нису, нема немам, неће нећу нећеш нећемо нећете, "
            "никад никада, ништа, нико никога, ниједан, без, ни нити, ne, nije nisam nisi "
            "nismo niste nisu, nema nemam, neće neću, nikad nikada, ništa, bez"
        ),
        limiters=terms("превише, previše"),
    ),
    stop_list=StopList(
        content=words("број већина видео врх дана добар мали почетак пут ствар"),
    ),
)
