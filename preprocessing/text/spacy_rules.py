"""What spaCy knows of a language, kept on disk since importing spaCy takes a second."""

import hashlib
import importlib.util
import json
import re
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from preprocessing.languages import language_of
from preprocessing.libraries import import_library

_CLASS = re.compile(r"\\.|(?P<set>\[\^?\]?(?:\\.|[^\]\\])*\])")


class Patterns(NamedTuple):
    prefix: str
    suffix: str
    infix: str
    whole: str
    """What is never cut, if the language has such a rule."""
    whole_flags: int


class Rules(NamedTuple):
    stop_words: list[str]
    special_cases: dict[str, list[dict[str, str]]]
    """The tokens of each, with their ORTH and perhaps their NORM. Emoticons are left out."""
    affixes: list[str]
    """The patterns of prefixes, suffixes and infixes."""
    patterns: Patterns
    latin_patterns: Patterns
    """The same for a text in Latin-1. They compile and search several times as fast."""


@cache
def spacy_defaults(language: str) -> Any:  # noqa: ANN401
    """spaCy's tokenizer rules and stop words, or its language-neutral ones."""
    # Before any of its modules, which two threads could import into a deadlock.
    spacy = import_library("spacy", "spaCy")

    code = language_of(language).spacy_code or language
    is_known = importlib.util.find_spec(f"spacy.lang.{code}") is not None
    return spacy.util.get_lang_class(code if is_known else "xx").Defaults


@cache
def spacy_rules(language: str) -> Rules:
    """A cache that is damaged, or cannot be written, costs the import and nothing more."""
    with suppress(OSError, ValueError):
        digest, _, data = _path(language).read_bytes().partition(b"\n")
        if digest == _digest(data):
            stop_words, special_cases, affixes, full, latin = json.loads(data)
            return Rules(stop_words, special_cases, affixes, Patterns(*full), Patterns(*latin))
    rules = _from_spacy(language)
    with suppress(OSError):
        _write(_path(language), json.dumps(rules).encode())
    return rules


def _from_spacy(language: str) -> Rules:
    defaults = spacy_defaults(language)
    from spacy import util
    from spacy.attrs import NORM, ORTH
    from spacy.lang.tokenizer_exceptions import emoticons

    names = {ORTH: "ORTH", NORM: "NORM"}
    special_cases = {
        text: [{names.get(key, key): value for key, value in token.items()} for token in tokens]
        for text, tokens in (defaults.tokenizer_exceptions or {}).items()
        if text not in emoticons
    }
    affixes = [*defaults.prefixes, *defaults.suffixes, *defaults.infixes]
    whole = defaults.token_match and defaults.token_match.__self__
    patterns = Patterns(
        util.compile_prefix_regex(defaults.prefixes).pattern,
        util.compile_suffix_regex(defaults.suffixes).pattern,
        util.compile_infix_regex(defaults.infixes).pattern,
        whole.pattern if whole else "",
        whole.flags if whole else 0,
    )
    prefix, suffix, infix = (_CLASS.sub(_in_latin, pattern) for pattern in patterns[:3])
    latin = patterns._replace(prefix=prefix, suffix=suffix, infix=infix)
    return Rules(sorted(defaults.stop_words), special_cases, affixes, patterns, latin)


def _in_latin(found: re.Match[str]) -> str:
    """A class of characters, without those beyond Latin-1."""
    if not found["set"]:
        return found[0]
    members = "".join(re.findall(found[0], bytes(range(256)).decode("latin-1")))
    return f"[{re.escape(members)}]" if members else r"[^\s\S]"


def _path(language: str) -> Path:
    """Beside the bytecode. Named after spaCy's version and this file, so it is never stale."""
    spacy = importlib.util.find_spec("spacy")
    about = Path((spacy and spacy.origin) or "").with_name("about.py")
    key = _digest(about.read_bytes() + Path(__file__).read_bytes()).decode()[:12]
    return Path(importlib.util.cache_from_source(__file__)).with_name(f"spacy-{language}-{key}")


def _write(path: Path, data: bytes) -> None:
    """Whole or not at all, whoever else reads or writes it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder, path.name)
        draft.write_bytes(_digest(data) + b"\n" + data)
        draft.replace(path)


def _digest(data: bytes) -> bytes:
    return hashlib.sha256(data).hexdigest().encode()
