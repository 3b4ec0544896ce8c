"""A site hears of its own faults, and of no others."""

import pytest

from ordercode.audit import lint
from ordercode.audit.examples import unproved_rules
from ordercode.audit.lint import problems_of
from ordercode.audit.lint_run import LintRun
from ordercode.checker import Checker
from tests.audit.support import UNIT, override, rule, rules, site
from tests.support import CHECKER

RATINGS = "size,stages,ratio,n1_rpm,torque_nm,power_kw,radial_in_n\n"
B7 = "position == 'B7'"


@pytest.fixture
def found(tmp_path):
    def of(files):
        checker = Checker([site(tmp_path, files)])
        problems = problems_of(LintRun(checker, CHECKER.library.places()))
        assert all(problem.place.startswith(str(tmp_path)) for problem in problems)
        return [(problem.kind, problem.text.en) for problem in problems]

    return of


def test_a_site_may_switch_a_rule_off_and_stop_selling_a_size(found):
    gone = rule("size == 100", passes="HDO 120 3 32.0 LP L 1 VP B3")
    assert found({"hdo/ours.toml": gone + override("hdo.forced-lubrication", "off")}) == []


def test_problems_are_listed_with_their_places_and_status_1(tmp_path, monkeypatch):
    # Only one check, or this would repeat `test_the_shipped_rules_are_clean`.
    monkeypatch.setattr(lint, "_CHECKS", [unproved_rules])
    site(tmp_path, {"hdo/ours.toml": rule(B7, passes=None)})
    result = rules("lint", "--rules", tmp_path, lang="ru")
    assert result.exit_code == 1
    assert result.output.splitlines() == [
        f"{tmp_path / 'hdo/ours.toml'}, rule site.rule: no-examples: "
        "У правила нет примера в `passes`.",
        "Замечаний: 1.",
    ]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("hdo/ours.toml", rule("sise == 1"), "rule site.rule: there is no field sise"),
        ("hdo/errata.toml", '[[erratum]]\nsource = "§1"', "required field missing"),
        ("hdo/lint.toml", '[keys]\noil = ["sise"]', "the table hdo/oil has no column sise"),
        ("hdo/lint.toml", '[[rating]]\ntable = "rating"', "there is no table hdo/rating;"),
        ("hdo/lint.toml", "[[ratings]]", "extra fields found (ratings)"),
        ("hdo/lint.toml", 'unjudged = ["hdo.raito"]', "there is no rule hdo.raito;"),
    ],
)
def test_a_file_that_does_not_load_is_status_2(tmp_path, name, text, cause):
    result = rules("lint", "--rules", site(tmp_path, {name: text}))
    assert (result.exit_code, result.stdout) == (2, "")
    assert str(tmp_path / name) in result.stderr
    assert cause in result.stderr


@pytest.mark.parametrize(
    "when",
    [
        "size == 100 and size == 110",
        "size == 100 and stages == 2 and ratio > 50",
        "duty.n1 > 1500 and duty.n1 < 900",
        "'FAN' in options and not has(options)",
    ],
)
def test_a_rule_that_can_never_fire(found, when):
    kinds = [kind for kind, _ in found({"hdo/ours.toml": rule(when, fails=None)})]
    assert kinds == ["never-fires", "no-examples"]


@pytest.mark.parametrize(
    "when", ["900 < duty.n1 < 901", "'FAN' in options and 'TA' in options", "not has(frame)"]
)
def test_a_rule_that_can_fire_only_lacks_its_examples(found, when):
    kinds = [kind for kind, _ in found({"hdo/ours.toml": rule(when, None, None)})]
    assert kinds == ["no-examples", "no-examples"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (rule(B7, fails=f"{UNIT} B3"), f'does not fire on "{UNIT} B3", which is in `fails`.'),
        (rule(B7, passes=f"{UNIT} B7"), f'fires on "{UNIT} B7", which is in `passes`.'),
        (rule(B7, passes="HDO 100 3 25.5"), "is in `passes`, but is refused by hdo.ratio."),
        (rule(B7, passes="HD0 I00 x"), "is refused by"),
        (
            rule(B7, passes=None, more=f'passes = [{{ code = "{UNIT}", duty.n1 = -1 }}]'),
            "--n1 -1 has a wrong duty. n1: must be above 0, not -1.",
        ),
    ],
)
def test_an_example_that_does_not_hold(found, text, said):
    ((kind, message),) = found({"hdo/ours.toml": text})
    assert kind == "bad-example"
    assert said in message


def test_a_value_that_a_site_adds_but_no_unit_takes(found):
    assert found({"hdo/layouts.csv": "layout,en,ru\nXJ,ours,наша"}) == [
        ("dead-value", "No orderable code can have layout XJ.")
    ]


def test_a_sites_row_may_replace_a_shipped_one_but_not_its_own(found):
    row = "100,2,5.8,1400,7025,184.5,3240\n"
    assert found({"hdo/ratings.csv": RATINGS + row}) == []
    assert found({"hdo/ratings.csv": RATINGS + row * 2}) == [
        ("duplicate-row", "The row repeats line 3.")
    ]


def test_a_sites_rating_is_held_to_the_formula_unless_its_erratum_quotes_it(found):
    files = {"hdo/ratings.csv": RATINGS + "100,2,5.8,1400,14050,300,3240"}
    assert [kind for kind, _ in found(files)] == ["rating"]
    files["hdo/errata.toml"] = """
        [[erratum]]
        source = "Our list"
        table = "ratings"
        where = { size = 100, ratio = 5.8, torque_nm = 14050, power_kw = 300 }
        printed = "369"
        used = "300"
        evidence.en = "Derated."
    """
    assert found(files) == []


def namesake(lint="", erratum=""):
    """A site whose own table `inertia` has the name of a shipped one, and other columns."""
    return {
        "hdo/inertia.csv": "size,flywheel,kg\n120,F-1,30\n130,F-2,40\n130,F-3,20",
        "hdo/ours.toml": rule("listed('inertia', size)", fails="HDO 120 3 32.0 LP L 1 VP B3"),
        "hdo/lint.toml": f'[keys]\ninertia = ["size", "flywheel"]\n{lint}',
        **({"hdo/errata.toml": erratum} if erratum else {}),
    }


def test_a_sites_lint_file_names_its_own_table_and_not_a_shipped_namesake(found):
    trend = '[[trend]]\ntable = "hdo/inertia"\nalong = "flywheel"\nwithin = []\nrises = ["kg"]'
    ((kind, message),) = found(namesake(lint=trend))
    assert kind == "out-of-order"
    assert "goes from 40 (line 4) to 20 (line 5)" in message


def test_so_does_a_sites_erratum(found):
    erratum = """
        [[erratum]]
        source = "Our list"
        table = "inertia"
        where = { flywheel = "F-1" }
        printed = "3"
        used = "30"
        evidence.en = "Weighed."
    """
    assert found(namesake(erratum=erratum)) == []
    assert found(namesake(erratum=erratum.replace("F-1", "F-9"))) == [
        ("stale-erratum", "hdo/inertia has no row with flywheel = F-9.")
    ]
