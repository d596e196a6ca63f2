"""Kinds of file that people try but that cannot be read, each with its remedy."""

from preprocessing.context import UnreadableError

_OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_ENCRYPTED_OFFICE_STREAM = "EncryptedPackage".encode("utf-16-le")
_OLD_OFFICE = {
    "doc": "this is an old Word .doc file. Save it as DOCX and try again.",
    "xls": "this is an old Excel .xls file. Save it as XLSX or CSV and try again.",
}
_REASONS = {
    "odt pages wpd wps": "this word processor's files are not read. Save it as DOCX.",
    "ods numbers xlsb sav dta parquet": "this kind of table is not read. Save it as XLSX or CSV.",
    "ppt pptx odp": "slides are not read. Export them as PDF.",
    "mobi azw azw3 djvu": "this kind of e-book is not read. Convert it to EPUB.",
    "7z rar tar tgz bz2 xz zst": "only ZIP and gzip archives are read. Unpack it first.",
    "png jpg jpeg gif tif tiff bmp webp heic svg ico": (
        "this is an image, not text. If it shows writing, run text recognition (OCR) on it."
    ),
    "mp3 wav m4a ogg flac mp4 mov avi mkv": "this is a recording, not text. Give a transcript.",
    "css js": "this is a web page's code, not its text. Choose the “text” format to read it.",
    "xml": "XML is not read. Choose the “html” format to take the text from between its tags.",
    "sqs": "this is a saved analysis, not a text. Open it on its own.",
}
_BY_EXTENSION = {suffix: reason for group, reason in _REASONS.items() for suffix in group.split()}


def refuse_if_unsupported(data: bytes, extension: str) -> None:
    if data.startswith(_OLD_OFFICE_SIGNATURE):
        if _ENCRYPTED_OFFICE_STREAM in data:
            raise UnreadableError("this file is encrypted. Save a copy without its password.")
        general = "this is an old or encrypted Office file. Save it as DOCX, XLSX or PDF."
        raise UnreadableError(_OLD_OFFICE.get(extension, general))
    if extension in _BY_EXTENSION:
        raise UnreadableError(_BY_EXTENSION[extension])
