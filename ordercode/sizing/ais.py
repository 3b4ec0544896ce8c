"""An АИС motor: its speed, and the load that it drives, alone or through a gear unit."""

from ordercode.engine.rulebook import Rulebook
from ordercode.engine.table import Row
from ordercode.families.ais import AisCode
from ordercode.sizing.load import Load, find_load
from ordercode.sizing.lookup import figure_of
from ordercode.sizing.motor import NO_GEARBOX, SLOWED, motor_covers_load, motor_power
from ordercode.sizing.working import Incomplete, Unjudged, Working
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text

MOTOR = ("motor_power",)

# Motors of the same poles differ in speed by up to this much, so a lesser drop is no slowing down.
_SLIP = 0.05

_NO_SPEED = Text(
    "The catalogue gives no speed for a motor with {poles} poles: give `n1`.",
    "В каталоге нет частоты вращения двигателя с числом полюсов {poles}: укажите `n1`.",
)


def assess(code: AisCode, sheet: Worksheet) -> None:
    """With no gear unit, the duty's torque and output speed are those of the motor's own shaft."""
    if (power := code.motor_power) is None:
        raise Incomplete
    sheet.record(rated_power=power)
    motor = _listed_motor(sheet.book, code)
    speed = motor.number("n_rpm") if motor else speed_by_poles(sheet, code)
    load = find_load(sheet, 1.0, 1.0, speed)
    if motor and speed:
        torque = load.torque_from(power) * load.n1 / speed
        sheet.record(n2=speed, rated_torque=torque, mass=motor.number("mass_kg"))
    if load.is_given:
        with sheet.check("power", blame=MOTOR, levers=MOTOR) as work:
            drives_load(work, load, power, speed)
    if sheet.duty.motor_power is not None:
        motor_power(sheet, power)
        with sheet.check("motor") as work:
            work.end("skipped", NO_GEARBOX)


def _listed_motor(book: Rulebook, code: AisCode) -> Row | None:
    """One power may come in two frames, which the shaft tells apart."""
    shaft = {} if code.motor_shaft is None else {"motor_shaft": code.motor_shaft}
    motors = book.table("ais/motors")
    return motors.first(motor_power=code.motor_power, motor_poles=code.motor_poles, **shaft)


def speed_by_poles(sheet: Worksheet, code: AisCode) -> float | None:
    """The speed of the rating table for the motor's poles. None only if the duty gives `n1`."""
    speed = figure_of(sheet.table("worm/pole_speeds"), "n1_rpm", poles=code.motor_poles)
    if speed is not None or sheet.duty.n1 is not None:
        return speed
    if code.motor_poles is None:
        raise Incomplete
    raise Unjudged(_NO_SPEED.fill(poles=code.motor_poles))


def drives_load(work: Working, load: Load, power: float, speed: float | None) -> None:
    """Pr1 ≤ P1. A motor run below its own speed keeps its torque, not its power."""
    motor_covers_load(work, load, power)
    if speed is not None and load.n1 < speed * (1 - _SLIP):
        work.allow(power * load.n1 / speed, ask=SLOWED)
