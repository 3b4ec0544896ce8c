"""Hold a table's cells to one declaration of `lint.toml`, and list each place where it fails."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ordercode.audit.cells import half_last_digit
from ordercode.audit.estimates import Estimate, Point, curve_estimates, step_estimates
from ordercode.audit.lint_file import TrendSpec
from ordercode.audit.lint_run import file_of, line_of
from ordercode.audit.problem import Kind
from ordercode.engine.tables.table import ANY, Row, is_number
from ordercode.text import Text, _, exact_figure


class CellAt(NamedTuple):
    """A cell, by its row and column."""

    row: Row
    column: str

    @property
    def text(self) -> str:
        return self.row.text(self.column)


class Break(NamedTuple):
    """Cells that disagree. Any one of them may be the wrong one."""

    cells: tuple[CellAt, ...]
    kind: Kind
    text: Text


class Series(NamedTuple):
    """One column's cells in the order of a key, and the same as numbers."""

    cells: list[CellAt]
    points: list[Point]


def number_in(row: Row, column: str) -> float | None:
    """The cell's number, or the least that a set or range names. None for a word or a blank."""
    cell = row.cell(column)
    numbers = [float(value) for value in cell.values if is_number(value)]
    numbers += [end for ends in cell.ranges for end in ends if math.isfinite(end)]
    return min(numbers, default=None)


def split_into_series(
    rows: Sequence[Row], column: str, along: str, within: Sequence[str]
) -> list[Series]:
    """Group the rows that agree in the columns `within`, and sort each group by `along`.

    A site's rows form series of their own, since a site may rate a unit otherwise on purpose.
    """
    keys = _sort_keys(rows, along)
    groups: dict[tuple[str, ...], Series] = defaultdict(lambda: Series([], []))
    for row in sorted(keys, key=keys.__getitem__):
        if row.text(column) in ("", ANY):
            continue
        figure = number_in(row, column)
        if figure is None:
            figure = row.number(column)  # Refuses a word, naming its line.
        rounding = half_last_digit(row.text(column)) / figure if figure else 0
        series = groups[file_of(row.place), *map(row.text, within)]
        series.cells.append(CellAt(row, column))
        series.points.append(Point(keys[row], figure, rounding))
    return list(groups.values())


def _sort_keys(rows: Sequence[Row], along: str) -> dict[Row, float]:
    """Each row's place along a key. Words, such as positions, count in the table's order."""
    if _has_words(rows, along):
        words = list(dict.fromkeys(row.text(along) for row in rows))
        return {row: words.index(row.text(along)) for row in rows}
    numbers = {row: number_in(row, along) for row in rows}
    return {row: number for row, number in numbers.items() if number is not None}


def _has_words(rows: Iterable[Row], column: str) -> bool:
    return any(not is_number(value) for row in rows for value in row.cell(column).values)


def order_breaks(all_series: Sequence[Series], column: str, trend: TrendSpec) -> Iterator[Break]:
    """Find the neighbours that go against `rises`, `falls` or `level`. Equal figures never do."""
    for cells, points in all_series:
        for at, (before, point) in enumerate(pairwise(points), 1):
            if before.key == point.key:
                continue
            wanted = _unmet_direction(point.figure - before.figure, column, trend)
            if wanted:
                text = _(
                    "{column} should {wanted} as {along} grows, but goes from {first} (line "
                    "{first_line}) to {second} (line {second_line})."
                ).fill(
                    column=column,
                    wanted=wanted,
                    along=trend.along,
                    first=cells[at - 1].text,
                    first_line=line_of(cells[at - 1].row),
                    second=cells[at].text,
                    second_line=line_of(cells[at].row),
                )
                yield Break((cells[at], cells[at - 1]), "out-of-order", text)


def _unmet_direction(change: float, column: str, trend: TrendSpec) -> Text | None:
    """What the column should have done in place of this change, or None if the change is right."""
    if change < 0 and column in trend.rises:
        return _("rise")
    if change > 0 and column in trend.falls:
        return _("fall")
    if change != 0 and column in trend.level:
        return _("stay the same")
    return None


def leaps(all_series: Sequence[Series], column: str, trend: TrendSpec) -> Iterator[Break]:
    """Find the figures that lie further from their estimate than `smooth` or `in_step` allows."""
    if column not in trend.smooth and column not in trend.in_step:
        return
    # The estimates are ratios of figures, which say nothing of a zero or a negative one.
    positive = {}
    for number, (cells, points) in enumerate(all_series):
        not_positive = [cells[at] for at, point in enumerate(points) if point.figure <= 0]
        yield from map(_not_positive, not_positive)
        if not not_positive:
            positive[number] = points
    if column in trend.smooth:
        for number, points in positive.items():
            for estimate in curve_estimates(points):
                if estimate.percent_off > trend.smooth[column]:
                    yield _leap(all_series[number], estimate, trend.along)
    if column in trend.in_step:
        for number, estimate in step_estimates(positive):
            if estimate.percent_off > trend.in_step[column]:
                yield _leap(all_series[number], estimate, trend.along)


def _not_positive(cell: CellAt) -> Break:
    text = _("{column} should be above 0, but is {figure}.")
    return Break((cell,), "leap", text.fill(column=cell.column, figure=cell.text))


def _leap(series: Series, estimate: Estimate, along: str) -> Break:
    """The break between a cell and the neighbours that its estimate came from."""
    cell = series.cells[estimate.at]
    neighbours = [series.cells[at] for at in estimate.neighbours]
    named = _with_its_line(neighbours[0])
    if len(neighbours) == 2:
        named = _("{one} and {other}").fill(one=named, other=_with_its_line(neighbours[1]))
    text = _(
        "{column} leaps along {along}: next to {neighbours}, line {line} should have about "
        "{expected}, but has {figure}."
    ).fill(
        column=cell.column,
        along=along,
        neighbours=named,
        line=line_of(cell.row),
        expected=exact_figure(float(f"{estimate.expected:.3g}")),
        figure=cell.text,
    )
    return Break((cell, *neighbours), "leap", text)


def _with_its_line(cell: CellAt) -> Text:
    return _("{figure} (line {line})").fill(figure=cell.text, line=line_of(cell.row))


def row_breaks(row: Row, columns: Sequence[str]) -> Iterator[Break]:
    """Find the figures of a row that are below the one in the column before. Blanks are skipped."""
    cells = [CellAt(row, column) for column in columns if row.text(column)]
    for low, high in pairwise(cells):
        if row.number(low.column) > row.number(high.column):
            text = _(
                "{high} should be at least {low}, but is {high_figure} against {low_figure}."
            ).fill(high=high.column, low=low.column, high_figure=high.text, low_figure=low.text)
            yield Break((high, low), "out-of-order", text)
