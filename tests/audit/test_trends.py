"""A cell that is out of line with its neighbours."""

import pytest

from ordercode.audit.lint_run import LintRun
from ordercode.audit.trends import broken_trends
from ordercode.checker import Checker
from ordercode.errors import RuleError
from tests.audit.mutation import figure_columns, trials
from tests.audit.support import run_with, shipped_text, site
from tests.support import CHECKER

ADVICE = " If the catalogue prints it so, list the cell under [[irregular]] in lint.toml."
FANS = "option,size,stages,n1_rpm,power_kw\n"


def covered_columns(file):
    """The (table, column) pairs that a lint.toml checks, or gives a reason for not checking."""
    for spec in (*file.spec.trend, *file.spec.ascending):
        yield from ((file.table(spec.table), column) for column in spec.columns)
    for spec in file.spec.rating:
        columns = ("torque_nm", "power_kw", spec.speed, *spec.ratio)
        yield from ((file.table(spec.table), column) for column in columns)
    for name, reason in file.spec.no_trend.items():
        assert reason.strip(), name
        yield from ((file.table(name), column) for column in file.table(name).columns)


def test_every_shipped_column_of_figures_has_a_trend_or_a_reason():
    run = LintRun(CHECKER)
    covered = {pair for file in run.lint_files for pair in covered_columns(file)}
    figures = [(table, column) for table in run.tables() for column in figure_columns(run, table)]
    assert len(figures) > 100
    unchecked = [f"{table.name}: {c}" for table, c in figures if (table, c) not in covered]
    assert unchecked == [], "add a [[trend]] to the folder's lint.toml, or a reason to [no_trend]"


@pytest.mark.long
def test_most_slips_in_a_sample_of_cells_are_caught():
    caught = [found for _table, _how, found in trials(50)]
    assert len(caught) > 150
    assert sum(caught) / len(caught) > 0.75


@pytest.mark.long
@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("hdo/fans.csv", "100,2,1100,83", "100,2,1100,38"),
        ("hdo/fans.csv", "140,4,1400,85", "140,4,1400,95"),
        ("hdo/thermal.csv", "120,3,B6,106", "120,3,B6,160"),
        ("hdo/air_coolers.csv", "MCRA9,4,40,80", "MCRA9,4,40,90"),
        ("hdp/k2.csv", "\n60,50,0.58", "\n60,50,0.68"),
        ("worm/input_loads.csv", "70,700,44", "70,700,4"),
    ],
)
def test_a_slip_is_reported_once_and_on_its_own_line(file, old, new):
    text = shipped_text(file)
    line = text[: text.index(old) + 1].count("\n") + 1
    problems = broken_trends(run_with(file, text.replace(old, new, 1)))
    assert [problem.place for problem in problems] == [f"rules/{file}, line {line}"]


def test_an_irregular_cell_is_accepted_only_with_its_printed_figure(seeded):
    found = seeded(broken_trends, "worm/output_loads.csv", "standard,35,570", "standard,35,57")
    assert [kind for kind, _ in found] == ["stale-irregular", "leap"]


@pytest.fixture
def in_site(tmp_path):
    def found(rows, declared):
        files = {
            "hdo/prices.csv": "size,grade,low,high\n" + "\n".join(rows.split()),
            "hdo/lint.toml": f'[keys]\nprices = ["size", "grade"]\n{declared}',
            "hdo/ours.toml": OUR_RULE,
        }
        run = LintRun(Checker([site(tmp_path, files)]), CHECKER.library.places())
        return [(p.kind, p.text.en.removesuffix(ADVICE)) for p in broken_trends(run)]

    return found


OUR_RULE = """
[[rule]]
id = "site.priced"
source = "Our list"
message.en = "No price."
table = "prices"
match = ["size"]
"""
BY_SIZE = '[[trend]]\ntable = "prices"\nalong = "size"\n'


@pytest.mark.parametrize(
    ("rows", "declared", "kind", "said"),
    [
        (
            "110,x,9, 100,x,10, 120,x,,  130,x,9,",
            BY_SIZE + 'rises = ["low"]',
            "out-of-order",
            "low should rise as size grows, but goes from 10 (line 4) to 9 (line 3).",
        ),
        (
            "100,x,5, 100,y,6,",
            BY_SIZE.replace('"size"', '"grade"') + 'falls = ["low"]',
            "out-of-order",
            "low should fall as grade grows, but goes from 5 (line 3) to 6 (line 4).",
        ),
        (
            "100,x,5, 110,x,6,",
            BY_SIZE + 'level = ["low"]',
            "out-of-order",
            "low should stay the same as size grows, but goes from 5 (line 3) to 6 (line 4).",
        ),
        (
            "100,x,100, 110,x,119, 120,x,120,",
            BY_SIZE + "smooth = { low = 5 }",
            "leap",
            "low leaps along size: next to 100 (line 3) and 120 (line 5), "
            "line 4 should have about 110, but has 119.",
        ),
        (
            "100,x,10, 110,x,20, 100,y,30, 110,y,60, 100,z,50, 110,z,70,",
            BY_SIZE + "in_step = { low = 5 }",
            "leap",
            "low leaps along size: next to 50 (line 7), line 8 should have about 100, but has 70.",
        ),
        (
            "100,x,0, 110,x,1, 120,x,2,",
            BY_SIZE + "smooth = { low = 5 }",
            "leap",
            "low should be above 0, but is 0.",
        ),
        (
            "100,x,5,4 110,x,5,",
            '[[ascending]]\ntable = "prices"\ncolumns = ["low", "high"]',
            "out-of-order",
            "high should be at least low, but is 4 against 5.",
        ),
    ],
)
def test_a_site_declares_trends_for_its_own_table(in_site, rows, declared, kind, said):
    assert in_site(rows, declared) == [(kind, said)]


def test_rounding_is_no_leap(in_site):
    assert in_site("100,x,1, 110,x,2, 120,x,2,", BY_SIZE + "smooth = { low = 1 }") == []


def test_a_word_among_the_figures_is_refused(in_site):
    with pytest.raises(RuleError, match="line 4: low must be a number, not '1O'"):
        in_site("100,x,5, 110,x,1O,", BY_SIZE + 'rises = ["low"]')


def test_a_sites_rows_in_a_shipped_table_are_held_only_to_their_own_order(tmp_path):
    def kinds(rows):
        checker = Checker([site(tmp_path, {"hdo/fans.csv": FANS + rows})])
        return [p.kind for p in broken_trends(LintRun(checker, CHECKER.library.places()))]

    assert kinds("FAN,100,2,900,40\nFAN,100,2,1100,41\nFAN,100,2,1400,90") == []
    assert kinds("FAN,100,2,900,60\nFAN,100,2,1100,50") == ["out-of-order"]


OIL = '[[trend]]\ntable = "oil"\nalong = "size"\n'


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (OIL, "needs rises, falls, level, smooth or in_step"),
        (OIL + 'rises = ["oil"]', "has no column oil"),
        (OIL + 'rises = ["position"]', "finds no figure in position"),
        (OIL + 'rises = ["oil_l"]\nwhere = { stages = 9 }', "finds no figure in oil_l"),
        (OIL + 'rises = ["oil_l"]\nwithin = ["size"]', "cannot also have size in `within`"),
        (OIL + "smooth = { oil_l = -1 }", "has a tolerance below 0"),
        ('[no_trend]\noils = "None."', "there is no table hdo/oils"),
        (
            '[[irregular]]\ntable = "oil"\ncolumn = "oil_l"\nsource = "§1"\ncells = [{size = 100}]',
            "must also give its oil_l",
        ),
    ],
)
def test_a_declaration_that_could_check_nothing_is_refused(tmp_path, text, cause):
    folder = site(tmp_path, {"hdo/lint.toml": text})
    with pytest.raises(RuleError, match=cause):
        list(broken_trends(LintRun(Checker([folder]), CHECKER.library.places())))
