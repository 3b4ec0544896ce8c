from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ordercode
from ordercode import Duty
from ordercode.advice.gearings import gearings_by_size, power_absorbed, ratings_of, usual_ratings
from ordercode.advice.gearmotors import may_drive
from ordercode.advice.search_space import SearchSpace
from ordercode.advice.watch import watched_by
from tests.support import CHECKER, FAMILIES, ORDERABLE

UNIT = "HDO 100 3 25.0 LP L 1 VP"


def offered(text, **duty):
    return [choice.value for choice in ordercode.complete(text, Duty(**duty) if duty else None)]


@cache
def first_choices(name):
    return [c for c in ordercode.complete("") if CHECKER.read(c.code).family.name == name]


def walk(choices, duty, data):
    texts = []
    while choices:
        choice = data.draw(st.sampled_from(choices))
        assert choice.meaning
        assert choice.code not in texts
        texts.append(choice.code)
        choices = ordercode.complete(choice.code, duty)
    return texts[-1]


def test_no_way_into_a_position_that_needs_a_pump_that_cannot_be_fitted():
    assert offered("HDO 100 3 25.0 LP LD 1 G 180") == ["B6", "B7", "V5"]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("h", ["HDO", "HDP"]),
        ("HDO 100", ["2", "3", "4"]),
        ("HDO 100 3 2", ["20.2", "22.5", "25.0", "28.3"]),
        ("HDO 100 3 25.0 L", ["LP"]),
        ("HDO 100 3 25.0 H", ["L", "LJ", "LD"]),
        ("HDO 100 3 25.0 LP L VP B3", ["1", "2"]),
        (f"{UNIT} V5 OP", ["OP1", "OP2"]),
        ("A 5", ["A 50 2", "A 50 3", "A 50 4"]),
        ("A 10 2 UH", ["25"]),
        ("HDO 100 3 25.5 ", []),
        ("Подшипник 6208", []),
    ],
)
def test_what_is_offered(text, values):
    assert offered(text) == values


def test_a_choice_keeps_the_text_as_typed_and_explains_itself():
    choice = ordercode.complete("Редуктор hdo 100 3 25,0 ", lang="ru")[0]
    assert choice == ordercode.Choice("output", "LP", "цельный вал", "Редуктор hdo 100 3 25,0 LP")


def test_an_optional_field_is_offered_beside_the_next_mandatory_one():
    assert {choice.field for choice in ordercode.complete("A 50 3 UR")} == {"flange", "ratio"}


def test_the_likeliest_choices_come_first():
    assert offered("")[0] == "HDO"
    assert offered("7")[0] == "7Ч-М"
    assert offered("HDO 120 3 32.0 LP L 1 VP V5")[:2] == ["OP2", "MOP"]


def test_an_option_is_not_offered_beside_its_rival():
    assert offered("A 50 3 UR 99.5 HS B3 2G3G-T3") == []


def test_a_load_in_a_zone_leaves_the_sizes_that_carry_it():
    assert offered("", zone=21, torque=1000) == ["A 50 3", "A 50 4", "A 60 2", "A 60 3", "A 60 4"]
    assert offered("A 50 3 UR 81.5 P100 B3", zone=21) == ["2D3D-160", "2D3D-130"]


@pytest.mark.parametrize(
    "duty",
    [{"torque": 1e6}, {"torque": 900, "radial_out": 9e5}, {"torque": 2500, "motor_power": 0.1}],
)
def test_a_duty_far_beyond_a_family_is_refused_without_checking_each_gearing(duty):
    steps = []
    with watched_by(lambda: steps.append(1)):
        assert offered("7", **duty) == []
    # The 7 series has 2,210 gearings, and to check one takes two steps.
    assert len(steps) < 2210


def test_a_size_is_offered_if_only_one_of_its_ratios_has_a_fitting_motor():
    duty = {"torque": 107, "service_factor": 1.5}
    assert "70" in offered("7МЧ-М-", **duty)
    assert offered("7МЧ-М-70-", **duty)


@pytest.mark.parametrize(
    ("text", "duty", "sizes"),
    [
        ("7МЦЧ-М", {"n2": 20, "torque": 2500, "life": 500}, []),
        ("7МЦЧ-М", {"n2": 35, "torque": 145, "service_factor": 1.4}, ["50", "63"]),
        ("7МЧ2-М", {"n2": 100, "torque": 600, "radial_out": 9000}, []),
    ],
)
def test_gearmotors_are_judged_without_trying_every_motor_on_every_ratio(text, duty, sizes):
    steps = []
    with watched_by(lambda: steps.append(1)):
        assert offered(text, **duty) == sizes
    # To try them all takes over 40,000 steps.
    assert len(steps) < 6000


@pytest.mark.parametrize("name", ["series7", "rt", "xa", "nmrv"])
def test_no_rated_gearing_needs_less_power_than_the_best_case_that_rules_motors_out(name):
    family = FAMILIES[name]
    unloaded = SearchSpace(CHECKER, family, Duty(torque=100))
    gearings = [each for size in gearings_by_size(CHECKER, family, {}) for each in size]
    rated = [each for each in gearings if usual_ratings(unloaded, each).efficiency]
    assert rated
    slowest = min(row.number("n1_rpm") for row in CHECKER.library.table("worm/pole_speeds").rows)
    for n1, judged_in in ((slowest, None), (2800, 2800)):
        running = SearchSpace(CHECKER, family, Duty(n1=n1, torque=100))
        space = SearchSpace(CHECKER, family, Duty(n1=judged_in, torque=100))
        for gearing in rated:
            absorbed = power_absorbed(ratings_of(running, gearing), running.duty)
            assert absorbed is None or may_drive(space, gearing, absorbed), (gearing, n1)


def test_a_small_gearmotor_is_found_behind_many_that_are_too_weak():
    duty = {"n2": 35, "torque": 145, "service_factor": 1.4}
    assert "40" in offered("7МЧ2-М", **duty)
    assert offered("7МЧ2-М-40/", **duty)


def test_a_slower_motor_of_the_same_power_is_tried():
    # 0.55 kW drives this load with six poles, but not with four.
    assert "0,55" in offered("7МЧ-М-70-49-ПЦ28-М619//", torque=150, service_factor=1)


def test_a_ratio_is_not_offered_for_the_sake_of_a_motor_too_fast_to_be_rated():
    assert "8" not in offered("MXA 71", power=0.5, service_factor=1.5)


def test_options_of_one_group_are_offered_together_where_they_combine():
    assert "U1" in offered("BN 280M 4 RC")


def test_the_duty_narrows_the_choices():
    assert "OP2" in offered(f"{UNIT} V5")
    assert "OP2" not in offered(f"{UNIT} V5", n1=1400)
    assert "25.0" not in offered("HDO 100 3", torque=23000)
    assert "55.8" in offered("HDO 100 3", torque=23000)
    assert {ordercode.check(c.code).family for c in ordercode.complete("", Duty(zone=1))} == {"a"}


@pytest.mark.parametrize("name", FAMILIES)
@settings(max_examples=settings().max_examples // 15)
@given(data=st.data())
def test_a_random_walk_ends_in_an_orderable_code(name, data):
    assert ordercode.check(walk(first_choices(name), None, data)).verdict in ORDERABLE


@pytest.mark.parametrize(
    ("start", "duty"),
    [
        ("", Duty(zone=21, torque=300)),
        ("", Duty(n2=35, torque=145, ambient=-30)),
        ("HDO", Duty(n1=900, torque=9000, service_factor=2, ambient=40)),
    ],
)
@settings(max_examples=settings().max_examples // 15)
@given(data=st.data())
def test_so_does_a_walk_under_a_duty(start, duty, data):
    code = walk(ordercode.complete(start, duty), duty, data)
    assert ordercode.check(code, duty).verdict in ORDERABLE


@given(st.text(alphabet="HDOA7ЧМRT 0123456789.,/-(", max_size=14))
def test_any_text_gets_choices_that_can_be_read(text):
    for choice in ordercode.complete(text)[:3]:
        assert ordercode.check(choice.code).verdict != "unknown"
