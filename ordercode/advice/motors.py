"""The standard motors that a duty calls for, from the tables in `rules/motors`.

>>> from ordercode.checker import Checker
>>> checker = Checker()
>>> book = checker.book(checker.families["hdo"])
>>> [(motor.power, motor.frame) for motor in motors_for(book, Duty(), absorbed=0.7)]
[(0.75, 80), (1.1, 90), (1.5, 90)]
"""

from ordercode.advice.comparison import Motor
from ordercode.duty import Duty
from ordercode.engine.rulebook import Rulebook
from ordercode.sizing.limit import within
from ordercode.sizing.load import input_speed
from ordercode.sizing.lookup import row_of
from ordercode.sizing.motor import standard_powers
from ordercode.sizing.rulings import ruling

# The least motor may be derated, or too small for the unit's input. Any larger is a waste.
_POWERS_TO_TRY = 3
# A motor's synchronous speed at 50 Hz is this over its poles.
_RPM_TIMES_POLES = 6000


def is_electric(duty: Duty) -> bool:
    return duty.prime_mover in (None, "electric")


def has_belt(duty: Duty) -> bool:
    """Whether a belt, a chain or a gear stands between the motor and the unit."""
    return any(figure is not None for figure in (duty.drive_in, duty.radial_in, duty.axial_in))


def needs_free_shaft(duty: Duty) -> bool:
    """Whether an engine or a belt drives the unit, so that no motor is seated on it."""
    return has_belt(duty) or not is_electric(duty)


def motors_for(book: Rulebook, duty: Duty, absorbed: float | None) -> list[Motor]:
    """The duty's own motor, or else the smallest standard ones that give the power absorbed."""
    if duty.motor_power is not None:
        return [standard_motor(book, duty, duty.motor_power)]
    if absorbed is None:
        return []
    enough = [power for power in standard_powers(book) if within(absorbed, power)]
    return [standard_motor(book, duty, power) for power in enough[:_POWERS_TO_TRY]]


def strongest_within(book: Rulebook, duty: Duty, rated_power: float) -> Motor:
    """The strongest standard motor that does not overload a unit, or else the weakest there is."""
    steps = standard_powers(book)
    fitting = [power for power in steps if within(power, rated_power)]
    return standard_motor(book, duty, max(fitting, default=steps[0]))


def standard_motor(book: Rulebook, duty: Duty, power: float) -> Motor:
    """The motor of this power whose speed is nearest the duty's, in the smallest frame."""
    poles = _poles(book, duty)
    rows = book.table("motors/frames").find(poles=poles, power_kw=power)
    return Motor(power, poles, min((int(row.number("frame")) for row in rows), default=None))


def power_of_frame(book: Rulebook, duty: Duty, frame: int) -> float | None:
    """The most that a motor of this frame gives at the duty's speed."""
    rows = book.table("motors/frames").find(poles=_poles(book, duty), frame=frame)
    fitting = [end for row in rows for _least, end in row.cell("power_kw").ranges]
    return max(fitting, default=None)


def synchronous_speed(poles: int) -> float:
    return _RPM_TIMES_POLES / poles


def turns_at(motor: Motor, n1: float) -> bool:
    """Whether the motor has this speed when it runs straight from the mains."""
    if not motor.poles:
        return True
    synchronous = synchronous_speed(motor.poles)
    return synchronous * (1 - ruling("most_slip")) <= n1 <= synchronous


def _poles(book: Rulebook, duty: Duty) -> int:
    row = row_of("poles", book.table("motors/poles"), n1_rpm=input_speed(duty))
    return int(row.number("poles"))
