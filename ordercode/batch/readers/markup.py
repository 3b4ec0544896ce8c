"""What HTML and Excel 2003 XML share. Exports break XML's rules, so both are parsed as HTML."""

import html
import re
from html.parser import HTMLParser

from ordercode.batch.limits import EXCEL_ROWS, SHEET_CELLS
from ordercode.batch.readers.base import TOO_MANY_CELLS
from ordercode.batch.readers.grid import Grid, RichText
from ordercode.batch.readers.safe_xml import ENTITIES
from ordercode.batch.sheets import ListError, Place

Attributes = dict[str, str]

STRUCK_IN_CSS = re.compile(
    r"text-decoration[\w-]*\s*:[^;]*line-through|line-through\s*:\s*(?!\s|none)"
)
_CDATA = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)", re.S)


class MarkupParser(HTMLParser):
    """Gives tags and attributes in lower case and without their prefixes, and CDATA as text."""

    def parse(self, text: str) -> None:
        """Go through a whole document. Raises ListError."""
        if "<!ENTITY" in text:
            raise ListError(ENTITIES)
        text = _CDATA.sub(lambda found: html.escape(found[1], quote=False), text)
        # Some versions of Python fail on any other `<![`, such as Excel's `<![if …]>`.
        self.feed(text.replace("<![", "<!-["))
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.start(_local(tag), {_local(name): value or "" for name, value in attrs})

    def handle_endtag(self, tag: str) -> None:
        self.end(_local(tag))

    def start(self, tag: str, attributes: Attributes) -> None:
        """Take in a start tag."""

    def end(self, tag: str) -> None:
        """Take in an end tag."""


class Cursor:
    """Finds each cell's place, where cells follow one another and some span several."""

    def __init__(self, grid: Grid) -> None:
        self.grid, self.row, self._column = grid, 0, 0
        self._covered_to: dict[int, int] = {}  # by column, the last row under a cell from above

    def start_row(self, number: int = 0) -> None:
        """Start the row of that number, or else the next."""
        self.row, self._column = max(number, self.row + 1), 0

    def take(self, down: int, across: int, column: int = 0) -> Place:
        """The place of a cell that spans so many rows and columns, from `column` at the least."""
        self.row, column = max(self.row, 1), max(column, self._column)
        while self._covered_to.get(column, 0) >= self.row:
            column += 1
        self._column = column + across
        if down * across > 1 and self._column * (self.row + down) > SHEET_CELLS:
            raise ListError(TOO_MANY_CELLS)
        if down > 1:
            self._covered_to.update(dict.fromkeys(range(column, self._column), self.row + down - 1))
        self.grid.merge((self.row, column), down, across)
        return self.row, column


def count(attributes: Attributes, name: str, most: int = EXCEL_ROWS) -> int:
    """The number in an attribute, capped at `most`; 0 if there is none."""
    digits = re.match(r"\s*([0-9]{1,9})", attributes.get(name, ""))
    return min(int(digits[1]), most) if digits else 0


def stripped(text: RichText) -> RichText:
    """A text without the blanks at its ends."""
    filled = [index for index, (part, _struck) in enumerate(text) if part.strip()]
    if not filled:
        return []
    text = text[filled[0] : filled[-1] + 1]
    text[0] = (text[0][0].lstrip(), text[0][1])
    text[-1] = (text[-1][0].rstrip(), text[-1][1])
    return text


def _local(name: str) -> str:
    return name.rpartition(":")[2]
