"""Radial loads by the speed of the shaft, and axial loads as a share of them."""

from collections.abc import Callable

from ordercode.families.xa import XaCode
from ordercode.sizing.lookup import Curve, curve, row_of
from ordercode.sizing.shafts import (
    NO_FREE_SHAFT,
    Shaft,
    axial_limit,
    input_shaft,
    need_radial,
    output_shaft,
)
from ordercode.sizing.units import NEWTON
from ordercode.sizing.working import Unjudged, Working
from ordercode.sizing.worksheet import Fields, Worksheet
from ordercode.sizing.worm.unit import Job
from ordercode.text import Text

_N_PER_DAN = 10
# The tables head their columns with whole rpm: 93 stands for 1400/15, and 18 for 1400/80.
# Rounding down earns a higher limit, so it may go no further than the headings themselves do.
_ROUNDED_UP_RPM, _ROUNDED_DOWN_SHARE = 0.5, 0.004

_OVERHUNG = Text(
    "The load acts beyond mid-shaft, and the catalogue's constants for that are for other series.",
    "Нагрузка приложена дальше середины вала, а коэффициенты для этого случая даны в каталоге "
    "только для других серий.",
)
_HELICAL_INPUT = Text(
    "The catalogue gives no loads for the input shaft of a helical stage.",
    "В каталоге нет допустимых нагрузок на входной вал цилиндрической ступени.",
)
_BEARINGS = {
    "standard": Text("Standard output bearings", "Стандартные подшипники выходного вала"),
    "reinforced": Text("Reinforced output bearings", "Усиленные подшипники выходного вала"),
}

RatedLoad = Callable[[Working, Job], float]


def check_shafts(sheet: Worksheet, job: Job) -> None:
    _check_shaft(sheet, job, output_shaft(sheet.duty), _rated_output_load, ("output", "size"))
    _check_shaft(sheet, job, input_shaft(sheet.duty), _rated_input_load, job.sizes[:1])


def _check_shaft(
    sheet: Worksheet, job: Job, shaft: Shaft, rated: RatedLoad, levers: Fields
) -> None:
    """The last of `levers` is the size of the stage that has this shaft, and takes the blame."""
    if shaft.has_radial:
        with sheet.check(shaft.radial_check, levers[-1:], levers) as work:
            _need_radial(work, job, shaft)
            limit = rated(work, job)
            if shaft.offset(work) > 0:
                work.doubt(_OVERHUNG)
            work.allow(limit)
    if shaft.axial:
        with sheet.check(shaft.axial_check, levers[-1:], levers) as work:
            share = sheet.constant(f"{shaft.axial_check}_share")
            work.allow(axial_limit(work, shaft, rated(work, job), share))


def _need_radial(work: Working, job: Job, shaft: Shaft) -> None:
    torque_is_given = shaft.side == "out" and work.duty.torque is not None
    if shaft.drive and job.load.is_given and not torque_is_given:
        job.rating().read(work, "η", "efficiency")
    need_radial(work, shaft, job.load, work.sheet.table("drive_factors"))


def _rated_output_load(work: Working, job: Job) -> float:
    if isinstance(job.code, XaCode):
        job.load.input_speed(work)
        return job.rating().read(work, "Rn2", "radial_out_n")
    outputs = work.sheet.table("bearings")
    bearings = row_of("Rn2", outputs, output=job.code.output).text("bearings")
    work.step(_BEARINGS.get(bearings, bearings), outputs.source)
    table = work.sheet.table("output_loads")
    loads = curve("Rn2", table, "n2_rpm", size=job.unit.size, bearings=bearings)
    return _in_newtons(work, loads, _heading(loads, job.load.output_speed(work)))


def _rated_input_load(work: Working, job: Job) -> float:
    if work.sheet.table("privod/series").first(series=job.code.series, drive="solid") is None:
        raise Unjudged(NO_FREE_SHAFT)
    if job.unit.input_worm is None:
        raise Unjudged(_HELICAL_INPUT)
    loads = curve("Rn1", work.sheet.table("input_loads"), "n1_rpm", size=job.unit.input_worm)
    return _in_newtons(work, loads, job.load.input_speed(work))


def _heading(loads: Curve, speed: float) -> float:
    lowest, highest = speed * (1 - _ROUNDED_DOWN_SHARE), speed + _ROUNDED_UP_RPM
    return next((x for x in loads.xs if lowest <= x <= highest), speed)


def _in_newtons(work: Working, loads: Curve, speed: float) -> float:
    dan = loads.interpolate(work, speed, "radial_dan")
    work.step("{symbol} = {n} {unit}", symbol=loads.symbol, n=dan * _N_PER_DAN, unit=NEWTON)
    return dan * _N_PER_DAN
