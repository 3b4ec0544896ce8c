"""What holds for the duty checks of every family."""

import json
import re
from functools import cache

import attrs
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ordercode
from ordercode import Duty
from ordercode.duty.fields import DUTY_FIELDS
from tests.support import FAMILIES, example_codes, orderable_codes

every_family = pytest.mark.parametrize("name", FAMILIES)
# Each example is a dozen checks, in each of the families.
fewer_examples = settings(max_examples=settings().max_examples // 2)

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
CONDITIONS = st.fixed_dictionaries(
    {},
    optional={
        "n1": st.sampled_from([300, 900, 1250, 1400, 1500, 2800]),
        "load_class": st.sampled_from("ABC"),
        "space": st.sampled_from(list(DUTY_FIELDS["space"].choices)),
        "reversing": st.booleans(),
    },
)


def rated_torque(code):
    return ordercode.check(code).data.get("rated_torque", 1000)


def rising(low, high):
    """Two values, the second no less than the first."""
    return st.integers(0, 101 * 101 - 1).map(
        lambda steps: sorted(low + (high - low) * step / 100 for step in divmod(steps, 101))
    )


@cache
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
@fewer_examples
@given(data=st.data())
def test_more_load_or_heat_never_turns_a_failure_into_a_pass(name, data):
    code = data.draw(st.sampled_from(orderable_codes(name)))
    conditions, loads = data.draw(CONDITIONS), data.draw(rising_loads(code))
    # One change at a time, so that a factor which falls cannot hide behind one that rises.
    mild_duty = conditions | {field: low for field, (low, _) in loads.items()}
    mild = statuses(code, mild_duty)
    for field, (low, high) in loads.items():
        hard = statuses(code, mild_duty | {field: high})
        # A review may clear: HDP's radial ratings hold only from a service factor of 1.25, and a
        # load far towards the housing is off the shaft end, where the tables have a dash.
        may_clear = field == "service_factor" or (field.startswith("offset") and low < 0)
        stuck = ("fail",) if may_clear else ("fail", "review")
        assert [c for c in mild if mild[c] in stuck and hard[c] == "pass"] == [], field


def extreme(field):
    if field.kind == "text":
        return st.just("centrifugal blower")
    if field.kind == "number":
        return st.sampled_from([field.low, field.high, 1, 24]) | st.floats(field.low, field.high)
    return st.booleans() if field.kind == "flag" else st.sampled_from(list(field.choices))


def sensible(values):
    """A duty of these values, less those that contradict each other."""
    dropped = {"power"} if "torque" in values else set()
    for pair in ({"drive_in", "diameter_in"}, {"drive_out", "diameter_out"}):
        dropped |= set() if pair <= values.keys() else pair
    return Duty(**{name: value for name, value in values.items() if name not in dropped})


ANY_DUTY = st.fixed_dictionaries(
    {}, optional={name: extreme(field) for name, field in DUTY_FIELDS.items()}
).map(sensible)


@every_family
@fewer_examples
@given(data=st.data(), duty=ANY_DUTY)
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
