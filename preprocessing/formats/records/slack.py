"""Turns the messages of a Slack export into plain text with a date."""

import re
from datetime import UTC, datetime
from typing import Any, TypeGuard

_STAMP = re.compile(r"\d{9,10}\.\d+")
# Slack escapes every "<" that a person types, so each that is left opens markup.
_MARKUP = re.compile(
    r"<(?:https?://[^|<>]*\|(?P<label>[^<>]*)|(?P<address>https?://[^<>]*)|[^<>]*)>"
    r"|(?<![\w:]):(?!\d+:\d)[a-z\d_+'-]+:(?::[a-z\d_+'-]+:)*(?!\w)"
)


def is_slack_message(record: object) -> TypeGuard[dict[str, Any]]:
    return (
        isinstance(record, dict)
        and record.get("type") == "message"
        and isinstance(record.get("text"), str)
        and _STAMP.fullmatch(str(record.get("ts"))) is not None
    )


def plain_message(record: dict[str, Any]) -> dict[str, Any]:
    """Drops mentions, channels and the names of emoji. A link leaves its label."""
    text = _MARKUP.sub(lambda found: found["label"] or found["address"] or "", record["text"])
    time = datetime.fromtimestamp(float(record["ts"]), UTC)
    return {"date": f"{time:%Y-%m-%d %H:%M:%S}"} | record | {"text": text}
