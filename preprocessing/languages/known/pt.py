"""Portuguese."""

from preprocessing.languages.record import (
    Cues,
    Grammar,
    Headings,
    Language,
    Polarity,
    StopList,
    opening_with,
    terms,
    words,
)
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "pt",
    "Portuguese",
    stemmer=lemmatiser("pt"),
    polarity=Polarity(
        negations=terms(
            "não, nunca jamais, nada, ninguém, nenhum nenhuma nenhuns nenhumas, sem, nem"
        ),
        idioms=terms(
            "não só, não apenas, sem dúvida, um pouco, pouco a pouco, há pouco, pouco antes, "
            "pouco depois, pouco tempo"
        ),
        limiters=terms("demais, demasiado demasiada demasiados demasiadas, pouco"),
        scope_ends=words("e mas porém porque embora quando só"),
    ),
    stop_list=StopList(
        content=words(
            "apoio baixo bem boa bom breve caminho certeza coisa comprida comprido conselho "
            "corrente custa direita estado exemplo falta favor fim final forma geral grande "
            "grandes grupo inicio lado local lugar maior maioria maiorias mal meio menor meses "
            "momento máximo mês nova novas novo novos nível número números parte poder ponto "
            "pontos posição povo questão relação sistema tarde tempo tipo valor vez vezes área"
        ),
        missing=words(
            "algum alguma alguém comigo consigo dela delas dele deles haver há lhes mim perante "
            "pra si ti"
        ),
        inflected=words("haver"),
        fillers=words("hum hm hmm ahn aham uhum né"),
        backchannels=words("ah eh oh tá ok okay exato"),
    ),
    grammar=Grammar(
        determiners=terms("o, a, os, as, um, uma, do, da, seu, sua"),
        links=terms("de, do, da, dos, das"),
    ),
    cues=Cues(
        leans_back=opening_with(
            "e|mas|ou|então|el[ae]s?|isso|isto", "porém|contudo|portanto|também|todavia"
        ),
        states_aim=r"[Ee]ste\s+artigo",
    ),
    headings=Headings(
        chapter="cap[ií]tulo",
        book="parte",
        frame="prólogo|epílogo",
        contents="[íi]ndice",
        abstract="resumo",
    ),
)
