"""The column of ratings, which teaches tone and gives each theme a mean."""

import re
from dataclasses import replace

import numpy as np

from preprocessing import InputError
from preprocessing.columns.types import DECIMAL_MARKS
from preprocessing.notices import listed
from sqs.text.arrays import Floats
from sqs.text.columns.groupings import column_grouping
from sqs.text.index import TextIndex
from sqs.text.theming import Theming
from sqs.themes.tone import learns_from

_RATING_NAME = re.compile(
    r"(?i)rating|stars?\b|score|\bnps\b|satisf|recommend|bewertung|sterne|zufrieden|\bnote\b"
    r"|étoile|estrella|valoraci|calificaci|puntuaci|voto|评分|星|評価|оценк"
)
_OVERALL = re.compile(r"(?i)overall|total|general|gesamt|global")
_MOST_POINTS_OF_A_SCALE = 101


def rating_columns(whole: TextIndex) -> list[str]:
    """List the columns of numbers that could be a scale, the likeliest to be a rating first."""
    return whole.cached(_rating_columns)


def is_rating_name(name: str) -> bool:
    return bool(_RATING_NAME.search(name))


def likely_rating(whole: TextIndex) -> str:
    """Name the column that is called a rating and goes with the texts' words, if there is one."""
    named = [name for name in rating_columns(whole) if _RATING_NAME.search(name)]
    return next((name for name in named[:1] if learns_from(whole, ratings_in(whole, name))), "")


def with_rating(theming: Theming, column: str) -> Theming:
    """Give the themes a column of ratings, named in any letter case. An empty name is for none."""
    whole = theming.texts.index
    if column and ratings_in(whole, column := column_grouping(whole, column).name) is None:
        others = rating_columns(whole)
        remedy = (
            f"Choose one of: {listed(others, 12)}" if others else "Set its column type to number"
        )
        raise InputError(f"“{column}” does not hold numbers, so it cannot be the rating. {remedy}.")
    return replace(theming, rating=column)


def ratings_in(whole: TextIndex, column: str) -> Floats | None:
    """Give each document's rating, or NaN. None is for a column that holds no numbers."""
    known = whole.cached(_known_ratings)
    if column not in known:
        known[column] = _ratings(whole, column) if column in whole.metadata_columns else None
    return known[column]


def _known_ratings(_: TextIndex) -> dict[str, Floats | None]:
    return {}


def _ratings(whole: TextIndex, column: str) -> Floats | None:
    by = column_grouping(whole, column)
    if by.scale is None or by.scale.column.type not in DECIMAL_MARKS:
        return None
    return np.append(by.scale.starts, np.nan)[by.groups_at(whole.document_places[:-1])]


def _rating_columns(whole: TextIndex) -> list[str]:
    numbers = [each.name for each in whole.corpus.columns if each.type in DECIMAL_MARKS]
    most = min(_MOST_POINTS_OF_A_SCALE, max(len(whole.texts) // 2, 2))
    scales = [name for name in numbers if 1 < len(column_grouping(whole, name).labels) <= most]
    return sorted(
        scales, key=lambda name: (not _RATING_NAME.search(name), not _OVERALL.search(name))
    )
