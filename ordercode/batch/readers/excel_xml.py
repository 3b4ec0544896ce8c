"""Excel 2003 XML, which ERPs save under the name `.xls`."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime

from attrs import evolve

from ordercode.batch.limits import EXCEL_COLUMNS, EXCEL_ROWS
from ordercode.batch.readers.base import Contents, TextFile
from ordercode.batch.readers.grid import (
    PLAIN,
    Grid,
    RichText,
    Stored,
    Style,
    finished,
    plain,
    raised,
)
from ordercode.batch.readers.markup import (
    STRUCK_IN_CSS,
    Attributes,
    Cursor,
    MarkupParser,
    count,
    stripped,
)
from ordercode.batch.sheets import Merge, Unreadable
from ordercode.text import _

_WORKBOOK = re.compile(r"\s*(?:<[?!].*?)?<(?:\w+:)?Workbook\b", re.S)
_NAMED_FORMATS = {
    **{"Percent": "0.00%", "Fixed": "0.00", "Standard": "#,##0.00", "Scientific": "0.00E+00"},
    **dict.fromkeys(("Currency", "Euro Currency"), "#,##0.00"),
    **dict.fromkeys(("General Date", "Short Date", "Medium Date", "Long Date"), "yyyy-mm-dd"),
    **dict.fromkeys(("Short Time", "Medium Time", "Long Time"), "h:mm:ss"),
    **dict.fromkeys(("General Number", "Yes/No", "True/False", "On/Off"), ""),
}


def is_excel_xml(file: TextFile) -> bool:
    """Whether a text starts as Excel's XML does. Excel's HTML names `ExcelWorkbook` instead."""
    return bool(_WORKBOOK.match(file.head))


def read_excel_xml(file: TextFile) -> Contents:
    """Each worksheet as a sheet."""
    parser = _WorkbookParser()
    parser.parse(file.whole())
    parser.end("cell")
    sheets = finished(parser.grids, calculated=parser.saved_by_excel or None)
    read_as = _("Read as an HTML or XML table in {encoding}.")
    return Contents(sheets, read_as.fill(encoding=file.encoding))


class _WorkbookParser(MarkupParser):
    """Collects styles, then the cells that use them."""

    CDATA_CONTENT_ELEMENTS = ()  # type: ignore[misc]  # here `Style` holds tags

    def __init__(self) -> None:
        super().__init__()
        self.grids: list[Grid] = []
        self.saved_by_excel = False
        self._cursor = Cursor(Grid(None))
        self._styles: dict[str, Style] = {}
        self._open_style: str | None = None
        self._column_styles: dict[int, str] = {}
        self._row_style = ""
        self._cell: Attributes | None = None
        self._text: RichText = []
        self._comment = ""
        self._in_comment = self._struck = self._raised = False
        self._conditional_areas: str | None = None  # the first text in a conditional format

    def start(self, tag: str, attributes: Attributes) -> None:
        if self._in_comment:
            return
        if tag == "style":
            self._open_style = attributes.get("id", "")
            self._styles[self._open_style] = self._styles.get(attributes.get("parent", ""), PLAIN)
        elif self._open_style is not None:
            self._styles[self._open_style] = _with(self._styles[self._open_style], tag, attributes)
        elif tag == "worksheet":
            self.grids.append(Grid(attributes.get("name")))
            self._cursor, self._column_styles = Cursor(self.grids[-1]), {}
        elif tag == "column":
            self._add_columns(attributes)
        elif tag == "row":
            self._start_row(attributes)
        elif tag == "cell":
            self.end("cell")
            self._cell, self._text = attributes, []
        elif tag == "data" and self._cell is not None:
            self._cell["type"] = attributes.get("type", "String")
        elif tag == "br":
            self._text.append(("\n", None))
        elif tag == "conditionalformatting":
            self._conditional_areas = ""
        elif tag == "format" and STRUCK_IN_CSS.search(attributes.get("style", "")):
            self._cursor.grid.perhaps_struck += _areas(self._conditional_areas or "")
        self._in_comment = tag == "comment"
        self._struck = self._struck or tag == "s"
        self._raised = self._raised or tag == "sup"
        self.saved_by_excel = self.saved_by_excel or tag == "lastsaved"

    def end(self, tag: str) -> None:
        if tag == "comment":
            self._cursor.grid.comment(self._cursor.row, self._comment)
            self._in_comment, self._comment = False, ""
        elif tag == "s":
            self._struck = False
        elif tag == "sup":
            self._raised = False
        elif tag in ("style", "styles"):
            self._open_style = None
        elif tag in ("cell", "row") and self._cell is not None:
            self._put(self._cell)
            self._cell, self._struck, self._raised = None, False, False

    def handle_data(self, data: str) -> None:
        if self._in_comment:
            self._comment += data
        elif self._cell is not None:
            self._text.append((raised(data) if self._raised else data, self._struck or None))
        elif self._conditional_areas == "":
            self._conditional_areas = data.strip()
        elif data.strip() in ("SheetHidden", "SheetVeryHidden"):
            self._cursor.grid.hidden = True

    def _add_columns(self, column: Attributes) -> None:
        first = max(count(column, "index") - 1, max(self._column_styles, default=-1) + 1)
        columns = range(first, min(first + count(column, "span") + 1, EXCEL_COLUMNS))
        self._column_styles.update(dict.fromkeys(columns, column.get("styleid", "")))
        if count(column, "hidden"):
            self._cursor.grid.hidden_columns.append(columns)

    def _start_row(self, row: Attributes) -> None:
        self.end("cell")
        cursor, self._row_style = self._cursor, row.get("styleid", "")
        cursor.start_row(count(row, "index"))
        rows = range(cursor.row, cursor.row + count(row, "span") + 1)
        cursor.row = rows[-1]
        if count(row, "hidden"):
            cursor.grid.hidden_rows.append(rows)

    def _put(self, cell: Attributes) -> None:
        down, across = count(cell, "mergedown") + 1, count(cell, "mergeacross", EXCEL_COLUMNS) + 1
        place = self._cursor.take(down, across, count(cell, "index", EXCEL_COLUMNS) - 1)
        name = cell.get("styleid") or self._row_style or self._column_styles.get(place[1], "")
        style, value = self._styles.get(name, PLAIN), _value(cell.get("type"), stripped(self._text))
        if "formula" in cell:
            self._cursor.grid.put_formula(place, cell["formula"], value, style)
        elif value is not None:
            self._cursor.grid.put(place, value, style)


def _areas(references: str) -> Iterator[Merge]:
    """The corners of each range in a list such as `R2C1:R9C3,C5`, where `C5` is a whole column."""
    for reference in references.split(","):
        rows = [int(row) for row in re.findall(r"R(\d{1,9})", reference)] or [1, EXCEL_ROWS]
        columns = [int(at) for at in re.findall(r"C(\d{1,9})", reference)] or [1, EXCEL_COLUMNS]
        yield (rows[0] - 1, columns[0] - 1), (rows[-1] - 1, columns[-1] - 1)


def _with(style: Style, tag: str, attributes: Attributes) -> Style:
    """A style with what one of its tags says."""
    if tag == "numberformat":
        code = attributes.get("format", "")
        return evolve(style, number_format=_NAMED_FORMATS.get(code, code))
    if tag == "font":
        return evolve(style, struck=bool(count(attributes, "strikethrough")))
    return style


def _value(kind: str | None, text: RichText) -> Stored | None:
    """What a cell stores, or None if it stores nothing."""
    if kind == "Error":
        return Unreadable(plain(text) or "#N/A")
    if not text:
        return "" if kind == "String" else None
    if kind == "Boolean":
        return plain(text) == "1"
    with suppress(ValueError):  # exports put any text under any type
        if kind == "Number":
            return float(plain(text))
        if kind == "DateTime":
            return datetime.fromisoformat(plain(text)).replace(tzinfo=None)
    return text
