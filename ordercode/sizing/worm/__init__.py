"""The selection procedure of the worm catalogue: the 7 series, RT, TA, RT/RT and XA.

A load of class B for 10 h a day has the service factor 1.2, and size 50 is rated for 65 Nm:

>>> import ordercode
>>> duty = ordercode.Duty(torque=50, load_class="B", hours_per_day=10, starts_per_hour=6)
>>> torque = ordercode.check("7Ч-М-50-20-ПЦ24/Л1-М519/120", duty).checks[0]
>>> torque.status, torque.required, torque.allowed
('pass', 60.0, 65.0)

`find_unit` finds the `gear_unit`, and `loaded_unit` joins it to its load. The checks are in
`torque` (with the factor from `service`), `gearmotor`, `backstop` and `shaft_loads`.
"""

from ordercode.families.series7 import Series7Code
from ordercode.sizing.ais import speed_by_poles
from ordercode.sizing.load import find_load, input_speed
from ordercode.sizing.motor import check_frame, motor_power
from ordercode.sizing.peak import has_peak, leave_peak_to_maker
from ordercode.sizing.worksheet import Worksheet
from ordercode.sizing.worm.backstop import check_backstop
from ordercode.sizing.worm.find_unit import UnitCode, find_unit, has_shaft_module, largest_frame
from ordercode.sizing.worm.gear_unit import UNRATED, GearUnit, data_at_speed, rated_figure
from ordercode.sizing.worm.gearmotor import check_motor, rate_gearmotor
from ordercode.sizing.worm.loaded_unit import LoadedUnit
from ordercode.sizing.worm.service import check_shocks_in_cold
from ordercode.sizing.worm.shaft_loads import check_shafts
from ordercode.sizing.worm.torque import check_torque
from ordercode.text import _


def assess(code: UnitCode, sheet: Worksheet) -> None:
    """Write the unit's data on the sheet, and its checks if there is a duty."""
    sheet.folder = "worm"
    check_shocks_in_cold(sheet)
    unit = find_unit(sheet.book, code)
    sheet.data.update(unit.facts)
    motor_speed = None if code.motor_power is None else speed_by_poles(sheet, code)
    n1 = input_speed(sheet.duty, motor_speed)
    sheet.data.update(data_at_speed(unit, n1))
    if unit.speeds is None and not sheet.has_duty:
        sheet.add_finding("duty.torque", "note", UNRATED, sheet.section("unrated"), ("ratio",))
    power = motor_power(sheet, code.motor_power)
    if power is None and not sheet.has_duty:
        return

    load = find_load(sheet, unit.ratio, _efficiency(unit, n1), motor_speed)
    loaded = LoadedUnit(code, unit, load, power, motor_speed)
    rate_gearmotor(sheet, loaded)
    if sheet.has_duty:
        check_torque(sheet, loaded)
        check_motor(sheet, loaded)
        _check_input_frame(sheet, loaded)
        _skip_thermal_check(sheet)
        _check_peak(sheet, loaded)
        check_backstop(sheet, loaded)
        check_shafts(sheet, loaded)


def _efficiency(unit: GearUnit, n1: float) -> float:
    """The rated efficiency. For an unrated unit 1, which gives the least power absorbed."""
    return rated_figure(unit.rating(n1), "efficiency") if unit.speeds else 1.0


def _check_input_frame(sheet: Worksheet, loaded: LoadedUnit) -> None:
    """Hold the input's bore against the duty's power. A motor in the code has its own checks."""
    code = loaded.code
    if code.motor_power is None and not has_shaft_module(sheet.book, code):
        field = "input" if isinstance(code, Series7Code) else "frame"
        check_frame(sheet, loaded.load, largest_frame(sheet.book, code), (field,))


def _skip_thermal_check(sheet: Worksheet) -> None:
    with sheet.check("thermal") as work:
        reason = _("Not checked: the catalogue gives no thermal ratings.")
        work.end("skipped", reason)


def _check_peak(sheet: Worksheet, loaded: LoadedUnit) -> None:
    """Send any peak, and a load that reverses, to the maker."""
    if not has_peak(sheet, loaded.load):
        return
    with sheet.check("peak", blame=(), levers=()) as work:
        work.read("peaks_per_hour", "reversing")
        if sheet.duty.power is not None:
            loaded.show_efficiency(work)
        leave_peak_to_maker(work, loaded.load)
