"""Why a row whose code is right may still need a person: cells that were lost or left unchecked."""

import re
from collections.abc import Iterator, Sequence, Set
from functools import lru_cache
from itertools import product

from attrs import frozen

from ordercode.batch.codes import CodeFinder
from ordercode.batch.layout.captions import fields_given, units_for
from ordercode.batch.layout.columns import Layout
from ordercode.batch.layout.conversions import conversion_to
from ordercode.batch.layout.duties import DutyColumn
from ordercode.batch.layout.headings import field_hinted_at, quotes_codes
from ordercode.batch.layout.parts import CodeParts
from ordercode.batch.layout.stacked import names_a_bound
from ordercode.batch.limits import CLOSELY_READ_ROWS, REMEMBERED
from ordercode.batch.sheets import Cells, Sheet, column_letter, is_unreadable, text_at, within_row
from ordercode.duty.fields import DUTY_FIELDS
from ordercode.orders import cell_text, doubts
from ordercode.orders.doubts import Doubt
from ordercode.syntax.notices import MAX_LENGTH

_FIGURE = re.compile(r"\s*[-+−–]?\d[\d\s.,]*")
_IN = re.compile(r"\b(?:in|в) ", re.I)  # spares most notes a search for a unit


@frozen
class UsedColumns:
    """The columns that are read, besides the code's."""

    parts: CodeParts
    duties: Sequence[DutyColumn]
    quantities: Sequence[int]

    def deciding(self) -> list[int]:
        """The columns whose every value bears on the line, as a mere note's does not."""
        duties = (duty.index for duty in self.duties)
        return sorted({*self.parts.fields, *self.parts.options, *duties, *self.quantities})


class DoubtFinder:
    """Finds the doubts of the rows under one header. `flagged` are the fields that flags give."""

    def __init__(
        self, sheet: Sheet, layout: Layout, used: UsedColumns, codes: CodeFinder, flagged: Set[str]
    ) -> None:
        self._sheet, self._layout, self._used, self._codes = sheet, layout, used, codes
        known = {*flagged, *(column.field.name for column in used.duties)}
        self._of_every_row = [
            doubts.FIGURE_OUTSIDE_COLUMNS.fill(name=field.label)
            for field in fields_given(layout.captions)
            if field.name not in known
        ]
        self._possible_codes = self._possible_code_columns()
        self._possible_duties = self._possible_duty_columns(known)
        self._deciding = [layout.column, *used.deciding()]
        # Most long lists have none of these, and their rows need no search.
        self.may_find_any = bool(
            sheet.typed
            or sheet.formatting.disguised
            or used.parts.columns
            or self._of_every_row
            or self._possible_codes
            or self._possible_duties
        )

    def find(self, number: int, cells: Cells, code: str) -> Iterator[Doubt]:
        """The doubts of the row with this number, whose code has been joined up as `code`."""
        comments = self._sheet.comments.get(number, ())
        yield from self._other_codes(cells, comments, code)
        yield from self._unread_cells(cells)
        if self._sheet.formatting.struck:
            yield from self._struck_cells(number, cells)
        if self._sheet.formatting.disguised or self._sheet.formatting.perhaps_struck:
            yield from self._misleading_formats(number, cells)
        for column in self._possible_duties:
            if _FIGURE.fullmatch(text_at(cells, column)):
                yield doubts.UNUSED_FIGURE.fill(column=column_letter(column))
        if self._used.duties:
            yield from self._units_in_notes(cells, comments)
        yield from self._of_every_row

    def _possible_code_columns(self) -> list[int]:
        """Where a second code may stand: anywhere, but in a long list only where one was seen."""
        layout = self._layout
        if layout.column_was_named:
            return []
        columns = layout.other_code_columns
        if self._sheet.height <= CLOSELY_READ_ROWS:
            columns = range(self._sheet.width)
        taken = (layout.column, *layout.stock_columns, *self._used.parts.fields)
        return [
            column
            for column in columns
            if column not in taken and not quotes_codes(text_at(layout.header.headings, column))
        ]

    def _possible_duty_columns(self, known: Set[str]) -> list[int]:
        """The columns that are not read, though they may give a duty.

        They stand beside a duty's, with no heading or a mere `min`; or they have a strange heading
        in the unit of a field that is not `known` from elsewhere.
        """
        headings, duties = self._layout.header.headings, {each.index for each in self._used.duties}
        found = set()
        for column in (index + step for index in duties for step in (-1, 1)):
            heading = text_at(headings, column) if column > self._layout.column else None
            if heading == "" or (heading and " " not in heading and names_a_bound(heading)):
                found.add(column)
        for column, field in enumerate(map(field_hinted_at, headings)):
            if field and field.name not in known:
                found.add(column)
        return sorted(found - duties - set(self._used.parts.fields))

    def _other_codes(self, cells: Cells, comments: Sequence[str], code: str) -> Iterator[Doubt]:
        """A doubt for each code that is neither the row's own nor a short form of it."""
        codes = self._codes
        for column in within_row(self._possible_codes, cells):
            text = cells[column]
            if not isinstance(text, str) or not codes.holds_code(text) or text in code:
                continue
            if codes.is_another_code(text, code):
                yield doubts.OTHER_CODE.fill(column=column_letter(column))
        if any(codes.is_another_code(comment, code) for comment in comments):
            yield doubts.CODE_IN_COMMENT

    def _unread_cells(self, cells: Cells) -> Iterator[Doubt]:
        """A doubt for each unreadable part of the code, and each cell under such a heading."""
        for column in (self._layout.column, *within_row(self._used.parts.columns, cells)):
            text = text_at(cells, column)
            if is_unreadable(text):
                yield doubts.UNREAD.fill(column=column_letter(column), text=str(text))
        for column in self._layout.header.lost:
            if text_at(cells, column).strip():
                yield doubts.UNREAD_HEADING.fill(column=column_letter(column))

    def _struck_cells(self, number: int, cells: Cells) -> Iterator[Doubt]:
        """A doubt for each duty figure or quantity that is struck out with nothing in its place."""
        for column in (*(duty.index for duty in self._used.duties), *self._used.quantities):
            if is_struck_out(self._sheet, number, cells, column):
                yield doubts.STRUCK.fill(column=column_letter(column))

    def _misleading_formats(self, number: int, cells: Cells) -> Iterator[Doubt]:
        """A doubt for each disguised number, and one if any value may be struck out."""
        formatting, perhaps_struck = self._sheet.formatting, []
        for column in self._deciding:
            place = (number, column)
            text = cell_text(self._sheet.merged.get(place, text_at(cells, column)))
            if place in formatting.disguised:
                yield doubts.DISGUISED.fill(column=column_letter(column), number=text)
            if place in formatting.perhaps_struck and text.strip():
                perhaps_struck.append(column)
        if perhaps_struck:
            yield doubts.PERHAPS_STRUCK.fill(column=column_letter(perhaps_struck[0]))

    def _units_in_notes(self, cells: Cells, comments: Sequence[str]) -> Iterator[Doubt]:
        """A doubt for each bare figure to which a note or a comment gives another unit."""
        notes = [text_at(cells, column) for column in within_row(self._used.parts.notes, cells)]
        for note, column in product(filter(_IN.search, (*notes, *comments)), self._used.duties):
            unit = _unit_named(column.field.name, note)
            is_another = unit and conversion_to(column.field.unit, unit) != column.conversion
            if is_another and _FIGURE.fullmatch(text_at(cells, column.index)):
                yield doubts.UNIT_IN_NOTE.fill(unit=unit, column=column_letter(column.index))


def is_struck_out(sheet: Sheet, number: int, cells: Cells, column: int) -> bool:
    """Whether all of a cell's text is struck out."""
    return (number, column) in sheet.formatting.struck and not text_at(cells, column).strip()


@lru_cache(maxsize=REMEMBERED)
def _unit_named(field_name: str, note: str) -> str:
    return next(units_for(DUTY_FIELDS[field_name], note[:MAX_LENGTH]), "")
