"""Check that each ratio, and each end of a range of ratios, is one that its unit has."""

import math
from collections.abc import Iterator

from ordercode.audit.cells import rows_like
from ordercode.audit.lint_file import LintFile, RatiosSpec
from ordercode.audit.lint_run import LintRun, folder_of
from ordercode.audit.problem import LintProblem, pairs
from ordercode.engine.explain import nearest
from ordercode.engine.tables.table import Cell, Row, Table, is_number
from ordercode.text import _, plain


def unreal_ratios(run: LintRun) -> Iterator[LintProblem]:
    """Find the ratios that the table `real` of a `[[ratios]]` does not list for their unit."""
    for file in run.lint_files:
        column = run.ratio_column(file.folder)
        for index, spec in enumerate(file.spec.ratios):
            entry = file.at("ratios", index)
            real = entry.table(spec.real, [column])
            for table in _tables_to_check(run, entry, spec, column):
                rows = list(run.rows(table))
                if table is real or not rows:
                    continue
                key = _unit_columns(run, table, real, column)
                for row in rows:
                    yield from _check_row(row, column, real, key)


def _tables_to_check(run: LintRun, file: LintFile, spec: RatiosSpec, column: str) -> list[Table]:
    """The tables that the entry names, or else all the folder's that have the ratio `column`."""
    named = [file.table(name, [column]) for name in spec.tables]
    bounds = [file.table(name) for name in spec.bounds]
    if named:
        return named
    own = (table for table in run.tables() if folder_of(table) == file.folder)
    return [table for table in own if column in table.columns and table not in bounds]


def _unit_columns(run: LintRun, table: Table, real: Table, ratio: str) -> list[str]:
    """The fields that both tables have and that decide which ratios there are."""
    deciding: set[str] = set()
    for book in run.books_reading(folder_of(real)):
        if ratio in book.fields:
            deciding |= book.fields[ratio].narrowed_by
    deciding.discard(ratio)
    return [column for column in table.columns if column in real.columns and column in deciding]


def _check_row(row: Row, column: str, real: Table, key: list[str]) -> Iterator[LintProblem]:
    """Hold the row's ratios to those that `real` has for the same `key`."""
    known: set[float] = set()
    for found in rows_like(real, row, key):
        known.update(_ratios(found.cell(column)))
    if not known:
        # As for a size that has no ratings: there is nothing to hold the row to.
        return
    for ratio in _ratios(row.cell(column)):
        if ratio not in known:
            text = _("{table} has no ratio {ratio} for {unit}; nearest: {nearest}.").fill(
                table=real.name,
                ratio=plain(ratio),
                unit=pairs({name: row.text(name) for name in key}) or "*",
                nearest=", ".join(nearest(ratio, [plain(one) for one in known])),
            )
            yield LintProblem(row.place, "unreal-ratio", text)


def _ratios(cell: Cell) -> list[float]:
    """The ratios that a cell names: its values and the ends of its ranges."""
    ends = (end for span in cell.ranges for end in span if math.isfinite(end))
    return [*map(float, filter(is_number, cell.values)), *ends]
