"""A module for each language of which more than the name is known, named by its code."""

import pkgutil
from importlib import import_module

from preprocessing.languages.record import Language

_ONLY_NAMED = {
    "be": "Belarusian",
    "fo": "Faroese",
    "kk": "Kazakh",
    "mn": "Mongolian",
    "pa": "Punjabi",
    "sw": "Swahili",
}


def load() -> dict[str, Language]:
    """Every language by its code, in the order of the names."""
    modules = (import_module(f"{__name__}.{each.name}") for each in pkgutil.iter_modules(__path__))
    found = [module.LANGUAGE for module in modules]
    found += [Language(code, name) for code, name in _ONLY_NAMED.items()]
    return {each.code: each for each in sorted(found, key=lambda each: each.name)}
