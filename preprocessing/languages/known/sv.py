"""Swedish."""

from preprocessing.languages.record import Language, Paired, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "sv",
    "Swedish",
    stemmer=lemmatiser("sv"),
    polarity=Polarity(
        negations=terms("inte ej icke, aldrig, ingen inget inga, ingenting, varken, utan"),
        limiters=terms("alltför, knappast"),
        paired=Paired(
            "för",
            words(
                "dyr dyra dyrt hög högt kall kallt kort lite liten litet lång långsam långt låg "
                "lågt mycket många sent små stor stora stort tidigt tung varm varmt"
            ),
            reach=1,
        ),
        scope_ends=words("och men eftersom när bara"),
        idioms=terms("inte bara"),
        postposed=words("inte aldrig"),
    ),
    stop_list=StopList(
        content=words(
            "beslut bra bäst bättre dag dagar dagarna dagen del delen enkel enkelt enkla god goda "
            "godare godast gott hög höger högre lilla liten litet lätt lättare lättast långsam "
            "långsammare långsammast långsamt nummer rätt små stor stora stort större störst "
            "sämre sämst ursäkt viktig viktigare viktigast viktigt vänster vänstra värre"
        ),
        missing=words(
            "all både denna denne dessa emot ens fast hos ifall kring liksom medan omkring per "
            "runt samt själv sådan trots utifrån utom varandra varje vars via är åt"
        ),
        fillers=words("eh öh ehm öhm hm hmm mhm"),
        backchannels=words("mm jo aha okej ok precis"),
    ),
)
