"""Descriptions that all say the same, so that "great food" and "excellent food" are one point."""

import re

_STOCK = {
    "en": (
        "good|great|excellent|nice|lovely|wonderful|fantastic|amazing|awesome|superb|outstanding"
        "|brilliant|fabulous|terrific|perfect",
        "bad|poor|terrible|awful|horrible|dreadful|lousy|appalling|pathetic|abysmal",
        "ok|okay|average|mediocre",
        "plenty|lots|loads|ample|plentiful",
        "comfortable|comfy",
        "big|large|huge",
        "small|tiny",
    ),
    "de": (
        "(gut|toll|super|großartig|ausgezeichnet|hervorragend|fantastisch|wunderbar|perfekt)"
        "(e[mnrs]?)?",
        "(schlecht|schrecklich|furchtbar|miserabel|mies)(e[mnrs]?)?",
    ),
    "fr": (
        "bon(ne)?s?|(excellent|parfait)e?s?|super|(formidable|superbe)s?",
        "mauvais(es?)?|horribles?|nul(le)?s?",
    ),
    "es": (
        "buen([oa]s?)?|excelentes?|genial(es)?|(estupend|perfect|fantástic)[oa]s?",
        "mal[oa]s?|(horrible|terrible)s?|pésim[oa]s?",
    ),
    "nl": ("(goed|geweldig|uitstekend|perfect)e?|prima", "(slecht|vreselijk)e?"),
    "zh": ("好|棒|不错|不錯|完美|出色", "差|糟糕"),
}
"""For each language, a regular expression for each set of such words."""
_PATTERNS = {language: list(map(re.compile, listed)) for language, listed in _STOCK.items()}


def stock_description(language: str, word: str) -> str | None:
    """Return a name for the set that a lower-case word is in, or None if it is in none."""
    sets = _PATTERNS.get(language, ())
    return next((pattern.pattern for pattern in sets if pattern.fullmatch(word)), None)
