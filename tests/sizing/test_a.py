"""The A series against a duty."""

import pytest

import ordercode

ADAPTER = "A 50 3 UR 81.5 P100 B3 2D3D-160"
SOLID = "A 41 2 UR 28.3 HS VA 2G3G-T3"


def run(code, lang="en", **duty):
    return ordercode.check(code, ordercode.Duty(**duty), lang=lang)


def checks(code, **duty):
    return {check.name: check for check in run(code, **duty).checks}


def statuses(code, **duty):
    return {name: check.status for name, check in checks(code, **duty).items()}


def test_only_an_adapter_is_judged_by_power_too():
    assert statuses(ADAPTER, power=2) == {"torque": "pass", "power": "pass"}
    assert statuses(SOLID, power=2) == {"torque": "pass"}


@pytest.mark.parametrize(
    ("unit", "torque", "power"),
    [
        ("41 3 US 184.4 HS", 680, 0.74 * 680 / 850),
        ("41 2 US 79.2 HS", 645, 1.3),
        ("50 3 US 81.5 P100", 1200, 2.4),
        ("60 3 US 41.7 P132", 2680, 10.6 * 2680 / 2800),
        ("60 3 US 41.7 HS", 2200, 8.3),
    ],
)
def test_a_shrink_disc_caps_the_ratings_above_its_limit(unit, torque, power):
    report = run(f"A {unit} B3 2G3G-T3", peak_torque=100)
    assert report.data["rated_torque"] == torque
    assert report.data["rated_power"] == pytest.approx(power)
    assert report.checks[0].allowed == 2 * torque


@pytest.mark.parametrize(
    ("unit", "starts", "factor"),
    [
        ("10 2 UR 65.9 P63", 31, 1.2),
        ("20 2 UR 63.1 P63", 31, 1.2),
        ("20 2 UR 63.1 P63", 30, 1),
        ("20 2 UR 63.1 P63", None, 1),
        ("20 2 UR 53.7 P63", 31, 1),
        ("20 2 UR 63.1 HS", 31, 1),
        ("20 3 UR 120.5 P63", 31, 1),
        ("41 2 UR 64.2 P63", 31, 1),
    ],
)
def test_frequent_starts_raise_the_service_factor_of_small_slow_units(unit, starts, factor):
    found = checks(f"A {unit} B3 2G3G-T3", torque=50, service_factor=2, starts_per_hour=starts)
    assert found["torque"].required == pytest.approx(100 * factor)


def test_a_strong_motor_fails_on_an_adapter_and_warns_on_a_shaft():
    assert statuses(ADAPTER, motor_power=4) == {"motor": "fail"}
    assert statuses(SOLID, motor_power=4) == {"motor": "review"}
    report = run(SOLID, motor_power=4, torque=300, service_factor=1)
    assert [finding.rule for finding in report.findings] == ["duty.safety-factor"]
    assert report.data["safety_factor"] == 0.7


@pytest.mark.parametrize("code", [ADAPTER, SOLID, "A 70 3 UR 66.9 P200 B3"])
def test_a_motor_weaker_than_the_load_fails(code):
    assert statuses(code, power=2, motor_power=1.5)["motor"] == "fail"


@pytest.mark.parametrize("torque", [100, 10_000])
def test_atex_ratings_do_not_judge_the_standard_range(torque):
    report = run("A 50 3 UR 81.5 P100 B3", torque=torque, radial_out=torque * 10)
    assert report.verdict == "review"
    assert [check.status for check in report.checks] == ["review", "review"]


def test_a_code_with_no_input_is_judged_only_where_both_tables_agree():
    assert statuses("A 60 3 UR 107.8 B3 2G3G-T3", torque=3000)["torque"] == "fail"
    assert statuses("A 60 2 UR 12.7 B3 2G3G-T3", torque=1200) == {"torque": "skipped"}


def test_an_adapter_has_no_shaft_to_load():
    found = statuses(ADAPTER, radial_in=10, axial_in=10)
    assert found == {"radial_in": "review", "axial_in": "review"}


def test_a_load_may_stand_as_far_out_as_c():
    # a = 198, b = 158 and c = 1050, so mid-shaft is 40 mm from the shoulder.
    at_c = checks(SOLID, radial_out=100, offset_out=1010)["radial_out"]
    assert (at_c.status, at_c.allowed) == ("pass", pytest.approx(10900 * 198 / 1208))
    assert statuses(SOLID, radial_out=100, offset_out=1011) == {"radial_out": "fail"}


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_the_steps_show_the_shrink_discs_cap(lang):
    report = run(ADAPTER.replace("UR", "US"), lang, torque=1000, service_factor=1)
    assert any(step.startswith("Mn2 = 1200") for step in report.checks[0].steps)


def test_a_weak_motor_fails_even_where_the_unit_has_no_rating():
    duty = ordercode.Duty(n1=2800, power=2, motor_power=1.5)
    checks = ordercode.check("A 50 3 UR 81.5 P100 B3 2D3D-160", duty).checks
    assert {check.name: check.status for check in checks}["motor"] == "fail"
