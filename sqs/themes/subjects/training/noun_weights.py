"""Learns data/noun-cues.json from the Parallel Universal Dependencies. See data/CREDITS.txt.

    python -m sqs.themes.subjects.training.noun_weights LEMMAS_FOLDER

The folder is `lemmas` of the reference data, with a file such as `de.jsonl` for each language.
"""

import json
import sys
from collections import Counter
from pathlib import Path

import numpy as np

from preprocessing import Document, ReadingOptions, read_corpus
from sqs.text.index import TextIndex
from sqs.text.words.running import running_words
from sqs.themes.subjects import noun_cues

_FEWEST_USES = 4
"""A rarer cue would be learnt by heart."""
_SMALLEST_WEIGHT = 0.15
"""Smaller ones change little, and would double the file."""
_STEPS, _STEP_SIZE, _PENALTY = 1000, 0.5, 1.0
"""Those of a logistic regression by gradient descent, with the usual penalty on squares."""
_HELD_OUT = 5
"""To print the accuracy, a second model is learnt without a fifth of the words."""

Example = tuple[list[str], bool]
"""The cues of one use of a content word, and whether it is a noun."""


def examples(path: Path) -> list[Example]:
    rows = [json.loads(line) for line in path.read_bytes().splitlines()]
    documents = [Document(str(number), row["text"]) for number, row in enumerate(rows)]
    index = TextIndex(read_corpus(documents, ReadingOptions(language=path.stem)))
    parts = {
        origin + offset: part
        for row, origin, text in zip(
            rows, index.document_places.tolist(), index.texts, strict=False
        )
        for offset, _, _, part in row["words"]
        if text == row["text"]
    }
    words = running_words(index)
    texts = [words.forms[form].text for form in words.form]
    is_close = np.append(noun_cues.follows_closely(index), False)
    has_capital = noun_cues.has_inner_capital(index)
    found = []
    for at in np.flatnonzero(words.is_event).tolist():
        if part := parts.get(int(words.starts[at])):
            cues = noun_cues.ending_cues(texts[at]) + [noun_cues.CAPITAL] * int(has_capital[at])
            cues.append(f"after {texts[at - 1]}" if is_close[at] else noun_cues.OPENS)
            cues.append(f"before {texts[at + 1]}" if is_close[at + 1] else noun_cues.CLOSES)
            found.append((cues, part in ("NOUN", "PROPN")))
    return found


def learnt(uses: list[Example]) -> dict[str, float]:
    counts = Counter(cue for cues, _ in uses for cue in cues)
    names = sorted(cue for cue, count in counts.items() if count >= _FEWEST_USES)
    numbers = {name: number for number, name in enumerate(names)}
    rows, columns = np.array(
        [
            (row, numbers[cue])
            for row, (cues, _) in enumerate(uses)
            for cue in cues
            if cue in numbers
        ]
    ).T
    is_noun, weights = np.array([answer for _, answer in uses]), np.zeros(len(names))
    for _ in range(_STEPS):
        errors = 1 / (1 + np.exp(-np.bincount(rows, weights[columns]))) - is_noun
        slopes = np.bincount(columns, errors[rows]) + _PENALTY * weights
        weights -= _STEP_SIZE * slopes / np.bincount(columns)
    kept = zip(names, weights.round(1).tolist(), strict=True)
    return {name: weight for name, weight in kept if abs(weight) >= _SMALLEST_WEIGHT}


def main(folder: Path) -> None:
    by_language = {}
    for path in sorted(folder.glob("*.jsonl")):
        uses = examples(path)
        by_language[path.stem] = learnt(uses)
        cut = len(uses) // _HELD_OUT
        weights = learnt(uses[cut:])
        right = [(sum(weights.get(c, 0) for c in cues) > 0) == noun for cues, noun in uses[:cut]]
        print(f"{path.stem}: {np.mean(right):.0%} of held-out words are told rightly")
    lines = (
        f'"{code}": {json.dumps(own, ensure_ascii=False)}' for code, own in by_language.items()
    )
    target = Path(__file__).parent.parent / "data" / "noun-cues.json"
    target.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
