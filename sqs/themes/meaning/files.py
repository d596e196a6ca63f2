"""A sentence model's files: in a folder, in Hugging Face's cache, or downloaded to it.

This is the only code in SQS that downloads anything.
"""

import hashlib
import io
import os
import re
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from preprocessing import InputError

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
_LIBRARIES = ("onnxruntime", "tokenizers", "huggingface_hub")
_HUB_NAME = re.compile(r"\w[\w.-]*/\w[\w.-]*", re.ASCII)


class ModelFiles(NamedTuple):
    network: Path
    tokenizer: Path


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
    if (folder := Path(model).expanduser()).is_dir():
        return ModelFiles(*(_in_folder(folder, names) for names in (_NETWORKS, _TOKENIZERS)))
    if not _HUB_NAME.fullmatch(model):
        raise InputError(f"“{model}” is no folder, and no model's name such as {DEFAULT_MODEL}.")
    files = ModelFiles(
        *(_from_hub(model, names, report, may_download) for names in (_NETWORKS, _TOKENIZERS))
    )
    digests = (hashlib.sha256(path.read_bytes()).hexdigest() for path in files)
    if model == DEFAULT_MODEL and tuple(digests) != _DEFAULT_DIGESTS:
        raise damaged(model, files)
    return files


def damaged(model: str, files: ModelFiles) -> InputError:
    """A damaged download is deleted, since the cache would go on giving it."""
    if Path(model).expanduser().is_dir():
        return InputError(f"The model in {model} is damaged, or is no sentence model. Replace it.")
    for path in files:
        for each in (path.resolve(), path):
            with suppress(OSError):
                each.unlink()
    return InputError(
        f"The download of {model} was damaged, and has been deleted. Ask for themes by meaning "
        "again, to download it afresh."
    )


def _in_folder(folder: Path, names: tuple[str, ...]) -> Path:
    if found := next((folder / name for name in names if (folder / name).is_file()), None):
        return found
    raise InputError(f"{folder} has no {' or '.join(names)}. Name the folder of an ONNX model.")


def _from_hub(model: str, names: tuple[str, ...], report: Report, may_download: bool) -> Path:
    from huggingface_hub import constants, errors, hf_hub_download, try_to_load_from_cache

    constants.HF_HUB_DISABLE_TELEMETRY = True  # A program may have imported it before us.
    constants.HF_HUB_DISABLE_XET = True  # Its transfers could not be stopped.
    revision = _DEFAULT_REVISION if model == DEFAULT_MODEL else None
    with suppress(errors.HFValidationError):
        for name in names:
            if isinstance(cached := try_to_load_from_cache(model, name, revision=revision), str):
                return Path(cached)
    if not may_download:
        raise InputError(f"{model} is not on this computer. Ask for themes by meaning to get it.")
    for name in names:
        report("Downloading the sentence model", None)
        try:
            path = hf_hub_download(model, name, revision=revision, tqdm_class=_bar(report))
        except errors.RemoteEntryNotFoundError:
            continue
        except (errors.RepositoryNotFoundError, errors.HFValidationError) as error:
            raise InputError(f"Hugging Face has no model {model}. Check the name.") from error
        except (OSError, errors.HTTPError) as error:
            is_offline = isinstance(error, errors.LocalEntryNotFoundError)
            cause = "no connection" if is_offline else type(error).__name__
            raise InputError(
                f"The sentence model could not be downloaded ({cause}). Check the "
                "connection to huggingface.co and the disk's free space, and try again; or name a "
                "folder that holds the model."
            ) from error
        return Path(path)
    raise InputError(f"{model} has no {' or '.join(names)}. Name a model in ONNX format.")


def _bar(report: Report) -> Any:  # noqa: ANN401
    from tqdm import tqdm

    class Reporting(tqdm):
        def __init__(self, *, total: int | None = None, initial: int = 0, **_: object) -> None:
            super().__init__(total=total, initial=initial, file=io.StringIO())

        def update(self, n: float | None = 1) -> None:
            self.n += n or 0
            report("Downloading the sentence model", self.n / self.total if self.total else None)

    return Reporting
