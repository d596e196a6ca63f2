"""Runs a sentence model on ONNX Runtime."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import lru_cache, partial
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from preprocessing.cores import usable_cores
from sqs.themes.meaning.files import ModelFiles, Report, damaged, model_files

WINDOW_WORDS = 80
MOST_WINDOWS = 8
_WORDS_FOR_LONG_TEXTS = 100_000
"""Long texts get more windows each while all those stay under this, about 20 CPU seconds."""
_WINDOW_CHARS = 8 * WINDOW_WORDS
_WINDOW_TOKENS = 128
_BATCH_TOKENS = 256


def embedded(
    texts: Sequence[str], model: str, report: Report, may_download: bool
) -> NDArray[np.int8]:
    """A row for each text: the mean over its windows. That of a blank text is zeros."""
    files = model_files(model, report, may_download)
    most = windows_each(texts)
    windows = [_windows(text, most) for text in texts]
    # A quantised model's numbers depend a little on the batch, so batches owe nothing to order.
    distinct = sorted({window for own in windows for window in own} or {""})
    try:
        tokenizer, session = _loaded(files)
        tokens = [each.ids for each in tokenizer.encode_batch(distinct)]
        width = _pooled(session, np.array(tokens[:1])).shape[1]
    except Exception as error:  # Neither library has a class for its errors.
        raise damaged(model, files) from error
    vectors, done, total = np.empty((len(tokens), width), np.float32), 0, sum(map(len, tokens))
    batches = list(_batches(tokens))
    with ExitStack() as stack:
        # A batch for each core takes less of their time than all cores for each batch.
        pool = ThreadPoolExecutor(usable_cores())
        stack.callback(pool.shutdown, cancel_futures=True)
        inputs = (np.array([tokens[row] for row in batch]) for batch in batches)
        for batch, pooled in zip(batches, pool.map(partial(_pooled, session), inputs), strict=True):
            vectors[batch] = pooled
            done += len(tokens[batch[0]]) * len(batch)
            report("Reading for meaning", done / total)
    numbers = {window: row for row, window in enumerate(distinct)}
    sums = [vectors[[numbers[window] for window in own]].sum(axis=0) for own in windows]
    return quantised(np.array(sums).reshape(-1, width))


def _batches(tokens: Sequence[Sequence[int]]) -> Iterator[list[int]]:
    """Rows of one length, so that none is padded."""
    by_length = sorted(range(len(tokens)), key=lambda row: len(tokens[row]))
    for length, same in groupby(by_length, lambda row: len(tokens[row])):
        rows, step = list(same), max(_BATCH_TOKENS // length, 1)
        yield from (rows[first : first + step] for first in range(0, len(rows), step))


def quantised(vectors: NDArray[np.floating]) -> NDArray[np.int8]:
    """Only directions count, and a byte for each number keeps those in a quarter of the room."""
    largest = np.abs(vectors).max(axis=1, keepdims=True, initial=0)
    return np.rint(vectors / np.where(largest > 0, largest, 1) * 127).astype(np.int8)


def windows_each(texts: Sequence[str]) -> int:
    long_texts = sum(map(is_long, texts))
    return int(
        np.clip(_WORDS_FOR_LONG_TEXTS // WINDOW_WORDS // max(long_texts, 1), 1, MOST_WINDOWS)
    )


def is_long(text: str, windows: int = 1) -> bool:
    """Whether so many windows leave some of it unread."""
    return len(text) > windows * _WINDOW_CHARS or len(text.split()) > windows * WINDOW_WORDS


def _windows(text: str, most: int) -> list[str]:
    """Evenly spread, from its start."""
    count = next((count for count in range(1, most) if not is_long(text, count)), most)
    starts = (len(text) * number // count for number in range(count))
    pieces = (text[start : start + _WINDOW_CHARS].split()[bool(start) :] for start in starts)
    return [
        " ".join(words[:WINDOW_WORDS]).encode(errors="replace").decode()
        for words in pieces
        if words
    ]


@lru_cache(maxsize=1)
def _loaded(files: ModelFiles) -> tuple[Any, Any]:
    import onnxruntime
    import tokenizers

    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.log_severity_level = 1, 4
    session = onnxruntime.InferenceSession(files.network, options, ["CPUExecutionProvider"])
    tokenizer: Any = tokenizers.Tokenizer.from_file(str(files.tokenizer))
    if not hasattr(
        tokenizer, "compile"
    ):  # Before version 1, which Transformers does not yet allow.
        tokenizer.no_padding()
        tokenizer.enable_truncation(_WINDOW_TOKENS)
        return tokenizer, session
    tokenizer.padding, tokenizer.truncation = None, tokenizers.Truncation(max_length=_WINDOW_TOKENS)
    return tokenizer.compile(), session


def _pooled(session: Any, tokens: NDArray[np.integer]) -> NDArray[np.float32]:  # noqa: ANN401
    """From shape (texts, tokens) to (texts, dimensions), as the mean over the tokens."""
    tokens = tokens.astype(np.int64)
    known = {"input_ids": tokens, "attention_mask": tokens * 0 + 1, "token_type_ids": tokens * 0}
    output = session.run(None, {each.name: known[each.name] for each in session.get_inputs()})[0]
    pooled = output.mean(axis=1) if output.ndim == 3 else output
    return pooled / np.linalg.norm(pooled, axis=1, keepdims=True)
