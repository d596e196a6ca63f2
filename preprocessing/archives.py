"""Unpacks ZIP and gzip data in memory, within the limits."""

import gzip
import io
import zipfile
import zlib

from preprocessing import limits
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Upload

ZIP_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
GZIP_SIGNATURE = b"\x1f\x8b"

_DIRECTORY_ENTRY = b"PK\x01\x02"
_ENCRYPTED_FLAG = 0x1
_UTF8_NAME_FLAG = 0x800
_BLOCK = 1 << 22
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


def damaged(kind: str) -> UnreadableError:
    return UnreadableError(f"this {kind} file is damaged or truncated. Download or save it again.")


def open_zip(file: Upload, context: Context, kind: str = "ZIP") -> zipfile.ZipFile:
    """Opens a ZIP container, unless what it declares is past the limits."""
    # Counted in the raw bytes, since listing millions of entries would itself spend the memory.
    context.budget.files.check(file.data.count(_DIRECTORY_ENTRY), file.name)
    try:
        archive = zipfile.ZipFile(io.BytesIO(file.data))
    except _DAMAGE:
        raise damaged(kind) from None
    context.budget.unpacked.check(sum(entry.file_size for entry in archive.filelist), file.name)
    return archive


def read_member(
    archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str, context: Context
) -> bytes:
    """`name` is what a refusal calls the member."""
    if entry.flag_bits & _ENCRYPTED_FLAG:
        raise UnreadableError("this file is encrypted. Unpack it with its password first.")
    # zipfile cannot bound the output of the other methods.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise UnreadableError("this file is packed by an unusual method. Unpack it first.")
    limits.check_file_size(entry.file_size, name)
    context.budget.unpacked.spend(entry.file_size, name)
    try:
        with archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)
    except _DAMAGE:
        raise damaged("packed") from None


def member_name(entry: zipfile.ZipInfo) -> str:
    """The entry's path. Many programs write it in UTF-8 without saying so."""
    name = entry.filename.replace("\\", "/")
    if entry.flag_bits & _UTF8_NAME_FLAG:
        return name
    try:
        return name.encode("cp437").decode()
    except UnicodeError:
        return name


def gunzip(file: Upload, context: Context) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(file.data)) as stream:
            # Measured first and read after, because gzip declares no size that can be trusted.
            while block := stream.read(_BLOCK):
                limits.check_file_size(stream.tell(), file.name)
                context.budget.unpacked.spend(len(block), file.name)
                context.pulse()
            size = stream.tell()
            stream.seek(0)
            return stream.read(size)
    except (OSError, EOFError, zlib.error):
        raise damaged("gzip") from None
