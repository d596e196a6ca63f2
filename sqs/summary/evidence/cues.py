"""Turns of phrase that show what a sentence does. A language that is not listed does without."""

import re

ABSTRACT_HEADING = re.compile(
    r"^[ \t]*(?-i:(?![a-zа-я]))"  # Not a word that happens to start a wrapped line.
    r"(?:abstract|(?:executive )?summary|résumé|zusammenfassung|kurzfassung|resumen|resumo"
    r"|riassunto|samenvatting|аннотация|摘要|要旨)[ \t]*(?:[:：.—–]|\r?$)\s*",
    re.IGNORECASE | re.MULTILINE,
)
STATES_AIM = re.compile(
    r"\b(?:[Tt]his\s+(?:paper|article|study)|[Ww]e\s+(?:propose|introduce|describe|present\s+an?)"
    r"|[Cc]et\s+article|[Dd]iese[rm]\s+(?:Beitrag|Artikel)|[Ee]ste\s+(?:artículo|artigo))\b"
)
STATES_RESULT = re.compile(
    r"\b(?:[Ww]e\s+(?:show|find|found|prove|conclude|demonstrate)\s+that"
    r"|(?:[Rr]esults|[Ee]xperiment\w+|[Ee]valuations?|[Ff]indings)\b[^.;]{0,100}?"
    r"\b(?:show|demonstrate|indicate|suggest|confirm|achieve|outperform)s?)\b"
)


def _leaning(openers: str, adverbs: str) -> re.Pattern[str]:
    """Matches a sentence that starts with an opener, or has an adverb among its first words."""
    return re.compile(rf"\W*(?:{openers}|(?:\w+,?\s+){{0,3}}(?:{adverbs}))\b", re.IGNORECASE)


LEANS_BACK = {
    "de": _leaning(
        "und|aber|oder|denn|doch|dann|er|ihm|ihn|dies|diese[mnrs]?|dabei|dazu|damit",
        "jedoch|daher|deshalb|außerdem|dennoch|trotzdem|ebenfalls",
    ),
    "en": _leaning(
        "and|but|or|nor|so|yet|then|he|she|they|his|her|their|its|these|those|that|such|another"
        r"|this(?!\s+(?:paper|article|study|work|report|book|year|week))|the\s+(?:former|latter)"
        r"|for\s+(?:example|instance)|in\s+(?:addition|particular|contrast|other\s+words)",
        "however|therefore|thus|hence|also|moreover|furthermore|instead|nevertheless|meanwhile",
    ),
    "es": _leaning(
        r"y|pero|o|entonces|él|ella|ell[oa]s|esto|eso|ello|por\s+(?:eso|ello|ejemplo)",
        r"sin\s+embargo|además|también|no\s+obstante",
    ),
    "fr": _leaning(
        "et|mais|ou|or|car|puis|alors|ils|elles?|cela|ceci|ces|celui|celle|ceux",
        "donc|cependant|toutefois|pourtant|néanmoins|aussi|ainsi",
    ),
    "it": _leaning("e|ma|o|poi|lui|lei|egli|ess[aeio]|ciò", "però|tuttavia|quindi|inoltre|dunque"),
    "nl": _leaning("en|maar|of|want|dus|toen|hij|zij|dit|dat|deze", "echter|daarom|bovendien|ook"),
    "pt": _leaning("e|mas|ou|então|el[ae]s?|isso|isto", "porém|contudo|portanto|também|todavia"),
    "ru": _leaning("и|а|но|или|он[аио]?|это|эти|тогда", "однако|поэтому|также|тоже"),
    "zh": re.compile(r"\W*(?:但|然而|而|因此|所以|于是|此外|同时|[他她它这那])"),
    "ja": re.compile(r"\W*(?:しかし|また|そして|だが|でも|したがって|さらに|[こそ][れの]|彼)"),
}
"""Sentences that cannot be understood without the one before."""
