"""Find the table cells that are out of line with their neighbours.

`lint.toml` declares how a table's figures run:

    [[trend]]
    table = "fans"
    along = "n1_rpm"
    rises = ["power_kw"]

One wrong cell breaks several trends at once, with a different neighbour each time. So all the
breaks are collected first, and the cell that takes part in most of them is the one reported.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from ordercode.audit.lint_file import IrregularSpec, LintFile, TrendSpec
from ordercode.audit.lint_run import LintRun
from ordercode.audit.problem import LintProblem, pairs
from ordercode.audit.trend_breaks import (
    Break,
    CellAt,
    leaps,
    number_in,
    order_breaks,
    row_breaks,
    split_into_series,
)
from ordercode.engine.tables.table import Row, Table
from ordercode.text import _


def broken_trends(run: LintRun) -> Iterator[LintProblem]:
    """Report each cell that breaks a trend, unless it is recorded as printed so."""
    breaks: list[Break] = []
    irregular: set[CellAt] = set()
    for file in run.lint_files:
        breaks += _declared_breaks(run, file)
        for index, spec in enumerate(file.spec.irregular):
            for where, cells in _irregular_cells(file.at("irregular", index), spec):
                irregular.update(cells)
                if not cells and run.judges(file.place):
                    yield _stale_irregular(file, spec, where)
    yield from _blame_cells([one for one in breaks if irregular.isdisjoint(one.cells)])


def _declared_breaks(run: LintRun, file: LintFile) -> Iterator[Break]:
    """The breaks of each `[[trend]]` and `[[ascending]]` in one `lint.toml`."""
    for name in file.spec.no_trend:
        file.at("no_trend", name).table(name)  # Refuses a table that does not exist.
    for index, trend in enumerate(file.spec.trend):
        table = _table_of(trend, file.at("trend", index))
        rows = [row for row in table.find(**trend.where) if run.judges(row.place)]
        if not rows:
            continue  # finding the table's keys would compile its families for nothing
        # The shipped tolerances fit the catalogue's full tables, not a few rows that a site adds.
        order_only = not run.judges(file.place)
        yield from _trend_breaks(trend, rows, run.key_columns(table), order_only=order_only)
    for index, spec in enumerate(file.spec.ascending):
        table = file.at("ascending", index).table(spec.table, spec.columns)
        for row in run.rows(table):
            yield from row_breaks(row, spec.columns)


def _trend_breaks(
    trend: TrendSpec, rows: Sequence[Row], keys: Sequence[str], *, order_only: bool
) -> Iterator[Break]:
    """Every break of one trend among the rows. `keys` are the table's key columns."""
    within = trend.within
    if within is None:
        within = tuple(key for key in keys if key not in (trend.along, *trend.columns))
    for column in trend.columns:
        all_series = split_into_series(rows, column, trend.along, within)
        yield from order_breaks(all_series, column, trend)
        if not order_only:
            yield from leaps(all_series, column, trend)


def _table_of(trend: TrendSpec, file: LintFile) -> Table:
    """The trend's table. Raises RuleError for a trend that could check nothing."""
    named = [trend.along, *(trend.within or ()), *trend.where, *trend.columns]
    table = file.table(trend.table, named)
    which = f"the trend of {trend.table} along {trend.along}"
    if not trend.columns:
        raise file.origin.error(f"{which} needs rises, falls, level, smooth or in_step")
    if trend.along in (trend.within or ()):
        raise file.origin.error(f"{which} cannot also have {trend.along} in `within`")
    if any(percent < 0 for percent in (*trend.smooth.values(), *trend.in_step.values())):
        raise file.origin.error(f"{which} has a tolerance below 0")
    rows = table.find(**trend.where)
    for column in trend.columns:
        if all(number_in(row, column) is None for row in rows):
            raise file.origin.error(f"{which} finds no figure in {column}")
    return table


def _irregular_cells(file: LintFile, spec: IrregularSpec) -> Iterator[tuple[str, list[CellAt]]]:
    """Each entry of an `[[irregular]]` in words, with the cells that it matches."""
    for where in spec.cells:
        table = file.table(spec.table, [spec.column, *where])
        if spec.column not in where:
            # Without the figure, the entry would also hide a later slip in the same cell.
            cause = f"the irregular cell {pairs(where)} must also give its {spec.column}"
            raise file.origin.error(cause)
        yield pairs(where), [CellAt(row, spec.column) for row in table.find(**where)]


def _stale_irregular(file: LintFile, spec: IrregularSpec, where: str) -> LintProblem:
    text = _("{table} has no row with {where}.")
    return LintProblem(file.place, "stale-irregular", text.fill(table=spec.table, where=where))


def _blame_cells(breaks: Sequence[Break]) -> Iterator[LintProblem]:
    """Report the cell that is in most breaks, set those breaks aside, and go on with the rest."""
    while breaks:
        counts = Counter(cell for one in breaks for cell in one.cells)
        culprit = max(counts, key=counts.__getitem__)
        own = [one for one in breaks if culprit in one.cells]
        # A break is worded from the side of its first cell.
        clearest = min(own, key=lambda one: one.cells.index(culprit))
        text = _(
            "{fault} If the catalogue prints it so, list the cell under [[irregular]] in lint.toml."
        )
        yield LintProblem(culprit.row.place, clearest.kind, text.fill(fault=clearest.text))
        breaks = [one for one in breaks if culprit not in one.cells]
