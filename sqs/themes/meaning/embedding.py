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
from sqs.themes.meaning.files import ModelFiles, Report, model_files, why_unusable
from sqs.themes.meaning.pooling import Pooling, Vectors, read_pooling

WINDOW_WORDS = 80
MOST_WINDOWS = 4
"""It bounds the time for a long text. It is fixed, so that no text's vector depends on others."""
_WINDOW_CHARS = 8 * WINDOW_WORDS
_WINDOW_TOKENS = 128
_TOKENS_PER_TASK = 512
"""Enough work to be worth handing to a thread, and little enough that a stop is heard at once."""
_INPUT_TYPES = {"tensor(int32)": np.int32, "tensor(float)": np.float32, "tensor(bool)": np.bool_}


class _Window(NamedTuple):
    row: int
    """That of the text which it is a piece of."""
    tokens: Sequence[int]


class _Model(NamedTuple):
    tokenizer: Any
    session: Any
    pooling: Pooling
    prompt_tokens: int


def embedded(
    texts: Sequence[str], model: str, report: Report, may_download: bool
) -> NDArray[np.int8]:
    """Return a vector for each text, which depends on that text alone.

    It is the mean over the text's windows. That of a blank text is zeros.
    """
    files = model_files(model, report, may_download)
    try:
        loaded = _loaded(files)
        width = len(_pooled(loaded, loaded.tokenizer.encode_batch(["a"])[0].ids))
    except Exception as error:  # Neither library has a class for its errors.
        raise why_unusable(model, files, error) from error
    distinct = {text: row for row, text in enumerate(dict.fromkeys(texts))}
    windows = [(row, window) for text, row in distinct.items() for window in _windows(text)]
    tasks = list(_tasks(_tokenised(loaded, windows)))
    sums = np.zeros((len(distinct), width), np.float32)
    with ExitStack() as stack:
        # A task for each core takes less of their time than all cores for each task.
        pool = ThreadPoolExecutor(usable_cores())
        stack.callback(pool.shutdown, cancel_futures=True)
        for done, vectors in enumerate(pool.map(partial(_run, loaded), tasks), 1):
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


def _tokenised(model: _Model, windows: list[tuple[int, str]]) -> Iterator[_Window]:
    """Yield each window's tokens. One with too many, as in Chinese, is halved until it fits."""
    while windows:
        encoded = model.tokenizer.encode_batch([model.pooling.prompt + text for _, text in windows])
        halves = []
        for (row, text), encoding in zip(windows, encoded, strict=True):
            if len(encoding.ids) < _WINDOW_TOKENS + model.prompt_tokens or len(text) < 2:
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


def _run(model: _Model, task: list[_Window]) -> list[tuple[int, Vectors]]:
    # A quantised model scales its activations by the largest in the batch. So each window goes
    # through alone, which for short ones takes about 40% longer.
    return [(window.row, _pooled(model, window.tokens)) for window in task]


@lru_cache(maxsize=1)
def _loaded(files: ModelFiles) -> _Model:
    import onnxruntime
    import tokenizers

    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.log_severity_level = 1, 4
    session = onnxruntime.InferenceSession(files.network, options, ["CPUExecutionProvider"])
    tokenizer: Any = tokenizers.Tokenizer.from_file(str(files.tokenizer))
    pooling = read_pooling(files.pooling, files.prompts)
    prompt_tokens = 0
    if pooling.prompt:  # Its last token only closes the text.
        encoded = _limited(tokenizer, _WINDOW_TOKENS).encode_batch([pooling.prompt])
        prompt_tokens = len(encoded[0].ids) - 1
    tokenizer = _limited(tokenizer, _WINDOW_TOKENS + prompt_tokens)
    return _Model(tokenizer, session, pooling, prompt_tokens)


def _limited(tokenizer: Any, tokens: int) -> Any:  # noqa: ANN401
    """Return the tokenizer, set to pad nothing and to cut a text after so many tokens."""
    import tokenizers

    # Before version 1, which Transformers does not yet allow.
    if not hasattr(tokenizer, "compile"):
        tokenizer.no_padding()
        tokenizer.enable_truncation(tokens)
        return tokenizer
    tokenizer.padding, tokenizer.truncation = None, tokenizers.Truncation(max_length=tokens)
    return tokenizer.compile()


def _pooled(model: _Model, ids: Sequence[int]) -> Vectors:
    """Return the vector of one window, of unit length."""
    tokens = np.array([ids])
    known = {
        "input_ids": tokens,
        "attention_mask": np.ones_like(tokens),
        "token_type_ids": np.zeros_like(tokens),
        "position_ids": np.arange(len(ids))[None],
    }
    inputs: dict[str, NDArray[Any]] = {}
    for each in model.session.get_inputs():
        if each.name not in known:
            raise ValueError(f"it needs the input “{each.name}”, which SQS cannot give")
        inputs[each.name] = known[each.name].astype(_INPUT_TYPES.get(each.type, np.int64))
    # A network that pools by itself may also have layers after that.
    names = [each.name for each in model.session.get_outputs()]
    name = "sentence_embedding" if "sentence_embedding" in names else names[0]
    output = model.session.run([name], inputs)[0][0]
    pooled = model.pooling.pooled(output, model.prompt_tokens) if output.ndim == 2 else output
    return pooled / np.linalg.norm(pooled)
