"""Find the phrases that compress a text best, and say what it is about. See docs/library.md."""

from sqs import shadowing

shadowing.check()

from preprocessing import InputError  # noqa: E402
from sqs.analysis import Analysis, analyse, analyse_files, load  # noqa: E402

__all__ = ["Analysis", "InputError", "analyse", "analyse_files", "load"]
