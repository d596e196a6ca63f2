"""German."""

from preprocessing.languages.record import (
    Cues,
    Grammar,
    Headings,
    Language,
    Paired,
    Polarity,
    StopList,
    Transcripts,
    opening_with,
    terms,
    words,
)
from preprocessing.languages.stemmers import lemmatiser

LANGUAGE = Language(
    "de",
    "German",
    stemmer=lemmatiser("de", nouns_first=True),
    polarity=Polarity(
        negations=terms(
            "nicht, kein keine keinem keinen keiner keines keins, nie niemals, nichts, "
            "niemand niemandem niemanden, ohne, weder"
        ),
        idioms=terms("nicht nur, ohne zweifel, nichts als, ein wenig, wenig später"),
        limiters=terms("kaum, allzu, wenig"),
        paired=Paired(
            "zu",
            words(
                "alt dick dunkel dünn eng früh gering groß gross hart heiß hell hoch kalt klein "
                "kompliziert kurz lang lange langsam laut leicht leise niedrig oft schmal schnell "
                "schwach schwer spät stark teuer viel viele warm weich weit wenig wenige"
            ),
            reach=1,
        ),
        scope_ends=words("und aber sondern denn doch jedoch oder weil obwohl wenn nur"),
        postposed=words("nicht nie"),
    ),
    stop_list=StopList(
        content=words(
            "ag beispiel bekannt besser besten dank dasein ehrlich einmaleins ende gross grosse "
            "grossen grosser grosses groß große großen großer großes gut gute guter gutes hoch "
            "jahr jahre jahren kleine kleinen kleiner kleines kurz lang leicht mittel morgen neue "
            "neuen offen recht rechte rechten rechter rechtes richtig satt schlecht tag tage "
            "tagen tat teil uhr wahr zeit"
        ),
        abbreviated=terms("z b, d h, u a, z t, u u, v a, i d r, o ä, u ä"),
        missing=words(
            "ans aufgrund aufs außerhalb bevor bezüglich bzw. entlang euer falls fürs innerhalb "
            "obwohl per pro sobald sodass sofern sowohl trotz wobei wodurch womit worauf"
        ),
        inflected=words("haben werden können müssen sollen dürfen dieser jener welcher"),
        fillers=words("äh ähm öh öhm hm hmm mhm mh"),
        hedges=words("bisschen ziemlich"),
        backchannels=words("aha ah oh okay ok genau naja tja jo joa"),
    ),
    grammar=Grammar(
        determiners=terms("der, die, das, den, dem, des, ein, eine, einen, einem, einer, im"),
        capitalises_nouns=True,
    ),
    cues=Cues(
        leans_back=opening_with(
            "und|aber|oder|denn|doch|dann|er|ihm|ihn|dies|diese[mnrs]?|dabei|dazu|damit",
            "jedoch|daher|deshalb|außerdem|dennoch|trotzdem|ebenfalls",
        ),
        states_aim=r"[Dd]iese[rm]\s+(?:Beitrag|Artikel)",
    ),
    headings=Headings(
        chapter="kapitel",
        book="akt|buch|teil",
        numbered_chapter=r"(?:\d{1,3}\.|\w{2,20}tes) kapitel\b",
        numbered_act=r"\w{2,9}ter (?:akt|aufzug)\b",
        frame="prolog|epilog",
        contents="inhalt|inhaltsverzeichnis",
        abstract="zusammenfassung|kurzfassung",
    ),
    transcripts=Transcripts(
        labels="hinweis|beispiel|achtung", remarks="lacht|lachen|unverständlich"
    ),
)
