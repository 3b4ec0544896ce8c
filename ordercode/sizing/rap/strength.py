"""RAP: the rated torque, the motor and the peak torque."""

from attrs import evolve

from ordercode.sizing.bn import MOTOR, TWO_RATINGS, Motor, drives_load
from ordercode.sizing.duty import Duty
from ordercode.sizing.load import Load
from ordercode.sizing.motor import motor_covers_load, warn_of_strong_motor
from ordercode.sizing.peak import peak_limit
from ordercode.sizing.rap.unit import Unit
from ordercode.sizing.service_factor import need_power, need_torque, service_factor
from ordercode.sizing.units import KW
from ordercode.sizing.working import Working
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text

# There is one size, so a unit is made stronger by another ratio.
RATIO = ("ratio",)

_LIFTING = Text(
    "The catalogue leaves the choice for lifting gear to the maker.",
    "Выбор редуктора для подъёмно-транспортных механизмов каталог оставляет за изготовителем.",
)


def is_loaded(duty: Duty) -> bool:
    """The duty says something of the load, and not only of the site or the shafts."""
    said = duty.torque, duty.power, duty.motor_power, duty.service_factor, duty.application
    return any(value is not None for value in said)


def check_torque(sheet: Worksheet, unit: Unit, load: Load) -> None:
    if not load.is_given:
        return
    with sheet.check("torque", blame=("size", "ratio"), levers=RATIO) as work:
        need_torque(work, load, _service_factor(work))
        work.allow(unit.rating(load.n1).read(work, "Mn2", "torque_nm"))


def check_motor(
    sheet: Worksheet, unit: Unit, load: Load, motor: Motor | None, power: float
) -> None:
    """S = Mn2/M2 must reach fs, and the motor must drive the load."""
    # A motor's torque is that of its rated speed, at whatever speed the duty runs it.
    at_rating = evolve(load, n1=motor.speed, at_motor_speed=True) if motor else load
    torque, rated = at_rating.torque_from(power), unit.rated("torque_nm", load.n1)
    sheet.record(output_torque=torque, safety_factor=rated and rated / torque)
    named = MOTOR if motor else ()
    if not is_loaded(sheet.duty):
        if rated:
            warn_of_strong_motor(sheet, rated / torque, named)
        return
    with sheet.check("motor", blame=named, levers=(*named, *RATIO)) as work:
        with work.part():
            need_power(work, "P1", power, _service_factor(work))
            rated = unit.rating(load.input_speed(work)).read(work, "Mn2", "torque_nm")
            limit = _bearable_power(work, rated, at_rating, power)
            leeway = motor.power / motor.least_power if motor else 1
            work.allow(limit, ask=TWO_RATINGS, ceiling=limit * leeway)
        if load.is_given and motor:
            drives_load(work, load, motor)
        elif load.is_given:
            motor_covers_load(work, load, power)


def check_peak(sheet: Worksheet, unit: Unit, load: Load) -> None:
    if sheet.duty.peak_torque is None:
        return
    with sheet.check("peak", blame=("size", "ratio"), levers=RATIO) as work:
        rated = unit.rating(load.input_speed(work)).read(work, "Mn2", "torque_nm")
        work.allow(peak_limit(work, rated, *sheet.constant("peak_factor")))


def _bearable_power(work: Working, rated: float, at_rating: Load, power: float) -> float:
    """S·P1. Holding P1·fs against it is the catalogue's S ≥ fs, in kilowatts."""
    torque = at_rating.show_torque_from(work, "M2", power)
    safety = rated / torque
    work.step("S = Mn2/M2 = {mn}/{m} = {s}", work.source, mn=rated, m=torque, s=safety)
    formula = "S·P1 = {s}·{p} = {limit} {kw}"
    work.step(formula, work.source, s=safety, p=power, limit=safety * power, kw=KW)
    return safety * power


def _service_factor(work: Working) -> float:
    if work.duty.application is not None:
        from ordercode.sizing.applications import find_application

        if find_application(work.duty.application).lifting:
            work.doubt(_LIFTING)
    return service_factor(work)
