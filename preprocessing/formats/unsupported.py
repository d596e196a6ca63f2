"""Kinds of file that people try but that cannot be read, each with its remedy."""

from preprocessing.context import UnreadableError

_OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_ENCRYPTED_OFFICE_STREAM = "EncryptedPackage".encode("utf-16-le")
_OLD_OFFICE = {
    "doc": "this is an old Word .doc file. Save it as DOCX and try again.",
    "msg": "this is an Outlook .msg file. Save it as EML or text and try again.",
    "ppt": "this is an old PowerPoint .ppt file. Save it as PPTX and try again.",
}
_REASONS = {
    "pages wpd wps": "this word processor's files are not read. Save it as DOCX.",
    "numbers xlsb por sas7bdat": "this kind of table is not read. Save it as XLSX or CSV.",
    "ppt": "this kind of slides is not read. Save them as PPTX or PDF.",
    "pst ost": "Outlook's archives are not read. Export the mail as mbox or EML.",
    "mobi azw azw3 djvu": "this kind of e-book is not read. Convert it to EPUB.",
    "7z rar tar tgz bz2 xz zst": "only ZIP and gzip archives are read. Unpack it first.",
    "png jpg jpeg gif tif tiff bmp webp heic svg ico": (
        "this is an image, not text. If it shows writing, run text recognition (OCR) on it."
    ),
    "mp3 wav m4a ogg flac mp4 mov avi mkv": "this is a recording, not text. Give a transcript.",
    "css js": "this is a web page's code, not its text. Choose the “text” format to read it.",
    "sqs": "this is a saved analysis, not a text. Open it on its own.",
}
_BY_EXTENSION = {suffix: reason for group, reason in _REASONS.items() for suffix in group.split()}


def is_old_workbook(data: bytes, extension: str) -> bool:
    if not data.startswith(_OLD_OFFICE_SIGNATURE) or extension in _OLD_OFFICE:
        return False
    return any(f"{name}\0".encode("utf-16-le") in data for name in ("Workbook", "Book"))


def refuse_if_unsupported(data: bytes, extension: str) -> None:
    if data.startswith(_OLD_OFFICE_SIGNATURE):
        if _ENCRYPTED_OFFICE_STREAM in data:
            raise UnreadableError("this file is encrypted. Save a copy without its password.")
        general = "this is an old or encrypted Office file. Save it as DOCX, XLSX or PDF."
        raise UnreadableError(_OLD_OFFICE.get(extension, general))
    if extension in _BY_EXTENSION:
        raise UnreadableError(_BY_EXTENSION[extension])
