"""A list as its file holds it: sheets of cells, with nothing yet known of their meaning."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from functools import cached_property

from attrs import Factory, frozen

from ordercode.errors import OrderCodeError
from ordercode.orders import Cell, cell_text
from ordercode.reading.letter import Passage

Cells = Sequence[Cell]
NumberedCells = tuple[int, Cells]  # a row, with the number that the user sees
Place = tuple[int, int]  # a row as the user numbers it, and a column counted from 0
Merge = tuple[tuple[int, int], tuple[int, int]]  # two corners, all counted from 0

# How a spreadsheet shows an error, and writes it to a CSV.
ERROR_VALUE = re.compile(r"#(?:N/A|Н/Д|(?:DIV|ДЕЛ)/0!|NV|[A-ZА-Я]{3,}[!?]|#{2,})|Err:5\d\d")
_LETTER_OR_DIGIT = re.compile(r"[^\W_]")


class ListError(OrderCodeError):
    """A list cannot be read, or its report cannot be written."""


class Unreadable(str):
    """A cell with no value: an error such as `#N/A`, or a formula that was never calculated."""

    __slots__ = ()


@frozen
class Run:
    """A stretch of a cell's text that is struck out, or is not."""

    text: str
    struck: bool = False


@frozen
class Formatting:
    """How a sheet looks in its file. Its cells already say what that look means.

    A cell holds no struck-out text, and a number whose format adds a unit, a per cent sign or
    leading zeros is the text `7 kNm`, `60 %` or `00017`. What the file stores is kept here.
    """

    merges: Sequence[Merge] = ()  # across and down; the value is in the top left cell alone
    number_formats: Mapping[Place, str] = Factory(dict)  # in Excel's notation
    stored_numbers: Mapping[Place, float] = Factory(dict)  # of the numbers that are given as text
    struck: Mapping[Place, Sequence[Run]] = Factory(dict)  # all the text of a cell with any struck
    disguised: Set[Place] = frozenset()  # numbers that their format shows as other numbers
    perhaps_struck: Set[Place] = frozenset()  # under a conditional format that strikes out
    hidden: bool = False
    hidden_rows: Set[int] = frozenset()  # as the user numbers them
    hidden_columns: Set[int] = frozenset()  # counted from 0

    @cached_property
    def merged_across(self) -> Mapping[int, Sequence[range]]:
        """The columns of each merge, by the number of its top row."""
        spans: dict[int, list[range]] = {}
        for (top, left), (_bottom, right) in self.merges:
            spans.setdefault(top + 1, []).append(range(left, right + 1))
        return spans


@frozen
class Sheet:
    """Rows of cells. `read()` starts anew at row 1 and skips no blank, as the user counts.

    A row may be shorter than the sheet is wide, and a blank one may have no cells at all.
    """

    name: str | None
    read: Callable[[], Iterable[Cells]]
    height: int
    width: int
    separator: str | None = None
    typed: bool = False  # whether the file tells numbers from text; if not, every cell is text
    merged: Mapping[Place, Cell] = Factory(dict)  # the value that a merge shows in its lower rows
    passages: Sequence[Passage] = ()  # of a letter, which has one in each row
    formatting: Formatting = Factory(Formatting)
    captions: Sequence[str] = ()  # lines outside the cells: a page's prose, a text box
    comments: Mapping[int, Sequence[str]] = Factory(dict)  # on the cells of each row


def sheet_of(
    name: str | None,
    rows: Sequence[Cells],
    *,
    typed: bool = False,
    merged: Mapping[Place, Cell] | None = None,
) -> Sheet:
    """A sheet whose rows are all in memory."""
    width = max(map(len, rows), default=0)
    return Sheet(name, lambda: rows, len(rows), width, typed=typed, merged=merged or {})


def text_at(cells: Cells, column: int) -> str:
    """The text in a column, which is empty past the row's end."""
    return cell_text(cells[column]) if column < len(cells) else ""


def within_row(columns: Sequence[int], cells: Cells) -> Sequence[int]:
    """Those of some sorted columns that a row reaches. A stray cell can make a sheet very wide."""
    return columns[: bisect_left(columns, len(cells))]


def is_unreadable(text: str) -> bool:
    """Whether a cell's text is an error, or a formula with no result."""
    return isinstance(text, Unreadable) or bool(ERROR_VALUE.fullmatch(text))


def padded(cells: Cells, width: int) -> list[Cell]:
    return [*cells, *[""] * (width - len(cells))]


def filled(cells: Cells) -> list[str]:
    """The texts of the cells that say something: a rule of dashes does not."""
    return list(filter(_LETTER_OR_DIGIT.search, map(cell_text, cells)))


def column_letter(column: int) -> str:
    """A spreadsheet's name for a column counted from 0.

    >>> column_letter(0), column_letter(27), column_index("AB")
    ('A', 'AB', 27)
    """
    rest, last = divmod(column, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    """The column, counted from 0, that a spreadsheet names so."""
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
