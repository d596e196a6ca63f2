"""Finds a text that was saved in several formats, as transcribers save each talk."""

from collections import Counter
from collections.abc import Sequence

from preprocessing.context import Context
from preprocessing.corpus import Document
from preprocessing.structure.edits import outside


def without_copies(
    documents: Sequence[Document], files: Sequence[str | None], context: Context
) -> list[Document]:
    """Keeps one of the files that differ only in their extension and have the same words."""
    sizes = Counter(files)
    namesakes: dict[str, list[int]] = {}
    for number, file in enumerate(files):
        if file and sizes[file] == 1:
            namesakes.setdefault(file.rpartition(".")[0] or file, []).append(number)
    copies = set()
    for numbers in (each for each in namesakes.values() if len(each) > 1):
        seen = set()
        # The one that knows most of speakers and times is kept.
        for number in sorted(
            numbers, key=lambda n: (not documents[n].parts, not documents[n].asides)
        ):
            document = documents[number]
            spans = outside(document.asides, len(document.text))
            words = " ".join(document.text[start:end] for start, end in spans)
            letters = "".join(filter(str.isalnum, words))
            if letters in seen and context.sets_aside("copies", words, document.name):
                copies.add(number)
            seen.add(letters)
    return [each for number, each in enumerate(documents) if number not in copies]
