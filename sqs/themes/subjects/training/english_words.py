"""Builds data/english-words.npz, the table of common English words. See data/CREDITS.txt.

    pip install wordfreq
    python -m sqs.themes.subjects.training.english_words WORDNET_FOLDER

The folder holds WordNet 3.0's `index.noun`, `cntlist.rev` and so on.
"""

import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sqs.text.arrays import Floats
from sqs.themes.meaning import DEFAULT_MODEL, embedded, silent

_FORMS = 25_000
"""The rarest of these stands about once in a million words."""
_LEVELS = 2
"""Each number of a vector is kept as a whole one from -2 to 2, to keep the file under 2 MB."""
_PARTS_OF_SPEECH = {"1": "noun", "2": "verb", "3": "adj", "4": "adv", "5": "adj"}
"""By the digit in a WordNet sense key."""
_ENDINGS = {
    "noun": [
        ("", "", 0.75),
        ("s", "", 0.25),
        ("es", "", 0.25),
        ("ies", "y", 0.25),
        ("zzes", "z", 0.25),
    ],
    "verb": [
        ("", "", 0.4),
        *((ending, base, 0.1) for ending, base in (("s", ""), ("es", ""), ("ies", "y"))),
        *((ending, base, 0.35) for ending, base in (("ed", ""), ("ed", "e"), ("ied", "y"))),
        *(("ing", base, 0.15) for base in ("", "e")),
    ],
    "adj": [
        ("", "", 1.0),
        *((ending, base, 0.05) for ending in ("er", "est") for base in ("", "e")),
    ],
    "adv": [("", "", 1.0)],
}
"""An ending, what the dictionary has in its place, and about what share of uses have it."""
_IRREGULAR_SHARE = 0.25
_PEOPLE = "18"
"""The number of WordNet's file of nouns for people."""
_SENSES = 3
"""The first alone would make a fare a menu."""
_DEFINITION_WEIGHT = 0.3
"""The model's vector for a lone word owes much to its spelling, which its definition offsets."""


class Sense(NamedTuple):
    definition: str
    is_person: bool


def _first_senses(folder: Path, part: str) -> dict[str, Sense]:
    """Return the commonest senses of each word of one part of speech, joined into one."""
    senses, first = {}, {}
    for line in (folder / f"data.{part}").read_text().splitlines():
        if not line.startswith(" "):
            key, field, *_ = line.split()
            senses[key] = Sense(line.partition("| ")[2].split(";")[0].strip(), field == _PEOPLE)
    for line in (folder / f"index.{part}").read_text().splitlines():
        if not line.startswith(" "):
            lemma, _, count, *rest = line.split()
            own = [senses[key] for key in rest[-int(count) :][:_SENSES]]
            first[lemma] = Sense("; ".join(each.definition for each in own), own[0].is_person)
    return first


class WordNet:
    """How often each word was used as each part of speech in WordNet's tagged texts."""

    def __init__(self, folder: Path) -> None:
        self._uses: Counter[tuple[str, str]] = Counter()
        self._irregular: dict[tuple[str, str], str] = {}
        for part in _ENDINGS:
            for line in (folder / f"index.{part}").read_text().splitlines():
                if not line.startswith(" "):  # Each sense counts as one use.
                    lemma, _, senses, *_ = line.split()
                    self._uses[lemma, part] += int(senses)
            for line in (folder / f"{part}.exc").read_text().splitlines():
                form, lemma, *_ = line.split()
                self._irregular[form, part] = lemma
        self._first_senses = {part: _first_senses(folder, part) for part in _ENDINGS}
        for line in (folder / "cntlist.rev").read_text().splitlines():
            key, _, uses = line.split()
            lemma, sense = key.split("%")
            self._uses[lemma, _PARTS_OF_SPEECH[sense[0]]] += int(uses)

    def first_sense(self, lemma: str, part: str) -> Sense:
        return self._first_senses.get(part, {}).get(lemma, Sense("", False))

    def readings(self, form: str) -> list[tuple[float, str, str]]:
        """Return the form's expected uses as each part of speech of each word, likeliest first."""
        found = []
        for part, endings in _ENDINGS.items():
            lemmas = [
                (form.removesuffix(ending) + base, share)
                for ending, base, share in endings
                if form.endswith(ending)
            ]
            lemmas.append((self._irregular.get((form, part), ""), _IRREGULAR_SHARE))
            found += [(self._uses[lemma, part] * share, part, lemma) for lemma, share in lemmas]
        return sorted((reading for reading in found if reading[0]), reverse=True)


def _centred_vectors(texts: list[str]) -> Floats:
    vectors = embedded(texts, DEFAULT_MODEL, silent, may_download=True).astype(np.float64)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    return vectors - vectors.mean(axis=0)


def main(wordnet_folder: Path) -> None:
    import wordfreq

    wordnet = WordNet(wordnet_folder)
    common = wordfreq.top_n_list("en", _FORMS)
    forms = sorted(form for form in common if form.isascii() and form.isalpha() and len(form) > 1)
    noun_shares, meanings, are_people = [], [], []
    definitions: dict[str, str] = {}
    for form in forms:
        readings = wordnet.readings(form)
        nouns = sum(uses for uses, part, _ in readings if part == "noun")
        noun_shares.append(100 * nouns / sum(uses for uses, *_ in readings) if readings else -1)
        # Inflections share a vector, but "parking" is not "park". Adverbs need none.
        _, part, lemma = readings[0] if readings else (0, "", form)
        if form.endswith("ing") and nouns:
            part, lemma = "noun", form
        sense = wordnet.first_sense(lemma, part)
        meanings.append("" if part == "adv" else lemma)
        are_people.append(sense.is_person)
        definitions.setdefault(lemma, sense.definition)

    distinct = sorted(set(meanings) - {""})
    rows = {meaning: row for row, meaning in enumerate(distinct)}
    defined = [f"{word}: {definitions[word]}".removesuffix(": ") for word in distinct]
    vectors = _centred_vectors(distinct) + _DEFINITION_WEIGHT * _centred_vectors(defined)
    levels = np.rint(vectors / vectors.std(axis=1, keepdims=True)).clip(-_LEVELS, _LEVELS)
    # Three numbers of five levels each fit into a byte.
    triples = (levels + _LEVELS).reshape(len(distinct), -1, 3) @ [25, 5, 1]
    np.savez_compressed(
        Path(__file__).parent.parent / "data" / "english-words.npz",
        forms=np.frombuffer(" ".join(forms).encode(), np.uint8),
        zipf_tenths=np.rint([10 * wordfreq.zipf_frequency(f, "en") for f in forms]).astype("i1"),
        noun_percent=np.rint(noun_shares).astype(np.int8),
        is_person=np.array(are_people),
        vector_rows=np.array([rows.get(meaning, -1) for meaning in meanings], np.int16),
        vectors=triples.astype(np.uint8),
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
