"""A rated power must follow from the rated torque: P = M·n/(9550·η)."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from attrs import evolve

from ordercode.audit.cells import half_last_digit, rows_like
from ordercode.audit.errata import errata_of
from ordercode.audit.lint_file import LintFile, RatingSpec
from ordercode.audit.lint_run import LintRun
from ordercode.audit.problem import LintProblem
from ordercode.engine.tables.table import Row, Table
from ordercode.errors import RuleError
from ordercode.text import _, figure

TORQUE, POWER, EFFICIENCY = "torque_nm", "power_kw", "efficiency"
_NM_RPM_PER_KW = 9550


class _Rounded(NamedTuple):
    """A figure, and the ends of what may have been rounded to it."""

    low: float
    value: float
    high: float


def broken_ratings(run: LintRun) -> Iterator[LintProblem]:
    """Find the rows of each `[[rating]]` whose power does not follow from their torque."""
    for file in run.lint_files:
        for index, spec in enumerate(file.spec.rating):
            ratio = spec.ratio
            if ratio == ("ratio",):
                ratio = (run.ratio_column(file.folder),)
            yield from _check_table(run, file.at("rating", index), evolve(spec, ratio=ratio))


def _check_table(run: LintRun, lint_file: LintFile, spec: RatingSpec) -> Iterator[LintProblem]:
    """Check each row that has both a torque and a power, unless an erratum explains it."""
    columns = [TORQUE, POWER, spec.speed, *spec.ratio, *spec.where]
    if spec.efficiency is None:
        columns.append(EFFICIENCY)
    table = lint_file.table(spec.table, columns)
    explained = _rows_with_errata(run, table)
    for row in table.find(**spec.where):
        rated = row.text(TORQUE) and row.text(POWER)
        if rated and run.judges(row.place) and row not in explained:
            yield from _check_row(row, spec, lint_file, table)


def _columns_to_quote(table: Table) -> list[str]:
    """The figures that an erratum's `where` must give in order to explain a row."""
    return [column for column in (TORQUE, POWER, EFFICIENCY) if column in table.columns]


def _rows_with_errata(run: LintRun, table: Table) -> set[Row]:
    """The rows whose figures an erratum quotes. A later slip in such a row ends the match."""
    rows: set[Row] = set()
    for erratum in errata_of(run.library):
        quoted = set(erratum.where)
        is_of_this_table = erratum.find_table(run.library) is table
        quotes_figures = quoted.issuperset(_columns_to_quote(table))
        if is_of_this_table and quotes_figures and quoted.issubset(table.columns):
            rows.update(table.find(**erratum.where))
    return rows


def _check_row(
    row: Row, spec: RatingSpec, lint_file: LintFile, table: Table
) -> Iterator[LintProblem]:
    """Report the row if no efficiency of its unit turns its torque into its power."""
    efficiencies = _efficiencies(row, spec, lint_file)
    if not efficiencies:
        text = _("The table {table} gives no efficiency for this row.")
        yield LintProblem(row.place, "rating", text.fill(table=spec.efficiency))
        return
    torque, power, speed = _printed(row, TORQUE), _printed(row, POWER), _output_speed(row, spec)
    expected = [_power(torque, speed, efficiency) for efficiency in efficiencies]
    if not any(_agree(power, one, spec.slack_percent) for one in expected):
        text = _(
            "{torque} Nm at {speed} rpm and η {efficiency} takes {expected} kW, but the row has "
            "{power}. If the catalogue prints it so, add an erratum whose `where` gives the row's "
            "{columns}."
        ).fill(
            torque=row.text(TORQUE),
            speed=figure(speed.value),
            efficiency=figure(efficiencies[0].value),
            expected=figure(expected[0].value),
            power=row.text(POWER),
            columns=", ".join(_columns_to_quote(table)),
        )
        yield LintProblem(row.place, "rating", text)


def _power(torque: _Rounded, speed: _Rounded, efficiency: _Rounded) -> _Rounded:
    """The input power, with the least and the most that rounding allows."""
    return _Rounded(
        low=torque.low * speed.low / (_NM_RPM_PER_KW * efficiency.high),
        value=torque.value * speed.value / (_NM_RPM_PER_KW * efficiency.value),
        high=torque.high * speed.high / (_NM_RPM_PER_KW * efficiency.low),
    )


def _agree(printed: _Rounded, expected: _Rounded, slack_percent: float) -> bool:
    """Whether the two ranges overlap, once widened by the slack."""
    slack = 1 + slack_percent / 100
    return expected.low <= printed.high * slack and printed.low <= expected.high * slack


def _output_speed(row: Row, spec: RatingSpec) -> _Rounded:
    """The output speed, with the least and the most that the ratio's rounding allows."""
    stages = [_printed(row, column) for column in spec.ratio]
    if spec.exact_ratio:
        stages = [_exact(stage.value) for stage in stages]
    speed = _printed(row, spec.speed).value
    return _Rounded(
        low=speed / math.prod(stage.high for stage in stages),
        value=speed / math.prod(stage.value for stage in stages),
        high=speed / math.prod(stage.low for stage in stages),
    )


def _efficiencies(row: Row, spec: RatingSpec, lint_file: LintFile) -> list[_Rounded]:
    """The row's efficiency, or several if the unit may have two stages or three."""
    if spec.efficiency is None:
        return [_printed(row, EFFICIENCY)]
    if not isinstance(spec.efficiency, str):
        if not 0 < spec.efficiency <= 1:
            cause = "an efficiency must be above 0 and at most 1"
            raise lint_file.origin.at("efficiency").error(cause)
        return [_exact(spec.efficiency)]
    table = lint_file.table(spec.efficiency, [EFFICIENCY])
    matching = rows_like(table, row, [column for column in table.columns if column in row.cells])
    return [_exact(_printed(found, EFFICIENCY).value) for found in matching]


def _printed(row: Row, column: str) -> _Rounded:
    """A cell's figure, give or take half its last digit."""
    value = row.number(column)
    if not 0 < value < math.inf:
        raise RuleError(row.place, f"{column} must be above 0, not {row.text(column)}")
    half = min(half_last_digit(row.text(column)), value / 2)
    return _Rounded(value - half, value, value + half)


def _exact(value: float) -> _Rounded:
    return _Rounded(value, value, value)
