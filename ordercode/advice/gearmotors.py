"""Rule out, by the ratings alone, a gearmotor whose motor cannot drive the load.

Fitting out a gearmotor takes some thirty steps for each motor, so a search asks here first.
2500 Nm at 20 rpm is 5.2 kW before any loss, and no motor of this size gives more than 5.5 kW:

>>> from ordercode import Duty
>>> from ordercode.checker import Checker
>>> checker = Checker()
>>> space = SearchSpace(checker, checker.families["series7"], Duty(n2=20, torque=2500))
>>> size = {"series": "7МЦЧ-М", "first_size": 63, "size": 150}
>>> strongest_motor(space, size)
5.5
>>> may_drive(space, {**size, "ratio": 320.0}, 5.5)
False
"""

import math
from itertools import product

from ordercode.advice.gearings import power_absorbed, usual_ratings
from ordercode.advice.search_space import SearchSpace
from ordercode.duty import NO_DUTY
from ordercode.engine.record import Values
from ordercode.sizing.rating import DEFAULT_SPEED

# No motor turns slower than one of eight poles, which has half the usual speed.
_SLOWEST_MOTOR = DEFAULT_SPEED / 2
# A worm loses less at a higher speed, but its efficiency never grows by this factor.
_MOST_OVER_EFFICIENCY = 1.25


def has_far_too_weak_motor(space: SearchSpace, values: Values) -> bool:
    """Whether the code has its ratio and its motor, and that motor cannot drive the load."""
    name = power_field(space)
    if name is None or name not in values or space.ratio_field not in values:
        return False
    return not may_drive(space, values, values[name])


def may_drive(space: SearchSpace, gearing: Values, motor_power: float) -> bool:
    """Whether a motor of this power might drive the load through a gearing, in the best case."""
    if motor_power == math.inf:
        return True
    duty, usual = space.duty or NO_DUTY, usual_ratings(space, gearing)
    if usual.speed is None:
        return True
    best_case = usual._replace(
        speed=usual.speed * (duty.n1 or _SLOWEST_MOTOR) / DEFAULT_SPEED,
        efficiency=usual.efficiency * _MOST_OVER_EFFICIENCY if usual.efficiency else 1.0,
    )
    return (power_absorbed(best_case, duty) or 0.0) <= motor_power


def strongest_motor(space: SearchSpace, size: Values) -> float:
    """The most power that the tables offer for a size, on any of its inputs."""
    name = power_field(space)
    if name is None:
        return math.inf
    inputs = sorted(space.book.fields[name].narrowed_by - size.keys())
    powers: list[float] = []
    for chosen in product(*(space.offered(each, size) for each in inputs)):
        fitted = {**size, **dict(zip(inputs, chosen, strict=True))}
        powers += map(float, space.offered(name, fitted))
    return max(powers, default=math.inf)


def power_field(space: SearchSpace) -> str | None:
    """The field for the motor's power. A motor that is named by its size has none."""
    name = next(iter(space.motor_fields), None)
    return name if name and space.book.fields[name].slot.kind == "number" else None
