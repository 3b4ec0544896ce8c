"""Tell the rows of one list apart: order lines, headers, totals and titles."""

import re
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from attrs import evolve

from ordercode.batch.codes import CodeFinder, may_be_stock_number
from ordercode.batch.layout.captions import captions_of, fields_given, footnotes, with_stated_units
from ordercode.batch.layout.columns import Layout
from ordercode.batch.layout.cuts import cut_lengths
from ordercode.batch.layout.doubts import is_struck_out
from ordercode.batch.layout.header import (
    changed_header,
    continues_header,
    heads_a_figure,
    is_header,
    tops_header,
)
from ordercode.batch.layout.headings import names_codes, names_field, names_result, quotes_codes
from ordercode.batch.layout.order_lines import ListRow, OrderLineReader
from ordercode.batch.layout.stacked import Header, stacked, with_merges, with_units_above
from ordercode.batch.limits import SAMPLE_ROWS
from ordercode.batch.readers.separators import is_decimal_comma
from ordercode.batch.sheets import Cells, NumberedCells, Sheet, filled, text_at
from ordercode.duty.fields import DutyValue
from ordercode.orders import cell_text
from ordercode.orders.doubts import CONTINUED, STRUCK_CODE

# Total is also a make of gear oil, so in English the word must stand alone.
_TOTAL = re.compile(
    r"\W*((итого?|всего|подытог|в том числе|gesamt(summe)?|(zwischen)?summe|totale)\b"
    r"|((grand |sub-? ?)?totals?|sum)\W*($|\d|for ))",
    re.I,
)
_TITLE_ROWS = 2
_RECENT_ROWS = 6  # a header and its titles
_SAP_TOTAL = re.compile(r"\*{1,3}")
_PAGE_NUMBER = re.compile(r"\b(?:page|seite|pagina|стр|страница|лист)\W*\d", re.I)
# A code's cell that is blank, or says “as above”.
_NO_CODE = re.compile(r"\W*(ditto|idem|same( as above)?|as above|то ?же|dto|dito)?\W*", re.I)
_CONTINUING_ROWS = 10
_WORD = re.compile(r"[^\W\d_]{4}")


class RowReader:
    """Goes down a sheet once, keeping track of the header that it is under.

    The headers of further tables are added to `later_headers`, by row, as they are met.
    """

    def __init__(
        self,
        sheet: Sheet,
        layout: Layout,
        codes: CodeFinder,
        defaults: Mapping[str, DutyValue],
        later_headers: dict[int, Header],
    ) -> None:
        self._sheet, self._codes, self._defaults = sheet, codes, defaults
        self._later_headers = later_headers
        self._ahead: deque[NumberedCells] = deque()  # read early, to see what follows a row
        self._new_header: list[NumberedCells] = []  # the rows of one that may yet go on
        self._unusual: deque[NumberedCells] = deque(maxlen=_RECENT_ROWS)  # the last such rows
        self._page_titles: set[str] = set()  # which a printed report repeats on each page
        self._cut = cut_lengths(sheet, layout.column, layout.header.last_row, codes)
        self._first_captions = layout.captions  # they hold for the further tables too
        self._use_layout(layout)

    def _use_layout(self, layout: Layout) -> None:
        """Read the rows from here on by this layout."""
        sheet, headings = self._sheet, layout.header.headings
        self._layout, self._headings = layout, headings
        self._lines = OrderLineReader(sheet, layout, self._codes, self._defaults, self._cut)
        self._column, self._header_end = layout.column, layout.header.last_row
        self._result_columns = {at for at, heading in enumerate(headings) if names_result(heading)}
        self._width = len(headings) if headings and sheet.separator else sheet.width

    def _numbered(self) -> Iterator[NumberedCells]:
        """The sheet's rows in order, those that were read ahead among them."""
        for row in self._unread:
            yield row
            while self._ahead:
                yield self._ahead.popleft()

    def _sample_ahead(self) -> list[Cells]:
        """The next rows, which still come in their turn."""
        self._ahead.extend(islice(self._unread, SAMPLE_ROWS - len(self._ahead)))
        return [cells for _number, cells in self._ahead]

    def rows(self, numbered: Iterator[NumberedCells]) -> Iterator[ListRow]:
        self._unread = numbered
        holds_code = self._codes.holds_code
        for number, cells in self._numbered():
            # Nearly every row has its code in its place, so that case is tried first.
            code = cells[self._column] if self._column < len(cells) <= self._width else None
            if number > self._header_end and isinstance(code, str) and holds_code(code):
                self._new_header = []
                line = self._lines.read(number, cells, code)
                yield self._with_rows_below(line) if self._lines.may_continue else line
            elif cells:
                yield self._with_rows_below(self._judge_unusual(number, cells))
                self._unusual.append((number, cells))
            else:
                yield ListRow(number, cells)

    def _with_rows_below(self, line: ListRow) -> ListRow:
        """The line, with a doubt if a row without a code under it may go on with it."""
        if line.code and self._lines.may_continue:
            for number, cells in self._rows_without_code_ahead():
                if self._codes.holds_code(line.code) and self._lines.continues(line, cells):
                    return evolve(line, doubts=[*line.doubts, CONTINUED.fill(row=number)])
        return line

    def _rows_without_code_ahead(self) -> Iterator[NumberedCells]:
        """The next rows, up to a blank one, a total, a header or one that names goods."""
        for count in range(_CONTINUING_ROWS):
            if count == len(self._ahead):
                self._ahead.extend(islice(self._unread, 1))
            if count == len(self._ahead):
                return
            number, cells = self._ahead[count]
            text = text_at(cells, self._column)
            if not _NO_CODE.fullmatch(text) or not filled(cells) or _is_total(cells, text):
                return
            if self._stray_code(cells, "") or is_header(cells, self._codes):
                return
            if is_struck_out(self._sheet, number, cells, self._column):
                return
            if (number, self._column) not in self._sheet.merged:
                yield number, cells

    def _judge_unusual(self, number: int, cells: Cells) -> ListRow:
        """Judge a row that is no plain order line. The first test that fits decides."""
        text, sheet = text_at(cells, self._column), self._sheet
        if number <= self._header_end:
            return self._above_header(number, cells)
        if self._takes_as_header(number, cells):
            return ListRow(number, cells)
        if self._codes.holds_code(text):
            return self._overlong(number, cells)
        if is_struck_out(sheet, number, cells, self._column):
            return self._struck_out(number, cells)
        if _is_total(cells, text) or self._is_page_title(cells):
            return ListRow(number, cells)
        merged_code = cell_text(sheet.merged.get((number, self._column), ""))
        if self._codes.holds_code(merged_code):
            return self._under_merged_code(number, cells, merged_code)
        if stray := self._stray_code(cells, text):
            return self._lines.out_of_line(number, cells, stray)
        if self._is_order_line(cells, text):
            return self._lines.read(number, cells, text)
        return ListRow(number, cells)

    def _above_header(self, number: int, cells: Cells) -> ListRow:
        """A row at or above the header is a title, unless it holds a real code."""
        texts = [text_at(cells, self._column)]
        if not self._layout.column_was_named:
            texts += [text for text in map(cell_text, cells) if not may_be_stock_number(text)]
        for text in texts:
            if self._codes.is_more_than_a_name(text):
                return self._lines.without_columns(number, cells, text)
        if _PAGE_NUMBER.search(" ".join(filled(cells))):
            self._page_titles.add(_without_figures(cells))
        return ListRow(number, cells)

    def _is_page_title(self, cells: Cells) -> bool:
        return bool(self._page_titles) and _without_figures(cells) in self._page_titles

    def _struck_out(self, number: int, cells: Cells) -> ListRow:
        """A code that is struck out whole is checked, but is neither valid nor counted."""
        runs = self._sheet.formatting.struck[number, self._column]
        text = "".join(run.text for run in runs)
        if not self._codes.holds_code(text):
            return ListRow(number, cells)
        return evolve(self._lines.read(number, cells, text), quantity=None, doubts=[STRUCK_CODE])

    def _under_merged_code(self, number: int, cells: Cells, code: str) -> ListRow:
        """A lower row of a merged code is a line if it gives that code another duty or the like."""
        if self._lines.adds_to_a_code(cells):
            return self._lines.read(number, cells, code)
        return ListRow(number, cells)

    def _overlong(self, number: int, cells: Cells) -> ListRow:
        """More cells than headings: an export may have left a code's decimal commas unquoted."""
        if self._sheet.separator == ",":
            cells = _rejoined(cells, self._column, self._width, self._codes)
        code = text_at(cells, self._column)
        if self._sheet.separator == "," and filled(cells[self._width :]):
            return self._lines.out_of_line(number, cells, code)
        return self._lines.read(number, cells, code)

    def _takes_as_header(self, number: int, cells: Cells) -> bool:
        """Whether a row is a header or a further row of one. If so, it holds from here on."""
        texts, above = filled(cells), self._new_header
        if not texts and "%" not in cells:
            return False
        self._new_header = []
        is_whole = is_header(cells, self._codes)
        starts_anew = is_whole and names_codes(text_at(cells, self._column))
        if above and not starts_anew and continues_header(above, cells, self._column, self._codes):
            self._take_header([*above, (number, cells)])
        elif _repeats(texts, self._headings) and not self._row_that_tops(number, cells):
            self._take_repeated_header(number, cells)
        elif not is_whole and (changed := self._changed_header(number, cells)):
            self._start_table(changed, self._layout.captions)
        elif is_whole or heads_a_figure(cells, self._column, self._codes):
            self._take_header([*self._row_that_tops(number, cells), (number, cells)])
        else:
            return len(texts) == 1 and names_codes(texts[0])
        return True

    def _changed_header(self, number: int, cells: Cells) -> Header | None:
        return changed_header(self._layout.header, (number, cells), self._codes)

    def _row_that_tops(self, number: int, cells: Cells) -> list[NumberedCells]:
        """The row above a header if it is a part of it, or else none."""
        above = ((at, upper) for at, upper in self._unusual if at == number - 1)
        return [row for row in above if tops_header(row[1], cells, self._column, self._codes)]

    def _take_header(self, rows: list[NumberedCells]) -> None:
        """Start a further table under these rows, to which more may yet be added."""
        self._new_header = rows
        header = stacked(rows)
        row_above = [upper for at, upper in self._unusual if at == header.row - 1]
        header = with_merges(with_units_above(header, row_above), self._sheet.formatting)
        captions = self._titles_above(header.row)
        rest = self._sample_ahead()
        if len(rest) < SAMPLE_ROWS:
            captions += footnotes(rest, self._codes)
        captions += self._first_captions
        self._start_table(with_stated_units(header, captions), captions)

    def _take_repeated_header(self, number: int, cells: Cells) -> None:
        """Go on as on a new page. The units stay, unless a title or the next row gives others."""
        self._new_header = [(number, cells)]
        titles, header = self._titles_above(number), stacked(self._new_header)
        if fields_given(titles) or with_stated_units(header, titles) != header:
            self._take_header(self._new_header)

    def _titles_above(self, number: int) -> list[str]:
        """The captions just above a row, nearest first."""
        titles = [cells for at, cells in self._unusual if 0 < number - at <= _TITLE_ROWS]
        return captions_of(reversed(titles), self._codes)

    def _start_table(self, header: Header, captions: Sequence[str]) -> None:
        """Go on under the header of a further table, whose codes may be in another column."""
        if (header.headings, captions) == (self._headings, self._layout.captions):
            return
        self._later_headers[header.row] = header
        named = [column for column, heading in enumerate(header.headings) if names_codes(heading)]
        fields = [column for column, heading in enumerate(header.headings) if names_field(heading)]
        if len(fields) > 2 and not named:
            named = fields[:1]
        column = self._column
        if named and column not in named and not self._layout.column_was_named:
            column = named[-1]
        layout = evolve(self._layout, column=column, header=header, captions=captions)
        self._use_layout(evolve(layout, sample=self._sample_ahead()))

    def _stray_code(self, cells: Cells, text: str) -> str | None:
        """A code in another column, unless the row's own cell names other goods."""
        if self._layout.column_was_named or (_WORD.search(text) and not names_codes(text)):
            return None
        for column, other in enumerate(map(cell_text, cells)):
            if quotes_codes(text_at(self._headings, column)) or not self._codes.holds_code(other):
                continue
            if column not in self._layout.stock_columns or not may_be_stock_number(other):
                return other
        return None

    def _is_order_line(self, cells: Cells, text: str) -> bool:
        """Whether a row orders other goods or lacks its code, as no caption or signature does."""
        texts = filled([cell for at, cell in enumerate(cells) if at not in self._result_columns])
        if _numbers_the_columns(texts):
            return False
        if filled([text]):
            return True
        has_figure = any(map(str.isdigit, "".join(texts)))
        return has_figure and (len(texts) > 1 or self._lines.gives_a_duty(cells))


def _numbers_the_columns(texts: Sequence[str]) -> bool:
    """Whether a row is 1, 2, 3 and so on, as printed forms have under their header."""
    return len(texts) > 2 and all(text == str(number) for number, text in enumerate(texts, 1))


def _is_total(cells: Cells, text: str) -> bool:
    """Whether a word such as `Total` stands first in the row, or in place of the code."""
    if not text.strip() and _SAP_TOTAL.fullmatch("".join(map(cell_text, cells[:2])).strip()):
        return True
    return any(map(_TOTAL.match, (text, *filled(cells)[:1])))


def _without_figures(cells: Cells) -> str:
    """A row's words alone, which stay the same when its page number changes."""
    return re.sub(r"[\W\d]", "", "".join(map(cell_text, cells)))


def _repeats(texts: Sequence[str], headings: Sequence[str]) -> bool:
    """Whether the texts are the header again, or the upper row of one that has two."""
    known = filled(headings)
    spaced = (" ".join(text.split()) for text in texts)
    return 0 < len(texts) == len(known) and all(map(str.startswith, known, spaced))


def _rejoined(cells: Cells, column: int, width: int, codes: CodeFinder) -> Sequence[str]:
    """The cells, with a code that was split at its decimal commas joined up again."""
    texts = list(map(cell_text, cells))
    while len(texts) > max(width, column + 1):
        before, after = texts[column : column + 2]
        if not is_decimal_comma(before, after, codes):
            break
        texts[column : column + 2] = [f"{before},{after}"]
    return texts
