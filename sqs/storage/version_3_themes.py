"""Reads the fixed themes of a version 3 file, which knew texts by their places."""

from collections.abc import Callable
from typing import Any, get_args

import numpy as np

from sqs.text.index import TextIndex
from sqs.text.spans import Spans
from sqs.text.theming import TextUnit, ThemedTexts, Theming, theme_ids

_FOLDER = "themes/"
_ARRAYS = {"starts": "<i8", "stops": "<i8", "groups": "<i8", "is_placed": "?"}


def rebuilt_theming(
    saved: dict[str, Any], read: Callable[[str], bytes], whole: TextIndex
) -> Theming:
    """Raises ValueError, or whatever unpacking raises, if the description is damaged."""
    starts, stops, groups, is_placed = np.broadcast_arrays(
        *(np.frombuffer(read(_FOLDER + name), kind).copy() for name, kind in _ARRAYS.items())
    )
    labels, named, notes, warnings, names = (
        tuple(map(str, saved[key])) for key in ("labels", "named", "notes", "warnings", "names")
    )
    edges = np.append(np.column_stack([starts, stops]), whole.end_place)
    if not (
        len(names) == len(starts)
        and (np.diff(edges, prepend=0) >= 0).all()
        and ((groups >= -1) & (groups < len(labels))).all()
        and saved["unit"] in get_args(TextUnit)
    ):
        raise ValueError("The themes do not fit the text.")
    vectors = None
    if saved["has_vectors"]:
        vectors = np.frombuffer(read(_FOLDER + "vectors"), np.int8).reshape(len(names), -1)
    spans = Spans(list(names), starts, stops)
    texts = ThemedTexts(whole, spans, saved["unit"], vectors, str(saved["model"]))
    said = frozenset(named), notes, warnings, bool(saved["is_regrouped"])
    return Theming(texts, groups, is_placed, labels, theme_ids(labels), *said)
