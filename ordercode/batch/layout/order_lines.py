"""One order line from the cells of its row: its code, duty and quantity, and any doubts."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial

from attrs import define

from ordercode.batch.codes import CodeFinder
from ordercode.batch.layout.captions import common_wishes
from ordercode.batch.layout.columns import Layout
from ordercode.batch.layout.doubts import DoubtFinder, UsedColumns
from ordercode.batch.layout.duties import Duties, DutyReader, duty_columns, mark_meanings
from ordercode.batch.layout.headings import names_quantity
from ordercode.batch.layout.parts import CodeParts
from ordercode.batch.layout.quantities import QuantityReader
from ordercode.batch.limits import REMEMBERED
from ordercode.batch.order_format import DOUBTS, is_named, with_saved_doubts
from ordercode.batch.sheets import Cells, ListError, Sheet, padded, text_at
from ordercode.duty import Duty
from ordercode.duty.fields import DutyValue
from ordercode.errors import DutyError
from ordercode.orders.doubts import Doubt
from ordercode.text import _

_FIGURE = re.compile(r"\W*\d")
_MILDEST_FIRST = ("valid", "review", "incomplete", "invalid", "unknown")
_OUT_OF_LINE = _("the row's cells do not stand under their headings, so its duty cannot be read.")


@define  # not frozen, which would triple the cost of making one
class ListRow:
    """One row of a sheet. `code` is None in a title, a header, a total or a blank row."""

    number: int
    cells: Cells
    code: str | None = None
    duty: Duty | DutyError | None = None
    headings: Sequence[str] = ()
    quantity: int | None = None  # of a quantity column, whatever the code's own words say
    doubts: Sequence[Doubt] = ()


class OrderLineReader:
    """Reads the order lines under one header. `cut` has the doubt for each suspect length."""

    def __init__(
        self,
        sheet: Sheet,
        layout: Layout,
        codes: CodeFinder,
        defaults: Mapping[str, DutyValue],
        cut: Mapping[int, Doubt],
    ) -> None:
        self._sheet, self._layout, self._codes = sheet, layout, codes
        self._headings = headings = layout.header.headings
        self._refusal: ListError | None = None
        try:
            columns = duty_columns(layout.header)
        except ListError as error:
            # A strange column is no matter in a table of other goods, so it waits for a code.
            self._refusal, columns = error, []
        marks = mark_meanings(layout.sample, columns, sheet.separator)
        self._read_duties = DutyReader(sheet, columns, marks, defaults)
        self._hardest = lru_cache(maxsize=REMEMBERED)(self._find_hardest)
        self._default_duty = self._read_duties(0, ())[0]
        self._duty_columns = [column.index for column in columns]
        self._quantity_columns = counts = _columns_where(names_quantity, headings)
        self._quantity = QuantityReader(counts, layout.sample, sheet.separator, codes).read
        self._parts = CodeParts(layout.column, headings, layout.sample, codes)
        # Whether anything in a row without a code could bear on the line above it.
        self.may_continue = bool(columns or self._parts.columns)
        self._common_wishes = common_wishes(layout.captions, codes)
        self._cut = cut
        self._saved_doubt_columns = _columns_where(partial(is_named, name=DOUBTS), headings)
        used = UsedColumns(self._parts, columns, counts)
        self._doubts = DoubtFinder(sheet, layout, used, codes, defaults.keys())

    def read(self, number: int, cells: Cells, text: str) -> ListRow:
        """The line whose code column says `text`. Raises ListError under a strange heading."""
        code = text
        if self._parts.columns and text:
            code = self._parts.joined(text, self._as_merged(number, cells))
        for remark in (*self._sheet.comments.get(number, ()), *self._common_wishes):
            code = self._parts.with_wishes_of(code, remark)
        if self._refusal and self._codes.is_more_than_a_name(code):
            raise self._refusal
        row = ListRow(number, cells, code, self._default_duty, self._headings)
        if self._duty_columns:
            duties = self._read_duties(number, cells)
            row.duty = duties[0] if len(duties) == 1 else self._hardest(code, duties)
        if self._quantity_columns:
            row.quantity, row.doubts = self._quantity(*self._quantity_cells(number, cells))
        if self._cut and (cut := self._cut.get(len(text.rstrip()))):
            row.doubts = [*row.doubts, cut]
        if self._doubts.may_find_any:
            row.doubts = [*row.doubts, *self._doubts.find(number, cells, code)]
            if self._has_disguised_quantity(number):
                row.quantity = None
        for column in self._saved_doubt_columns:
            row.doubts = with_saved_doubts(row.doubts, text_at(cells, column))
        return row

    def without_columns(self, number: int, cells: Cells, code: str) -> ListRow:
        """A line that stands outside the table, so that no column speaks of it."""
        return ListRow(number, cells, code, self._default_duty)

    def out_of_line(self, number: int, cells: Cells, code: str) -> ListRow:
        """A line whose cells have slipped, so that its duty columns cannot be trusted."""
        if self._duty_columns or self._refusal:
            return ListRow(number, cells, code, DutyError("duty", _OUT_OF_LINE))
        return self.without_columns(number, cells, code)

    def gives_a_duty(self, cells: Cells) -> bool:
        """Whether any duty cell of a row is filled."""
        return any(text_at(cells, column).strip() for column in self._duty_columns)

    def adds_to_a_code(self, cells: Cells) -> bool:
        """Whether a row gives a duty, a quantity or anything else that a check would read."""
        columns = (*self._duty_columns, *self._quantity_columns, *self._parts.columns)
        return any(text_at(cells, column).strip() for column in columns)

    def continues(self, line: ListRow, cells: Cells) -> bool:
        """Whether a row with no code may give the line above it a further duty, option or wish.

        If each has a quantity, the lower is a line of its own whose code was left out.
        """
        if line.quantity and any(text_at(cells, at).strip() for at in self._quantity_columns):
            return False
        if any(_FIGURE.match(text_at(cells, column)) for column in self._duty_columns):
            return True
        duty, code = self._read_duties(0, cells)[0], line.code or ""
        if isinstance(duty, Duty) and duty != self._default_duty:  # such as a load class
            return True
        return self._parts.joined(code, cells) != code

    def _has_disguised_quantity(self, number: int) -> bool:
        disguised = self._sheet.formatting.disguised
        return bool(disguised) and any((number, at) in disguised for at in self._quantity_columns)

    def _quantity_cells(self, number: int, cells: Cells) -> Cells:
        """A row's quantity cells. One that is merged down counts for each code, but only once."""
        if self._sheet.merged and (number, self._layout.column) not in self._sheet.merged:
            cells = self._as_merged(number, cells)
        return [cells[at] if at < len(cells) else "" for at in self._quantity_columns]

    def _as_merged(self, number: int, cells: Cells) -> Cells:
        """The row with the values of the cells that are merged down into it."""
        merged = self._sheet.merged
        if not merged:
            return cells
        whole = padded(cells, len(self._headings))
        return [merged.get((number, column), cell) for column, cell in enumerate(whole)]

    def _find_hardest(self, code: str, duties: Duties) -> Duty | DutyError | None:
        """Of a row's cases, the one with the worst verdict; of equals, the last."""

        def severity(duty: Duty | DutyError | None) -> int:
            if isinstance(duty, DutyError):
                return len(_MILDEST_FIRST)
            try:
                return _MILDEST_FIRST.index(self._codes.checker.check(code, duty).verdict)
            except DutyError:
                return len(_MILDEST_FIRST)

        return max(reversed(duties), key=severity)


def _columns_where(fits: Callable[[str], bool], headings: Sequence[str]) -> list[int]:
    return [column for column, heading in enumerate(headings) if fits(heading)]
