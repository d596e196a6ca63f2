"""A sentence model's files: in a folder, in Hugging Face's cache, or downloaded to it.

This is the only code in SQS that downloads anything.
"""

import hashlib
import io
import mmap
import os
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from preprocessing import InputError
from preprocessing.libraries import import_library

Report = Callable[[str, float | None], None]
"""Takes what is being done and the fraction done. It stops the work by raising."""

DEFAULT_MODEL = "Xenova/all-MiniLM-L6-v2"
DOWNLOAD_MEGABYTES = 23

# Pinned, so that next month's texts get vectors that compare with the saved ones.
_DEFAULT_REVISION = "751bff37182d3f1213fa05d7196b954e230abad9"
_DEFAULT_DIGESTS = (
    "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
    "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
)
_NETWORKS = ("onnx/model_quantized.onnx", "onnx/model.onnx", "model_quantized.onnx", "model.onnx")
_TOKENIZERS = ("tokenizer.json",)
_SETTINGS = ("1_Pooling/config.json", "config_sentence_transformers.json")
_LIBRARIES = {
    "onnxruntime": "ONNX Runtime",
    "tokenizers": "Tokenizers",
    "huggingface_hub": "Hugging Face Hub",
}
_HUB_NAME = re.compile(r"\w[\w.-]*/\w[\w.-]*", re.ASCII)
# ONNX's entry "location", the length of its value, and the start of a plain file name.
_WEIGHTS_ENTRY = re.compile(rb"\n\x08location\x12([\x01-\x7f])(?=(\w[\w.-]*))")
_DIGEST = re.compile(r"[0-9a-f]{64}|[0-9a-f]{40}")


class ModelFiles(NamedTuple):
    network: Path
    tokenizer: Path
    pooling: Path | None = None
    prompts: Path | None = None
    weights: tuple[Path, ...] = ()
    """The files in which a large network keeps its numbers, such as model.onnx_data."""


def silent(activity: str, fraction: float | None) -> None:
    """A `Report` for nobody."""


def model_files(model: str, report: Report, may_download: bool) -> ModelFiles:
    if not all(map(find_spec, _LIBRARIES)):
        raise InputError(
            "Themes by meaning need the extra “meaning”, which is not installed. In SQS's folder, "
            'run: pip install ".[meaning]". docs/themes.md names the computers that it runs on.'
        )
    # Both libraries report their use unless told not to, and read this when they are imported.
    os.environ.update(ORT_DISABLE_TELEMETRY="1", HF_HUB_DISABLE_TELEMETRY="1")
    for module, name in _LIBRARIES.items():
        import_library(module, name)
    if (folder := Path(model).expanduser()).is_dir():
        return _gathered(model, partial(_in_folder, folder))
    if not _HUB_NAME.fullmatch(model):
        raise InputError(f"“{model}” is no folder, and no model's name such as {DEFAULT_MODEL}.")
    files = _gathered(model, partial(_from_hub, model, report, may_download))
    if model == DEFAULT_MODEL:
        _delete_damaged(
            model, dict(zip((files.network, files.tokenizer), _DEFAULT_DIGESTS, strict=True))
        )
    return files


def why_unusable(model: str, files: ModelFiles, error: Exception) -> InputError:
    """Explain why a model failed to load or run. Only a file that fails its checksum is deleted."""
    if Path(model).expanduser().is_dir():
        remedy = "Replace it with a sentence model in ONNX format."
    else:
        # The cache links each file to one that is named by its checksum.
        paths = (files.network, files.tokenizer, files.pooling, files.prompts, *files.weights)
        names = {path: path.readlink().name for path in paths if path and path.is_symlink()}
        _delete_damaged(model, {path: n for path, n in names.items() if _DIGEST.fullmatch(n)})
        remedy = (
            "Nothing was deleted. Name another model, or update ONNX Runtime. To download this "
            f"one afresh, delete {files.tokenizer.parents[2]}."
        )
    cause = " ".join(str(error).split()).rstrip(".") or type(error).__name__
    return InputError(f"The model {model} could not be run ({cause}). {remedy}")


def _delete_damaged(model: str, digests: dict[Path, str]) -> None:
    """Raise if a download fails its checksum, and delete it, or the cache would go on giving it."""
    damaged = [path for path, digest in digests.items() if _differs(path, digest)]
    if not damaged:
        return
    for path in damaged:
        for each in (path.resolve(), path):
            with suppress(OSError):
                each.unlink()
    kept = ", ".join(str(path) for path in damaged if path.exists())
    raise InputError(
        f"The download of {model} was damaged"
        + (f". Delete {kept}. " if kept else ", and has been deleted. ")
        + "Ask for themes by meaning again, to download it afresh."
    )


def _differs(path: Path, digest: str) -> bool:
    """Compare a file with a SHA-256, or with Git's SHA-1, which the hub gives for small files."""
    try:
        with path.open("rb") as stream:
            header = b"blob %d\0" % path.stat().st_size
            start = hashlib.sha256() if len(digest) == 64 else hashlib.sha1(header)
            return hashlib.file_digest(stream, lambda: start).hexdigest() != digest
    except OSError as error:
        raise _unreadable(path, error) from error


def _unreadable(path: Path, error: OSError) -> InputError:
    return InputError(f"{path} cannot be read ({error.strerror}). Check the access to it.")


def _gathered(model: str, find: Callable[[Sequence[str]], Path | None]) -> ModelFiles:
    """Collect a model's files. `find` gives the first of some names that the model has."""

    def needed(*names: str) -> Path:
        if found := find(names):
            return found
        raise InputError(
            f"{model} has no {' or '.join(names)}. Name a complete model in ONNX format, or the "
            "folder of an ONNX model."
        )

    network, tokenizer = needed(*_NETWORKS), needed(*_TOKENIZERS)
    if model == DEFAULT_MODEL:  # It has no other files, and so needs no further request.
        return ModelFiles(network, tokenizer)
    beside = PurePosixPath("" if network.parent == tokenizer.parent else network.parent.name)
    weights = tuple(needed(str(beside / name)) for name in _names_of_weights(network))
    pooling, prompts = (find([name]) for name in _SETTINGS)
    return ModelFiles(network, tokenizer, pooling, prompts, weights)


def _names_of_weights(network: Path) -> list[str]:
    try:
        with network.open("rb") as f, mmap.mmap(f.fileno(), 0, access=mmap.ACCESS_READ) as data:
            entries = _WEIGHTS_ENTRY.findall(data)
    except ValueError:  # It is empty, which loading it will report.
        return []
    except OSError as error:
        raise _unreadable(network, error) from error
    return sorted({name[: ord(size)].decode() for size, name in entries if len(name) >= ord(size)})


def _in_folder(folder: Path, names: Sequence[str]) -> Path | None:
    return next((folder / name for name in names if (folder / name).is_file()), None)


def _from_hub(model: str, report: Report, may_download: bool, names: Sequence[str]) -> Path | None:
    from huggingface_hub import constants, errors, hf_hub_download, try_to_load_from_cache

    constants.HF_HUB_DISABLE_TELEMETRY = True  # A program may have imported it before us.
    constants.HF_HUB_DISABLE_XET = True  # Its transfers could not be stopped.
    revision = _DEFAULT_REVISION if model == DEFAULT_MODEL else None
    with suppress(errors.HFValidationError):
        cached = [try_to_load_from_cache(model, name, revision=revision) for name in names]
        if found := next((path for path in cached if isinstance(path, str)), None):
            return Path(found)
        if all(cached):  # The cache remembers that the model has none of them.
            return None
    # A model that another program fetched without its settings must still run offline.
    is_optional = names[0] in _SETTINGS
    if not may_download:
        if is_optional:
            return None
        raise InputError(f"{model} is not on this computer. Ask for themes by meaning to get it.")
    for name in names:
        report("Downloading the sentence model", None)
        try:
            return Path(hf_hub_download(model, name, revision=revision, tqdm_class=_bar(report)))
        except errors.RemoteEntryNotFoundError:
            continue
        except (OSError, errors.HTTPError, errors.HFValidationError) as error:
            if is_optional and isinstance(error, errors.LocalEntryNotFoundError):
                return None
            raise InputError(
                f"The sentence model could not be downloaded. {_why_not_downloaded(model, error)} "
                "Or name a folder that holds the model."
            ) from error
    return None


def _why_not_downloaded(model: str, error: BaseException) -> str:
    from huggingface_hub import errors

    # The library reports most failures as a file that is not in its cache.
    is_wrapped = isinstance(error, errors.LocalEntryNotFoundError)
    cause = (is_wrapped and error.__cause__) or error
    if isinstance(cause, errors.GatedRepoError):
        return (
            f"{model} is gated. Accept its terms at huggingface.co/{model}, and set HF_TOKEN to "
            "your access token."
        )
    if isinstance(cause, errors.RepositoryNotFoundError | errors.HFValidationError):
        return f"Hugging Face has no model {model}. Check the name; a private one needs HF_TOKEN."
    if isinstance(cause, errors.OfflineModeIsEnabled):
        return "Offline mode is on. Unset HF_HUB_OFFLINE and TRANSFORMERS_OFFLINE, and start again."
    if isinstance(cause, errors.HfHubHTTPError):
        if (status := cause.response.status_code) in (401, 403, 407):
            return (
                f"Access was refused (HTTP {status}). Check that HF_TOKEN may read {model}, and "
                "that no proxy or firewall blocks huggingface.co."
            )
        return f"Hugging Face answered with HTTP {status}. Try again later."
    if isinstance(cause, OSError) and cause.errno and not isinstance(cause, ConnectionError):
        return f"{cause.strerror}. Check the free space and the access to Hugging Face's cache."
    return "There is no connection. Check the connection to huggingface.co, and try again."


def _bar(report: Report) -> Any:  # noqa: ANN401
    from tqdm import tqdm

    class Reporting(tqdm):
        def __init__(self, *, total: int | None = None, initial: int = 0, **_: object) -> None:
            super().__init__(total=total, initial=initial, file=io.StringIO())

        def update(self, n: float | None = 1) -> None:
            self.n += n or 0
            report("Downloading the sentence model", self.n / self.total if self.total else None)

    return Reporting
