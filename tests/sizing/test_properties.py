"""What `valid` promises about a duty, in every family and with no exemption."""

from functools import cache

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import ordercode
from ordercode import Duty
from ordercode.duty.fields import DUTY_FIELDS
from tests.support import FAMILIES, book_of, orderable_codes

every_family = pytest.mark.parametrize("name", FAMILIES)
# The quick profile takes a dozen codes of each family, and the long one takes them all.
MOST_CODES = settings().max_examples // 5

MILDEST_FIRST = ["valid", "review", "incomplete", "invalid"]
FORCES = ("radial_out", "axial_out", "radial_in", "axial_in")

ABSURD = [
    *({name: 1e9} for name in ("torque", "power", "motor_power", "peak_torque", *FORCES)),
    *({name: 1e6} for name in ("n1", "n2", "service_factor", "starts_per_hour", "peaks_per_hour")),
    *({name: 1e-5} for name in ("n1", "n2", "max_surface_temp")),
    *({"ambient": degrees} for degrees in (150, -80, -200)),
    *({"altitude": metres} for metres in (9000, -1e6)),
    {"life": 1e9},
    {"max_surface_temp": 900_000},
    {"zone": 0},
    *(
        {f"offset_{side}": offset, **force}
        for side in ("in", "out")
        for offset in (1e6, -1e6)
        for force in ({}, {f"radial_{side}": 10})
    ),
    *({f"drive_{side}": "chain", f"diameter_{side}": 1e-5} for side in ("in", "out")),
]

# One value of each figure that differs from its default.
UNUSUAL = {
    "n1": 1250,
    "n2": 0.123,
    "torque": 0.7,
    "power": 0.007,
    "motor_power": 0.77,
    "service_factor": 1.37,
    "application": "centrifugal blower",
    "hours_per_day": 17,
    "starts_per_hour": 45,
    "load_class": "B",
    "prime_mover": "single-cylinder",
    "peak_torque": 7,
    "peaks_per_hour": 7,
    "reversing": True,
    "ambient": 33,
    "altitude": 700,
    "duty_cycle": 55,
    "space": "confined",
    **dict.fromkeys(FORCES, 77),
    "offset_out": 7,
    "offset_in": 7,
    "drive_out": "gear",
    "diameter_out": 777,
    "drive_in": "gear",
    "diameter_in": 777,
    "life": 7000,
    "zone": 2,
    "max_surface_temp": 250,
}


@cache
def sample_codes(name):
    """Codes from all over the family's rules, `valid` ones if it has any."""
    codes = [code for code in orderable_codes(name) if verdict(code, {}) == "valid"]
    codes = codes or orderable_codes(name)
    return codes[:: max(1, len(codes) // MOST_CODES)]


def verdict(code, duty):
    return ordercode.check(code, Duty(**duty)).verdict


@cache
def usual_torque(code):
    """The most that the unit, and its motor if it has one, can give."""
    data = ordercode.check(code).data
    return min(data.get("rated_torque", 1000), data.get("output_torque", 1e9))


def with_and_without_load(code, figures):
    """The rest of a duty around `figures`: nothing, a bare load, and a load with its factor."""
    load = {} if "power" in figures else {"torque": usual_torque(code) / 5}
    for rest in ({}, load, {**load, "service_factor": 1.25}):
        yield {name: value for name, value in rest.items() if name not in figures}


@every_family
def test_an_absurd_figure_is_never_valid(name):
    passed = {
        str(figures): (code, rest)
        for code in sample_codes(name)
        for figures in ABSURD
        for rest in with_and_without_load(code, figures)
        if verdict(code, rest | figures) == "valid"
    }
    assert not passed, "\n".join(map(str, passed.items()))


def test_every_field_of_a_duty_is_tried():
    assert UNUSUAL.keys() == DUTY_FIELDS.keys()


@cache
def report_of(code, duty):
    return ordercode.check(code, duty)


def is_answered(name, code, rest, figures):
    """The figures change the report, or a rule that bounds them has passed them."""
    duty, book = Duty(**rest | figures), book_of(name)
    if ordercode.check(code, duty) != report_of(code, Duty(**rest)):
        return True
    return figures.keys() <= book.answered(book.values_of(ordercode.parse(code)), duty, [])


@every_family
def test_every_given_figure_is_read_or_reported(name):
    silent = {}
    for field, value in UNUSUAL.items():
        figures = {field: value}
        if field.startswith(("drive", "diameter")):
            side = field.partition("_")[2]
            figures = {key: UNUSUAL[key] for key in (f"drive_{side}", f"diameter_{side}")}
        for code in sample_codes(name):
            for rest in with_and_without_load(code, figures):
                if not is_answered(name, code, rest, figures):
                    silent[field] = (code, rest)
    assert not silent, "\n".join(map(str, silent.items()))


@cache
def ladders(code):
    """For each figure, its values from the mildest to the hardest, and past every table's end.

    Two figures have no such order. A speed may be too low for a pump as well as too high, and a
    shaft-driven pump or a fan wants continuous duty.
    """
    torque = usual_torque(code)
    force = 100 * torque**0.5
    shares = (0.05, 0.3, 0.6, 0.9, 1.1, 1.5, 3, 10)
    return [
        ("torque", [torque * share for share in shares]),
        ("peak_torque", [torque * share for share in shares]),
        *((name, [force * share for share in shares]) for name in FORCES),
        ("service_factor", [0.5, 1, 1.25, 2, 4]),
        ("hours_per_day", [1, 3, 8, 10, 16, 24]),
        ("starts_per_hour", [0, 5, 31, 120, 400, 5000]),
        ("peaks_per_hour", [0, 1, 5, 60, 200, 5000]),
        ("load_class", ["A", "B", "C"]),
        ("prime_mover", ["electric", "multi-cylinder", "single-cylinder"]),
        ("reversing", [False, True]),
        ("ambient", [20, 30, 40, 45, 50, 60, 90]),
        ("altitude", [0, 1000, 1500, 3000, 4500]),
        ("space", ["outdoor", "large", "confined"]),
        ("offset_out", [0, 1, 40, 200, 450, 2000]),
        ("offset_in", [0, 1, 40, 120, 450, 2000]),
        ("life", [1000, 10_000, 15_000, 25_000, 100_000, 1e7]),
    ]


@cache
def duties(code):
    """A load near the unit's limit, with any of the other figures short of its hardest value."""
    optional = {name: st.sampled_from(values[:-1]) for name, values in ladders(code)}
    torque = optional.pop("torque")
    optional["n1"] = st.sampled_from([900, 1400, 1500, 2800])
    optional["duty_cycle"] = st.sampled_from([25, 99])
    optional["application"] = st.just("centrifugal blower")
    # A duty with every figure given nearly always fails, and then shows nothing.
    names = st.lists(st.sampled_from(list(optional)), max_size=4, unique=True)
    return names.flatmap(
        lambda chosen: st.fixed_dictionaries({"torque": torque} | {n: optional[n] for n in chosen})
    )


@every_family
# The duties are small already, and shrinking one takes minutes.
@settings(max_examples=settings().max_examples // 4, phases=[Phase.generate])
@given(data=st.data())
def test_a_harder_duty_never_gets_a_milder_verdict(name, data):
    code = data.draw(st.sampled_from(orderable_codes(name)))
    duty = data.draw(duties(code))
    for field, values in ladders(code):
        verdicts = [verdict(code, duty | {field: value}) for value in values]
        assert verdicts == sorted(verdicts, key=MILDEST_FIRST.index), (
            f"{code} {duty} {field}: {verdicts}"
        )


@every_family
def test_shorter_runs_never_fail_a_unit_that_can_run_all_day(name):
    for code in sample_codes(name):
        for share in (0.3, 0.6, 0.9):
            duty = {"torque": usual_torque(code) * share, "service_factor": 1}
            if verdict(code, duty | {"duty_cycle": 100}) != "invalid":
                for cycle in (99, 60, 15):
                    assert verdict(code, duty | {"duty_cycle": cycle}) != "invalid", (code, duty)


@every_family
def test_a_plain_duty_draws_no_remark_on_unused_figures(name):
    for code in sample_codes(name):
        if verdict(code, {}) == "valid" and "ratio" in ordercode.check(code).fields:
            duty = Duty(n1=1400, torque=usual_torque(code) / 5, service_factor=1.25)
            assert "duty.unused" not in [f.rule for f in ordercode.check(code, duty).findings], code
