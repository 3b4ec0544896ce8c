"""Radial loads by the speed of the shaft, and axial loads as a share of them.

At 1400/20 = 70 rpm the standard bearings of size 50 take Rn2 = 190 daN:

>>> import ordercode
>>> duty = ordercode.Duty(radial_out=2000)
>>> report = ordercode.check("7Ч-М-50-20-ПЦ24/Л1-М519/120", duty)
>>> [check] = [check for check in report.checks if check.name == "radial_out"]
>>> check.status, round(check.required), round(check.allowed)
('fail', 2000, 1900)
"""

from collections.abc import Callable

from ordercode.duty.units import NEWTON
from ordercode.families.xa import XaCode
from ordercode.sizing.assessment import Fields
from ordercode.sizing.calculation import Calculation, Unjudged
from ordercode.sizing.context import Context
from ordercode.sizing.limit import Limit
from ordercode.sizing.lookup import Curve, curve, row_of
from ordercode.sizing.shafts import (
    NO_FREE_SHAFT,
    Shaft,
    axial_limit,
    input_shaft,
    need_radial_by_book,
    output_shaft,
)
from ordercode.sizing.worksheet import Worksheet
from ordercode.sizing.worm.find_unit import has_shaft_module
from ordercode.sizing.worm.gear_unit import UNRATED
from ordercode.sizing.worm.loaded_unit import LoadedUnit
from ordercode.text import _

_N_PER_DAN = 10
_BEARINGS = {
    "standard": _("Standard output bearings"),
    "reinforced": _("Reinforced output bearings"),
}

RatedLoad = Callable[[Calculation, LoadedUnit], Limit]


def check_shafts(sheet: Worksheet, loaded: LoadedUnit) -> None:
    """File a check for each load that the duty puts on the output or the input shaft."""
    _check_shaft(sheet, loaded, output_shaft(sheet.duty), _rated_output_load, ("output", "size"))
    _check_shaft(sheet, loaded, input_shaft(sheet.duty), _rated_input_load, loaded.size_fields[:1])


def _check_shaft(
    sheet: Worksheet, loaded: LoadedUnit, shaft: Shaft, rated: RatedLoad, levers: Fields
) -> None:
    """Check one shaft. The last of `levers` is the size of its stage, and takes the blame."""
    if shaft.has_radial:
        with sheet.check(shaft.radial_check, levers[-1:], levers) as work:
            _need_radial(work, loaded, shaft)
            _doubt_an_overhung_load(work, shaft)
            work.allow(rated(work, loaded))
    if shaft.axial:
        with sheet.check(shaft.axial_check, levers[-1:], levers) as work:
            share = sheet.constant(f"{shaft.axial_check}_share")
            work.allow(axial_limit(work, shaft, rated(work, loaded), share))


def _need_radial(work: Calculation, loaded: LoadedUnit, shaft: Shaft) -> None:
    """The force given, or the pull of the drive on this shaft."""
    torque_is_given = shaft.side == "out" and work.duty.torque is not None
    if shaft.drive and loaded.load.is_given and not torque_is_given:
        if loaded.unit.speeds is None and shaft.radial:
            # With no efficiency the pull is not known, but a force given may fail on its own.
            work.need(Limit.between(None, shaft.radial, UNRATED))
            return
        loaded.show_efficiency(work)
    need_radial_by_book(work, shaft, loaded.load, "worm")


def _doubt_an_overhung_load(work: Calculation, shaft: Shaft) -> None:
    """Keep a load beyond mid-shaft from passing: the catalogue rates mid-shaft only."""
    if shaft.offset(work) > 0:
        reason = _(
            "The load acts beyond mid-shaft, and the catalogue's constants for that are for other "
            "series."
        )
        work.doubt(reason)


def _rated_output_load(work: Calculation, loaded: LoadedUnit) -> Limit:
    """Rn2: one figure for each ratio of XA, and for a worm one for each output speed."""
    if isinstance(loaded.code, XaCode):
        loaded.load.input_speed(work)
        return Limit.exact(loaded.rating().read(work, "Rn2", "radial_out_n"))
    outputs = work.sheet.table("bearings")
    bearings = row_of("Rn2", outputs, output=loaded.code.output).text("bearings")
    work.step(_BEARINGS.get(bearings, bearings), outputs.source)
    table = work.sheet.table("output_loads")
    loads = curve("Rn2", table, "n2_rpm", size=loaded.unit.size, bearings=bearings)
    speed = _as_column_heading(work.sheet, loads, loaded.load.output_speed(work))
    return _in_newtons(work, loads, speed)


def _rated_input_load(work: Calculation, loaded: LoadedUnit) -> Limit:
    """Rn1 of a solid worm shaft. A motor input takes no more than that shaft does at its best."""
    is_solid = work.sheet.table("privod/series").first(series=loaded.code.series, drive="solid")
    unrated = NO_FREE_SHAFT
    if has_shaft_module(work.sheet.book, loaded.code):
        is_solid = None
        unrated = _("The catalogue gives no loads for the shaft of an input module.")
    if loaded.unit.input_worm is None:
        helical = _("The catalogue gives no loads for the input shaft of a helical stage.")
        raise Unjudged(helical if is_solid else unrated)
    loads = curve("Rn1", work.sheet.table("input_loads"), "n1_rpm", size=loaded.unit.input_worm)
    if is_solid:
        return _in_newtons(work, loads, loaded.load.input_speed(work))
    greatest = max(row.number("radial_dan") for row in loads.rows)
    return Limit.at_most(greatest * _N_PER_DAN, unrated)


def _as_column_heading(sheet: Context, loads: Curve, speed: float) -> float:
    """The column's speed if it is this one rounded, as 18 is 1400/80; else the speed itself."""
    lowest = speed * (1 - sheet.constant("heading_rounded_down_share").value)
    highest = speed + sheet.constant("heading_rounded_up_rpm").value
    for heading in loads.xs:
        if lowest <= heading <= highest:
            return heading
    return speed


def _in_newtons(work: Calculation, loads: Curve, speed: float) -> Limit:
    """The rated load at a speed. The tables give it in daN."""
    newtons = loads.interpolate(work, speed, "radial_dan") * _N_PER_DAN
    work.step("{symbol} = {n} {unit}", symbol=loads.symbol, n=newtons, unit=NEWTON)
    return Limit.exact(newtons)
