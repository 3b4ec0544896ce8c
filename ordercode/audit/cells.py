"""Compare table cells with each other: whether they share values, or one covers the other."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache, reduce
from operator import or_

from ordercode.engine.tables.table import ANY, Cell, Row, Table, is_number

_WORDING_COLUMNS = ("en", "ru")


def rows_like(table: Table, row: Row, columns: Iterable[str]) -> Iterator[Row]:
    """The rows of `table` that share a value with `row` in each of the columns."""
    mask = table.mask({})
    for column in columns:
        mask &= _rows_overlapping(table, column, cell_of(row, column))
    return table.at(mask)


def cell_of(row: Row, column: str) -> Cell:
    """The row's cell. Wording in `en` and `ru` is one value, even with `|` or `..` in it."""
    text = row.text(column)
    return Cell(text, (text,), ()) if column in _WORDING_COLUMNS else row.cell(column)


def half_last_digit(figure: str) -> float:
    """The most by which rounding may have moved a printed figure.

    >>> half_last_digit("27"), half_last_digit("2.7")
    (0.5, 0.05)
    """
    decimals = figure.strip(".").partition(".")[2]
    return 0.5 / math.pow(10, len(decimals))


def covers(wide: Cell, narrow: Cell) -> bool:
    """Whether `wide` admits every value that `narrow` admits."""
    if wide.text in (ANY, narrow.text):
        return True
    if narrow.text in (ANY, ""):
        return False
    return _words(narrow) <= _words(wide) and all(
        any(low <= start and end <= high for low, high in _spans(wide))
        for start, end in _spans(narrow)
    )


@lru_cache(maxsize=4096)
def _rows_overlapping(table: Table, column: str, cell: Cell) -> int:
    """The bit mask of the rows whose cell in `column` shares a value with `cell`."""
    if cell.values and not cell.ranges and column not in _WORDING_COLUMNS:
        # The table's own index answers this at once, even for a site's 200,000 articles.
        values = (float(value) if is_number(value) else value for value in cell.values)
        return reduce(or_, map(table.column(column).mask, values))
    rows_by_cell = _rows_by_cell(table, column)
    return sum(mask for other, mask in rows_by_cell.items() if _overlap(cell, other))


@lru_cache(maxsize=64)
def _rows_by_cell(table: Table, column: str) -> dict[Cell, int]:
    """Each different cell of a column, with the bit mask of the rows that have it."""
    masks: dict[Cell, int] = {}
    for at, row in enumerate(table.rows):
        cell = cell_of(row, column)
        masks[cell] = masks.get(cell, 0) | 1 << at
    return masks


def _overlap(a: Cell, b: Cell) -> bool:
    """Whether two cells admit some value in common."""
    if a.text == b.text or ANY in (a.text, b.text) or _words(a) & _words(b):
        return True
    return any(low <= end and start <= high for low, high in _spans(a) for start, end in _spans(b))


def _words(cell: Cell) -> set[str]:
    return {value for value in cell.values if not is_number(value)}


def _spans(cell: Cell) -> list[tuple[float, float]]:
    """The cell's ranges, with each single number as a range of its own."""
    return [*cell.ranges, *((float(v), float(v)) for v in cell.values if is_number(v))]
