"""Finds the files in what the user gave: paths, folders, uploads and archives."""

import glob
import os
import re
import stat
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from preprocessing import archives, limits
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, ReadingOptions, Unreadable, Upload
from preprocessing.formats import extension, is_archive

Input = Path | str | Upload | Document | Unreadable
Admit = Callable[[str, int], None]

_CLUTTER = frozenset({"__macosx", "thumbs.db", "desktop.ini", "ehthumbs.db", "icon\r"})
_DIGITS = re.compile(r"([0-9]+)")
_BATCH_CHARACTERS = 20_000
_JUNCTION = 0xA0000003
"""Windows' tag for a link to a folder. Other tags, such as OneDrive's, mark real folders."""
_LINK = "this is a link, and links are not followed. Give the file that it points to."


class DiskFile(NamedTuple):
    name: str
    path: Path
    size: int


def find_files(inputs: Iterable[Input], context: Context) -> Iterator[Upload | list[Document]]:
    """Every file in the inputs, read one at a time. What cannot be opened gets a notice.

    Texts come a batch at a time.
    """
    items = listed_inputs(inputs, context, partial(_admit, context=context))
    for index, item in _with_texts_batched(items):
        context.report("Reading files", index / len(items))
        if isinstance(item, list):
            yield item
            continue
        try:
            file = item if isinstance(item, Upload) else Upload(item.name, read_bytes(item.path))
        except UnreadableError as error:
            context.skip(item.name, error)
        else:
            yield from _unpacked(file, context, depth=1)


def loaded_files(
    inputs: Iterable[Input], options: ReadingOptions
) -> list[Upload | Document | Unreadable]:
    """Load every file of the paths, as inputs that read the same once the files are gone."""
    context = Context(options)
    loaded: list[Upload | Document | Unreadable] = []
    items = listed_inputs(inputs, context, partial(_admit, context=context))
    for item in items:
        try:
            loaded.append(
                Upload(item.name, read_bytes(item.path)) if isinstance(item, DiskFile) else item
            )
        except UnreadableError as error:
            loaded.append(Unreadable(item.name, str(error)))
    return [*(Unreadable(*each) for each in context.notices.each_file("unreadable")), *loaded]


def _with_texts_batched(
    items: list[DiskFile | Upload | Document],
) -> Iterator[tuple[int, DiskFile | Upload | list[Document]]]:
    """Each with how many items come before it."""
    batch: list[Document] = []
    size = 0
    for index, item in enumerate(items):
        if batch and (size > _BATCH_CHARACTERS or not isinstance(item, Document)):
            yield index - len(batch), batch
            batch, size = [], 0
        if isinstance(item, Document):
            batch.append(item)
            size += len(item.text)
        else:
            yield index, item
    if batch:
        yield len(items) - len(batch), batch


def expanded(name: str) -> list[str]:
    """The paths that a name with wildcards stands for, which Windows shells leave to us.

    A name that exists, or that matches nothing, stands for itself.
    """
    if os.path.lexists(name):
        return [name]
    is_at_home = name[:2] in ("~", "~/", f"~{os.sep}")
    home, rest = (os.path.expanduser("~"), name[1:]) if is_at_home else ("", name)  # noqa: PTH111
    if not any(wildcard in rest for wildcard in "*?[") or os.path.lexists(home + rest):
        return [home + rest]
    # In "data [2020]/*.txt" the brackets are a part of the folder's name.
    patterns = (glob.escape(home) + each for each in (rest.replace("[", "[[]"), rest))
    matches = next(filter(None, (glob.glob(each, recursive=True) for each in patterns)), [])  # noqa: PTH207
    named = Path(home + rest).parts
    wanted = {
        Path(match): match
        for match in matches
        if not _is_clutter(Path(match).name)
        and not any(_is_clutter(part) and part not in named for part in Path(match).parts)
    }
    # A folder is read with all that it holds, which `**` also matches.
    outermost = (match for path, match in wanted.items() if wanted.keys().isdisjoint(path.parents))
    return sorted(outermost, key=_natural) or [name]


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            limits.check_file_size(size, path.name)
            # A pipe has no size, and may have no end.
            data = stream.read() if size else stream.read(limits.MAX_UPLOAD_BYTES + 1)
    except OSError as error:
        raise _cannot_open(error) from None
    limits.check_file_size(len(data), path.name)
    return data


def _cannot_open(error: OSError) -> UnreadableError:
    if isinstance(error, FileNotFoundError):
        return UnreadableError("there is no such file or folder. Check the path.")
    return UnreadableError(f"this cannot be opened ({error.strerror}). Check the path and access.")


def listed_inputs(
    inputs: Iterable[Input], context: Context, admit: Admit = lambda name, size: None
) -> list[DiskFile | Upload | Document]:
    """Lists folders before anything is read. `admit` gets each file's name and size."""
    inputs = list(inputs)
    if len(texts := [item for item in inputs if isinstance(item, Document)]) == len(inputs):
        return [*texts]
    matches = (expanded(str(item)) if isinstance(item, str | Path) else [item] for item in inputs)
    inputs = list(chain.from_iterable(matches))
    paths = [Path(item) for item in inputs if isinstance(item, str | Path)]
    names = {path.name for path in paths}
    needs_folders = len(names) < len(set(paths))
    is_several = len(inputs) - (context.options.metadata_file in names) > 1
    items: list[DiskFile | Upload | Document] = []
    for item in inputs:
        if isinstance(item, Document):
            items.append(item)
        elif isinstance(item, Unreadable):
            context.skip(item.name, item.reason)
        elif isinstance(item, Upload):
            admit(item.name, len(item.data))
            items.append(item)
        else:
            path = Path(item)
            name = _printable(path.as_posix() if needs_folders or not path.name else path.name)
            items += _on_disk(path, name, context, admit, prefix=f"{name}/" if is_several else "")
    return items


def is_metadata_file(name: str, options: ReadingOptions) -> bool:
    return name.rpartition("/")[2] == options.metadata_file


def _on_disk(path: Path, name: str, context: Context, admit: Admit, prefix: str) -> list[DiskFile]:
    try:
        if path.is_dir():
            files = sorted(
                _walk(path, prefix, context, admit), key=lambda file: _natural(file.name)
            )
            if not files:
                context.skip(name, "this folder holds no files. Choose another.")
            return files
        file = DiskFile(name, path, path.stat().st_size)
        admit(name, file.size)
        return [file, *labels_beside(path, name, context.options)]
    except OSError as error:
        context.skip(_printable(str(path)), _cannot_open(error))
        return []


def labels_beside(path: Path, name: str, options: ReadingOptions) -> list[DiskFile]:
    """The file that names a token file's ids, if it has one."""
    if options.format != "tokens" and ".dat" not in map(str.lower, path.suffixes):
        return []
    plain = path.with_suffix("") if extension(name) == "gz" else path
    for suffix in (".lab", ".LAB", ".Lab"):
        labels = plain.with_suffix(suffix)
        if labels != path and labels.is_file():
            folder = name.removesuffix(_printable(path.name))
            return [DiskFile(folder + _printable(labels.name), labels, labels.stat().st_size)]
    return []


def _walk(root: Path, root_prefix: str, context: Context, admit: Admit) -> Iterator[DiskFile]:
    pending = [(root, root_prefix)]
    while pending:
        folder, prefix = pending.pop()
        context.pulse()
        try:
            for path in folder.iterdir():
                if _is_clutter(path.name):
                    continue
                name, status = prefix + _printable(path.name), path.lstat()
                if (
                    stat.S_ISLNK(status.st_mode)
                    or getattr(status, "st_reparse_tag", 0) == _JUNCTION
                ):
                    context.skip(name, _LINK)
                elif stat.S_ISDIR(status.st_mode):
                    pending.append((path, f"{name}/"))
                elif stat.S_ISREG(status.st_mode):
                    admit(name, status.st_size)
                    yield DiskFile(name, path, status.st_size)
        except OSError as error:
            context.skip(prefix or root.name, _cannot_open(error))


def _admit(name: str, size: int, context: Context) -> None:
    limits.check_file_size(size, name)
    context.budget.files.spend(1, name)
    context.budget.bytes.spend(size, name)


def _unpacked(file: Upload, context: Context, depth: int) -> Iterator[Upload]:
    try:
        if file.data.startswith(archives.GZIP_SIGNATURE):
            limits.check_nesting(depth, file.name)
            name = file.name[:-3] if extension(file.name) == "gz" else file.name
            yield from _unpacked(Upload(name, archives.gunzip(file, context)), context, depth + 1)
        elif is_archive(file):
            limits.check_nesting(depth, file.name)
            yield from _zip_members(file, context, depth)
        else:
            yield file
    except UnreadableError as error:
        context.skip(file.name, error)


def _zip_members(file: Upload, context: Context, depth: int) -> Iterator[Upload]:
    archive = archives.open_zip(file, context)
    named = ((archives.member_name(entry), entry) for entry in archive.filelist)
    members = [
        (f"{file.name}/{name}", entry)
        for name, entry in named
        if not name.endswith("/") and not any(map(_is_clutter, name.split("/")))
    ]
    if not members:
        raise UnreadableError("this archive holds no files. Choose another.")
    context.budget.files.spend(len(members), file.name)
    for name, entry in sorted(members, key=lambda member: _natural(member[0])):
        context.pulse()
        try:
            if stat.S_ISLNK(entry.external_attr >> 16):
                raise UnreadableError(_LINK)
            member = Upload(name, archives.read_member(archive, entry, name, context))
        except UnreadableError as error:
            context.skip(name, error)
        else:
            yield from _unpacked(member, context, depth + 1)


def _is_clutter(name: str) -> bool:
    """What file managers and word processors leave behind."""
    return name not in (".", "..") and (name.startswith((".", "~$")) or name.lower() in _CLUTTER)


def _natural(name: str) -> tuple[list[str], str]:
    """A sort key that puts "part 2" before "part 10"."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(20), name.casefold()).split("/"), name


def _printable(name: str) -> str:
    """A file name without the surrogates that stand for its undecodable bytes."""
    return name.encode(errors="replace").decode()
