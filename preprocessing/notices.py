"""Gathers what reading has to say, once for all the files that it concerns."""

from collections.abc import Sequence

from preprocessing.corpus import Notice, NoticeKind

NAMES_SHOWN = 5
UNREADABLE_NAMES_SHOWN = 25
NOTICES_OF_A_KIND = 25


class NoticeBoard:
    def __init__(self) -> None:
        self._files: dict[NoticeKind, dict[str, dict[str, None]]] = {}

    def add(self, kind: NoticeKind, message: str, name: str | None = None) -> None:
        """Say `message` of the file `name`, or of the whole corpus."""
        names = self._files.setdefault(kind, {}).setdefault(message, {})
        if name is not None:
            names[name] = None

    def absorb(self, other: "NoticeBoard") -> None:
        for kind, messages in other._files.items():
            for message, names in messages.items():
                self._files.setdefault(kind, {}).setdefault(message, {}).update(names)

    def each_file(self, kind: NoticeKind) -> list[tuple[str, str]]:
        """List each file's name with what is said of it."""
        return [(name, said) for said, names in self._files.get(kind, {}).items() for name in names]

    def summary(self) -> tuple[Notice, ...]:
        return tuple(notice for kind in self._files for notice in self.of_kind(kind))

    def of_kind(self, kind: NoticeKind) -> list[Notice]:
        shown = UNREADABLE_NAMES_SHOWN if kind == "unreadable" else NAMES_SHOWN
        groups = [(message, list(names)) for message, names in self._files.get(kind, {}).items()]
        rest = [name for _, names in groups[NOTICES_OF_A_KIND:] for name in names]
        groups = groups[:NOTICES_OF_A_KIND]
        if rest:
            groups.append(("further notices like those above.", rest))
        return [
            Notice(kind, f"{listed(names, shown)}: {message}" if names else message, tuple(names))
            for message, names in groups
        ]


def listed(names: Sequence[str], shown: int = NAMES_SHOWN) -> str:
    """Name the first few: "a, b and 3 more"."""
    more = f" and {len(names) - shown:,} more" if len(names) > shown else ""
    return ", ".join(names[:shown]) + more


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def shortened(text: str, width: int) -> str:
    """Its start, on one line."""
    line = " ".join(text[: 4 * width].split())
    return line if len(line) <= width else f"{whole_words(line, width - 1)}…"


def whole_words(text: str, most: int) -> str:
    """At most so many characters, up to the end of a word. Scripts without spaces are just cut."""
    if len(text) <= most:
        return text
    last = next((at for at in range(most, most // 2, -1) if text[at].isspace()), most)
    return text[:last].rstrip()


def quoted(text: str, width: int = 60) -> str:
    return f"“{shortened(text, width)}”"
