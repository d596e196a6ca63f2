"""CoNLL-U: the words of each sentence, without their annotation."""

import re
from collections.abc import Iterator

from preprocessing import limits
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode
from preprocessing.formats.detection import CONLLU_ROW
from preprocessing.notices import counted, quoted

_NEW_DOCUMENT = re.compile(r"(?m)^# ?newdoc(?: id ?= ?(.*))?$")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")


def read_conllu(file: Upload, context: Context) -> list[Document]:
    source = decode(file, context)
    limits.check_cells(source.count("\n"), file.name)
    fields = ["", *_NEW_DOCUMENT.split(source)]
    broken: list[str] = []
    texts = [
        (title, "\n\n".join(filter(None, _sentences(body, broken, context))))
        for title, body in zip(fields[::2], fields[1::2], strict=True)
    ]
    texts = [(title, text) for title, text in texts if text]
    if broken:
        reason = f"this file is damaged or truncated at {quoted(broken[0], 30)}"
        if not texts:
            raise UnreadableError(f"{reason}. Mend that row.")
        context.skip(file.name, f"{reason}. Left out {counted(len(broken), 'row')}; mend it there.")
    context.notices.add("boilerplate", "read the words, without their annotation.", file.name)
    return [
        Document(
            f"{file.name}, text {number}" if len(texts) > 1 else file.name,
            text,
            {"id": title.strip()} if title else {},
        )
        for number, (title, text) in enumerate(texts, 1)
    ]


def _sentences(body: str, broken: list[str], context: Context) -> Iterator[str]:
    """Adds the rows that cannot be read to `broken`."""
    for count, block in enumerate(_BLANK_LINE.split(body)):
        if count % 1000 == 0:
            context.pulse()
        words, covered = [], 0
        for line in block.split("\n"):
            if row := CONLLU_ROW.match(line):
                # A row such as "3-4" is the word as written; "3.1" is one that is not there.
                if row["joint"] != "." and int(row["id"]) > covered:
                    words.append(row["form"] + " " * ("SpaceAfter=No" not in line))
                    covered = int(row["last"] or 0)
            elif line.strip() and not line.startswith("#"):
                broken.append(line)
        yield "".join(words).strip()
