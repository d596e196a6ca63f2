"""The tables of one reading, seen together: which are one table, and which only stand beside it."""

from collections.abc import Iterator, Sequence
from itertools import chain

from preprocessing.columns.roles import is_prose
from preprocessing.context import Context
from preprocessing.formats.tables.columns import Choice, detected, named_columns
from preprocessing.formats.tables.table import Table
from preprocessing.formats.tables.wordiness import is_text_name, sampled

_SMALL_SHARE = 0.2
_MOST_SHAPES_COMPARED = 100


def choices(
    tables: Sequence[Table], other_text: int, context: Context
) -> dict[Table, Choice | None]:
    """The tables to read, each with its columns. `other_text` is the size of all that is none."""
    if len(tables) + bool(other_text) < 2 or named_columns(context.options):
        return dict.fromkeys(tables)
    families = [each for alike in _of_one_shape(tables) for each in _agreed(alike, context)]
    sizes = [_size(family, choice) for family, choice in families]
    largest = families[sizes.index(max(sizes))][0]
    found: dict[Table, Choice | None] = {}
    total = other_text + sum(sizes)
    for (family, choice), size in zip(families, sizes, strict=True):
        is_small = size < _SMALL_SHARE * (total - size)
        if (
            is_small
            and choice.main
            and (_lists_names(family, choice) or _is_above(family, largest))
        ):
            found |= {each: choice for each in family if not _sets_aside(each, choice, context)}
        else:
            found |= dict.fromkeys(family, choice)
    return found


def _sets_aside(table: Table, choice: Choice, context: Context) -> bool:
    return context.sets_aside("side-files", "\n".join(_cells([table], choice)), table.name)


def _of_one_shape(tables: Sequence[Table]) -> list[list[Table]]:
    """Grids with the same header, and keyed records that mostly agree in their constant fields."""
    shapes: dict[tuple[bool, frozenset[str]], list[Table]] = {}
    for table in tables:
        constant = frozenset(table.columns)
        if table.is_keyed:
            constant = constant.intersection(*sampled(list(table.records.values())))
        shape = table.is_keyed, constant
        if table.is_keyed and shape not in shapes and len(shapes) < _MOST_SHAPES_COMPARED:
            alike = (known for known in shapes if known[0] and _mostly_agree(known[1], constant))
            shape = next(alike, shape)
        shapes.setdefault(shape, []).append(table)
    return list(shapes.values())


def _mostly_agree(first: frozenset[str], second: frozenset[str]) -> bool:
    return len(first & second) > max(1, min(len(first), len(second)) / 2)


def _agreed(tables: list[Table], context: Context) -> Iterator[tuple[list[Table], Choice]]:
    """One choice for them all. Those that lack its column make another."""
    while tables:
        columns = list(dict.fromkeys(chain.from_iterable(each.columns for each in tables)))
        choice = detected(columns, _records(tables), context.options)
        having = [each for each in tables if set(choice.main) <= set(each.columns)]
        yield having, choice._replace(is_shared=len(having) > 1)
        tables = [each for each in tables if not set(choice.main) <= set(each.columns)]


def _records(tables: Sequence[Table]) -> list[dict[str, str]]:
    return [record for table in tables for record in table.records.values()]


def _cells(tables: Sequence[Table], choice: Choice) -> list[str]:
    return [record.get(column, "") for column in choice.main for record in _records(tables)]


def _size(tables: Sequence[Table], choice: Choice) -> int:
    return sum(map(len, _cells(tables, choice)))


def _lists_names(tables: Sequence[Table], choice: Choice) -> bool:
    return not is_text_name(choice.main[0]) and not is_prose(_cells(tables, choice)[:1000])


def _is_above(family: Sequence[Table], largest: Sequence[Table]) -> bool:
    """An export keeps its lists of users and channels above the folders of like files."""
    if len(family) > 2 or len(largest) < 2 or not (family[0].is_keyed and largest[0].is_keyed):
        return False
    return max(each.name.count("/") for each in family) < min(
        each.name.count("/") for each in largest
    )
