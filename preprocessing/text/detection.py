"""Detects the language of a corpus, and of each document where they differ."""

import string
from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import chain
from typing import TYPE_CHECKING

import regex

from preprocessing.context import Context
from preprocessing.corpus import Document
from preprocessing.languages import LANGUAGES, Language, every_language, language_of
from preprocessing.notices import counted
from preprocessing.text.folding import fold, lower
from preprocessing.text.stop_words import stop_words

if TYPE_CHECKING:
    from py3langid.langid import LanguageIdentifier

_DEFAULT = "en"
_SAMPLED_DOCUMENTS = 300
_POOLED_CHARACTERS = 100_000
_KNOWN_SHARE = 0.34
_EXCERPTS = 5
_EXCERPT_LENGTH = 400
_FEWEST_LETTERS = 8
_CONFIDENT = 0.9
_LONG_ENOUGH_TO_COUNT_ALONE = 300
_SHARE_OF_A_SECOND_LANGUAGE = 0.1

_WORD = regex.compile(r"[\p{L}\p{M}]+")
_OWN_SCRIPTS = {
    each.code: regex.compile(rf"\p{{{each.script}}}") for each in every_language() if each.script
}
_WITHOUT_SIGNS = str.maketrans(dict.fromkeys(string.punctuation + string.digits, " "))
_LATIN_LETTER = regex.compile(r"\p{Latin}")
_ENGLISH_MARKERS = frozenset(language_of("en").markers)


def group_by_language(documents: Sequence[Document], context: Context) -> dict[str, list[int]]:
    """The indices of the documents in each language, the main language first."""
    everything = list(range(len(documents)))
    if context.options.language:
        return {context.options.language: everything}
    context.report("Detecting the language", 0.0)
    languages = _languages_present(documents, context)
    if len(languages) == 1:
        return {languages[0]: everything}
    groups: dict[str, list[int]] = {language: [] for language in languages}
    for index, document in enumerate(documents):
        context.report("Detecting the language", index / len(documents))
        groups[_likeliest(_excerpt(document.text), languages)].append(index)
    groups = {language: members for language, members in groups.items() if members}
    if len(groups) > 1:
        shares = ", ".join(
            f"{LANGUAGES[language]} ({counted(len(members), 'document')})"
            for language, members in groups.items()
        )
        context.notices.add(
            "language",
            f"The documents differ in language: {shares}. Each was read with the stop words and "
            "stems of its own language. Choose a language to read them all in one.",
        )
    return groups


def detect_language(text: str) -> str | None:
    """The language of a short excerpt, or None if it gives too little to go on."""
    if _is_plainly_english(text.lower().split()):  # Five times as quick as finding the words.
        return "en"
    words = _WORD.findall(text.lower())
    if not words:
        return None
    if _is_plainly_english(words) or _has_much_english_grammar(words):
        return "en"
    for code, script in _OWN_SCRIPTS.items():
        if script.match(words[len(words) // 2]):
            return code
    spelled = " ".join(fold(word).text for word in words)
    language, confidence = _ranked(spelled)[0]
    if len(_LATIN_LETTER.findall(spelled)) < sum(map(len, words)) / 2:
        return language
    # Names, codes and word lists fool the model, so the stop words have to agree with it.
    share, english_share = (_stop_word_share(words, code) for code in (language, "en"))
    if language == "en" or share <= english_share:
        if english_share >= 0.2:
            return "en"
        return language if confidence >= _CONFIDENT and not stop_words(_plain(language)) else None
    return language if share >= (0.03 if confidence >= _CONFIDENT else 0.25) else None


def _languages_present(documents: Sequence[Document], context: Context) -> list[str]:
    count = min(len(documents), _SAMPLED_DOCUMENTS)
    # The `% 7` keeps a stride from falling in step with rows that alternate in language.
    stride = len(documents) // count
    sample = [documents[i * len(documents) // count + i % 7 % stride] for i in range(count)]
    excerpts = [_excerpt(document.text) for document in sample]
    common = max(2, _SHARE_OF_A_SECOND_LANGUAGE * count)
    strangers = _not_evidently_english(excerpts, documents)
    # This spares most corpora the half second that the model takes to load.
    if len(strangers) < min(common, count / 2) and not any(
        len(excerpt) >= _LONG_ENOUGH_TO_COUNT_ALONE for excerpt in strangers
    ):
        return ["en"]
    sizes: Counter[str] = Counter()
    votes: Counter[str] = Counter()
    certain = set()
    for document, excerpt in zip(sample, excerpts, strict=True):
        context.pulse()
        if language := detect_language(excerpt):
            sizes[language] += len(document.text)
            votes[language] += 1
            if len(excerpt) >= _LONG_ENOUGH_TO_COUNT_ALONE:
                certain.add(language)
    present = [code for code, _ in sizes.most_common() if code in certain or votes[code] >= common]
    if len(present) > 1 or (present and present[0] in certain):
        return present
    pooled = detect_language(" ".join(excerpts)[:20_000])
    if pooled is None and not present:
        context.notices.add(
            "language",
            "The language could not be told from this text, so it was read as English. "
            "Choose the language if that is wrong.",
        )
    return [pooled or next(iter(present), _DEFAULT)]


def _not_evidently_english(excerpts: list[str], documents: Sequence[Document]) -> list[str]:
    """A title or a short answer has few grammar words, but shares words with texts that do."""
    doubtful = [each for each in excerpts if not _is_plainly_english(each.lower().split())]
    if len(doubtful) in (0, len(excerpts)):
        return doubtful
    step = 1 + len(documents) * sum(map(len, excerpts)) // len(excerpts) // _POOLED_CHARACTERS
    pool = [_bare_words(_excerpt(each.text)) for each in documents[:: step | 1]]
    everywhere = Counter(chain.from_iterable(pool))
    grammar = stop_words(_plain("en"))
    sure = (own for own in pool if len(grammar.intersection(own)) >= max(4, len(set(own)) / 4))
    plain = Counter(chain.from_iterable(sure))
    share = plain.total() / max(everywhere.total(), 1)
    if share < _KNOWN_SHARE:  # So few may be Dutch, which has "in", "is" and "of" too.
        return doubtful

    def is_english(excerpt: str) -> bool:
        # Texts in two languages lend a few foreign words to the English ones.
        words = _bare_words(excerpt)
        known = sum(plain[word] > share / 2 * everywhere[word] for word in words)
        return known >= max(_KNOWN_SHARE * len(words), 1)

    return [excerpt for excerpt in doubtful if not is_english(excerpt)]


def _bare_words(text: str) -> list[str]:
    return text.lower().translate(_WITHOUT_SIGNS).split()


def _excerpt(text: str) -> str:
    """Stretches from all through the text, so that a title page does not decide."""
    if len(text) <= _EXCERPTS * _EXCERPT_LENGTH:
        return text
    starts = (len(text) * part // _EXCERPTS for part in range(_EXCERPTS))
    shift = (len(text) // _EXCERPTS - _EXCERPT_LENGTH) // 2
    return " ".join(text[start + shift : start + shift + _EXCERPT_LENGTH] for start in starts)


def _is_plainly_english(words: list[str]) -> bool:
    markers = [word for word in words if word in _ENGLISH_MARKERS]
    return len(set(markers)) >= 2 and len(markers) >= 0.08 * len(words)


def _has_much_english_grammar(words: list[str]) -> bool:
    """As a dictionary or a manual has, with few of the markers."""
    listed = stop_words(_plain("en"))
    grammar = [word for word in words if len(word) > 1 and word in listed]
    return len(set(grammar)) > 15 and len(grammar) > len(words) / 5


def _stop_word_share(words: list[str], language: str) -> float:
    plain = _plain(language)
    listed = stop_words(plain)
    long_enough = [word for word in words if len(word) > 1]
    matches = sum(lower(fold(word).text, plain) in listed for word in long_enough)
    return matches / len(words)


def _plain(code: str) -> Language:
    """spaCy's own lists hold the frequent words, which is what tells languages apart."""
    return language_of(code, word_rules=1)


def _likeliest(text: str, languages: list[str]) -> str:
    """The main language, unless the model clearly prefers one of the others."""
    words = _WORD.findall(text.lower())
    if "en" in languages and _is_plainly_english(words):
        return "en"
    if sum(map(len, words)) < _FEWEST_LETTERS:
        return languages[0]
    chances = dict.fromkeys(languages, 0.0) | dict(_ranked(text))
    chances[languages[0]] *= 2
    return max(languages, key=chances.__getitem__)


def _ranked(text: str) -> list[tuple[str, float]]:
    return _identifier().rank(text)


@cache
def _identifier() -> "LanguageIdentifier":
    from py3langid.langid import MODEL_FILE, LanguageIdentifier

    identifier = LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)
    identifier.set_languages([code for code in identifier.labels if code in LANGUAGES])
    return identifier
