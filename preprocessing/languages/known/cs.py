"""Czech."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser, snowball

LANGUAGE = Language(
    "cs",
    "Czech",
    stemmer=lemmatiser("cs", snowball("Czech"), negation="^ne(?!j[^des])"),
    polarity=Polarity(
        negations=terms(
            "ne, není nejsem nejsi nejsme nejste nejsou nebyl nebyla nebylo nebyli nebyly "
            "nebude nebudou, nemá nemám nemáš nemáme nemáte nemají neměl neměla nemělo "
            "neměli, nikdy, nic, nikdo, žádný žádná žádné žádnou žádného žádných, bez beze, "
            "ani, nelze"
        ),
        limiters=terms("příliš, sotva"),
        scope_ends=words("a ale protože když jen"),
    ),
    stop_list=StopList(
        content=words(
            "chuti chuť den dobrý email nedělají nedělá nedělám neděláme neděláte neděláš nestačí "
            "nevadí nové noví nový strana večer článek článku články"
        ),
        missing=words(
            "avšak ačkoliv buď díky jaký kolem mimo mnoho neboť nicméně nějaký několik některý "
            "okolo oproti podle takový tentýž včetně vůči zdali"
        ),
        inflected=words(
            "být ten tento tenhle který jenž jaký svůj můj tvůj náš váš jeho její všechen každý "
            "takový nějaký některý on já"
        ),
        fillers=words("ehm hm hmm mhm eee"),
        backchannels=words("jo no aha ok"),
    ),
)
