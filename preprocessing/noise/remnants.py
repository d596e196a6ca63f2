"""What the web and publishers leave in a text: tags, addresses, handles and standard lines."""

import re
from collections.abc import Iterator

from preprocessing.columns.years import YEAR
from preprocessing.scanning import matches
from preprocessing.structure.edits import Span

TAG = re.compile(
    r"<\xad*/?(?:(?P<tag>br|p|div|li|ul|ol|a|b|i|u|em|strong|span|font)|(?P<other>BR|P|DIV|LI|A|B|I"
    r"|FONT|STRONG|(?i:img|h[1-6]|su[bp]|inf|blockquote|table|t[rdh]|jats:\w{1,12})))"
    r"(?:\s{1,9}[\w-]{1,30}=[^<>]{0,500}+)?\s{0,9}/?>|\x1b\[[\d;]{0,30}m"
)
PLACEHOLDER = re.compile(
    r"\[(?:deleted|removed|deleted by user|no abstract available|illustration)\]", re.IGNORECASE
)
_REDACTION = re.compile(
    r"\[(?i:(?:\w{1,15} ){0,2}(?:redacted|removed|withheld|anonymi[sz]ed|entfernt|geschwärzt"
    r"|anonymisiert|supprimée?|anonymisée?|eliminad[oa]|rimoss[oa]|verwijderd))\]"
    r"|\[(?:NAME|PERSON|LOCATION|ADDRESS|EMAIL|PHONE|DATE)(?:[ _]\w{1,10})?\]"
    r"|\b(?:REDACTED|XX[/.-]XX[/.-](?:XX|\d\d){1,2}|X{4,40})\b"
)
_WEB_ADDRESS = re.compile(
    r"!\[(?:gif|img)\]\([\w|]{1,90}\)|(?<=\]\()[/#][^\s()]{1,500}+(?=\))"
    r"|(?<![\w.])(?:(?:https?|ftp)://|www\.|doi: ?10\."
    r"|(?:pic\.twitter\.com|t\.co|bit\.ly|youtu\.be|doi\.org)/)[!#-;=?-\\^-~]*[\w/=#]",
    re.ASCII,
)
_HANDLE = re.compile(
    r"(?<![\w.+-])[\w.+-]{1,64}+@[\w-]{1,63}+(?:\.[\w-]{1,63}){1,6}"
    r"|(?<![\w@/])(?:(?:RT:? )?@[A-Za-z_]\w{1,29}+(?:\.\w{1,20}){0,3}|/?u/[\w-]{4,20}+"
    r"|@\d{9,15}|@\u2068[^\u2069\n]{1,60}\u2069)",
    re.ASCII,
)
_ADDED_LINE = re.compile(
    r"I am a bot, and this action was performed automatically.{0,300}"
    r"|\[\[alternative \w{1,12} version deleted\]\]"
)
# A pattern is tried only near its hints, which are far quicker to look for.
_REMNANTS = (
    ("tags", ("<", "\x1b"), TAG),
    ("addresses", ("/", "www.", "](", "doi:"), _WEB_ADDRESS),
    ("handles", ("@", "u/"), _HANDLE),
    ("app-notices", ("I am a bot", "version deleted]]"), _ADDED_LINE),
    ("placeholders", ("[",), PLACEHOLDER),
    ("placeholders", ("[", "XX", "REDACTED"), _REDACTION),
)
_YEAR = rf"{YEAR}\b"
_SIGN = (
    rf"(?:(?:Crown )?Copyright:? ?)?(?:©|\([Cc]\)(?= ?{_YEAR},? [A-Z]))"
    rf"|Copyright,? {_YEAR}(?! (?!by |the )[a-z]{{2,}} )"
)
_CLOSING_COPYRIGHT = re.compile(
    rf"(?:(?<=[.?!)\]] )|(?<=[.\n]))(?:{_SIGN}|\(Psyc\w+ Database Record|Published by Elsevier"
    r"|This record is sourced from MEDLINE)"
    r"(?:[^\n]|\n(?!\s*\n))*+\s*\Z"
)
_OPENING_COPYRIGHT = re.compile(
    rf"(?:{_SIGN})[^\n]{{0,120}}?(?:Ltd|Inc|LLC|B\.V|GmbH|Authors?(?:\(s\))?|Group|[a-z)\d]{{2}}\.|IEEE\.)"
    r"\.?(?: ?All rights reserved\.?)?"
)
_COPYRIGHT_HINTS = ("©", "(C)", "(c)", "Copyright", "Elsevier", "MEDLINE", "(Psyc")
REMNANT_HINTS = (*(hint for _, hints, _ in _REMNANTS for hint in hints), *_COPYRIGHT_HINTS)
_LONGEST_COPYRIGHT = 350


def find_remnants(text: str) -> Iterator[tuple[str, list[Span]]]:
    for kind, hints, pattern in _REMNANTS:
        if any(map(text.__contains__, hints)):
            yield kind, [found.span() for found in matches(pattern, text, hints)]
    tail = text[-_LONGEST_COPYRIGHT:]
    if any(map(tail.__contains__, _COPYRIGHT_HINTS)):
        line = _CLOSING_COPYRIGHT.search(text, len(text) - len(tail))
        yield "copyright", [line.span()] if line else []
    if line := _OPENING_COPYRIGHT.match(text):
        yield "copyright", [line.span()]
