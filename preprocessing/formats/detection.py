"""What the start of a file says of its format."""

import re

from preprocessing.formats.tokens import is_spmf

_DAY = r"\d{1,4}[./-] ?\d\d?[./-] ?\d{1,4}"
# Each language has its words for the part of the day, before the time or after it.
_TIME = (
    r"(?:[^\W\da-zA-Z]{2} ?)?\d\d?(?:[:.]| h )\d\d(?:[:.]\d\d)?"
    r"(?:\s?[AaPp]\.?\s?[Mm]\.?|\s[^\s\dA-Z\]:–-][^\n\dA-Z\]:–-]{0,17}?(?=\]| [-–]))?"
)
WHATSAPP_STAMP = re.compile(
    r"(?m)^(?!\d{4}-\d\d-\d\d \d\d:\d\d:\d\d [-–])"  # That is how programs log.
    rf"[\u200e\u200f]?\[?({_DAY}|(?<=\[){_TIME}(?=, {_DAY}\]))\.?(?:[,،]| à| um| klo)? "
    rf"({_TIME}|{_DAY}(?=\]))(?:\]| [-–]|:) "
)
CONLLU_ROW = re.compile(
    r"(?m)^(?P<id>\d{1,5})(?:(?P<joint>[-.])(?P<last>\d{1,5}))?\t(?P<form>[^\t\n]+)(?:\t[^\t\n]*){8}"
)
SCRIPT_OPENING = re.compile(
    r"\s*(?:(?:(?:export )?(?:var|let|const) )?[A-Za-z_$][\w$.]{0,100}(?: ?= ?|\()|export default )"
    r'\s*(?=(?:\[\s*)?\{\s*"[^"\n]*"\s*:|\[\s*\])'
)
"""What makes a script of JSON, as in `window.tweets = [`."""
_LONGEST_TITLE = 200
_LOG_LEVEL = re.compile(r"(?m)[\]-] \[?(?:\w+\.)?(?:INFO|DEBUG|WARN|WARNING|ERROR)\b")
_HTML = re.compile(r"(?i)(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html)\b")
_STARTS = {
    "json": r'(?:\[\s*)?\{\s*"[^"\n]*"\s*:|\[\s*"(?:[^"\\\n]|\\.)*"\s*,\s*"',
    "captions": r"WEBVTT|\d{1,5}\n\d\d?:\d\d:\d\d[,.]\d{1,3} ?--> ?\d",
    "references": r"(?:.*\n){0,8}?(?:TY {1,3}[-–—] \w+\n|PMID- ?\d)"
    r"|(?:FN .*\nVR .*\n+)?PT +[A-Z]\n\w\w ",
    "bibtex": r"(?:.{0,100}\n){0,6}?"
    r"@(?i:article|book|in\w+|misc|\w+thesis|conference|string)\s?\{.*[,=]",
    "latex": r"(?:%.*\n|\s)*+\\documentclass\b",
    "xml": r"<\?xml\s|<TEI\b|<[\w:]+\s[^<>]*\bxmlns[:=]",
    "mail": r"(?:From \S.*\n)?(?=(?:[\w-]+:.*\n|[ \t].*\n)*?From: .*(?:@| at ))"
    r"(?=(?:[\w-]+:.*\n|[ \t].*\n)*?(?:Date|Subject): )|From \S.* \d\d:\d\d.*\n[\w-]+: ",
    "conllu": r"(?:#.*\n)*+1(?:-2)?\t[^\t\n]+(?:\t[^\t\n]+){4}\t(?:\d+|_)(?:\t[^\t\n]+){3}\n",
}


def is_html(head: str) -> bool:
    return _HTML.match(head) is not None


def format_of_text(head: str) -> str:
    """For a file whose name says no more than that it is text."""
    if is_spmf(head[: head.rfind("-2") + 2]):
        return "tokens"
    head = re.sub(
        r"[ \t]{0,80}(?:\r\r?\n|\r|\n)", "\n", head.replace("\xa0", " ").replace("\ufeff", "")
    )
    if WHATSAPP_STAMP.search(head, 0, _LONGEST_TITLE) and _is_chat(head):
        return "whatsapp"
    return next((name for name, start in _STARTS.items() if re.match(start, head)), "text")


def _is_chat(head: str) -> bool:
    """A diary and a program's log have such times too, but no senders."""
    messages = WHATSAPP_STAMP.split(head)[3::3]
    sent = sum(": " in message[:62].partition("\n")[0] for message in messages)
    is_log = len(_LOG_LEVEL.findall(head)) > len(messages) / 2
    return not is_log and (sent > max(1, len(messages) / 2) or "end-to-end" in messages[0])
