"""The workbooks of Excel 2007 and later: xlsx and xlsm."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache
from xml.etree.ElementTree import Element

from attrs import frozen

from ordercode.batch.limits import EXCEL_COLUMNS
from ordercode.batch.readers.archive import Archive
from ordercode.batch.readers.grid import (
    PLAIN,
    SOME_FORMULA,
    Grid,
    RichText,
    Stored,
    Style,
    area_named,
    finished,
    raised,
)
from ordercode.batch.readers.number_formats import BUILT_IN
from ordercode.batch.readers.safe_xml import attributes_of, elements, name_of
from ordercode.batch.sheets import Place, Sheet, Unreadable, column_index

_TRUE = ("1", "true")
_ESCAPED_CHARACTER = re.compile("_x(00[0-9A-Fa-f]{2})_")
_column_index = lru_cache(maxsize=EXCEL_COLUMNS)(column_index)


def read_xlsx(archive: Archive) -> list[Sheet]:
    """Every sheet of the workbook."""
    book, links = archive.xml("xl/workbook.xml"), archive.links("xl/workbook.xml")
    style_sheet = archive.xml(links.get("styles", "xl/styles.xml"))
    reader = _SheetReader(
        list(_shared_strings(archive, links.get("sharedStrings", "xl/sharedStrings.xml"))),
        _styles(style_sheet),
        _striking_formats(style_sheet),
    )
    from_1904 = _setting(book, "workbookPr", "date1904") in _TRUE
    grids = []
    for entry in map(attributes_of, book.iterfind("{*}sheets/*")):
        grid = Grid(entry["name"], from_1904=from_1904)
        grid.hidden = entry.get("state", "visible") != "visible"
        if entry["id"]:  # a module of macros is listed with no part
            reader.fill(grid, elements(archive.chunks(links[entry["id"]])))
            _add_comments_and_text_boxes(grid, archive, archive.links(links[entry["id"]]))
        grids.append(grid)
    return finished(grids, calculated=_was_calculated(archive, book))


def _add_comments_and_text_boxes(grid: Grid, archive: Archive, links: dict[str, str]) -> None:
    """Add the texts that lie over a sheet's cells, which are in the parts that it `links` to."""
    for comment in archive.xml(links.get("comments", "")).iterfind(".//{*}comment"):
        first_cell = comment.attrib["ref"].partition(":")[0]
        grid.comment(_place(first_cell)[0], _all_text(comment))
    paragraphs = archive.xml(links.get("drawing", "")).iterfind(".//{*}txBody/{*}p")
    grid.captions += map(_all_text, paragraphs)


def _all_text(element: Element) -> str:
    return "".join(run.text or "" for run in element.iterfind(".//{*}t"))


def _was_calculated(archive: Archive, book: Element) -> bool | None:
    """Libraries ask for the formulas to be calculated on opening; spreadsheets leave their mark."""
    if _setting(book, "calcPr", "fullCalcOnLoad") in _TRUE:
        return False
    if "xl/calcChain.xml" in archive or _setting(book, "fileVersion", "appName") == "Calc":
        return True
    return None


def _setting(book: Element, tag: str, name: str) -> str | None:
    element = book.find(f"{{*}}{tag}")
    return None if element is None else element.get(name)


def _styles(sheet: Element) -> dict[str, Style]:
    """The cell styles, by the number that a cell gives."""
    formats = {str(number): code for number, code in BUILT_IN.items()}
    for entry in sheet.iterfind("{*}numFmts/*"):
        formats[entry.get("numFmtId", "")] = entry.get("formatCode", "")
    fonts = enumerate(sheet.iterfind("{*}fonts/{*}font"))
    struck = {str(number) for number, font in fonts if _is_struck(font)}
    return {
        str(number): Style(formats.get(xf.get("numFmtId", ""), ""), xf.get("fontId") in struck)
        for number, xf in enumerate(sheet.iterfind("{*}cellXfs/{*}xf"))
    }


def _striking_formats(sheet: Element) -> set[str]:
    """The numbers of the conditional formats that strike text out."""
    formats = enumerate(sheet.iterfind("{*}dxfs/{*}dxf"))
    return {str(number) for number, dxf in formats if _is_struck(dxf)}


def _is_struck(look: Element) -> bool:
    """Whether a font, or the font within an element, strikes text out."""
    strike = look.find(".//{*}strike")
    return strike is not None and strike.get("val", "1") in _TRUE


def _shared_strings(archive: Archive, part: str) -> Iterator[str | RichText]:
    if part not in archive:
        return
    for element in elements(archive.chunks(part)):
        if name_of(element) == "si":
            yield _text(element)
            element.clear()


def _text(string: Element) -> str | RichText:
    """A string, plain or in runs of their own fonts."""
    runs: RichText = []
    for child in string:
        if name_of(child) == "t":
            runs.append((_unescaped(child.text or ""), None))
        elif name_of(child) == "r":
            font = child.find("{*}rPr")
            struck = None if font is None else _is_struck(font)
            text = _unescaped(child.findtext("{*}t", ""))
            is_raised = child.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None
            runs.append((raised(text) if is_raised else text, struck))
    return runs[0][0] if len(runs) == 1 and runs[0][1] is None else runs


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    return _ESCAPED_CHARACTER.sub(lambda found: chr(int(found[1], 16)), text)


def _place(reference: str) -> Place:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), _column_index(letters)


@frozen
class _SheetReader:
    """Reads sheets, with the strings and styles that they share."""

    strings: list[str | RichText]
    styles: dict[str, Style]
    striking_formats: set[str]

    def fill(self, grid: Grid, parts: Iterator[Element]) -> None:
        number = 0
        for element in parts:
            if not element.tag.endswith(("row", "col", "mergeCell", "conditionalFormatting")):
                continue
            name, hidden = name_of(element), element.get("hidden") in _TRUE
            if name == "row":
                number = int(element.get("r", number + 1))
                if hidden:
                    grid.hidden_rows.append(range(number, number + 1))
                self._fill_row(grid, number, element)
            elif name == "col" and hidden:
                first, last = int(element.attrib["min"]), int(element.attrib["max"])
                grid.hidden_columns.append(range(first - 1, last))
            elif name == "mergeCell":
                grid.merges.append(area_named(element.attrib["ref"]))
            elif name == "conditionalFormatting" and self._may_strike(element):
                # The newer kind of format has its areas in an element of their own.
                areas = element.get("sqref") or element.findtext("{*}sqref", "")
                grid.perhaps_struck += map(area_named, areas.split())
            element.clear()

    def _may_strike(self, formatting: Element) -> bool:
        """Whether a rule strikes text out, by a format that it names or one that it holds."""
        named = (rule.get("dxfId") for rule in formatting)
        return _is_struck(formatting) or not self.striking_formats.isdisjoint(named)

    def _fill_row(self, grid: Grid, number: int, row: Element) -> None:
        namespace, place = row.tag.removesuffix("row"), (number, -1)
        for cell in row.findall(f"{namespace}c"):
            reference = cell.get("r")
            place = _place(reference) if reference else (number, place[1] + 1)
            if len(cell) == 0:
                continue
            style = self.styles.get(cell.get("s", "0"), PLAIN)
            value, formula = self._value(cell, namespace), cell.findtext(f"{namespace}f")
            if formula is not None:
                grid.put_formula(place, f"={formula}" if formula else SOME_FORMULA, value, style)
            elif value is not None:
                grid.put(place, value, style)

    def _value(self, cell: Element, namespace: str) -> Stored | None:
        """What a cell stores, or None if it stores nothing."""
        kind, text = cell.get("t", "n"), cell.findtext(f"{namespace}v")
        inline = cell.find(f"{namespace}is")
        if inline is not None:
            return _text(inline)
        if kind == "e":
            return Unreadable(text or "#N/A")
        if kind in ("str", "inlineStr"):
            return text and _unescaped(text)
        if not text:
            return None
        if kind == "s":
            return self.strings[int(text)]
        if kind == "b":
            return text in _TRUE
        try:
            return datetime.fromisoformat(text).replace(tzinfo=None) if kind == "d" else float(text)
        except ValueError:
            return text
