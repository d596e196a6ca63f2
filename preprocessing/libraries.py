"""Imports a compiled library, and says what to do if it cannot be loaded."""

import importlib
import platform
from types import ModuleType

from preprocessing.corpus import InputError

_RUNTIME = "https://aka.ms/vs/17/release/vc_redist.x64.exe"


class LibraryError(InputError, ImportError):
    """A library that SQS needs is missing or broken. The message gives the remedy."""


def import_library(module: str, name: str) -> ModuleType:
    """Import a module, which messages call `name`, or raise a `LibraryError`."""
    try:
        return importlib.import_module(module)
    except Exception as error:  # A missing DLL is an OSError, and a mismatched NumPy a ValueError.
        cause = " ".join(str(error).split()).rstrip(".") or type(error).__name__
        remedy = (
            "Install SQS again: delete the .venv folder and start run.py, or run: "
            f"pip install --force-reinstall {module}"
        )
        if platform.system() == "Windows" and not isinstance(error, ModuleNotFoundError):
            remedy = (
                "It needs msvcp140.dll, which Python does not bring. Install Microsoft's Visual "
                f"C++ Redistributable from {_RUNTIME} and start SQS again. If that does not help: "
                f"{remedy}"
            )
        raise LibraryError(f"{name} could not be loaded ({cause}). {remedy}") from error
