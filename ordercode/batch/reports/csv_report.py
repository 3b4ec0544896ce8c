"""The list as CSV, with the results in further columns."""

import csv
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import TextIO

from ordercode.batch.checking import CheckedRow, Outcome
from ordercode.batch.limits import REMEMBERED
from ordercode.batch.lists import OrderList
from ordercode.batch.reports.base import lent_header, result_cells
from ordercode.batch.sheets import Cell, Cells, cell_text
from ordercode.batch.summary import Summary
from ordercode.batch.tables import Table
from ordercode.batch.wording import RESULT_HEADINGS, SHEET
from ordercode.text import Lang, printable

# A spreadsheet runs a cell that starts so, unless it is a plain number or a dash for "none".
_FORMULA = re.compile(r"\s*(?:[=@]|[-+](?![-\s]*$|[0-9][0-9\s.,]*(?:[eE][-+]?[0-9]+|%)?$))")
_MAY_START_FORMULA = re.compile(r"\x00\s*[-+=@]")
_THREE_DECIMALS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_CONTROL = re.compile(r"[^\t\r\n]+")


class _Echo:
    """Lets a csv writer return its line, to be joined to results that were formatted once."""

    def write(self, line: str) -> str:
        return line


class CsvWriter:
    def __init__(self, file: TextIO, source: OrderList, lang: Lang, *, terminal: bool = False):
        self._file, self._lang, self._terminal = file, lang, terminal
        self._separator = _separator(source, lang)
        self._writer = csv.writer(_Echo(), delimiter=self._separator)
        self._width = max(table.sheet.width for table in source.tables)
        self._names_sheets = len(source.tables) > 1
        self._results = lru_cache(maxsize=REMEMBERED)(self._format_results)

    def start(self, table: Table) -> None:
        self._table = table
        self._sheet = [table.sheet.name or ""] * self._names_sheets
        self._results.cache_clear()
        headings = (*RESULT_HEADINGS, *[SHEET] * self._names_sheets)
        self._headings = self._tail([heading(self._lang) for heading in headings])
        if (header := lent_header(table, self._lang)) is not None:
            self._emit(self._line(header) + self._headings)

    def write(self, rows: Sequence[CheckedRow]) -> None:
        header = self._table.header.row
        self._emit(
            "".join(
                self._line(row.cells)
                + (self._headings if row.number == header else self._results(outcome))
                for row, outcome in rows
            )
        )

    def finish(self, summary: Summary) -> None:
        self._file.flush()

    def _emit(self, text: str) -> None:
        self._file.write(_CONTROL.sub(lambda m: printable(m[0]), text) if self._terminal else text)

    def _line(self, cells: Cells) -> str:
        """The row's own cells and the separator after them."""
        texts: Sequence[str] = cells  # type: ignore[assignment]
        if self._table.sheet.typed or _MAY_START_FORMULA.search("\0" + "\0".join(texts)):
            texts = [self._text(cell) for cell in cells]
        line: str = self._writer.writerow([*texts, *[""] * (self._width + 1 - len(texts))])
        return line[:-2]

    def _text(self, cell: Cell) -> str:
        text = cell_text(cell)
        if not isinstance(cell, float):
            return f"'{text}" if _FORMULA.match(text) else text
        # A fourth decimal keeps 1.125 from being read as thousands.
        text += "0" if _THREE_DECIMALS.fullmatch(text) else ""
        return text.replace(".", ",") if self._separator == ";" else text

    def _format_results(self, outcome: Outcome | None) -> str:
        blank = [""] * len(RESULT_HEADINGS)
        return self._tail(
            [*(result_cells(outcome.report, " | ") if outcome else blank), *self._sheet]
        )

    def _tail(self, texts: Sequence[str]) -> str:
        line: str = self._writer.writerow(map(self._text, texts))
        return line


def _separator(source: OrderList, lang: Lang) -> str:
    """Excel splits on its country's separator only; the list's own shows best which that is."""
    own = source.tables[0].sheet.separator
    return own if own in (",", ";") else ";" if lang == "ru" else ","
