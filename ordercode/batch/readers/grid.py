"""A sheet that is being filled. Every spreadsheet format goes through it, and so reads alike.

A reader says what the file stores, and the grid works out what that means:

>>> grid = Grid("Order")
>>> grid.put((2, 0), [("HDO 100 ", False), ("FAN", True)])
>>> grid.put((2, 1), 7, Style('0" kNm"'))
>>> list(grid.sheet().read())
[(), ['HDO 100', '7 kNm']]

Only filled rows take memory, and a sheet that spreads too far is refused as its cells arrive.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from attrs import frozen

from ordercode.batch.limits import EXCEL_COLUMNS, EXCEL_ROWS, SHEET_CELLS
from ordercode.batch.readers.base import TOO_MANY_CELLS
from ordercode.batch.readers.number_formats import as_shown, disguises, with_unit_of
from ordercode.batch.sheets import (
    ERROR_VALUE,
    Cells,
    Formatting,
    ListError,
    Merge,
    Place,
    Run,
    Sheet,
    Unreadable,
    column_index,
)
from ordercode.orders import Cell, cell_text

# Stretches of text, each struck out or not. None leaves that to the cell's style.
RichText = list[tuple[str, bool | None]]
Stored = Cell | RichText

_FIGURE = re.compile(r"[-+]?[0-9][0-9 .,]*")

_SUPERSCRIPTS = str.maketrans("0123456789-−()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁽⁾")

# What a formula is shown as where the file keeps it in binary.
SOME_FORMULA = "=…"


@frozen
class Style:
    """The part of a cell's look that bears on its meaning."""

    number_format: str = ""
    struck: bool = False


PLAIN = Style()


@frozen
class Font:
    """The part of a font that bears on the meaning of a stretch of text."""

    struck: bool = False
    raised: bool = False


class Grid:
    """The cells of one sheet, put in any order. `typed` is as in `Sheet`."""

    def __init__(self, name: str | None, *, typed: bool = True, from_1904: bool = False) -> None:
        self.name, self._typed, self._from_1904 = name, typed, from_1904
        self.height = self.width = 0
        self.hidden = False
        self.hidden_rows: list[range] = []
        self.hidden_columns: list[range] = []
        self.merges: list[Merge] = []
        # The areas under a conditional format that strikes out. Its condition is not worked out.
        self.perhaps_struck: list[Merge] = []
        self.captions: list[str] = []
        self._comments: dict[int, list[str]] = {}
        self.has_results = False  # whether any formula gave more than 0 or a blank
        self._blank_results: dict[Place, str] = {}
        self._rows: dict[int, list[Cell]] = {}
        self._number_formats: dict[Place, str] = {}
        self._stored_numbers: dict[Place, float] = {}
        self._disguised: set[Place] = set()
        self._struck: dict[Place, Sequence[Run]] = {}

    def put(self, place: Place, value: Stored, style: Style = PLAIN) -> None:
        """Fill a cell with what the file stores for it. Raises ListError."""
        if isinstance(value, list):
            value = self._unstruck(place, value, style)
        elif isinstance(value, str) and not value.strip():
            return
        elif style.struck:
            value = self._unstruck(place, [(cell_text(value), True)], style)
        elif style.number_format and type(value) in (int, float):
            value = self._formatted(place, value, style.number_format)
        if isinstance(value, str) and style.number_format and _FIGURE.fullmatch(value):
            value = with_unit_of(value, style.number_format)
        if isinstance(value, str) and ERROR_VALUE.fullmatch(value):
            value = Unreadable(value)
        if value != "" or place in self._struck:
            self._set(place, value)

    def put_formula(
        self, place: Place, formula: str, result: Stored | None, style: Style = PLAIN
    ) -> None:
        """Fill a cell with a formula's stored result. `result` is None if there is none."""
        if result is None:
            self.put(place, Unreadable(formula), style)
            return
        self.put(place, result, style)
        if result not in (0, "", "0", []):
            self.has_results = True
        elif not style.struck:
            self._blank_results[place] = formula

    def comment(self, number: int, text: str) -> None:
        """Note a comment on a cell of this row."""
        if text.strip():
            self._comments.setdefault(number, []).append(" ".join(text.split()))

    def merge(self, place: Place, down: int, across: int) -> None:
        """Note that a cell spans so many rows and columns."""
        top, left = place[0] - 1, place[1]
        if down > 1 or across > 1:
            self.merges.append(((top, left), (top + down - 1, left + across - 1)))

    def distrust_blank_results(self) -> None:
        """Take the formulas that gave 0 or a blank as never calculated."""
        for place, formula in self._blank_results.items():
            self._stored_numbers.pop(place, None)
            self._set(place, Unreadable(formula))

    def sheet(self) -> Sheet:
        """The finished sheet."""
        rows, numbers = self._rows, range(1, self.height + 1)
        formatting = Formatting(
            merges=self.merges,
            number_formats=self._number_formats,
            stored_numbers=self._stored_numbers,
            struck=self._struck,
            disguised=self._with_merged_down(self._disguised),
            perhaps_struck=self._with_merged_down(self._places_in(self.perhaps_struck)),
            hidden=self.hidden,
            hidden_rows=_below(self.height + 1, self.hidden_rows),
            hidden_columns=_below(self.width, self.hidden_columns),
        )

        def read() -> Iterator[Cells]:
            return (rows.get(number, ()) for number in numbers)

        return Sheet(
            self.name,
            read,
            self.height,
            self.width,
            typed=self._typed,
            merged=dict(self._merged_values()),
            formatting=formatting,
            captions=self.captions,
            comments=self._comments,
        )

    def _set(self, place: Place, value: Cell) -> None:
        number, column = place
        if number > self.height or column >= self.width:
            self.height, self.width = max(self.height, number), max(self.width, column + 1)
            if self.height * self.width > SHEET_CELLS:
                raise ListError(TOO_MANY_CELLS)
        if number < 1 or column < 0:
            raise ValueError(f"no such cell: {place}")
        if not self._typed:
            value = cell_text(value)
        cells = self._rows.setdefault(number, [])
        if column == len(cells):
            cells.append(value)
        else:
            cells += [""] * (column + 1 - len(cells))
            cells[column] = value

    def _unstruck(self, place: Place, text: RichText, style: Style) -> str:
        """The text that is not struck out. If any is, the whole is kept for the reports."""
        runs = [Run(part, style.struck if struck is None else struck) for part, struck in text]
        if not any(run.struck and run.text.strip() for run in runs):
            return "".join(run.text for run in runs)
        self._struck[place] = [run for run in runs if run.text]
        return "".join(map(_what_is_left, runs)).strip()

    def _formatted(self, place: Place, number: Cell, code: str) -> Cell:
        if not isinstance(number, int | float) or code.lower() in ("general", "@"):
            return number
        self._number_formats[place] = code
        if disguises(number, code):
            self._disguised.add(place)
            return number
        shown = as_shown(number, code, from_1904=self._from_1904)
        if isinstance(shown, str):
            self._stored_numbers[place] = number
        return shown

    def _places_in(self, areas: Iterable[Merge]) -> set[Place]:
        """The places in these areas, as far as the sheet is filled."""
        places: set[Place] = set()
        for (top, left), (bottom, right) in set(areas):
            numbers = range(top + 1, min(bottom + 1, self.height) + 1)
            columns = range(max(left, 0), min(right + 1, self.width))
            places.update(product(numbers, columns))
        return places

    def _with_merged_down(self, places: set[Place]) -> set[Place]:
        """The places, and those below them that show the same cell."""
        merges = []
        for (top, left), (bottom, _right) in self.merges:
            if (top + 1, left) in places:
                merges.append(((top, left), (bottom, left)))
        return places | self._places_in(merges)

    def _merged_values(self) -> Iterator[tuple[Place, Cell]]:
        """The value that each merged range shows in its rows below the first."""
        for (top, left), (bottom, _right) in self.merges:
            cells = self._rows.get(top + 1, ())
            if left < len(cells) and cells[left] != "":
                for number in range(top + 2, min(bottom + 1, self.height) + 1):
                    yield (number, left), cells[left]


def finished(grids: Sequence[Grid], *, calculated: bool | None = None) -> list[Sheet]:
    """The sheets of a workbook. `calculated` is whether its formulas were, if the file tells.

    A program that writes formulas without calculating them stores 0 or a blank for each.
    """
    if calculated is None:
        calculated = any(grid.has_results for grid in grids)
    if not calculated:
        for grid in grids:
            grid.distrust_blank_results()
    return [grid.sheet() for grid in grids]


def area_named(reference: str) -> Merge:
    """The corners of a cell, a range, or whole columns or rows.

    >>> area_named("$B$2:C9"), area_named("A:A")
    (((1, 1), (8, 2)), ((0, 0), (1048575, 0)))
    """
    corners = reference.replace("$", "").split(":")
    return _corner(corners[0], 1, 1), _corner(corners[-1], EXCEL_ROWS, EXCEL_COLUMNS)


def _corner(reference: str, row: int, column: int) -> tuple[int, int]:
    """A corner counted from 0. `row` and `column` count from 1, and stand for what is left out."""
    letters = reference.rstrip("0123456789")
    digits = reference.removeprefix(letters)
    return int(digits or row) - 1, column_index(letters) if letters else column - 1


def plain(text: RichText) -> str:
    """All of a text, struck out or not."""
    return "".join(part for part, _struck in text)


def raised(text: str) -> str:
    """Superscript in characters of its own, so that a footnote's mark cannot lengthen a figure.

    >>> "2" + raised("1)"), "min" + raised("-1")
    ('2¹⁾', 'min⁻¹')
    """
    return text.translate(_SUPERSCRIPTS)


def rich_text(text: str, changes: Sequence[tuple[int, Font]]) -> RichText:
    """A text, cut at each offset where another font starts.

    >>> rich_text("B3 FAN", [(3, Font(struck=True))])
    [('B3 ', None), ('FAN', True)]
    """
    offsets = [*(offset for offset, _font in changes), len(text)]
    runs: RichText = [(text[: offsets[0]], None)]
    for (start, font), end in zip(changes, offsets[1:], strict=True):
        runs.append((raised(text[start:end]) if font.raised else text[start:end], font.struck))
    return runs


def _what_is_left(run: Run) -> str:
    """A struck word that took a space with it still keeps its neighbours apart."""
    if not run.struck:
        return run.text
    return " " if run.text != run.text.strip() else ""


def _below(end: int, spans: Iterable[range]) -> frozenset[int]:
    """The numbers in these spans that are less than `end`."""
    return frozenset(index for span in spans for index in range(span.start, min(span.stop, end)))
