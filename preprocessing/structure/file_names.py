"""What the names of files say of their documents: folders, and a year or a date."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from os.path import commonprefix

from preprocessing.columns.years import YEAR, year_in

_DATE = re.compile(rf"(?<!\d)({YEAR})([-_. ]?)(\d\d)\2(\d\d)(?!\d)")


def metadata_of_names(names: Sequence[str]) -> dict[str, dict[str, str]]:
    """By file name. A number is a year only if most files have one: they may just be numbered."""
    paths = [name.split("/") for name in names]
    shared = len(commonprefix([path[:-1] for path in paths]))  # noqa: RUF071
    times = [next(filter(None, map(_time, reversed(path))), {}) for path in paths]
    is_dated = sum(map(bool, times)) > len(names) / 2
    found = {}
    for name, path, time in zip(names, paths, times, strict=True):
        folders = path[shared:-1]
        levels = {"folder": "/".join(folders[:1]), "subfolder": "/".join(folders[1:])}
        found[name] = {key: own for key, own in levels.items() if own} | (time if is_dated else {})
    return found


def _time(name: str) -> dict[str, str]:
    if day := _DATE.search(name):
        with suppress(ValueError):
            return {"year": day[1], "date": date(*map(int, day.group(1, 3, 4))).isoformat()}
    year = year_in(name)
    return {"year": year} if year else {}
