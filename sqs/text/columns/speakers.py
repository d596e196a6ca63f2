"""Finds the column that says who speaks, in a transcript that is a table."""

import re

from sqs.text.index import TextIndex

_SPEAKER = re.compile(
    r"(?i)(?:speaker|participant|interviewee|sender|who|sprecher(?:in)?|locuteur|intervenant"
    r"|hablante|orador|parlante|spreker|говорящий|спикер|发言人|说话人|話者|発言者|화자)"
    r"(?:[ _.-]?(?:name|id|label))?"
)


def speaker_column(index: TextIndex) -> str:
    """Name that column, or give "" if there is none."""
    return next(filter(_SPEAKER.fullmatch, index.metadata_columns), "")
