"""The torque on the backstop of a BSM or BSM-G module, which sits on the input shaft (§4.5).

At ratio 20 and η = 0.76, a load of 60 Nm is 3.9 Nm on the input, and BSM-G 50 holds 85 Nm:

>>> import ordercode
>>> report = ordercode.check("7Ч-М-50-20-ПЦ24-М519/120 BSM-G CW", ordercode.Duty(torque=60))
>>> [check] = [check for check in report.checks if check.name == "backstop"]
>>> check.status, round(check.required, 1), check.allowed
('pass', 3.9, 85.0)

Its highest speed, and that it cannot reverse, are rules in `rules/privod/modules.toml`.
"""

from ordercode.duty.units import NM
from ordercode.engine.tables.table import Row
from ordercode.sizing.calculation import Calculation
from ordercode.sizing.heavy_duty.backstop import loads_backstop, need_backstop_torque
from ordercode.sizing.worksheet import Worksheet
from ordercode.sizing.worm.find_unit import UnitCode
from ordercode.sizing.worm.loaded_unit import LoadedUnit


def check_backstop(sheet: Worksheet, loaded: LoadedUnit) -> None:
    """Hold the running torque against the rated Mn, and a peak against Mmax."""
    backstop, load = _backstop_of(sheet, loaded.code), loaded.load
    if backstop is None or not loads_backstop(load):
        return
    with sheet.check("backstop", blame=("module",), levers=loaded.size_fields[:1]) as work:
        loaded.show_efficiency(work)
        rated = backstop.number("torque_nm")
        work.step("Mn = {rated} {nm}", work.source, rated=rated, nm=NM)
        if load.is_given:
            work.need(load.input_torque(work))
            work.allow(rated)
        if sheet.duty.peak_torque is not None:
            need_backstop_torque(work, load)
            work.allow(_peak_limit(work, rated))
        elif not load.is_given:
            need_backstop_torque(work, load)
            work.allow(rated)


def _backstop_of(sheet: Worksheet, code: UnitCode) -> Row | None:
    """The backstop's row, or None if the code has no backstop that fits its unit."""
    if code.module is None:
        return None
    size = sheet.book.value_of("stage_module_size", sheet.book.values_of(code), None)
    return sheet.table("privod/backstops").first(module=code.module, module_size=size)


def _peak_limit(work: Calculation, rated: float) -> float:
    factor = work.sheet.constant("backstop_peak_factor")
    most = factor.value * rated
    formula = "Mmax = {factor}·Mn = {most} {nm}"
    work.step(formula, factor.source, factor=factor.value, most=most, nm=NM)
    return most
