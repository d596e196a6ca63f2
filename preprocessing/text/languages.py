"""The languages that can be chosen, and their stemmers."""

from collections.abc import Callable

from preprocessing.corpus import InputError
from preprocessing.text import english

# fmt: off
LANGUAGES = {
    "af": "Afrikaans", "sq": "Albanian", "am": "Amharic", "ar": "Arabic", "hy": "Armenian",
    "az": "Azerbaijani", "eu": "Basque", "be": "Belarusian", "bn": "Bengali", "bg": "Bulgarian",
    "my": "Burmese", "ca": "Catalan", "zh": "Chinese", "hr": "Croatian", "cs": "Czech",
    "da": "Danish", "nl": "Dutch", "en": "English", "et": "Estonian", "fo": "Faroese",
    "fi": "Finnish", "fr": "French", "ka": "Georgian", "de": "German", "el": "Greek",
    "gu": "Gujarati", "ht": "Haitian Creole", "he": "Hebrew", "hi": "Hindi", "hu": "Hungarian",
    "is": "Icelandic", "id": "Indonesian", "ga": "Irish", "it": "Italian", "ja": "Japanese",
    "kn": "Kannada", "kk": "Kazakh", "km": "Khmer", "ko": "Korean", "ku": "Kurdish",
    "ky": "Kyrgyz", "lo": "Lao", "la": "Latin", "lv": "Latvian", "lt": "Lithuanian",
    "lg": "Luganda", "lb": "Luxembourgish", "mk": "Macedonian", "ms": "Malay", "ml": "Malayalam",
    "mr": "Marathi", "mn": "Mongolian", "ne": "Nepali", "no": "Norwegian",
    "nn": "Norwegian Nynorsk", "fa": "Persian", "pl": "Polish", "pt": "Portuguese",
    "pa": "Punjabi", "ro": "Romanian", "ru": "Russian", "sa": "Sanskrit", "gd": "Scottish Gaelic",
    "sr": "Serbian", "tn": "Setswana", "si": "Sinhala", "sk": "Slovak", "sl": "Slovenian",
    "es": "Spanish", "sw": "Swahili", "sv": "Swedish", "tl": "Tagalog", "ta": "Tamil",
    "tt": "Tatar", "te": "Telugu", "th": "Thai", "bo": "Tibetan", "ti": "Tigrinya",
    "tr": "Turkish", "uk": "Ukrainian", "ur": "Urdu", "vi": "Vietnamese", "cy": "Welsh",
    "yo": "Yoruba",
}
STEMMED = frozenset(
    {"ar", "da", "de", "en", "es", "fi", "fr", "hu", "it", "nl", "no", "pt", "ro", "ru", "sv"}
)
# fmt: on
SPLIT_INTO_CHARACTERS = frozenset({"zh", "ja", "th", "km", "lo", "my"})

_LONGEST_STEMMED_WORD = 100
_RIGHT_TO_LEFT = frozenset({"ar", "fa", "he", "ur"})
_ALIASES = {"nb": "no"} | {name.lower(): code for code, name in LANGUAGES.items()}


def is_right_to_left(language: str | None) -> bool:
    return language in _RIGHT_TO_LEFT


def language_code(given: str) -> str:
    """The code for what a user typed: "de", "DE", "de-AT" or "German"."""
    name = given.strip().lower().replace("_", "-").partition("-")[0]
    code = _ALIASES.get(name, name)
    if code not in LANGUAGES:
        raise InputError(
            f"“{given}” is not a known language. Choose one of: {', '.join(sorted(LANGUAGES))}."
        )
    return code


def stemmer(language: str) -> Callable[[str], str]:
    if language not in STEMMED:
        return str
    unguarded = english.stem if language == "en" else _nltk_stemmer(language)

    def stem(word: str) -> str:
        return word if len(word) > _LONGEST_STEMMED_WORD else unguarded(word) or word

    return stem


def _nltk_stemmer(language: str) -> Callable[[str], str]:
    from nltk.stem import snowball

    stemmer_class = getattr(snowball, f"{LANGUAGES[language]}Stemmer")

    def stem(word: str) -> str:
        try:
            # A new stemmer each time: the Arabic one carries state from word to word.
            return stemmer_class().stem(word)
        except IndexError:  # Some stemmers index past the start of a very short word.
            return word

    return stem
