"""Each kind of fault, seeded in the shipped rules."""

import pytest

from ordercode.audit.dead_values import dead_values
from ordercode.audit.errata import stale_errata
from ordercode.audit.examples import unproved_rules
from ordercode.audit.lint_file import read_lint_files
from ordercode.audit.overlaps import clashing_rows
from ordercode.audit.ratings import broken_ratings
from ordercode.audit.ratios import unreal_ratios
from tests.audit.support import rules, run_with, shipped_text
from tests.support import CHECKER

RATING_TABLES = [
    name
    for name in CHECKER.library.table_names()
    if {"torque_nm", "power_kw"} <= set(CHECKER.library.table(name).columns)
]


def rated_rows(name):
    """The rows whose power can be worked out. NMRV prints its efficiency for 1400 rpm only."""
    table = CHECKER.library.table(name)
    return table.find(n1_rpm=1400) if name == "nmrv/ratings" else table.rows


def test_the_shipped_rules_are_clean():
    result = rules("lint")
    assert (result.output, result.exit_code) == ("No problems found.\n", 0)


def test_a_condition_turned_to_nonsense(seeded):
    old, new = "!= 'HDB'", "!= 'HDB' or has(options)"
    found = seeded(unproved_rules, "hdo/large-sizes.toml", old, new)
    assert [kind for kind, _ in found] == ["never-fires", "bad-example"]


def test_a_value_that_the_rules_always_refuse(seeded):
    found = seeded(dead_values, "hdo/layouts.csv", "\nL,", "\nXJ,made up,выдумано,\nL,")
    assert found == [("dead-value", "No orderable code can have layout XJ.")]


def test_a_misspelt_value_in_a_condition(seeded):
    found = seeded(dead_values, "hdo/options.toml", "in ('H', 'S')", "in ('H', 'SS')")
    assert found == [("dead-value", "No orderable code can have output SS.")]


def test_a_misspelt_value_in_a_table_of_fits(seeded):
    found = seeded(dead_values, "hdo/pump_places.csv", "OP1|OP2", "OP1|OP2|0P")
    assert found == [("dead-value", "No orderable code can have pump 0P.")]


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        (
            "hdo/motor_fits.csv",
            "100,3,20.2..67.5",
            "100,3,20.0..67.5",
            "hdo/ratings has no ratio 20 for size = 100, stages = 3; nearest: 17.3, 20.2.",
        ),
        (
            "hdo/backstops.csv",
            "100,2,5.8..7.0",
            "100,2,5.8..25.0",
            "hdo/ratings has no ratio 25 for size = 100, stages = 2; nearest: 13.5.",
        ),
        (
            "rap/adapter_fits.csv",
            "250,34.6..",
            "250,3.6..",
            "rap/ratings has no ratio 3.6 for size = 180, stages = 3; nearest: 34.6.",
        ),
    ],
)
def test_a_range_that_ends_at_no_ratio_of_its_unit(seeded, file, old, new, said):
    assert seeded(unreal_ratios, file, old, new) == [("unreal-ratio", said)]


@pytest.mark.parametrize(
    ("file", "old", "new", "kind", "said"),
    [
        ("hdo/efficiency.csv", "3,0.94", "3,0.94\n3,0.94", "duplicate-row", "repeats line 5."),
        ("hdo/efficiency.csv", "3,0.94", "3,0.94\n3.0,0.9", "overlapping-rows", "stages = 3.0"),
        ("hdo/backstops.csv", "5.8..7.0", "5.8..8.0", "overlapping-rows", "ratio = 8.0..8.7"),
        ("hdo/pump_places.csv", "B6,L|", "B3|B6,L|", "overlapping-rows", "position = B3|B6"),
        ("bn/altitude_factors.csv", "..1500", "..150", "overlapping-rows", "is never reached"),
    ],
)
def test_rows_that_clash(seeded, file, old, new, kind, said):
    ((found, text),) = seeded(clashing_rows, file, old, new)
    assert found == kind
    assert said in text


def test_every_table_with_a_torque_and_a_power_is_held_to_the_formula():
    held = {
        row
        for lint_file in read_lint_files(CHECKER.library)
        for spec in lint_file.spec.rating
        for row in lint_file.table(spec.table).find(**spec.where)
    }
    assert len(RATING_TABLES) >= 8
    assert held == {row for name in RATING_TABLES for row in rated_rows(name)}


@pytest.mark.parametrize("name", RATING_TABLES)
def test_a_wrong_torque_in_any_row_of_any_rating_table(name):
    """Also in the rows that errata speak of."""
    lines = shipped_text(f"{name}.csv").splitlines()
    rows = [row for row in rated_rows(name) if row.text("power_kw")]
    for row in rows:
        wrong = {**row.cells, "torque_nm": str(round(row.number("torque_nm") * 1.7))}
        lines[int(row.place.split()[-1]) - 1] = ",".join(wrong.values())
    problems = broken_ratings(run_with(f"{name}.csv", "\n".join(lines)))
    assert {problem.place for problem in problems} == {row.place for row in rows}


def test_a_slip_of_half_a_percent_under_an_erratum_for_the_whole_table(seeded):
    assert seeded(broken_ratings, "rap/ratings.csv", "35000,550.6", "35000,556.0") == [
        (
            "rating",
            "35000 Nm at 144.3 rpm and η 0.96 takes 551 kW, but the row has 556.0. "
            "If the catalogue prints it so, add an erratum whose `where` gives the row's "
            "torque_nm, power_kw.",
        )
    ]


def test_an_erratum_explains_only_the_figures_that_it_quotes(seeded):
    ((kind, text),) = seeded(broken_ratings, "xa/errata.toml", ", torque_nm = 235", "")
    assert (kind, text.split(" at ")[0]) == ("rating", "235 Nm")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('motor = "160L"', 'motor = "160X"', "bn/motors has no row with motor = 160X."),
        ('motor = "160L"', 'motors = "160L"', "bn/motors has no column motors."),
        ('"motors"', '"motor"', "It names the table bn/motor, which does not exist."),
        ('table = "motors"', "", "It has `where`, but no `table`."),
    ],
)
def test_an_erratum_that_points_at_nothing(seeded, old, new, said):
    assert seeded(stale_errata, "bn/errata.toml", old, new) == [("stale-erratum", said)]
