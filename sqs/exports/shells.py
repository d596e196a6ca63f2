"""Writes a command so that it can be pasted into a Unix shell, PowerShell or cmd.exe."""

import re
import shlex
from collections.abc import Callable, Sequence

_PLAIN = re.compile(r"[\w./:=+-][\w./:=+@-]*")
_SPECIAL_IN_QUOTES = re.compile(r'["“”„$`!\n]|%\w+%|\\\\|\\$')
"""What some shell acts on even between double quotation marks. PowerShell takes curly ones too."""


def command_line(words: Sequence[str]) -> str:
    """Write a command for a Unix shell. Nearly always, the other shells read it alike."""
    return _line(words, shlex.quote)


def in_each_shell(command: str) -> dict[str, str]:
    """Give a `command_line` by the name of each shell, or under no name if it suits them all."""
    words = shlex.split(command)
    lines = {
        "macOS and Linux": command,
        "PowerShell": _line(words, _for_powershell),
        "cmd.exe": _line(words, _for_cmd),
    }
    return lines if any(map(_SPECIAL_IN_QUOTES.search, words)) else {"": command}


def _line(words: Sequence[str], escaped: Callable[[str], str]) -> str:
    def quoted(word: str) -> str:
        if _PLAIN.fullmatch(word):
            return word
        return escaped(word) if _SPECIAL_IN_QUOTES.search(word) else f'"{word}"'

    return " ".join(map(quoted, words))


def _for_powershell(word: str) -> str:
    return "'" + re.sub("['‘’‚‛]", r"\g<0>\g<0>", word) + "'"


def _for_cmd(word: str) -> str:
    """Quote all but the percent signs, since a caret escapes only outside quotation marks."""
    pieces = (re.sub(r'(\\+)(?="|$)', r"\1\1", each).replace('"', '""') for each in word.split("%"))
    return "^%".join(each and f'"{each}"' for each in pieces)
