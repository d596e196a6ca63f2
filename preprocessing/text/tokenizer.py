"""Cuts a chunk into tokens by spaCy's rules, as spaCy does.

Importing spaCy takes longer than reading most corpora, and one hyphen would call for it.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property

from preprocessing.text.spacy_rules import Patterns

Token = tuple[str, str]
"""As written, and its full form if a special case gives one."""


class Tokenizer:
    def __init__(
        self,
        patterns: Patterns,
        special_cases: Mapping[str, list[dict[str, str]]],
        is_address: Callable[[str], object],
    ) -> None:
        self._patterns, self._is_address = patterns, is_address
        self._prefix, self._suffix = re.compile(patterns.prefix), re.compile(patterns.suffix)
        self._cases = special_cases
        self._longest_case = max(map(len, special_cases), default=0)

    @cached_property
    def _infix(self) -> re.Pattern[str]:
        return re.compile(self._patterns.infix)

    @cached_property
    def _whole(self) -> re.Pattern[str]:
        return re.compile(self._patterns.whole or "(?!)", self._patterns.whole_flags)

    def __call__(self, text: str) -> list[Token]:
        """`text` has no white space, so its tokens add up to it."""
        tokens = self._split(text, self._cases)
        return self._rejoined(tokens) if len(tokens) > 1 else tokens

    def _split(self, text: str, cases: Mapping[str, object]) -> list[Token]:
        before: list[Token] = []
        after: list[Token] = []
        while text and text not in cases and not self._whole.match(text):
            start = _length(self._prefix.search(text))
            is_settled = start > 0 and text[start:] in cases
            end = len(text) - (0 if is_settled else _length(self._suffix.search(text[start:])))
            if end < len(text) and text[:end] in cases:
                start = 0
            if not start and end == len(text):
                break
            before += [(text[:start], "")] if start else []
            after += [(text[end:], "")] if text[end:] else []
            text = text[start:end]
        middle = self._case(text) if text in cases else [(own, "") for own in self._inner(text)]
        return [*before, *middle, *reversed(after)]

    def _case(self, text: str) -> list[Token]:
        return [(token["ORTH"], token.get("NORM", "")) for token in self._cases[text]]

    def _inner(self, text: str) -> Iterator[str]:
        cuts = [0]
        if not (self._whole.match(text) or self._is_address(text)):
            cuts += [
                at for infix in self._infix.finditer(text) if infix.start() for at in infix.span()
            ]
        return filter(None, map(text.__getitem__, map(slice, cuts, [*cuts[1:], None])))

    def _rejoined(self, tokens: list[Token]) -> list[Token]:
        """A special case that was cut at its affixes is put together again, the longest first."""
        taken: set[int] = set()
        chosen = {}
        for start, end in sorted(self._cut_cases(tokens), key=lambda s: (s[0] - s[1], s[0])):
            if start not in taken and end - 1 not in taken:
                chosen[start] = end
            taken.update(range(start, end))
        for start, end in sorted(chosen.items(), reverse=True):
            tokens[start:end] = self._case("".join(text for text, _ in tokens[start:end]))
        return tokens

    def _cut_cases(self, tokens: list[Token]) -> Iterator[tuple[int, int]]:
        texts = [text for text, _ in tokens]
        for start in range(len(texts)):
            joined = ""
            for end in range(start + 1, len(texts) + 1):
                joined += texts[end - 1]
                if len(joined) > self._longest_case:
                    break
                if joined in self._cases and self._is_cut_as(joined, texts[start:end]):
                    yield start, end

    def _is_cut_as(self, case: str, texts: list[str]) -> bool:
        has_affix = any(each.search(case) for each in (self._prefix, self._suffix, self._infix))
        return has_affix and [text for text, _ in self._split(case, {})] == texts


def _length(match: re.Match[str] | None) -> int:
    return len(match[0]) if match else 0
