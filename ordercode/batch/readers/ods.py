"""OpenDocument spreadsheets: ods, and the flat fods that is one XML file."""

import re
from collections.abc import Iterable, Iterator
from datetime import date, datetime
from functools import cache
from itertools import chain, product
from xml.etree.ElementTree import Element

from ordercode.batch.limits import EXCEL_COLUMNS, REPEATED_CELLS
from ordercode.batch.readers.archive import Archive
from ordercode.batch.readers.grid import (
    Grid,
    RichText,
    Stored,
    Style,
    area_named,
    finished,
    plain,
    raised,
)
from ordercode.batch.readers.ods_styles import NUMBER_STYLES, OdsStyles, applied_styles
from ordercode.batch.readers.safe_xml import attributes_of, elements, name_of
from ordercode.batch.sheets import ListError, Sheet, Unreadable
from ordercode.text import _

_OFFICE_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_CALCULATING_PROGRAM = re.compile("LibreOffice|OpenOffice|MicrosoftOffice")
# The sheet's name before each corner, as in `'My list'.A2:'My list'.C9`.
_SHEET_NAME = re.compile(r"(?:'[^']*')*[^\s:.']*\.")
_BLANKS = {"s": " ", "tab": "\t", "line-break": "\n"}


def read_ods(archive: Archive) -> list[Sheet]:
    """Every sheet of the workbook."""
    parts = [part for part in ("meta.xml", "styles.xml", "content.xml") if part in archive]
    return sheets_in(chain.from_iterable(elements(archive.chunks(part)) for part in parts))


def sheets_in(document: Iterable[Element]) -> list[Sheet]:
    """The sheets of a document, given its elements as they end."""
    reader, grids, calculated = _Reader(), [], None
    for element in document:
        name = name_of(element)
        if name == "table-row":
            reader.add_rows(element)
            element.clear()
        elif name == "table-column":
            reader.add_columns(attributes_of(element))
        elif name in ("text-box", "custom-shape"):
            reader.add_text_box(element)
        elif name == "conditional-format":
            reader.add_conditional_format(element)
        elif name == "table":
            grids.append(reader.end_sheet(attributes_of(element)))
        elif name == "style" or name in NUMBER_STYLES:
            reader.styles.add(element)
        elif name == "generator" and _CALCULATING_PROGRAM.search(element.text or ""):
            calculated = True
    return finished(grids, calculated=calculated)


class _Reader:
    """Fills one sheet after another. A row, column or cell may stand for a run of equal ones."""

    def __init__(self) -> None:
        self.styles = OdsStyles()
        self._style_named = cache(self.styles.of_cell)
        self._copies = 0
        self._start_sheet()

    def _start_sheet(self) -> None:
        self._grid, self._next_row = Grid(None), 1
        self._column_styles: list[str] = []

    def end_sheet(self, table: dict[str, str]) -> Grid:
        grid = self._grid
        grid.name = table.get("name")
        grid.hidden = self.styles.hides_sheet(table.get("style-name", ""))
        self._start_sheet()
        return grid

    def add_columns(self, column: dict[str, str]) -> None:
        columns = _run(column, "columns", len(self._column_styles))
        count = min(columns.stop, EXCEL_COLUMNS) - columns.start
        self._column_styles += [column.get("default-cell-style-name", "")] * count
        if column.get("visibility", "visible") != "visible":
            self._grid.hidden_columns.append(columns)

    def add_text_box(self, box: Element) -> None:
        self._grid.captions += ["".join(line.itertext()) for line in box.iterfind("{*}p")]

    def add_conditional_format(self, element: Element) -> None:
        """Take in LibreOffice's own kind of format. The standard kind is part of a cell's style."""
        if any(map(self.styles.is_struck_as_shown, applied_styles(element))):
            areas = _SHEET_NAME.sub("", attributes_of(element).get("target-range-address", ""))
            self._grid.perhaps_struck += map(area_named, areas.split())

    def add_rows(self, element: Element) -> None:
        row = attributes_of(element)
        rows, columns = _run(row, "rows", self._next_row), range(0)
        self._next_row = rows.stop
        if row.get("visibility", "visible") != "visible":
            self._grid.hidden_rows.append(rows)
        for child in element:
            cell = attributes_of(child)
            columns = _run(cell, "columns", columns.stop)
            down, across = cell.get("number-rows-spanned", 1), cell.get("number-columns-spanned", 1)
            self._grid.merge((rows.start, columns.start), int(down), int(across))
            for comment in child.iterfind("{*}annotation"):
                lines = ("".join(line.itertext()) for line in comment.iterfind("{*}p"))
                self._grid.comment(rows.start, " ".join(lines))
            value = self._value(child, cell)
            if value not in (None, "") or "formula" in cell:
                cell.setdefault("style-name", row.get("default-cell-style-name", ""))
                self._put(rows, columns, cell, value)

    def _put(self, rows: range, columns: range, cell: dict[str, str], value: Stored | None) -> None:
        self._count_copies(len(rows) * len(columns) - 1)
        for place in product(rows, columns):
            name = cell["style-name"] or self._style_of_column(place[1])
            style = self._style(cell, name)
            if self.styles.may_strike(name):
                corner = (place[0] - 1, place[1])
                self._grid.perhaps_struck.append((corner, corner))
            if "formula" in cell:
                formula = cell["formula"].removeprefix("of:")
                self._grid.put_formula(place, formula, value, style)
            elif value is not None:
                self._grid.put(place, value, style)

    def _count_copies(self, copies: int) -> None:
        """Refuse a long run before any of it is made. Ordinary rows have short ones."""
        if copies > 100:
            self._copies += copies
        if self._copies > REPEATED_CELLS:
            message = _(
                "The workbook repeats its cells more than {limit} times; delete the stray cells "
                "far from the list."
            )
            raise ListError(message.fill(limit=REPEATED_CELLS))

    def _style_of_column(self, column: int) -> str:
        return self._column_styles[column] if column < len(self._column_styles) else ""

    def _style(self, cell: dict[str, str], name: str) -> Style:
        style = self._style_named(name)
        if cell.get("value-type") == "percentage" and "%" not in style.number_format:
            return Style("0%", style.struck)
        return style

    def _value(self, element: Element, cell: dict[str, str]) -> Stored | None:
        """What a cell stores, or None if it stores nothing."""
        kind, text = element.get(_OFFICE_VALUE_TYPE), self._text(element)
        if cell.get("value-type") == "error":  # LibreOffice's own attribute, which comes last
            return Unreadable(plain(text) or "#N/A")
        if kind in ("float", "percentage", "currency") and cell.get("value"):
            return float(cell["value"])
        if kind == "boolean":
            return cell.get("boolean-value") == "true"
        if kind == "date" and re.match(r"(?!0000)\d{4}-", day := cell.get("date-value", "")):
            return datetime.fromisoformat(day[:19]) if "T" in day else date.fromisoformat(day[:10])
        if plain(text).strip():
            return text
        # A blank result of a formula is a value; any other blank is none, however often repeated.
        return cell.get("string-value", "" if text and "formula" in cell else None)

    def _text(self, cell: Element) -> RichText:
        """The cell's paragraphs, a line each. Its comment is not among them."""
        runs: RichText = []
        for paragraph in cell:
            if name_of(paragraph) in ("p", "h"):
                runs += [("\n", False), *self._runs(paragraph, None)]
        return runs[1:]

    def _runs(self, element: Element, struck: bool | None) -> Iterator[tuple[str, bool | None]]:
        name, attributes = name_of(element), attributes_of(element)
        own = (
            self.styles.is_struck(attributes["style-name"]) if "style-name" in attributes else None
        )
        struck = struck if own is None else own
        if name in _BLANKS:
            yield _BLANKS[name] * min(int(attributes.get("c", 1)), 100), struck
        elif name != "annotation":
            yield element.text or "", struck
            for child in element:
                is_raised = self.styles.is_raised(attributes_of(child).get("style-name", ""))
                for text, is_struck in self._runs(child, struck):
                    yield raised(text) if is_raised else text, is_struck
                yield child.tail or "", struck


def _run(attributes: dict[str, str], what: str, start: int) -> range:
    """The rows or columns that an element is repeated over."""
    return range(start, start + max(1, int(attributes.get(f"number-{what}-repeated", 1))))
