"""Completion, selection and suggestions, against a bare LALR parse or a whole check."""

import random
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from statistics import mean

from attrs import evolve

from benchmarks import codes
from benchmarks.checking import compare, fresh_validator
from benchmarks.measure import Result, percentile, seconds, timed
from ordercode import Duty, Validator
from tests.support import FAMILIES

_EACH_FAMILY = 150
_UNITS = ("", "7", "7Ч-М", "HDO", "A", "NMRV", "RT", "HDO 110 3", "7Ч-М-70-40")
_TEXTS = (*_UNITS, "7МЧ-М", "7МЦЧ-М", "7МЧ2-М", "MRT")
_DUTIES = (
    Duty(n2=35, torque=145, service_factor=1.4),
    Duty(n1=900, n2=75, torque=9000, service_factor=2, ambient=30),
    Duty(n2=17, torque=1000, zone=21),
    Duty(n2=5, torque=300, ambient=-30),
    Duty(n2=56, power=40, radial_out=50_000),
    Duty(n2=30, torque=400, load_class="C", hours_per_day=24, starts_per_hour=60),
    Duty(n2=30, motor_power=7.5),
    Duty(n2=20, torque=100, peak_torque=400),
    # The largest worm units carry this, but none of their motors drives it.
    Duty(n2=20, torque=2500, life=500),
    # A gearmotor fails this by its shaft or by its motor, as its output goes.
    Duty(n2=100, torque=600, radial_out=9000),
    # No rated unit meets these.
    Duty(n2=50, torque=1_000_000),
    Duty(n2=1, torque=9000),
    Duty(n2=56, torque=900, radial_out=900_000),
    Duty(n2=20, torque=2500, motor_power=0.37),
    Duty(n1=2800, n2=50, torque=200, zone=1),
)


def _beginnings() -> list[str]:
    """Codes cut at any character, as they stand while someone types them."""
    chance = random.Random(0)
    whole = (code for name in FAMILIES for code in codes.orderable(name)[:_EACH_FAMILY])
    return list(dict.fromkeys(code[: chance.randrange(len(code))] for code in whole))


def _overloads(validator: Validator) -> list[tuple[str, Duty]]:
    """Valid codes, each with a duty of 1.3 times its rated torque."""
    found = []
    for name in FAMILIES:
        for code in codes.orderable(name)[:_EACH_FAMILY]:
            report = validator.check(code)
            rated = report.data.get("rated_torque")
            if report.verdict == "valid" and isinstance(rated, int | float):
                found.append((code, Duty(torque=1.3 * rated, service_factor=1)))
    return [job for job in found if validator.check(*job).verdict == "invalid"]


def _slowest(calls: Sequence[Callable[[], object]]) -> float:
    """The time of the slowest call, each at the quicker of two runs after one to warm it."""
    for call in calls:
        call()
    return max(min(timed(call), timed(call)) for call in calls)


def _under_a_duty(validator: Validator, parse: float) -> Iterator[Result]:
    def result(what: str, took: float, target: float | None = None) -> Result:
        return Result(what, seconds(took), f"a bare parse, {seconds(parse)}", took / parse, target)

    calls = [partial(validator.complete, text, duty) for text in _TEXTS for duty in _DUTIES]
    what = f"the slowest `complete` of {len(_TEXTS)} texts under {len(_DUTIES)} duties"
    yield result(what, _slowest(calls), 5000)

    selections = [
        partial(validator.select, duty, with_motor=with_motor)
        for duty in _DUTIES
        for with_motor in (False, True)
    ]
    what = "the slowest `select` under those duties, with and without a motor"
    yield result(what, _slowest(selections), 5000)

    # Ratings are kept for each input speed, and no duty above has these.
    calls = [partial(validator.complete, "", evolve(duty, n1=1111)) for duty in _DUTIES]
    yield result("the slowest first `complete` at a new input speed", max(map(timed, calls)))
    selections = [partial(validator.select, evolve(duty, n1=1222)) for duty in _DUTIES]
    yield result("the slowest first `select` at a new input speed", max(map(timed, selections)))

    overloads = _overloads(validator)
    took = mean(timed(validator.check, code, duty, suggest=True) for code, duty in overloads)
    yield result(f"suggestions for an overload, mean of {len(overloads)} codes", took, 200)


def _with_no_duty(validator: Validator, check: float) -> Iterator[Result]:
    against = f"a mean `check`, {seconds(check)}"
    texts = _beginnings()
    slow = percentile([timed(validator.complete, text) for text in texts], 0.99)
    what = f"`complete`, 99th percentile of {len(texts)} half-typed codes"
    yield Result(what, seconds(slow), against, slow / check, 500)

    wrong = [code for name in FAMILIES for code in codes.faulty(name)]
    slow = percentile([timed(validator.check, text, suggest=True) for text in wrong], 0.99)
    what = f"suggestions, 99th percentile of {len(wrong)} codes with one fault"
    yield Result(what, seconds(slow), against, slow / check, 500)

    mended = sum(bool(validator.check(text, suggest=True).suggestions) for text in wrong)
    yield Result("those of them that get a suggestion", f"{mended / len(wrong):.1%}")


def run() -> Iterator[Result]:
    validator = fresh_validator()
    # The quicker of two passes, so that a slow moment cannot flatter the ratios.
    check, parse = map(min, compare(codes.mixed()), compare(codes.mixed()))
    yield from _with_no_duty(validator, check)
    yield from _under_a_duty(validator, parse)
