"""NLTK's English stems, eight times as fast, and without the seconds that its import takes.

This is Porter's second algorithm. NLTK departs from it in how a new ending changes the regions
R1 and R2, and so does this: the tests hold it to NLTK, word for word.
"""

import re

# fmt: off
_IRREGULAR = {
    "skis": "ski", "skies": "sky", "dying": "die", "lying": "lie", "tying": "tie", "idly": "idl",
    "gently": "gentl", "ugly": "ugli", "early": "earli", "only": "onli", "singly": "singl",
    **{word: word for word in ("sky", "news", "howe", "atlas", "cosmos", "bias", "andes")},
    **{word + end: word for word in ("inning", "outing", "canning", "herring", "earring")
       for end in ("", "s")},
    **{word + end: word for word in ("proceed", "exceed", "succeed")
       for end in ("", "s", "ed", "ing")},
}
# For each suffix: how many letters go, what replaces them, and R2's length if it held fewer.
_DERIVATIONS = (
    {
        "tional": (2, "", 0), "entli": (2, "", 0), "fulness": (4, "", 0), "fulli": (2, "", 0),
        "lessli": (2, "", 0), "ogi": (1, "", 0), "li": (2, "", 0),
        **dict.fromkeys(("enci", "anci", "abli"), (1, "e", 0)),
        **{old: (len(old), new, int(new in ("ate", "ive"))) for old, new in (
            ("izer", "ize"), ("ization", "ize"), ("ational", "ate"), ("ation", "ate"),
            ("ator", "ate"), ("alism", "al"), ("aliti", "al"), ("alli", "al"), ("ousli", "ous"),
            ("ousness", "ous"), ("iveness", "ive"), ("iviti", "ive"), ("biliti", "ble"),
            ("bli", "ble"),
        )},
    },
    {
        "tional": (2, "", 0), "ational": (7, "ate", 0), "alize": (3, "", 0), "icate": (5, "ic", 0),
        "iciti": (5, "ic", 0), "ical": (4, "ic", 0), "ful": (3, "", 0), "ness": (4, "", 0),
        "ative": (5, "", 0),
    },
)
_LAST_SUFFIXES = (
    "al", "ance", "ence", "er", "ic", "able", "ible", "ant", "ement", "ment", "ent", "ism", "ate",
    "iti", "ous", "ive", "ize", "ion",
)
# fmt: on
_NEEDS_BEFORE = {"ogi": "l", "li": "cdeghkmnrt", "ion": "st"}
_DOUBLES = tuple(letter * 2 for letter in "bdfgmnprt")
_CONSONANT_Y = re.compile("(^|[aeiouy])y")
_SYLLABLE = "[^aeiouy]*+[aeiouy]++."
_REGIONS = re.compile(f"(?:gener|commun|arsen|{_SYLLABLE})((?:{_SYLLABLE}(.*))?.*)").match
_has_vowel = re.compile("[aeiouy]").search
_ends_short = re.compile(r"(?:.*[^aeiouy][aeiouy][^aeiouywxY]|[aeiouy][^aeiouy])\Z").match


def _by_last_letters(suffixes: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    ordered = sorted(suffixes, key=len, reverse=True)
    return {key[-2:]: tuple(s for s in ordered if s[-2:] == key[-2:]) for key in ordered}


_STEPS = [(_by_last_letters(tuple(step)), step) for step in _DERIVATIONS]
_LAST_STEP = _by_last_letters(_LAST_SUFFIXES)
_VERB_ENDINGS = _by_last_letters(("eed", "eedly", "ed", "edly", "ing", "ingly"))


def stem(word: str) -> str:
    """The stem of a folded word in lower case."""
    if len(word) <= 2 or word in _IRREGULAR:
        return _IRREGULAR.get(word, word)
    word = word.removeprefix("'")
    if "y" in word:
        word = _CONSONANT_Y.sub(lambda found: found[1] + "Y", word)
    regions = _REGIONS(word)
    # From here on a region is its length, which is 0 or less if it is empty.
    r1, r2 = (len(regions[1]), len(regions[2] or "")) if regions else (0, 0)
    if word[-1] in "sd'":
        shorter = _singular(word)
        word, r1, r2 = shorter, r1 - len(word) + len(shorter), r2 - len(word) + len(shorter)
    if word[-2:] in _VERB_ENDINGS:
        word, r1, r2 = _uninflected(word, r1, r2)
    if len(word) > 2 and word[-1] in "yY" and word[-2] not in "aeiouy":
        word = word[:-1] + "i"
    for suffixes, changes in _STEPS:
        if word[-2:] in suffixes and (suffix := _suffix(word, suffixes, r1)):
            cut, new, least = changes[suffix]
            if suffix != "ative" or r2 >= cut:
                word, r1 = word[:-cut] + new, r1 - cut + len(new)
                r2 = r2 - cut + len(new) if r2 >= cut else least
    if word[-2:] in _LAST_STEP and (cut := len(_suffix(word, _LAST_STEP, r2))):
        word, r1, r2 = word[:-cut], r1 - cut, r2 - cut
    if word[-1:] == "e":
        if r2 > 0 or (r1 > 0 and len(word) > 3 and not _ends_short(word[:-1])):
            word = word[:-1]
    elif r2 > 0 and word[-2:] == "ll":
        word = word[:-1]
    return word.replace("Y", "y")


def _suffix(word: str, suffixes: dict[str, tuple[str, ...]], region: int) -> str:
    """The longest of the suffixes, if it lies in the region and follows the right letter."""
    for suffix in suffixes[word[-2:]]:
        if word.endswith(suffix):
            needed = _NEEDS_BEFORE.get(suffix)
            fits = len(suffix) <= region and (not needed or word[-len(suffix) - 1] in needed)
            return suffix if fits else ""
    return ""


def _singular(word: str) -> str:
    if "'" in word:
        word = word.removesuffix("'").removesuffix("'s")
    if word.endswith(("ies", "ied", "sses")):
        return word[:-2] if len(word) > 4 or word == "sses" else word[:-1]
    is_plural = word[-1:] == "s" and word[-2:] not in ("us", "ss") and _has_vowel(word[:-2])
    return word[:-1] if is_plural else word


def _uninflected(word: str, r1: int, r2: int) -> tuple[str, int, int]:
    suffix = _suffix(word, _VERB_ENDINGS, len(word))
    cut = len(suffix)
    if suffix.startswith("ee"):
        if r1 < cut:
            return word, r1, r2
        return word[: 2 - cut], r1 + 2 - cut, r2 + 2 - cut if r2 >= cut else 0
    if not suffix or not _has_vowel(word[:-cut]):
        return word, r1, r2
    word, r1, r2 = word[:-cut], max(r1 - cut, 0), max(r2 - cut, 0)
    if word.endswith(("at", "bl", "iz")):
        return word + "e", r1 + 1, r2 + (len(word) > 4 or r1 > 1)
    if word.endswith(_DOUBLES):
        return word[:-1], r1 - 1, r2 - 1
    return (word + "e" if not r1 and _ends_short(word) else word), r1, r2
