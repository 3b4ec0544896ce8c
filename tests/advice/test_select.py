import pytest

import ordercode
from ordercode import Duty, DutyError, OrderCodeError
from ordercode.advice.select import select_units
from tests.support import CHECKER, ORDERABLE

EXAMPLE = Duty(n1=900, n2=75, torque=9000, service_factor=2, ambient=30)


def best(duty, **choices):
    return ordercode.select(duty, **choices)[0].canonical


@pytest.mark.parametrize(
    "duty",
    [
        EXAMPLE,
        Duty(n2=35, torque=145, service_factor=1.4),
        Duty(n2=5, torque=300, ambient=-30),
        Duty(n2=56, power=40, radial_out=50000),
    ],
)
def test_results_pass_their_duty_with_the_valid_and_light_ones_first(duty):
    reports = ordercode.select(duty)
    assert 0 < len(reports) <= 10
    for report in reports:
        assert report == ordercode.check(report.canonical, duty)
        assert report.verdict in ORDERABLE
    ranks = [(report.verdict != "valid", report.data["mass"]) for report in reports]
    assert ranks == sorted(ranks)


def test_the_hdo_example_needs_the_next_size_and_a_fan():
    assert best(EXAMPLE) == "HDO 110 2 12.5 LP L 1 VP B3 FAN"


def test_fixed_choices_bring_their_pump_and_a_motor_its_adapter():
    duty = Duty(n2=56, torque=15000, service_factor=1.25, motor_power=110)
    code = best(duty, fixed={"position": "v5", "output": "H"})
    assert code == "HDO 100 3 25.0 H L 1 G 315 V5 FAN OP1"


def test_a_dust_zone_brings_its_option_and_an_adapter_for_the_power_absorbed():
    duty = Duty(n2=17, torque=1000, service_factor=1.25, zone=21)
    assert best(duty) == "A 50 3 UR 81.5 P100 B3 2D3D-160"


def test_a_fixed_bore_calls_for_the_hollow_shaft_and_its_size():
    duty = Duty(n2=14.1, torque=900)
    assert best(duty, family="a", fixed={"bore": 50}).startswith("A 50 3 UH50 99.5 ")


def test_a_family_and_a_limit_are_kept():
    reports = ordercode.select(Duty(n2=35, torque=145), family="series7", limit=2)
    assert [report.family for report in reports] == ["series7", "series7"]


def test_defaults_are_stated():
    assumed = select_units(CHECKER, Duty(n2=56, torque=9000), "hdo", fixed={"layout": "R"}).assumed
    assert assumed == (
        "input speed 1400 rpm",
        "HDO: output shaft LP, execution 1, input VP, mounting position B3",
    )


@pytest.mark.parametrize(
    ("duty", "family", "limit"),
    [
        (Duty(n2=50, torque=1e6), None, "too weak"),
        (Duty(n2=1000, torque=10), "hdo", "a ratio of 1.4, and the nearest on offer is 5.5"),
        (Duty(n2=20, torque=100, zone=0), "a", "Zone 0"),
        (Duty(n2=50, torque=5000), "hdp", "not on file"),
    ],
)
def test_when_nothing_fits_the_limit_is_named(duty, family, limit):
    selection = select_units(CHECKER, duty, family)
    assert selection.reports == ()
    assert limit in selection.obstacle


def test_a_wrong_call_names_its_cause():
    with pytest.raises(DutyError, match=r"^n2: "):
        ordercode.select(Duty(torque=100))
    with pytest.raises(OrderCodeError, match="no family of gear units named bn"):
        ordercode.select(EXAMPLE, family="bn")
    with pytest.raises(OrderCodeError, match="position = B9"):
        ordercode.select(EXAMPLE, fixed={"position": "B9"})
