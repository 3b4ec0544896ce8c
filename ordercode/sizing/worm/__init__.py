"""The selection procedure of the worm catalogue: the 7 series, RT, TA, RT/RT and XA."""

from ordercode.sizing.ais import speed_by_poles
from ordercode.sizing.load import find_load, input_speed
from ordercode.sizing.lookup import figure_of as figure_of
from ordercode.sizing.motor import motor_power
from ordercode.sizing.working import Incomplete as Incomplete
from ordercode.sizing.working import Unjudged as Unjudged
from ordercode.sizing.worksheet import Worksheet
from ordercode.sizing.worm import shaft_loads, strength
from ordercode.sizing.worm.unit import UNRATED, Job, UnitCode, describe, unit_of
from ordercode.text import Text

_NO_THERMAL_RATING = Text(
    "Not checked: the catalogue gives no thermal ratings.",
    "Не проверено: в каталоге нет значений термической мощности.",
)
_NO_PEAK_RATING = Text(
    "The catalogue gives no limit for short overloads.",
    "В каталоге нет предела для кратковременных перегрузок.",
)


def assess(code: UnitCode, sheet: Worksheet) -> None:
    sheet.folder = "worm"
    unit = unit_of(sheet.book, code)
    sheet.data.update(unit.facts)
    motor_speed = None if code.motor_power is None else speed_by_poles(sheet, code)
    n1 = input_speed(sheet.duty, motor_speed)
    sheet.data.update(describe(unit, n1))
    if unit.speeds is None and not sheet.has_duty:
        sheet.remark("duty.torque", "note", UNRATED, sheet.section("unrated"), ("ratio",))
    power = motor_power(sheet, code.motor_power)
    if power is None and not sheet.has_duty:
        return

    load = find_load(sheet, unit.ratio, unit.efficiency(n1), motor_speed)
    job = Job(code, unit, load, power, motor_speed)
    strength.rate_gearmotor(sheet, job)
    if sheet.has_duty:
        strength.check_torque(sheet, job)
        strength.check_motor(sheet, job)
        _file_what_the_book_lacks(sheet)
        shaft_loads.check_shafts(sheet, job)


def _file_what_the_book_lacks(sheet: Worksheet) -> None:
    with sheet.check("thermal") as work:
        work.end("skipped", _NO_THERMAL_RATING)
    if sheet.duty.peak_torque is not None:
        with sheet.check("peak", blame=(), levers=()) as work:
            work.end("review", _NO_PEAK_RATING)
