"""The order of labels that are text."""

import re
from collections.abc import Sequence

from preprocessing.columns.calendars import calendar, words


def natural_order(labels: Sequence[str], language: str | None = None) -> list[str]:
    """Months and weekdays as in the calendar; anything else as text with numbers in it."""
    if len(labels) <= 24 and all(label.rstrip(".").replace("-", "").isalpha() for label in labels):
        keys = {label: "".join(words(label)) for label in labels}
        for each in dict.fromkeys(["en", language or "en"]):
            for numbers in calendar(each):
                if all(key in numbers for key in keys.values()):
                    return sorted(labels, key=lambda label: numbers[keys[label]])
    return sorted(labels, key=lambda v: re.sub(r"\d+", lambda m: m[0].zfill(20), v.casefold()))
