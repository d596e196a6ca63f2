"""A module for each language of which more than the name is known, named by its code."""

import pkgutil
from importlib import import_module

from preprocessing.languages.record import Language

# fmt: off
_ONLY_NAMED = {
    "af": "Afrikaans", "sq": "Albanian", "am": "Amharic", "hy": "Armenian", "eu": "Basque",
    "be": "Belarusian", "bn": "Bengali", "bg": "Bulgarian", "hr": "Croatian", "cs": "Czech",
    "et": "Estonian", "fo": "Faroese", "ka": "Georgian", "el": "Greek", "gu": "Gujarati",
    "ht": "Haitian Creole", "hi": "Hindi", "is": "Icelandic", "id": "Indonesian", "ga": "Irish",
    "kn": "Kannada", "kk": "Kazakh", "ko": "Korean", "ky": "Kyrgyz", "la": "Latin",
    "lv": "Latvian", "lt": "Lithuanian", "lg": "Luganda", "lb": "Luxembourgish",
    "mk": "Macedonian", "ms": "Malay", "ml": "Malayalam", "mr": "Marathi", "mn": "Mongolian",
    "ne": "Nepali", "nn": "Norwegian Nynorsk", "pa": "Punjabi", "sa": "Sanskrit",
    "gd": "Scottish Gaelic", "sr": "Serbian", "tn": "Setswana", "si": "Sinhala", "sk": "Slovak",
    "sl": "Slovenian", "sw": "Swahili", "tl": "Tagalog", "ta": "Tamil", "tt": "Tatar",
    "te": "Telugu", "ti": "Tigrinya", "uk": "Ukrainian", "vi": "Vietnamese", "cy": "Welsh",
    "yo": "Yoruba",
}
# fmt: on


def load() -> dict[str, Language]:
    """Every language by its code, in the order of the names."""
    modules = (import_module(f"{__name__}.{each.name}") for each in pkgutil.iter_modules(__path__))
    found = [module.LANGUAGE for module in modules]
    found += [Language(code, name) for code, name in _ONLY_NAMED.items()]
    return {each.code: each for each in sorted(found, key=lambda each: each.name)}
