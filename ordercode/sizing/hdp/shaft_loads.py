"""Shaft loads by the general chapter: maxima that fail a load, and one table that passes it."""

from ordercode.engine.table import Table
from ordercode.families.hdo import HdoCode
from ordercode.families.hdp import HdpCode
from ordercode.sizing.applications import find_application
from ordercode.sizing.duty import Duty
from ordercode.sizing.hdo.shaft_loads import THRUST_ALONE, require_solid_input
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import curve, row_of
from ordercode.sizing.shafts import (
    Shaft,
    axial_limit,
    input_shaft,
    need_radial,
    offset_limit,
    output_shaft,
)
from ordercode.sizing.units import NEWTON, readable
from ordercode.sizing.working import Unjudged, Working, within
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text

Code = HdpCode | HdoCode

_INPUT_TABLES = {HdpCode: ("input_loads", "k1"), HdoCode: ("hdo_input_loads", "hdo_k1")}

_MAXIMUM_ONLY = Text(
    "It is within the most that this size can ever take, but the unit's own rating is not on file.",
    "Она не выше максимума для этого типоразмера, но номинального значения для этого редуктора в "
    "имеющихся разделах каталога нет.",
)
_ABOVE_THE_RATING = Text(
    "It is {required}, and above {allowed} the limit depends on the layout and the load's "
    "direction.",
    "Она равна {required}, а выше {allowed} предел зависит от компоновки и направления нагрузки.",
)
_RATED = Text(
    "Rn2 = {low} N, the lower of the two figures by layout ({high} N is the other)",
    "Rn2 = {low} Н, меньшее из двух значений по компоновкам (второе — {high} Н)",
)
_OTHER_SHAFT = Text(
    "The rated load does not hold for output {output} in layout {layout}.",
    "Номинальная нагрузка не относится к выходному валу {output} в компоновке {layout}.",
)
_OFF_CENTRE = Text(
    "The rated load holds only at mid-shaft.",
    "Номинальная нагрузка дана только для середины хвостовика.",
)
_WITH_THRUST = Text(
    "The rated load holds only with no axial load.",
    "Номинальная нагрузка дана только для работы без осевой нагрузки.",
)
_NO_RESERVE = Text(
    "The rated load holds only with a service factor of {least} or more.",
    "Номинальная нагрузка дана только для сервис-фактора от {least}.",
)
_TOO_FAST = Text(
    "The rated load holds only up to {most} rpm at the output.",
    "Номинальная нагрузка дана только до {most} об/мин на выходе.",
)


def check_output_shaft(sheet: Worksheet, code: Code, load: Load) -> None:
    shaft, maxima = output_shaft(sheet.duty), sheet.table("output_loads")
    if shaft.has_radial:
        with sheet.check("radial_out") as work:
            need_radial(work, shaft, load, sheet.table("hdo/drive_factors"))
            most = _maximum(work, "Rn2 max", maxima, "radial_out_max_n", size=code.size)
            ceiling = _at_offset(work, shaft, most, "k2", size=code.size)
            _allow_radial_out(work, code, load, shaft, ceiling)
    if shaft.axial:
        with sheet.check("axial_out") as work:
            most = _maximum(work, "An2 max", maxima, "axial_out_max_n", size=code.size)
            work.rule_out(most, _MAXIMUM_ONLY)


def check_input_shaft(sheet: Worksheet, code: Code, load: Load) -> None:
    shaft, (maxima, factors) = input_shaft(sheet.duty), _INPUT_TABLES[type(code)]
    unit = {"size": code.size, "stages": code.stages, "ratio": code.ratio}

    def most_radial(work: Working) -> float:
        require_solid_input(code.input)
        return _maximum(work, "Rn1 max", sheet.table(maxima), "radial_in_max_n", **unit)

    if shaft.has_radial:
        with sheet.check("radial_in") as work:
            need_radial(work, shaft, load, sheet.table("hdo/drive_factors"))
            ceiling = _at_offset(work, shaft, most_radial(work), factors, **unit)
            work.rule_out(ceiling, _MAXIMUM_ONLY)
    if shaft.axial:
        with sheet.check("axial_in") as work:
            if not shaft.has_radial:
                raise Unjudged(THRUST_ALONE)
            ceiling = axial_limit(work, shaft, most_radial(work), sheet.constant("axial_in_share"))
            work.rule_out(ceiling, _MAXIMUM_ONLY)


def _allow_radial_out(work: Working, code: Code, load: Load, shaft: Shaft, ceiling: float) -> None:
    try:
        rated = _rated_radial_load(work, code, load, shaft)
    except Unjudged as unrated:
        work.rule_out(ceiling, unrated.reason)
    else:
        work.allow(rated, ask=_ABOVE_THE_RATING, ceiling=ceiling)


def _rated_radial_load(work: Working, code: Code, load: Load, shaft: Shaft) -> float:
    table = work.sheet.table("rated_radial_loads")
    row = row_of("Rn2", table, size=code.size, stages=code.stages)
    _require_rated_output(work, code)
    _require_rated_duty(work, shaft)
    if not within(load.output_speed(work), most := row.number("n2_max_rpm")):
        raise Unjudged(_TOO_FAST.fill(most=readable(most)))
    low = row.number("radial_low_n")
    work.step(_RATED, table.source, low=low, high=row.number("radial_high_n"))
    return low


def _require_rated_output(work: Working, code: Code) -> None:
    if code.output is None or code.layout is None:
        raise Unjudged(_MAXIMUM_ONLY)
    shafts = {"output": code.output, "layout": code.layout}
    if work.sheet.table("rated_outputs").first(series=code.series, **shafts) is None:
        raise Unjudged(_OTHER_SHAFT.fill(**shafts))


def _require_rated_duty(work: Working, shaft: Shaft) -> None:
    if shaft.offset(work):
        raise Unjudged(_OFF_CENTRE)
    if shaft.axial:
        raise Unjudged(_WITH_THRUST)
    least = work.sheet.constant("rated_load_service_factor").value
    if _stated_service_factor(work.duty) < least:
        raise Unjudged(_NO_RESERVE.fill(least=readable(least)))


def _stated_service_factor(duty: Duty) -> float:
    if duty.service_factor is None and duty.application is not None:
        return find_application(duty.application).factor(duty.hours_per_day)
    return duty.service_factor or 1


def _maximum(work: Working, symbol: str, table: Table, column: str, /, **key: object) -> float:
    most = row_of(symbol, table, **key).number(column)
    work.step("{symbol} = {most} {n}", table.source, symbol=symbol, most=most, n=NEWTON)
    return most


def _at_offset(work: Working, shaft: Shaft, most: float, name: str, /, **key: object) -> float:
    """The maximum can only fail a load, so K is that of the next smaller offset: never too low."""
    column, offset = f"k{shaft.index}", shaft.offset(work)
    factors = curve(column.upper(), work.sheet.table(name), "offset_mm", **key)
    reached = zip(factors.xs, factors.rows, strict=True)
    entry = max(x for x, row in reached if x <= offset and row.figure(column) is not None)
    return offset_limit(work, shaft, most, factors.next_worse(work, entry, column))
