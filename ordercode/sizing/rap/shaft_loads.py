"""RAP: radial and axial loads on both shafts."""

from ordercode.families.rap import RapCode
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import row_of
from ordercode.sizing.rap.unit import Unit
from ordercode.sizing.shafts import (
    NO_FREE_SHAFT,
    Arm,
    Shaft,
    allow_overhung,
    allow_thrust,
    input_shaft,
    need_radial,
    output_shaft,
)
from ordercode.sizing.working import Incomplete, Unjudged, Working
from ordercode.sizing.worksheet import Worksheet

_SOLID_INPUT = "HS"


def check_shafts(sheet: Worksheet, code: RapCode, unit: Unit, load: Load) -> None:
    for shaft in output_shaft(sheet.duty), input_shaft(sheet.duty):
        blame = ("input", "frame") if shaft.side == "in" else ("version",)
        if shaft.has_radial:
            with sheet.check(shaft.radial_check, blame, ("ratio",)) as work:
                need_radial(work, shaft, load, sheet.table("drive_factors"))
                rated = _rated_load(work, code, unit, load, shaft)
                allow_overhung(work, shaft, rated, _arm(sheet, unit, shaft))
        if shaft.axial:
            with sheet.check(shaft.axial_check, blame, ("ratio",)) as work:
                allow_thrust(work, shaft, _rated_load(work, code, unit, load, shaft))


def _rated_load(work: Working, code: RapCode, unit: Unit, load: Load, shaft: Shaft) -> float:
    if shaft.side == "in" and code.input != _SOLID_INPUT:
        raise Unjudged(NO_FREE_SHAFT) if code.input else Incomplete
    rating = unit.rating(load.input_speed(work))
    return rating.read(work, f"Rn{shaft.index}", f"radial_{shaft.side}_n")


def _arm(sheet: Worksheet, unit: Unit, shaft: Shaft) -> Arm:
    table = sheet.table("load_location")
    row = row_of("a, b, c", table, size=unit.size, shaft=shaft.side)
    return Arm(table.source, *map(row.number, ("a_mm", "b_mm", "c_mm", "moment_nmm")))
