"""Excel's binary workbook, xlsb. The records are those of Microsoft's specification [MS-XLSB]."""

from collections.abc import Iterator
from struct import iter_unpack, pack, unpack, unpack_from

from attrs import frozen
from xlrd import error_text_from_code  # type: ignore[import-untyped]

from ordercode.batch.readers.archive import Archive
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
from ordercode.batch.sheets import Merge, Place, Sheet, Unreadable

_ROW, _SHARED_STRING, _FONT, _FORMAT, _STYLE, _COLUMNS = 0, 19, 43, 44, 47, 60
_PROPERTIES, _SHEET, _MERGE, _CELL_STYLES = 153, 156, 176, 617
_CONDITIONAL_AREAS, _CONDITIONAL_RULE, _CONDITIONAL_FORMAT = 461, 463, 507
_BLANK, _PACKED, _ERROR, _BOOL, _REAL, _STRING, _STRING_INDEX, _RICH = 1, 2, 3, 4, 5, 6, 7, 62
_CELLS = (_BLANK, _PACKED, _ERROR, _BOOL, _REAL, _STRING, _STRING_INDEX, _RICH)
# A formula starts as a cell of its result's kind does.
_FORMULAS = {8: _STRING, 9: _REAL, 10: _BOOL, 11: _ERROR}
# A short cell is the same but for its column, which is the next.
_SHORT_CELLS = dict(enumerate(_CELLS[:-1], 12))
_STRUCK_BIT, _HIDDEN_ROW_BIT = 0x08, 0x10
_SUPERSCRIPT, _STRIKE_PROPERTY = b"\1", 29


def read_xlsb(archive: Archive) -> list[Sheet]:
    """Every sheet of the workbook."""
    style_sheet = archive.read("xl/styles.bin")
    reader = _SheetReader([], *_styles(style_sheet), _striking_formats(style_sheet))
    for kind, data in _records(archive.read("xl/sharedStrings.bin")):
        if kind == _SHARED_STRING:
            reader.strings.append(reader.rich_string(data))
    links, grids, from_1904 = archive.links("xl/workbook.bin"), [], False
    for kind, data in _records(archive.read("xl/workbook.bin")):
        if kind == _PROPERTIES:
            from_1904 = bool(data[0] & 1)
        elif kind == _SHEET:
            link, end = _string(data, 8)
            grid = Grid(_string(data, end)[0], from_1904=from_1904)
            grid.hidden = data[0] != 0
            reader.fill(grid, b"".join(archive.chunks(links[link])))
            grids.append(grid)
    return finished(grids, calculated="xl/calcChain.bin" in archive or None)


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    """Each record's kind and data."""
    position = 0
    while position < len(part):
        kind, position = _varying_integer(part, position)
        size, position = _varying_integer(part, position)
        if position + size > len(part):
            raise ValueError("a record is cut short")
        yield kind, part[position : position + size]
        position += size


def _varying_integer(part: bytes, position: int) -> tuple[int, int]:
    """A number of seven bits a byte, and the position after it."""
    number = 0
    for count in range(4):
        byte = part[position + count]
        number |= (byte & 0x7F) << 7 * count
        if byte < 0x80:
            break
    return number, position + count + 1


def _string(data: bytes, position: int) -> tuple[str, int]:
    """A string that starts with its length, and the position after it."""
    end = position + 4 + 2 * unpack_from("<I", data, position)[0]
    return data[position + 4 : end].decode("utf-16-le", "replace"), end


def _areas(data: bytes) -> Iterator[Merge]:
    """The corners of each range of cells in a run of them."""
    for top, bottom, left, right in iter_unpack("<4I", data):
        yield (top, left), (bottom, right)


def _packed_number(data: bytes) -> float:
    """An RK number: an integer or the top of a float, perhaps in hundredths."""
    (bits,) = unpack_from("<i", data)
    number = bits >> 2 if bits & 2 else unpack("<d", pack("<ii", 0, bits & ~3))[0]
    return number / 100 if bits & 1 else float(number)


def _styles(part: bytes) -> tuple[dict[int, Style], dict[int, Font]]:
    """The cell styles and the fonts, each by number."""
    formats, fonts = dict(BUILT_IN), []
    styles: list[tuple[int, int]] = []
    for kind, data in _records(part):
        if kind == _FORMAT:
            formats[unpack_from("<H", data)[0]] = _string(data, 2)[0]
        elif kind == _FONT:
            fonts.append(Font(bool(data[2] & _STRUCK_BIT), data[6:7] == _SUPERSCRIPT))
        elif kind == _CELL_STYLES:
            styles.clear()  # those so far were named styles, to which no cell refers
        elif kind == _STYLE:
            styles.append(unpack_from("<HH", data, 2))
    struck = {number for number, font in enumerate(fonts) if font.struck}
    cell_styles = [Style(formats.get(code, ""), font in struck) for code, font in styles]
    return dict(enumerate(cell_styles)), dict(enumerate(fonts))


def _striking_formats(part: bytes) -> set[int]:
    """The numbers of the conditional formats that strike text out."""
    formats = (data for kind, data in _records(part) if kind == _CONDITIONAL_FORMAT)
    return {number for number, data in enumerate(formats) if _strikes_out(data)}


def _strikes_out(conditional_format: bytes) -> bool:
    """Look through a format's properties, each of which has a kind, a size and a value."""
    (count,) = unpack_from("<H", conditional_format, 4)
    position = 6
    for _property in range(count):
        kind, size = unpack_from("<HH", conditional_format, position)
        if kind == _STRIKE_PROPERTY:
            return bool(conditional_format[position + 4])
        position += size
    return False


@frozen
class _SheetReader:
    """Reads sheets, with the strings and styles that they share."""

    strings: list[Stored]
    styles: dict[int, Style]
    fonts: dict[int, Font]
    striking_formats: set[int]

    def fill(self, grid: Grid, part: bytes) -> None:
        number, column, areas = 1, -1, b""
        for kind, data in _records(part):
            if kind == _ROW:
                number, column = unpack_from("<I", data)[0] + 1, -1
                if len(data) > 11 and data[11] & _HIDDEN_ROW_BIT:
                    grid.hidden_rows.append(range(number, number + 1))
            elif kind in _CELLS or kind in _FORMULAS:
                (column,) = unpack_from("<I", data)
                self._put(grid, (number, column), kind, data[4:])
            elif kind in _SHORT_CELLS:
                column += 1
                self._put(grid, (number, column), _SHORT_CELLS[kind], data)
            elif kind == _COLUMNS and data[16] & 1:
                first, last = unpack_from("<II", data)
                grid.hidden_columns.append(range(first, last + 1))
            elif kind == _MERGE:
                grid.merges += _areas(data[:16])
            elif kind == _CONDITIONAL_AREAS:
                areas = data[12:]
            elif kind == _CONDITIONAL_RULE and self._may_strike(data):
                grid.perhaps_struck += _areas(areas)

    def rich_string(self, data: bytes) -> Stored:
        """A string that may be followed by the offsets at which its font changes."""
        text, end = _string(data, 1)
        if not data[0] & 1:
            return text
        (count,) = unpack_from("<I", data, end)
        changes = iter_unpack("<HH", data[end + 4 : end + 4 + 4 * count])
        return rich_text(text, [(at, self.fonts.get(font, Font())) for at, font in changes])

    def _may_strike(self, rule: bytes) -> bool:
        return unpack_from("<I", rule, 8)[0] in self.striking_formats

    def _put(self, grid: Grid, place: Place, kind: int, data: bytes) -> None:
        style = self.styles.get(int.from_bytes(data[:3], "little"), PLAIN)
        value = self._value(_FORMULAS.get(kind, kind), data[4:])
        if kind in _FORMULAS:
            grid.put_formula(place, SOME_FORMULA, value, style)
        else:
            grid.put(place, value, style)

    def _value(self, kind: int, data: bytes) -> Stored:
        if kind == _STRING_INDEX:
            return self.strings[int.from_bytes(data[:4], "little")]
        if kind == _PACKED:
            return _packed_number(data)
        if kind == _REAL:
            return float(unpack_from("<d", data)[0])
        if kind == _STRING:
            return _string(data, 0)[0]
        if kind == _RICH:
            return self.rich_string(data)
        if kind == _ERROR:
            return Unreadable(error_text_from_code.get(data[0], "#N/A"))
        return bool(data[0]) if kind == _BOOL else ""
