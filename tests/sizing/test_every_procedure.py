"""What holds for the duty checks of every family."""

import json
import re
from functools import cache

import attrs
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ordercode
from ordercode import Duty
from ordercode.families import FAMILIES
from ordercode.sizing.duty_fields import DUTY_FIELDS
from tests.support import example_codes, orderable_codes

every_family = pytest.mark.parametrize("name", FAMILIES)

FORCES = ("radial_out", "axial_out", "radial_in", "axial_in")
# More of these is harder on any unit.
HARDER = {
    "service_factor": (0.8, 3),
    "hours_per_day": (1, 24),
    "starts_per_hour": (0, 150),
    "peaks_per_hour": (0, 150),
    "ambient": (-20, 55),
    "altitude": (0, 3500),
    "offset_out": (-50, 500),
    "offset_in": (-50, 200),
    "life": (1000, 100_000),
    "duty_cycle": (10, 100),
}
SETTINGS = st.fixed_dictionaries(
    {},
    optional={
        "n1": st.sampled_from([300, 900, 1250, 1400, 1500, 2800]),
        "load_class": st.sampled_from("ABC"),
        "space": st.sampled_from(list(DUTY_FIELDS["space"].choices)),
        "reversing": st.booleans(),
    },
)


@cache
def rated_torque(code):
    return ordercode.check(code).data.get("rated_torque", 1000)


def rising(low, high):
    """Two values, the second no less than the first."""
    values = st.integers(0, 100).map(lambda step: low + (high - low) * step / 100)
    return st.tuples(values, values).map(sorted)


def rising_loads(code):
    """Loads around the unit's own limits, so that checks fall on both sides of them."""
    torque = rated_torque(code)
    optional = {name: rising(*ends) for name, ends in HARDER.items()}
    if "FAN" in code:
        # HDO counts a fan only in continuous duty, so a longer run can be the cooler one.
        del optional["duty_cycle"]
    force = 500 * torque**0.5
    optional |= {name: rising(1, force / (4 if "_in" in name else 1)) for name in FORCES}
    optional["peak_torque"] = rising(torque / 2, 3 * torque)
    return st.fixed_dictionaries({"torque": rising(torque / 20, 1.5 * torque)}, optional=optional)


def statuses(code, duty):
    return {check.name: check.status for check in ordercode.check(code, Duty(**duty)).checks}


@every_family
@given(data=st.data())
def test_more_load_or_heat_never_turns_a_failure_into_a_pass(name, data):
    code = data.draw(st.sampled_from(orderable_codes(name)))
    settings, loads = data.draw(SETTINGS), data.draw(rising_loads(code))
    # One change at a time, so that a factor which falls cannot hide behind one that rises.
    mild_duty = settings | {field: low for field, (low, _) in loads.items()}
    mild = statuses(code, mild_duty)
    for field, (_, high) in loads.items():
        hard = statuses(code, mild_duty | {field: high})
        assert [check for check in mild if mild[check] != "pass" == hard[check]] == [], field


@every_family
@pytest.mark.parametrize("load", ["torque", "power", "motor_power", "peak_torque", *FORCES])
def test_a_crushing_load_is_never_valid(name, load):
    duty = Duty(**{load: 1e9, "service_factor": 1})
    codes = orderable_codes(name)
    assert [code for code in codes if ordercode.check(code, duty).verdict == "valid"] == []


def extreme(field):
    if field.kind == "number":
        return st.sampled_from([field.low, field.high, 1, 24]) | st.floats(field.low, field.high)
    return st.booleans() if field.kind == "flag" else st.sampled_from(list(field.choices))


@st.composite
def any_duty(draw):
    fields = {name: extreme(field) for name, field in DUTY_FIELDS.items() if field.kind != "text"}
    fields["application"] = st.just("centrifugal blower")
    values = draw(st.fixed_dictionaries({}, optional=fields))
    values.pop(draw(st.sampled_from(["torque", "power"])), None)
    for side in ("in", "out"):
        pair = {f"drive_{side}", f"diameter_{side}"}
        if not pair <= values.keys():
            values = {name: value for name, value in values.items() if name not in pair}
    return Duty(**values)


@every_family
@given(data=st.data(), duty=any_duty())
def test_any_duty_gives_finite_figures_and_whole_sentences(name, data, duty):
    code = data.draw(st.sampled_from(example_codes(name)))
    english, russian = (ordercode.check(code, duty, lang=lang) for lang in ("en", "ru"))
    assert not re.search(r"None|NaN|Infinity|\{\w+\}|Text\(", json.dumps(english.to_dict()))
    assert not re.search(r"None|\{\w+\}|Text\(", json.dumps(russian.to_dict()))
    assert [attrs.evolve(check, steps=()) for check in english.checks] == [
        attrs.evolve(check, steps=()) for check in russian.checks
    ]
    rules = {finding.rule: finding for finding in russian.findings}
    for check in russian.checks:
        assert check.steps
        if check.status in ("fail", "review"):
            finding = rules["duty." + check.name.replace("_", "-")]
            assert re.search("[а-я]", finding.message)
            assert finding.source
