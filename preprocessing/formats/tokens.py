"""Token files: one sequence a line, with no linguistic processing. SPMF's files are a dialect."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from preprocessing.context import Context
from preprocessing.corpus import Corpus, Document, InputError, NoEventsError
from preprocessing.limits import MAX_CHARACTERS
from preprocessing.notices import listed
from preprocessing.ragged import Numbering, offsets_of

_LINE = re.compile(r"[^\r\n]+")
_STRETCH = re.compile(r"\S.{0,200000}\S*")
"""Very long lines are split a stretch at a time, to bound the memory."""

_SEPARATOR = re.compile(r"(?<!\S)-1(?!\S)")
_SPMF_COMMENT = re.compile(r"^[ \t]*[@#%].*", re.MULTILINE)
_SPMF_LABEL = re.compile(r"^@ITEM=(\d+)=(.*)", re.MULTILINE)
_SPMF_SEQUENCE_END = re.compile(r"(?<!\S)-2(?!\S)")
_SPMF_MARKUP = re.compile(r"(?<!\S)(?:-1|<\d+>)(?!\S)")


def is_spmf(text: str) -> bool:
    """Whether -1 and -2 are markers, and not values as in a series of readings."""
    lines = (line[0].rstrip() for line in _LINE.finditer(text))
    data = (line for line in lines if line and not _SPMF_COMMENT.match(line))
    first = next(data, "")
    is_marked = first.endswith(" -2") and " -1 " in first
    return is_marked and all(line.endswith(("-1", "-2")) for line in data)


def token_corpus(
    files: Sequence[Document], label_files: Mapping[str, str], context: Context
) -> Corpus:
    """`label_files` holds the text of each .lab file by name."""
    alphabet = Numbering()
    documents: list[Document] = []
    parts = []
    for file in files:
        text, labels = file.text, _labels_for(file.name, label_files, len(files))
        if context.options.format == "spmf" or is_spmf(text):
            labels = labels or dict(_SPMF_LABEL.findall(text))
            text = _SPMF_MARKUP.sub("", _SPMF_SEQUENCE_END.sub("\n", _SPMF_COMMENT.sub("", text)))
        elif labels and "-1" in text:  # Labelled ids start at 0, so this can only be a separator.
            text = _SEPARATOR.sub("\n", text)
        tokens, numbers, lengths = _split(text, context)
        if not tokens:
            context.skip(file.name, "this file holds no events. Put one sequence on each line.")
            continue
        names = _event_names(tokens, labels, file.name, context)
        shown, starts, ends = _shown(names, numbers, lengths)
        bounds = offsets_of(lengths)
        owner = np.full(len(lengths), len(documents), np.int32)
        lines = np.column_stack([owner, starts[bounds[:-1]], ends[bounds[1:] - 1]])
        parts.append((alphabet.numbers(names)[numbers], starts, ends, lengths, lines))
        documents.append(Document(file.name, shown, file.metadata))
    if not documents:
        raise NoEventsError("\n".join(n.message for n in context.notices.of_kind("unreadable")))
    events, starts, ends, lengths, lines = map(np.concatenate, zip(*parts, strict=True))
    return Corpus(
        documents=tuple(documents),
        alphabet=tuple(alphabet.names),
        events=events,
        start_char=starts,
        end_char=ends,
        offsets=offsets_of(lengths),
        sequence_document=lines[:, 0].copy(),
        sentences=lines,
        language=None,
        options=context.options,
    )


def _labels_for(name: str, label_files: Mapping[str, str], file_count: int) -> dict[str, str]:
    """Id `n` is line `n` of the .lab file of the same name, or of the only one."""
    wanted = name.rsplit(".", 1)[0].lower() + ".lab"
    matches = [text for other, text in label_files.items() if other.lower() == wanted]
    if not matches and len(label_files) == file_count == 1:
        matches = list(label_files.values())
    lines = matches[0].rstrip().split("\n") if matches else []
    return {str(number): label for number, label in enumerate(lines)}


def _split(text: str, context: Context) -> tuple[list[str], NDArray[np.int32], NDArray[np.int64]]:
    """The distinct tokens, each token's number among them, and the lengths of the lines."""
    tokens = Numbering()
    parts, lengths = [], []
    pending: list[str] = []
    for line in _LINE.finditer(text):
        length = 0
        for stretch in _STRETCH.finditer(text, line.start(), line.end()):
            words = stretch[0].split()
            length += len(words)
            pending += words
            if len(pending) > 100_000:
                parts.append(tokens.numbers(pending))
                pending = []
                context.report("Reading events", stretch.end() / len(text))
        if length:
            lengths.append(length)
    numbers = np.concatenate([*parts, tokens.numbers(pending)])
    return tokens.names, numbers, np.array(lengths, np.int64)


def _event_names(
    tokens: list[str], labels: Mapping[str, str], file_name: str, context: Context
) -> list[str]:
    """A name for each token that holds no white space and is no other token's."""
    if not labels:
        return tokens
    if unlabelled := [token for token in tokens if token not in labels]:
        message = f"the labels do not cover {listed(unlabelled)}, which stay as they are written."
        context.notices.add("table", message, file_name)
    names = ["_".join(labels.get(token, "").split()) or token for token in tokens]
    while len(counts := Counter(names)) < len(names):
        pairs = zip(names, tokens, strict=True)
        names = [name if counts[name] == 1 else f"{name}#{token}" for name, token in pairs]
    return names


def _shown(
    names: list[str], numbers: NDArray[np.int32], lengths: NDArray[np.int64]
) -> tuple[str, NDArray[np.int32], NDArray[np.int32]]:
    """The sequences as text, and where each event starts and ends in it."""
    widths = np.array([len(name) for name in names], np.int32)[numbers]
    if widths.sum(dtype=np.int64) + len(widths) > 4 * MAX_CHARACTERS:
        raise InputError("The labels are too long to be shown for every event. Shorten them.")
    ends = np.cumsum(widths + 1, dtype=np.int32) - 1
    words = np.array([f"{name} " for name in names], object)[numbers]
    last = offsets_of(lengths)[1:] - 1
    words[last] = np.array([f"{name}\n" for name in names], object)[numbers[last]]
    return "".join(words)[:-1], ends - widths, ends
