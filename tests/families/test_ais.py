"""The motor of the 7 series and RT, on its own."""

import pytest

import ordercode

BUILD = "IP55/F/220/380/50/У3/S1"
MOTOR = f"0,55/4-19/120/080/IM2181-{BUILD}"
OPTIONS = "PTC-TP/8/AC/220/380-НВ/1Ф/220-ИНК1024/5VDC-K1,5"


def verdict(text):
    return ordercode.check(text).verdict


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        ("0.55/4-19/120/80/im2181-ip55/f/220/380/50/уз/s1", MOTOR),
        ("0,55 / 4 – 19 / 120 / 080 / IM:2181 – IP:55 / F / 220 / 380 / 50 / Y3 / S1", MOTOR),
        ("0,55/4 19/120/080/IМ 2181 IР 55/F/220/380/50/У 3/S 1", MOTOR),
        (f"Электродвигатель АИС {MOTOR}, 1 шт", MOTOR),
        (f"{MOTOR}-{OPTIONS.lower()}", f"{MOTOR}-{OPTIONS}"),
        (f"{MOTOR} ПКК1.5 ИНК 1024/5VDC HB/1Ф/220 ТР/8/АС/220/380 РТС", f"{MOTOR}-{OPTIONS}"),
        (f"0,12/4-11/90/63/IM2181-{BUILD}", f"0,12/4-11/090/063/IM2181-{BUILD}"),
    ],
)
def test_spellings(typed, canonical):
    report = ordercode.check(typed)
    assert (report.canonical, report.verdict) == (canonical, "valid")


@pytest.mark.parametrize("field", ["/080", "/IM2181", "IP55/", "/F", "/220/380/50", "/У3", "/S1"])
def test_a_skipped_field_is_only_missing(field):
    assert verdict(MOTOR.replace(field, "")) == "incomplete"


@pytest.mark.parametrize("option", ["PTC", "K1", "НВ/1Ф/220", "T/8/AC/220/380"])
def test_an_option_given_twice_is_a_warning(option):
    report = ordercode.check(f"{MOTOR}-{option}-{option}")
    assert {finding.severity for finding in report.findings} == {"warning"}
    assert report.canonical == f"{MOTOR}-{option}"


def test_two_terminal_box_positions_are_an_error():
    assert verdict(f"{MOTOR}-K1-K2") == "invalid"


@pytest.mark.parametrize(("motor", "torque"), [("2,2/4", 32), ("4/4", 60), ("5,5/4", 60)])
def test_the_brake_goes_by_the_frame_where_two_frames_share_a_shaft(motor, torque):
    for held in (32, 60):
        text = f"{motor}-28/250/000/IM3081-{BUILD}-T/{held}/DC/220"
        assert verdict(text) == ("valid" if held == torque else "review")


@pytest.mark.parametrize("text", ["Накладная 12/4-15/2014", "Счёт 1/2-10/100", "0,37/1500", "1/2"])
def test_other_runs_of_figures_are_no_motor(text):
    assert verdict(text) == "unknown"
