"""German."""

from preprocessing.languages.record import (
    Cues,
    Grammar,
    Headings,
    Language,
    Transcripts,
    opening_with,
    terms,
)
from preprocessing.languages.stemmers import snowball

LANGUAGE = Language(
    "de",
    "German",
    stemmer=snowball("German"),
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
