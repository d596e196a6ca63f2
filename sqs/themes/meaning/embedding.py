"""Runs a sentence model on ONNX Runtime."""

from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessing.cores import usable_cores
from sqs.themes.meaning.files import ModelFiles, Report, damaged, model_files

WINDOW_WORDS = 80
MOST_WINDOWS = 4
"""It bounds the time for a long text. It is fixed, so that no text's vector depends on others."""
_WINDOW_CHARS = 8 * WINDOW_WORDS
_WINDOW_TOKENS = 128
_TOKENS_PER_TASK = 512
"""Enough work to be worth handing to a thread, and little enough that a stop is heard at once."""


class _Window(NamedTuple):
    row: int
    """That of the text which it is a piece of."""
    tokens: Sequence[int]


def embedded(
    texts: Sequence[str], model: str, report: Report, may_download: bool
) -> NDArray[np.int8]:
    """Return a vector for each text, which depends on that text alone.

    It is the mean over the text's windows. That of a blank text is zeros.
    """
    files = model_files(model, report, may_download)
    try:
        tokenizer, session = _loaded(files)
        width = len(_pooled(session, tokenizer.encode_batch([""])[0].ids))
    except Exception as error:  # Neither library has a class for its errors.
        raise damaged(model, files) from error
    distinct = {text: row for row, text in enumerate(dict.fromkeys(texts))}
    windows = [(row, window) for text, row in distinct.items() for window in _windows(text)]
    tasks = list(_tasks(_tokenised(tokenizer, windows)))
    sums = np.zeros((len(distinct), width), np.float32)
    with ExitStack() as stack:
        # A task for each core takes less of their time than all cores for each task.
        pool = ThreadPoolExecutor(usable_cores())
        stack.callback(pool.shutdown, cancel_futures=True)
        for done, vectors in enumerate(pool.map(partial(_run, session), tasks), 1):
            for row, vector in vectors:
                sums[row] += vector
            report("Reading for meaning", done / len(tasks))
    return quantised(sums)[[distinct[text] for text in texts]]


def quantised(vectors: NDArray[np.floating]) -> NDArray[np.int8]:
    """Only directions count, and a byte for each number keeps those in a quarter of the room."""
    largest = np.abs(vectors).max(axis=1, keepdims=True, initial=0)
    return np.rint(vectors / np.where(largest > 0, largest, 1) * 127).astype(np.int8)


def windows_each(texts: Sequence[str]) -> int:
    """Return the most windows that are read of any one of these texts."""
    return MOST_WINDOWS


def is_long(text: str, windows: int = 1) -> bool:
    """Return whether so many windows leave some of the text unread."""
    return len(text) > windows * _WINDOW_CHARS or len(text.split()) > windows * WINDOW_WORDS


def _windows(text: str) -> list[str]:
    """Return the pieces of a text that are read: all of it, or of a long one an even spread."""
    text = text.encode(errors="replace").decode()
    count = next((n for n in range(1, MOST_WINDOWS) if not is_long(text, n)), MOST_WINDOWS)
    pieces = [piece.split() for piece in _even_pieces(text, count)]
    if is_long(text, MOST_WINDOWS):
        return [" ".join(words[:WINDOW_WORDS])[:_WINDOW_CHARS] for words in pieces if words]
    return [" ".join(words) for words in pieces if words]


def _even_pieces(text: str, count: int) -> list[str]:
    """Cut a text into so many pieces, at spaces where it has any near."""
    cuts = [len(text) * number // count for number in range(1, count)]
    near = min(WINDOW_WORDS, len(text) // count // 2)
    cuts = [max(text.find(" ", cut, cut + near), cut) for cut in cuts]
    return [text[start:stop] for start, stop in pairwise([0, *cuts, len(text)])]


def _tokenised(tokenizer: Any, windows: list[tuple[int, str]]) -> Iterator[_Window]:  # noqa: ANN401
    """Yield each window's tokens. One with too many, as in Chinese, is halved until it fits."""
    while windows:
        encoded = tokenizer.encode_batch([text for _, text in windows])
        halves = []
        for (row, text), encoding in zip(windows, encoded, strict=True):
            if len(encoding.ids) < _WINDOW_TOKENS or len(text) < 2:
                yield _Window(row, encoding.ids)
            else:
                halves += [(row, half) for half in _even_pieces(text, 2)]
        windows = halves


def _tasks(windows: Iterable[_Window]) -> Iterator[list[_Window]]:
    task: list[_Window] = []
    size = 0
    for window in windows:
        task.append(window)
        size += len(window.tokens)
        if size >= _TOKENS_PER_TASK:
            yield task
            task, size = [], 0
    if task:
        yield task


def _run(session: Any, task: list[_Window]) -> list[tuple[int, NDArray[np.float32]]]:  # noqa: ANN401
    # A quantised model scales its activations by the largest in the batch. So each window goes
    # through alone, which for short ones takes about 40% longer.
    return [(window.row, _pooled(session, window.tokens)) for window in task]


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


def _pooled(session: Any, ids: Sequence[int]) -> NDArray[np.float32]:  # noqa: ANN401
    """Return the vector of one window: the mean over its tokens, of unit length."""
    tokens = np.array([ids], np.int64)
    known = {"input_ids": tokens, "attention_mask": tokens * 0 + 1, "token_type_ids": tokens * 0}
    output = session.run(None, {each.name: known[each.name] for each in session.get_inputs()})[0]
    pooled = output[0].mean(axis=0) if output.ndim == 3 else output[0]
    return pooled / np.linalg.norm(pooled)
