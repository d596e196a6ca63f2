import random

import pytest

from preprocessing.text import words
from preprocessing.text.spacy_rules import spacy_defaults


def spacys_own(language):
    from spacy import util
    from spacy.tokenizer import Tokenizer
    from spacy.vocab import Vocab

    defaults = spacy_defaults(language)
    return Tokenizer(
        Vocab(),
        rules=words.special_cases(language),
        prefix_search=util.compile_prefix_regex(defaults.prefixes).search,
        suffix_search=util.compile_suffix_regex(defaults.suffixes).search,
        infix_finditer=util.compile_infix_regex(defaults.infixes).finditer,
        token_match=defaults.token_match,
        url_match=words._ADDRESS.fullmatch,
    )


def chunks(language, count):
    """Special cases, words and numbers, run together with all kinds of punctuation."""
    chance = random.Random(0)
    kinds = (
        [case for case in sorted(words.special_cases(language)) if case.split() == [case]],
        [
            "ship",
            "Quay",
            "US",
            "l'eau",
            "a",
            "7",
            "1,5",
            "10km",
            "é",
            "£",
            "°C",
            "www.example.org",
            "s",
        ],
        [*"-.,;:!?'\"()/&+…—«»$%", "--", "...", "'s"],
    )
    for _ in range(count):
        yield "".join(chance.choice(chance.choice(kinds)) for _ in range(chance.randint(1, 5)))


@pytest.mark.parametrize("language", ["en", "de", "tr"])
def test_chunks_are_cut_as_spacy_cuts_them(language):
    theirs = spacys_own(language)
    for chunk in chunks(language, 3000):
        tokens = [(token.text, token.norm_) for token in theirs(chunk)]
        assert words._tokenizer(language)(chunk) == tokens, chunk
        if max(chunk) <= "\xff":
            assert words._tokenizer(language, is_latin=True)(chunk) == tokens, chunk
