"""Korean."""

import re
import unicodedata

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

# Syllables are taken apart, since a particle's form depends on whether a consonant precedes it.
_CONSONANT, _VOWEL = "[\u11a8-\u11c2]", "[\u1161-\u1175]"


def _in_letters(pattern: str) -> re.Pattern[str]:
    return re.compile(unicodedata.normalize("NFD", pattern))


_ROOT = _in_letters("않|없|있|못하(?!\u11a8)|아니")
_ENDING = _in_letters(
    rf"(?:(?<={_CONSONANT})(?:이|은|을|으로|이나|이랑|이다|이라고|습니다|어요|아요|었다|았다|다)"
    rf"|(?<={_VOWEL})(?:는|를)|에서|에게|에|한테|께서|까지|부터|보다|처럼|마다|조차|입니다)$"
)
# These also end many nouns of two syllables, and "하다" makes a verb of such a noun.
_ENDING_OF_LONGER_WORD = _in_letters(
    rf"(?:(?<={_CONSONANT})과|(?<={_VOWEL})(?:가|와|랑|라고)|(?<={_VOWEL}|\u11af)로|의|도|만|들"
    "|합니다|했습니다|했다|했어요|한다|하다|하는|하고|하여|하지|하면|해요|해서"
    "|됩니다|된다|되는|되었다)$"
)


def _stem(word: str) -> str:
    """Without its particles, however many: "학교에서는" is "학교"."""
    letters = unicodedata.normalize("NFD", word)
    if root := _ROOT.match(letters):
        return unicodedata.normalize("NFC", root[0])
    for ending, shortest in (_ENDING_OF_LONGER_WORD, 2), (_ENDING, 1):
        rest = unicodedata.normalize("NFC", ending.sub("", letters))
        if rest != word and len(rest) >= shortest and rest not in ("안", "못"):  # "Inside", "nail".
            return _stem(rest)
    return word


LANGUAGE = Language(
    "ko",
    "Korean",
    stemmer=_stem,
    polarity=Polarity(
        negations=terms("않, 안, 못, 못하, 없, 아니"),
        limiters=terms("너무"),
    ),
    stop_list=StopList(
        content=words("년 놓 많 말 받 살 알 원 일 점 좋 주 크"),
        missing=words(
            "그래서 그런데 대한 대해 또는 또한 및 위한 위해 통해 하는 하지만 한다 합니다 했다"
        ),
        inflected=words("나 저 너 우리 저희 그 그녀 그들 것 이것 그것 저것 여기 거기 때문 있"),
        fillers=words("음 어 으음"),
        backchannels=words("네 예 아 응"),
    ),
)
