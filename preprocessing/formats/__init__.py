"""The formats that can be read, and which one a file is in."""

from preprocessing.archives import ZIP_SIGNATURES
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode

FORMATS = {"text": "Plain text", "tokens": "Tokens: one sequence a line"}
EXTENSIONS = ("txt", "dat", "lab", "zip", "gz")


def extension(name: str) -> str:
    _, dot, suffix = name.rpartition("/")[2].rpartition(".")
    return suffix.lower() if dot else ""


def is_archive(file: Upload, context: Context) -> bool:
    return file.data.startswith(ZIP_SIGNATURES)


def detect_format(file: Upload, context: Context) -> str:
    return context.options.format or ("tokens" if extension(file.name) == "dat" else "text")


def read_documents(file: Upload, format_name: str, context: Context) -> list[Document]:
    return [Document(file.name, decode(file, context))]
