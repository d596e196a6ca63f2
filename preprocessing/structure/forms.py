"""Tells the fields of a form, a recipe or a glossary from speakers: both recur as labels."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import mean

import regex

from preprocessing.text.sentences import TERMINAL, WIDE_TERMINAL

_SENTENCE_END = regex.compile(rf"(?:{TERMINAL}|…)(?!\S)|{WIDE_TERMINAL}")
_TITLE = re.compile(r"(?:[.?!]|\n)\s{0,2}\n(?:[\d.# ]{2,6})?[A-ZÀ-ÞА-Я][^\n:.?!]{0,50}\w\s{1,6}\Z")
_SAMPLED_LABELS = 300


def is_form(labels: Sequence[tuple[str, int, int]], text: str) -> bool:
    """Many fields hold only a word or two, or a list; or one of them always follows a title."""
    sample = labels[:_SAMPLED_LABELS]
    ends = [*(start for _, start, _ in labels[1 : _SAMPLED_LABELS + 1]), len(text)]
    is_terse: dict[str, list[bool]] = {}
    is_titled: dict[str, list[bool]] = {}
    last_end = 0
    for (name, start, end), value_end in zip(sample, ends, strict=False):
        value = text[end : min(value_end, end + 200)].strip()
        is_sentence = value.count(" ") > 3 or _SENTENCE_END.search(value)
        is_list = value.startswith(("- ", "* ", "• "))
        is_terse.setdefault(name, []).append(is_list or not is_sentence)
        if last_end and len(name) > 1:  # Questions may well have titles, and "Q" is still no word.
            title = _TITLE.search(text[max(last_end, start - 80) : start].lstrip())
            is_titled.setdefault(name, []).append(bool(title))
        last_end = end
    terse = sum(len(own) for own in is_terse.values() if mean(own) > 0.8)
    is_listing = any(len(own) > max(1, len(sample) / 10) and all(own) for own in is_titled.values())
    return is_listing or terse > len(sample) / 4


def is_questionnaire(labels: Sequence[tuple[str, int, int]], text: str) -> bool:
    """Three or more labels come round in one order, and none ever asks or answers another."""
    sample = labels[:_SAMPLED_LABELS]
    names = [name for name, _, _ in sample]
    # Full names are people's, and so are capitals with a full stop, as a play has them.
    are_people = all(
        (" " in name and name.istitle()) or (name.isupper() and text[end - 1] == ".")
        for name, _, end in sample
    )
    steps = Counter(pairwise(names))
    usual = {first: count for (first, _), count in reversed(steps.most_common())}
    replies = sum(first == third for first, third in zip(names, names[2:], strict=False))
    is_fixed = sum(usual.values()) >= 0.75 * steps.total() and replies <= len(names) / 10
    questions = text.count("?", sample[0][1], sample[-1][2])
    return len(set(names)) > 2 and is_fixed and not are_people and questions <= len(names) / 10
