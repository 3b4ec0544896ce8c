"""The workbooks of Excel 2003 and earlier, back to the Excel 95 that 1C 7.7 writes."""

import io
from collections.abc import Iterator
from struct import iter_unpack, unpack_from
from typing import Any

import xlrd  # type: ignore[import-untyped]
import xlrd.compdoc  # type: ignore[import-untyped]
from python_calamine import CalamineWorkbook

from ordercode.batch.readers.base import (
    NOT_IN_ENCODING,
    WORKBOOK,
    BinaryFile,
    Contents,
    unread_part,
)
from ordercode.batch.readers.encoding import likeliest_encoding, named_encoding
from ordercode.batch.readers.grid import (
    PLAIN,
    SOME_FORMULA,
    Font,
    Grid,
    Stored,
    Style,
    finished,
    rich_text,
)
from ordercode.batch.readers.number_formats import BUILT_IN
from ordercode.batch.sheets import ListError, Merge, Sheet, Unreadable, sheet_of
from ordercode.text import _

_EXCEL_95, _EXCEL_97 = 50, 80  # as xlrd numbers them; Excel 97 brought Unicode
_FORMULA, _END, _CALCULATED_BY = 0x06, 0x0A, 0x1C1  # kinds of record
_CONDITIONAL_AREAS, _CONDITIONAL_FORMAT = 0x1B0, 0x1B1
_SETS_NUMBER_FORMAT, _SETS_FONT, _STRUCK_BIT = 1 << 25, 1 << 26, 0x80
_SUPERSCRIPT = 1
# Writers state these whatever their text is in.
_DEFAULT_CODE_PAGES = (None, 367, 1200, 1252, 32769)
_EVERY_BYTE = "latin-1"
_WORKBOOK_STREAMS = ("workbook", "book")

Book = Any  # xlrd has no types


def read_xls(content: bytes, file: BinaryFile) -> Contents:
    """Every sheet of the workbook."""
    if _has_endless_stream(content):
        raise ValueError("a chain of short sectors runs in a circle")
    try:
        book = _opened(content, _EVERY_BYTE)
    except Exception:
        # Accounting programs write formats that xlrd trips over, in files that are sound enough.
        return _read_without_formats(content)
    if book.biff_version >= _EXCEL_97:
        return Contents(_sheets(book), WORKBOOK)
    encoding = named_encoding(file.encoding) if file.encoding else _encoding_of(book, file)
    try:
        book = _opened(content, encoding)
    except UnicodeError:
        raise ListError(NOT_IN_ENCODING.fill(encoding=encoding)) from None
    return Contents(_sheets(book), _("Read as a workbook in {encoding}.").fill(encoding=encoding))


def _has_endless_stream(content: bytes) -> bool:
    """Whether a small workbook's sectors link in a circle, which xlrd would follow for ever."""
    try:
        container = xlrd.compdoc.CompDoc(content, logfile=io.StringIO())
    except Exception:
        # Opening the workbook will meet the same trouble.
        return False
    next_of = container.SSAT
    for stream in container.dirlist:
        is_small = stream.tot_size < container.min_size_std_stream
        if stream.name.lower() not in _WORKBOOK_STREAMS or not is_small:
            continue
        sector, seen = stream.first_SID, set()
        while 0 <= sector < len(next_of):
            if sector in seen:
                return True
            seen.add(sector)
            sector = next_of[sector]
    return False


def _opened(content: bytes, encoding: str) -> Book:
    book = xlrd.open_workbook(
        file_contents=content,
        encoding_override=encoding,
        formatting_info=True,
        on_demand=True,  # keeps the records at hand, for `_records`
        ragged_rows=True,
        ignore_workbook_corruption=True,
        logfile=io.StringIO(),
    )
    book.sheets()
    return book


def _read_without_formats(content: bytes) -> Contents:
    """The workbook as a more forgiving library reads it, which knows nothing of formats."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = [
        sheet_of(name, book.get_sheet_by_name(name).to_python(skip_empty_area=False), typed=True)
        for name in book.sheet_names
    ]
    warning = _(
        "The workbook's formats are damaged, so struck-out text, merges, error cells and units in "
        "number formats were not seen; open it in Excel and save it again."
    )
    return Contents([*sheets, unread_part("#FORMATS!")], WORKBOOK, (warning,))


def _encoding_of(book: Book, file: BinaryFile) -> str:
    """The code page that an old workbook states, or else the one that its texts read best in."""
    if book.codepage not in _DEFAULT_CODE_PAGES:
        stated = xlrd.book.encoding_from_codepage.get(book.codepage, f"cp{book.codepage}")
        return named_encoding(stated)
    texts = [*book.sheet_names(), *(code.format_str or "" for code in book.format_map.values())]
    for sheet in book.sheets():
        for row in range(sheet.nrows):
            texts += [value for value in sheet.row_values(row) if isinstance(value, str)]
    return likeliest_encoding((text.encode(_EVERY_BYTE) for text in texts), file.codes)


def _sheets(book: Book) -> list[Sheet]:
    fonts = {
        number: Font(bool(font.struck_out), font.escapement == _SUPERSCRIPT)
        for number, font in enumerate(book.font_list)
    }
    struck = {number for number, font in fonts.items() if font.struck}
    styles = {
        number: Style(_number_format(book, style.format_key), style.font_index in struck)
        for number, style in enumerate(book.xf_list)
    }
    grids = [_grid(sheet, styles, fonts) for sheet in book.sheets()]
    is_marked = any(kind == _CALCULATED_BY for kind, _start in _records(book, book.base))
    return finished(grids, calculated=is_marked or None)


def _number_format(book: Book, key: int) -> str:
    stated = book.format_map.get(key)
    return BUILT_IN.get(key, "") if key == 14 or not stated else stated.format_str or ""


def _grid(sheet: Any, styles: dict[int, Style], fonts: dict[int, Font]) -> Grid:
    grid = Grid(sheet.name, from_1904=bool(sheet.book.datemode))
    formulas = _formula_cells(sheet)
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            value, style = _value(cell), styles.get(cell.xf_index, PLAIN)
            if runs := sheet.rich_text_runlist_map.get((row, column)):
                value = rich_text(cell.value, [(at, fonts.get(font, Font())) for at, font in runs])
            if (row, column) in formulas:
                grid.put_formula((row + 1, column), SOME_FORMULA, value, style)
            else:
                grid.put((row + 1, column), value, style)
    for top, below, left, beyond in sheet.merged_cells:
        grid.merge((top + 1, left), below - top, beyond - left)
    for (row, _column), note in sheet.cell_note_map.items():
        grid.comment(row + 1, note.text)
    grid.perhaps_struck += _perhaps_struck(sheet)
    grid.hidden = bool(sheet.visibility)
    grid.hidden_rows = [range(n + 1, n + 2) for n, row in sheet.rowinfo_map.items() if row.hidden]
    grid.hidden_columns = [range(n, n + 1) for n, info in sheet.colinfo_map.items() if info.hidden]
    return grid


def _value(cell: Any) -> Stored:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Unreadable(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    value: Stored = bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
    return value


def _formula_cells(sheet: Any) -> set[tuple[int, int]]:
    """The row and column of each formula. xlrd gives their results, but does not tell which."""
    starts = (start for kind, start in _records_of(sheet) if kind == _FORMULA)
    return {unpack_from("<HH", sheet.book.mem, start) for start in starts}


def _perhaps_struck(sheet: Any) -> Iterator[Merge]:
    """The areas under a conditional format that strikes out. xlrd skips such formats."""
    data, areas = sheet.book.mem, b""
    for kind, start in _records_of(sheet):
        if kind == _CONDITIONAL_AREAS:
            (count,) = unpack_from("<H", data, start + 12)
            areas = data[start + 14 : start + 14 + 8 * count]
        elif kind == _CONDITIONAL_FORMAT and _strikes_out(data, start + 6):
            for top, bottom, left, right in iter_unpack("<4H", areas):
                yield (top, left), (bottom, right)


def _strikes_out(data: bytes, start: int) -> bool:
    """Whether a conditional format's look strikes out. [MS-XLS] calls that structure DXFN."""
    parts, more = unpack_from("<IH", data, start)
    if not parts & _SETS_FONT:
        return False
    font = start + 6
    if parts & _SETS_NUMBER_FORMAT:  # its own text, which starts with its size, or else a number
        font += unpack_from("<H", data, font)[0] if more & 1 else 2
    style, left_alone = unpack_from("<68xI16xI", data, font)
    return bool(style & ~left_alone & _STRUCK_BIT)


def _records_of(sheet: Any) -> Iterator[tuple[int, int]]:
    """The records of a sheet, as `_records` gives them. None before Excel 95."""
    book = sheet.book
    if book.biff_version >= _EXCEL_95:
        yield from _records(book, book._sh_abs_posn[sheet.number])


def _records(book: Book, position: int) -> Iterator[tuple[int, int]]:
    """The kind of each record from a position to the end of its sheet, and where its data is."""
    while book.mem and position + 4 <= len(book.mem):
        kind, size = unpack_from("<HH", book.mem, position)
        if kind == _END:
            return
        yield kind, position + 4
        position += 4 + size
