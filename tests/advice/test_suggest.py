import random

import pytest

import ordercode
from ordercode import Change, Duty
from tests.advice.codes import random_code, with_one_fault
from tests.support import FAMILIES, ORDERABLE, book_of

UNIT = "HDO 100 3 25.0 LP L 1 VP"


def suggested(text, **duty):
    report = ordercode.check(text, Duty(**duty) if duty else None, suggest=True)
    return [suggestion.code for suggestion in report.suggestions]


@pytest.mark.parametrize(
    ("wrong", "best"),
    [
        (f"{UNIT} V5", f"{UNIT} V5 MOP"),
        (f"{UNIT} B3 FAM", f"{UNIT} B3 FAN"),
        (f"{UNIT} BB", f"{UNIT} B3"),
        (f"{UNIT} 180 B3", f"{UNIT} B3"),
        (f"{UNIT} B3 F800L", f"{UNIT} B3 F660L"),
        ("HDO 100 3 25.5 LP L 1 VP B3", f"{UNIT} B3"),
        ("HDO 1OO 3 25.0 LP L 1 VP B3", f"{UNIT} B3"),
        ("HDO 105 3 25.0 LP L 1 G 18 B9", "HDO 100 3 25.0 LP L 1 G 180 B3"),
        ("7Ч-М-50-30-ПЦ24/Л1-М519/120", "7Ч-М-50-28-ПЦ24/Л1-М519/120"),
    ],
)
def test_the_mildest_change_comes_first(wrong, best):
    assert suggested(wrong)[0] == best


def test_a_suggestion_lists_its_changes():
    best = ordercode.check("HDO 100 3 25.5 LP L 1 VP V5", suggest=True).suggestions[0]
    assert best.changes == (Change("ratio", "25.5", "25.0"), Change("options", None, "MOP"))


def test_five_faults_are_mended_together_and_not_hidden_in_an_unrated_size():
    example = "HDO 100 3 25.5 LP L 1 G 180 B3 FAN OP1 A CW F800L TK TG DW TA AC"
    assert suggested(example)[0] == "HDO 100 3 25.0 LP L 1 G 180 B3 FAN A CW F660L TK TG AC"


def test_a_cooler_comes_before_a_larger_size():
    duty = {"n1": 900, "torque": 9000, "service_factor": 2, "ambient": 30}
    assert suggested("HDO 100 2 12.4 LP L 1 VP B7", **duty)[0].endswith(
        "100 2 12.4 LP L 1 VP B7 FAN"
    )
    larger = suggested("HDO 100 2 12.4 LP L 1 VP B3", n2=75, **duty)
    assert larger[0] == "HDO 110 2 12.5 LP L 1 VP B3 FAN"


def test_a_pump_for_the_cold_is_offered_with_its_heater():
    assert "HDO 100 3 25.0 LP L 1 VP V5 HE OP1" in suggested(
        "HDO 100 3 25.0 LP L 1 VP V5", ambient=5
    )


def test_an_overload_is_not_cured_by_a_smaller_size_that_has_no_rating():
    codes = suggested("HDO 130 4 88.2 LP L 1 VP B3", torque=76000, service_factor=1)
    assert not any(code.startswith("HDO 125") for code in codes)
    assert suggested("HDO 110 3 24.6 LP L 1 VP B3", torque=26000, service_factor=1)[0].startswith(
        "HDO 120 3 24.6 "
    )


def test_an_overloaded_gearmotor_keeps_its_series():
    code = "SRT 50 40 AC24 IEC71//0,37/4-14/105/071/IM2181-IP55/F/220/380/50/У3/S1"
    assert suggested(code, torque=93, service_factor=1)[0].startswith("SRT 60 40 AC25 ")


def test_an_overload_is_not_cured_by_a_far_ratio():
    assert suggested("A 60 2 UR 16.7 HS B7 2G3G-T3", n1=1500, torque=1080, service_factor=1) == []


@pytest.mark.parametrize("text", ["HDO 100 3 25.5", "HDO 100 3 25.5 LP L 1 G B3", f"{UNIT} B3"])
def test_no_guess_at_a_missing_field_and_no_advice_unasked_for(text):
    assert suggested(text) == []


def test_suggestions_come_only_on_request():
    assert ordercode.check(f"{UNIT} V5").suggestions == ()


@pytest.mark.parametrize(
    "wrong",
    [
        "A 41 2 UR 28.3 HS VA 2D3D-160",
        "A 70 2 UR 16.7 P180 B7 2D3D-160",
        "A 50 3 UR 80.0 P100 B3 2D3D-160",
        "A 50 3 UR 81.5 P100 B3 2D3D-140",
        "A 50 3 UR 81.5 P100 B3 2D3D-16O",
    ],
)
def test_a_dust_option_is_never_dropped_or_swapped_for_gas(wrong):
    codes = suggested(wrong)
    assert codes
    assert all("2D3D" in code for code in codes)


def test_the_zone_decides_the_atex_option():
    for text in ("A 50 3 UH50 F1A 99.5 P90 B3 2D3D-130", "A 50 3 UH50 F1A 99.5 P90 B3"):
        assert suggested(text, zone=1)[0].startswith("A 50 3 UH50 F1A 99.5 P90 B3 2G3G")
        assert suggested(text, zone=0) == []


@pytest.mark.parametrize("count", [10, pytest.param(50, marks=pytest.mark.long)])
@pytest.mark.parametrize("name", FAMILIES)
def test_codes_with_one_fault_get_orderable_suggestions(name, count):
    chance = random.Random(name)
    wrong = [with_one_fault(name, random_code(name, chance), chance) for _ in range(count)]
    reports = [ordercode.check(text, suggest=True) for text in wrong]
    for report in reports:
        assert len(report.suggestions) <= 3
        for suggestion in report.suggestions:
            assert suggestion.changes
            assert ordercode.check(suggestion.code).verdict == suggestion.verdict
            assert suggestion.verdict in ORDERABLE
    assert sum(not report.suggestions for report in reports) <= 1


@pytest.mark.parametrize("name", FAMILIES)
def test_suggestions_for_the_rules_own_examples_hold_under_their_duty(name):
    made = 0
    for example in (example for rule in book_of(name).rules for example in rule.spec.fails):
        duty = Duty(**example.duty) if example.duty else None
        for suggestion in ordercode.check(example.code, duty, suggest=True).suggestions:
            assert ordercode.check(suggestion.code, duty).verdict in ORDERABLE
            made += 1
    assert made


@pytest.mark.parametrize(
    ("code", "torque", "stronger"),
    [
        (
            "FRT 85 20 AC32 IEC80-B14 (T-50+40)//0,75/4-19/120/000/IM3681-IP55/F/220/380/50/ХЛ1/S1",
            419,
            "FRT 110 20 AC42 IEC100-B14 (T-50+40)//4/4-28/160/000/IM3681-IP55/F/220/380/50/ХЛ1/S1",
        ),
        (
            "MXA 80 6,3 AU24 IEC80-B5//0,37/6-19/200/000/IM3081-IP55/F/220/380/50/Т3/S1-PTC",
            84,
            "MXA 100 6,3 AU28 IEC100-B5//1,5/6-28/250/000/IM3081-IP55/F/220/380/50/Т3/S1-PTC",
        ),
        ("TA 71/85 160 AU32(R) (T-20+40)", 806, "TA 80/110 160 AU42(R) (T-20+40)"),
    ],
)
def test_an_overloaded_drive_is_fitted_out_anew_with_its_speed_and_options(code, torque, stronger):
    report = ordercode.check(code, Duty(torque=torque, service_factor=1), suggest=True)
    [suggestion] = report.suggestions
    assert (suggestion.code, suggestion.verdict) == (stronger, "valid")
    after = ordercode.check(stronger).fields
    changed = {name for name, value in report.fields.items() if value != after[name]}
    assert {change.field for change in suggestion.changes} == changed
