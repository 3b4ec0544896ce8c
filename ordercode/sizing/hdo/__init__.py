"""The selection procedure of the HDO catalogue."""

from ordercode.families.hdo import HdoCode
from ordercode.sizing.hdo.unit import Unit, describe, find_unit
from ordercode.sizing.load import find_load, input_speed
from ordercode.sizing.working import Incomplete
from ordercode.sizing.worksheet import Worksheet


def assess(code: HdoCode, sheet: Worksheet) -> None:
    if code.size is None:
        raise Incomplete
    if sheet.table("ratings").first(size=code.size) is None:
        # The other sizes are known only from the general chapter that they share with HDP.
        from ordercode.sizing import hdp

        hdp.assess(code, sheet)
        return
    unit = find_unit(sheet.book, code.size, code.stages, code.ratio)
    sheet.data.update(describe(sheet.book, unit, code.position, input_speed(sheet.duty)))
    if sheet.has_duty:
        _check_duty(sheet, code, unit)


def _check_duty(sheet: Worksheet, code: HdoCode, unit: Unit) -> None:
    # Most codes come with no duty, and their check should not wait for these imports.
    from ordercode.sizing.hdo import shaft_loads, strength, thermal

    load = find_load(sheet, unit.ratio, unit.efficiency)
    strength.check_power(sheet, unit, load)
    strength.check_motor(sheet, unit, load)
    thermal.check_thermal(sheet, code, unit, load)
    strength.check_peak(sheet, code, unit, load)
    strength.check_backstop(sheet, code, unit, load)
    shaft_loads.check_output_shaft(sheet, code, unit, load)
    shaft_loads.check_input_shaft(sheet, code, unit, load)
