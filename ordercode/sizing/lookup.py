"""Factors from a table that runs along one quantity: interpolated, or at the next worse entry.

Higher is taken to be worse. Below the first entry its figure holds; past the last, the last
figure can still fail a load, but no longer pass one.

>>> from ordercode.engine.tables.csv_file import read_table
>>> rows = "# source: §1\\nambient_c,factor\\n20,1.0\\n40,0.5"
>>> factors = curve("ft", read_table("factors", rows, "factors.csv"), "ambient_c")
>>> factors.interpolate(None, 30), factors.next_worse(None, 30), factors.next_worse(None, 0)
(0.75, 0.5, 1.0)
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from attrs import frozen

from ordercode.duty.units import quantity
from ordercode.engine.tables.table import Row, Table
from ordercode.sizing.calculation import Calculation, Unjudged
from ordercode.sizing.limit import Limit
from ordercode.text import Text, _

NO_FIGURE_AT = _("The table of {symbol} has no figure at {x}.")
NO_ROW = _("The table of {symbol} does not cover this case.")


class Place(NamedTuple):
    """Where a value lies between two neighbouring rows. At or past an end they are the same."""

    low: Row
    high: Row
    share: float

    def figure(self, column: str) -> float | None:
        """The column's figure between the rows, or None if either row has none."""
        low = self.low.figure(column)
        high = low if self.high is self.low else self.high.figure(column)
        return None if low is None or high is None else low + (high - low) * self.share


@frozen(eq=False)
class Curve:
    """Rows in the rising order of one column. `symbol` names them in steps and findings."""

    symbol: str
    source: str
    along: str
    xs: tuple[float, ...]
    rows: tuple[Row, ...]

    def place(self, x: float) -> Place:
        """The two rows that `x` lies between."""
        at = min(bisect_left(self.xs, x), len(self.xs) - 1)
        if at == 0 or x >= self.xs[at]:
            return Place(self.rows[at], self.rows[at], 0)
        share = (x - self.xs[at - 1]) / (self.xs[at] - self.xs[at - 1])
        return Place(self.rows[at - 1], self.rows[at], share)

    def entry(self, x: float, work: Calculation | None = None) -> float:
        """The next worse tabulated value. With it, a table of two quantities becomes a curve.

        Past the end it is the last one, and `work` can no longer pass. With no `work` to carry
        that doubt, it raises Unjudged.
        """
        if x <= self.xs[-1]:
            return self.xs[bisect_left(self.xs, x)]
        end, given = quantity(self.xs[-1], self.along), quantity(x, self.along)
        reason = _("The table of {symbol} ends at {end}, and the duty has {x}.").fill(
            symbol=self.symbol, end=end, x=given
        )
        if work is None:
            raise Unjudged(reason)
        work.past_table(reason)
        return self.xs[-1]

    def next_worse(self, work: Calculation | None, x: float, column: str = "factor") -> float:
        """A column's figure at the next worse entry, shown in `work` if there is one."""
        return self._read(work, x, self.place(self.entry(x, work)), column)

    def interpolate(
        self, work: Calculation | None, x: float, column: str = "factor", *, keep_end: bool = False
    ) -> float:
        """A column's figure at `x`. `keep_end` is for a table whose high end is the mild one."""
        if not keep_end:
            self.entry(x, work)
        return self._read(work, x, self.place(x), column)

    def limit(self, work: Calculation, x: float, column: str = "factor") -> Limit:
        """The next worse entry as the cautious end, and the interpolated figure as the generous.

        Where the next entry is a dash, the last figure before it is the generous end alone.
        """
        place, shown = self.place(self.entry(x, work)), quantity(x, self.along)
        if place.figure(column) is None:
            for earlier, row in reversed(list(zip(self.xs, self.rows, strict=True))):
                figure = row.figure(column)
                if earlier < x and figure is not None:
                    return Limit.at_most(figure, NO_FIGURE_AT.fill(symbol=self.symbol, x=shown))
        cautious = self._read(work, x, place, column)
        generous = self.place(x).figure(column)
        if generous is None or generous == cautious:
            return Limit.exact(cautious)
        reason = _("The table of {symbol} has no entry for exactly {x}.")
        return Limit.between(cautious, generous, reason.fill(symbol=self.symbol, x=shown))

    def _read(self, work: Calculation | None, x: float, place: Place, column: str) -> float:
        figure = place.figure(column)
        if figure is None:
            raise Unjudged(NO_FIGURE_AT.fill(symbol=self.symbol, x=quantity(x, self.along)))
        if work and work.with_steps:
            self._show(work, x, place, quantity(figure, column))
        return figure

    def _show(self, work: Calculation, x: float, place: Place, figure: Text) -> None:
        """Add the step that says where in the table the figure comes from."""
        low, high = place.low.number(self.along), place.high.number(self.along)
        values = {"symbol": self.symbol, "figure": figure, "x": quantity(x, self.along)}
        if low != high:
            work.step(
                _("{symbol} = {figure} at {x}, interpolated between {low} and {high}"),
                self.source,
                low=low,
                high=quantity(high, self.along),
                **values,
            )
        elif low != x:
            work.step(
                _("{symbol} = {figure} at {x}, from the entry for {entry}"),
                self.source,
                entry=quantity(low, self.along),
                **values,
            )
        else:
            work.step(_("{symbol} = {figure} at {x}"), self.source, **values)


@lru_cache(maxsize=4096)
def curve(symbol: str, table: Table, along: str, /, **key: object) -> Curve:
    """The rows that match `key`, along a column. Raises Unjudged if there are none."""
    return curve_of(symbol, table.source, along, table.find(**key))


def curve_of(symbol: str, source: str, along: str, rows: Sequence[Row]) -> Curve:
    """These rows along a column. Raises Unjudged if there are none."""
    if not rows:
        raise Unjudged(NO_ROW.fill(symbol=symbol))
    # Of two rows for one value the first wins, so that a site's row replaces a shipped one.
    by_x = {row.number(along): row for row in reversed(rows)}
    xs = tuple(sorted(by_x))
    return Curve(symbol, source, along, xs, tuple(by_x[x] for x in xs))


def row_of(symbol: str, table: Table, /, **key: object) -> Row:
    """The first row that matches. Raises Unjudged if there is none."""
    row = table.first(**key)
    if row is None:
        raise Unjudged(NO_ROW.fill(symbol=symbol))
    return row


@lru_cache(maxsize=64)
def least_in(table: Table, column: str) -> float:
    """The lowest figure in a column."""
    return min(row.number(column) for row in table.rows)


def upper_end(row: Row, column: str) -> float:
    """The greatest figure that a cell admits: 45 for `..45`."""
    cell = row.cell(column)
    return max([float(value) for value in cell.values] + [high for _low, high in cell.ranges])


def figure_of(table: Table, column: str, /, **key: object) -> float | None:
    """For `data`: the figure if the table has it."""
    row = table.first(**key)
    return row.figure(column) if row else None
