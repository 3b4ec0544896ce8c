"""Checks that a rule file declares: in a family with no Python, and added to a shipped one."""

import re
import shutil
from pathlib import Path
from typing import get_args

import pytest

import ordercode
from ordercode import Duty, RuleError, Validator
from ordercode.engine.schema.check_spec import CheckName
from ordercode.resources import RULES
from ordercode.sizing.calculation import Calculation
from ordercode.sizing.check_kinds import CHECK_KINDS
from ordercode.sizing.procedures import PROCEDURES, find_procedure
from ordercode.validator import checker_of
from tests.support import FAMILIES

SITE = Path(__file__).parent / "declared_site"
MANUAL = Path(__file__).parents[2] / "docs" / "writing-checks.md"
UNIT = "QV 50 28 P71"
# Size 75 has a torque and nothing else, so its efficiency is not known.
BARE = "QV 75 28"
HDO = "HDO 100 3 25.0 LP L 1 VP B3"
WORM = "7Ч-М-50-20-ПЦ24/Л1-М519/120"
ETA = 80 * 50 / (9550 * 0.6)


@pytest.fixture(scope="module")
def qv():
    return Validator(SITE)


def outcome(report, name):
    [check] = [check for check in report.checks if check.name == name]
    return check.status, check.required, check.allowed


def findings(report):
    return {finding.rule: finding.severity for finding in report.findings}


def site(tmp_path, files):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    return Validator(tmp_path)


CASES = [
    # The speed: tabulated, between, below, a motor's slip above, and beyond.
    (UNIT, Duty(torque=64, service_factor=1.25), "torque", ("pass", 80, 80)),
    (UNIT, Duty(torque=65, service_factor=1.25), "torque", ("fail", 81.25, 80)),
    (UNIT, Duty(torque=90, n1=1150), "torque", ("pass", 90, 90)),
    (UNIT, Duty(torque=101, n1=300), "torque", ("fail", 101, 100)),
    (UNIT, Duty(torque=76, n1=1500), "torque", ("fail", 76, 80 * 14 / 15)),
    (UNIT, Duty(torque=10, n1=2800), "torque", ("review", 10, None)),
    (UNIT, Duty(torque=90, n1=2800), "torque", ("fail", 90, 80 * 14 / 15)),
    (UNIT, Duty(power=0.3), "torque", ("pass", 40, 80)),
    ("QV 50 28 M0.25 N1000", Duty(torque=30), "torque", ("pass", 30, 100)),
    ("QV 50 40", Duty(torque=1), "torque", ("review", 1, None)),
    ("QV 50", Duty(torque=1), "torque", ("skipped", None, None)),
    # The service factor: from the table, half described, past the table, and not findable.
    (UNIT, Duty(torque=50, load_class="B", hours_per_day=10), "torque", ("pass", 75, 80)),
    (UNIT, Duty(torque=60, load_class="B"), "torque", ("review", 90, 80)),
    (UNIT, Duty(torque=70, load_class="B"), "torque", ("fail", 105, 80)),
    (UNIT, Duty(torque=10, load_class="B", hours_per_day=24), "torque", ("review", 15, None)),
    (UNIT, Duty(torque=10, load_class="C", hours_per_day=8), "torque", ("review", None, None)),
    (UNIT, Duty(torque=10, starts_per_hour=60), "torque", ("review", 10, 80)),
    (UNIT, Duty(torque=100, service_factor=0.5), "torque", ("pass", 80, 80)),
    # With no efficiency, a need that rests on it has one end.
    (BARE, Duty(power=1), "torque", ("pass", 191, 300)),
    (BARE, Duty(power=2), "torque", ("review", 382, 300)),
    (BARE, Duty(torque=191, motor_power=1.5), "motor", ("review", 1, 1.5)),
    (BARE, Duty(torque=191, motor_power=0.75), "motor", ("fail", 1, 0.75)),
    (UNIT, Duty(torque=40, motor_power=0.25), "motor", ("fail", 0.3, 0.25)),
    (UNIT, Duty(motor_power=0.55), "motor", ("pass", 0.55, 0.6)),
    (UNIT, Duty(motor_power=0.75), "motor", ("review", 0.75, 0.6)),
    ("QV 50 28 M0.25 N1500", Duty(torque=40), "motor", ("fail", 0.3, 0.25)),
    (UNIT, Duty(peak_torque=161), "peak", ("fail", 161, 160)),
    (UNIT, Duty(torque=40, reversing=True), "peak", ("pass", 40, 160)),
    ("QV 63 28", Duty(torque=40, reversing=True), "peak", ("review", 40, None)),
    (UNIT, Duty(power=0.45), "thermal", ("pass", 0.45, 0.5)),
    (UNIT, Duty(power=0.45, ambient=30), "thermal", ("fail", 0.45, 0.4)),
    (UNIT, Duty(power=0.1, ambient=50), "thermal", ("review", 0.1, None)),
    (UNIT, Duty(radial_out=2500, offset_out=25), "radial_out", ("fail", 2500, 2400)),
    (UNIT, Duty(radial_out=10, offset_out=70), "radial_out", ("fail", 10, None)),
    (UNIT, Duty(radial_out=3600, n1=900), "radial_out", ("fail", 3600, 3500)),
    (
        UNIT,
        Duty(torque=50, drive_out="chain", diameter_out=70),
        "radial_out",
        ("pass", 2000, 3000),
    ),
    (
        UNIT,
        Duty(torque=50, drive_out="gear", diameter_out=70),
        "radial_out",
        ("review", None, None),
    ),
    ("QV 63 28", Duty(radial_out=10, offset_out=5), "radial_out", ("review", 10, None)),
    (BARE, Duty(radial_out=10), "radial_out", ("review", 10, None)),
    (UNIT, Duty(axial_out=600), "axial_out", ("pass", 600, 600)),
    (UNIT, Duty(axial_out=601), "axial_out", ("review", 601, 600)),
    ("QV 50 28", Duty(radial_in=100), "radial_in", ("review", 125, 400)),
    ("QV 50 28", Duty(radial_in=360), "radial_in", ("fail", 450, 400)),
    (UNIT, Duty(radial_in=100), "radial_in", ("review", 100, None)),
]


@pytest.mark.parametrize(("code", "duty", "name", "expected"), CASES)
def test_a_declared_check(qv, code, duty, name, expected):
    assert outcome(qv.check(code, duty), name) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("code", "duty", "rule", "severity"),
    [
        (UNIT, Duty(torque=10), "duty.service-factor", "warning"),
        (UNIT, Duty(n2=45), "duty.speed", "warning"),
        (UNIT, Duty(n2=20), "duty.speed", "review"),
        ("QV 50 28 P56", Duty(motor_power=0.55), "duty.motor-frame", "review"),
        ("QV 50 28 M0.25 N1500", Duty(motor_power=1.5), "duty.motor", "review"),
        ("QV 50 28 M0.75 N1500", None, "duty.safety-factor", "warning"),
        ("QV 50 28 M1.5 N1500", None, "duty.safety-factor", "review"),
        ("QV 50 28 M0.25 N750", Duty(torque=10), "duty.torque", "review"),
        ("QV 50 28 M0 N1500", Duty(torque=10), "duty.site-rules", None),
        (UNIT, Duty(torque=10, altitude=4500), "duty.unused", "review"),
        (UNIT, Duty(torque=10, ambient=-40), "duty.unused", "review"),
        (UNIT, Duty(torque=10, ambient=35), "duty.unused", None),
    ],
)
def test_the_common_rulings_hold(qv, code, duty, rule, severity):
    assert findings(qv.check(code, duty)).get(rule) == severity


def test_the_data_come_from_the_tables(qv):
    assert qv.check("QV 50 28 M0.3 N1500").data == pytest.approx(
        {
            **{"n2": 50, "rated_torque": 80, "rated_power": 0.6, "efficiency": ETA},
            **{"mass": 3.5, "oil": 0.15, "self_locking": "none", "backlash_deg": 0.3},
            **{"output_torque": 40, "safety_factor": 2},
        }
    )
    assert "oil" not in qv.check("QV 63 28").data
    assert qv.check("QV 63 28 V5").data["oil"] == 0.4
    assert "rated_torque" not in qv.check(UNIT, Duty(n1=2800)).data


def test_the_steps_cite_their_sections_and_have_a_decimal_comma(qv):
    duty = Duty(torque=50.5, load_class="B", hours_per_day=10)
    assert qv.check(UNIT, duty).checks[0].steps == (
        "fs for B, 16 = 1.5 [QV, §2]",
        "Input speed: 1400 rpm (assumed)",
        "Mr2 = 50.5 Nm (given)",
        "Mr2·fs = 50.5·1.5 = 75.75 Nm [§2]",
        "Mn2 = 80 Nm at 1400 rpm [§6]",
        "Needed 75.75 Nm ≤ allowed 80 Nm [§2]",
    )
    assert "Mr2·fs = 50,5·1,5 = 75,75 Н·м [§2]" in qv.check(UNIT, duty, lang="ru").checks[0].steps


def test_an_overload_marks_the_size_and_is_cured_by_a_greater_one(qv):
    duty = Duty(torque=120, service_factor=1, n2=50)
    report = qv.check("QV 50 28", duty, suggest=True)
    assert report.findings[0].spans == ((3, 5),)
    assert report.suggestions[0].code == "QV 63 28"
    assert qv.select(duty, family="qv")[0].canonical == "QV 63 28"


def test_a_site_adds_checks_to_shipped_families(tmp_path):
    def check(name, limit):
        return f'[[check]]\nname = "{name}"\nsource = "Our rule 7"\nlimit = {limit}\n'

    ours = site(
        tmp_path,
        {
            "hdo/ours.toml": "format = 1\n" + check("power", '"size - 50 * (stages - 2)"'),
            "a/ours.toml": "format = 1\n" + check("torque", 500),
            "worm/ours.toml": "format = 1\n" + check("thermal", 0.3) + check("torque", 500),
        },
    )
    assert outcome(ours.check(HDO, Duty(power=55)), "power") == ("fail", 55, 50)
    worm = ours.check(WORM, Duty(power=0.6))
    assert outcome(worm, "thermal") == ("fail", 0.6, 0.3)
    # A site can tighten a catalogue's limit, but never lift it.
    assert outcome(worm, "torque") == outcome(ordercode.check(WORM, Duty(power=0.6)), "torque")
    assert outcome(ours.check("A 50 3 UR 81.5 P100 B3", Duty(torque=9)), "torque")[0] == "review"

    broken = ours.check("HDO 100 4 100.0 LP L 1 VP B3", Duty(power=1))
    [finding] = [each for each in broken.findings if each.rule == "duty.site-rules"]
    assert (
        "ours.toml, check power: this comes to 0, but must be above 0 (line 5)" in finding.message
    )


def test_a_row_that_a_calculation_cannot_use_is_named(tmp_path):
    columns = (RULES / "a" / "constants.csv").read_text(encoding="utf-8").splitlines()[2]
    ours = site(tmp_path, {"a/constants.csv": f"# source: ours\n{columns}\npeak_factor,2,§4.4\n"})
    # No such row gets past the checks at load, so it is spoilt afterwards.
    checker_of(ours).library.table("a/constants").rows[0].cells["value"] = ""
    report = ours.check("A 50 3 UR 81.5 P100 B3 2D3D-160", Duty(peak_torque=10))
    [finding] = [each for each in report.findings if each.rule == "duty.site-rules"]
    assert report.verdict == "review"
    assert "constants.csv, line 3: value is empty" in finding.message


def test_a_bug_of_ours_is_not_blamed_on_a_site(qv, monkeypatch):
    monkeypatch.setattr(Calculation, "allow", lambda work, limit: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        qv.check(HDO, Duty(torque=100))


def test_the_registry_holds_the_procedures_that_the_families_name():
    assert {family.procedure for family in FAMILIES.values()} - {None} == PROCEDURES.keys()
    assert all(callable(find_procedure(name)) for name in PROCEDURES)


MISTAKES = [
    ("checks.toml", '"torque"', '"tork"', 15, "'tork' is not one of torque, power"),
    ("checks.toml", 'table = "housings"\n', 'table = "housing"\n', 31, "did you mean qv/housings?"),
    ("checks.toml", '"radial_out_n"', '"radial"', 46, "has no column radial"),
    ("checks.toml", '"radial_out_n"', '"power_kw"', 46, "must end with its unit, _n"),
    ("checks.toml", "not has(iec)", "not has(eic)", 54, "there is no field eic"),
    ("checks.toml", "not has(iec) and not has(kw)", "centre", 54, "must be true or false"),
    ("checks.toml", "factors = [2]", "factors = [-2]", 25, "must be a number above 0"),
    ("checks.toml", "factors = [2]", "factor = [2]", 25, "factor"),
    ("checks.toml", "factors = [2]", "factors = [true]", 25, "True is not"),
    ("checks.toml", "factors = [2]", "limit = 2", 20, "either a `table` or a `limit`"),
    ("checks.toml", "factors = [2]", "offset = 2", 25, "only for the checks radial_out"),
    ("checks.toml", "{ ambient = 20 }", "{ ambent = 20 }", 33, "did you mean ambient?"),
    ("checks.toml", 'power = "kw"', 'power = "mount"', 10, "where a number is needed"),
    ("checks.toml", "backlash_deg = 0.3", "efficiency = 70", 7, "at most 1"),
    ("ratings.csv", "28,900,100", "28,900,1OO", 3, "torque_nm must be a number above 0"),
    ("ratings.csv", "28,900,100", "28,fast,100", 3, "n1_rpm must be a number or a range"),
    ("oil.csv", "mount", "mounting", 5, "this row and line 4 give different oil_l"),
    ("shafts.csv", "100,75", "100,", 4, "b_mm is empty"),
]


@pytest.mark.parametrize(("name", "right", "wrong", "line", "cause"), MISTAKES)
def test_a_mistake_is_refused_with_file_line_and_cause(tmp_path, name, right, wrong, line, cause):
    shutil.copytree(SITE, tmp_path, dirs_exist_ok=True)
    path = tmp_path / "qv" / name
    path.write_text(path.read_text(encoding="utf-8").replace(right, wrong, 1), encoding="utf-8")
    with pytest.raises(RuleError) as refusal:
        Validator(tmp_path)
    assert cause in str(refusal.value)
    assert refusal.value.place.startswith(str(path))
    assert refusal.value.line == line


def test_every_declarable_check_has_a_topic_and_a_row_in_the_manual():
    first_cells = re.findall(r"^\|([^|]*)", MANUAL.read_text(encoding="utf-8"), re.MULTILINE)
    documented = re.findall(r"`(\w+)`", "".join(first_cells))
    assert set(get_args(CheckName)) <= CHECK_KINDS.keys() & set(documented)
