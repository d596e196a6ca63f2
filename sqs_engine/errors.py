"""Errors that a caller may want to handle."""

import platform


class NumbaError(ImportError):
    """Numba, which compiles the search, is missing or broken. The message gives the remedy."""

    @classmethod
    def caused_by(cls, error: Exception) -> "NumbaError":
        # The engine stands alone, so it cannot share these words with preprocessing.libraries.
        cause = " ".join(str(error).split()).rstrip(".") or type(error).__name__
        remedy = (
            "Install SQS again: delete the .venv folder and start run.py, or run: "
            "pip install --force-reinstall numba"
        )
        if platform.system() == "Windows" and not isinstance(error, ModuleNotFoundError):
            remedy = (
                "It needs msvcp140.dll, which Python does not bring. Install Microsoft's Visual "
                "C++ Redistributable from https://aka.ms/vs/17/release/vc_redist.x64.exe and "
                f"start SQS again. If that does not help: {remedy}"
            )
        return cls(f"Numba could not be loaded ({cause}). {remedy}")


class TooManyCandidatesError(ValueError):
    """More episodes are frequent at the requested support than can be tried."""

    def __init__(self, min_support: int, suggested_support: int) -> None:
        super().__init__(min_support, suggested_support)
        self.min_support = min_support
        self.suggested_support = suggested_support

    def __str__(self) -> str:
        return (
            f"A minimum support of {self.min_support:,} gives too many candidate patterns for "
            f"this corpus. Raise it to {self.suggested_support:,}, which fits, or use SQS-Search, "
            "which needs no threshold."
        )
