"""Polish."""

from preprocessing.languages.record import (
    Headings,
    Language,
    Paired,
    Polarity,
    StopList,
    terms,
    words,
)
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "pl",
    "Polish",
    stemmer=snowball("Polish"),  # Its dictionary takes seconds to load.
    polarity=Polarity(
        negations=terms(
            "nie, nigdy, nic niczego, nikt nikogo nikomu, bez, ani, żaden żadna żadne żadnego "
            "żadnej żadnych żadnym zaden zadna zadne zadnych"
        ),
        limiters=terms("zbyt, ledwo"),
        paired=Paired(
            "za",
            words(
                "ciężki długi długo drogi droga drogie drogo duża duże dużo duży krótki krótko "
                "mała małe mało mały późno szybko wcześnie wolno"
            ),
            reach=1,
        ),
        scope_ends=words("i a ale lecz bo choć gdy jeśli tylko"),
    ),
    stop_list=StopList(
        content=words("dobrze kierunku raz razie roku sposob sposób"),
        missing=words(
            "bądź chociaż dzięki pomiędzy poprzez przeciw przeciwko siebie spod spośród sprzed "
            "swój wobec wokół wraz wzdłuż zamiast zanim zostawać zostać ów"
        ),
        fillers=words("yyy yy eee ee hm hmm mhm"),
        backchannels=words("aha okej"),
    ),
    headings=Headings(
        chapter="rozdział",
    ),
)
