"""HDO: the rated power, the motor, the peak torque and the backstop."""

import math

from ordercode.families.hdo import HdoCode
from ordercode.sizing.hdo.unit import Unit
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import row_of
from ordercode.sizing.motor import LOAD_UNKNOWN, motor_covers_load, warn_of_strong_motor
from ordercode.sizing.peak import peak_limit
from ordercode.sizing.rating import known_rating
from ordercode.sizing.service_factor import need_power, service_and_mover_factors
from ordercode.sizing.units import NM
from ordercode.sizing.working import ForTheUser, Incomplete, Working
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text

BACKSTOP = "A"

_PEAKS = Text("fp = {fp} for {peaks} peaks an hour", "fp = {fp} при числе пиков в час {peaks}")
_ANY_PEAKS = Text(
    "The peaks an hour are not given: fp lies from {worst} to {best}",
    "Число пиков в час не задано: fp от {worst} до {best}",
)
_HOW_OFTEN = ForTheUser(
    "It is {required}, and above {allowed} the limit depends on how often it comes: give "
    "`peaks_per_hour`.",
    "Он равен {required}, а выше {allowed} предел зависит от частоты пиков: укажите "
    "`peaks_per_hour`.",
)
_NO_REVERSING = Text(
    "The duty is a reversing one, and a backstop lets the shaft turn one way only.",
    "Задан реверсивный режим, а оно допускает вращение только в одну сторону.",
)


def check_power(sheet: Worksheet, unit: Unit, load: Load) -> None:
    if not load.is_given:
        return
    with sheet.check("power") as work:
        need_power(work, "Pr1", load.power(work), *service_and_mover_factors(work))
        work.allow(unit.rating(load.n1).read(work, "Pn1", "power_kw"))


def check_motor(sheet: Worksheet, unit: Unit, load: Load) -> None:
    """The book lets a motor be stronger than the unit, as long as the load never uses it."""
    if (power := sheet.duty.motor_power) is None:
        return
    with sheet.check("motor", blame=(), levers=()) as work:
        if load.is_given:
            motor_covers_load(work, load, power)
        else:
            load.input_speed(work)
            need_power(work, "P1", power, *service_and_mover_factors(work))
            work.allow(unit.rating(load.n1).read(work, "Pn1", "power_kw"), ask=LOAD_UNKNOWN)
    sheet.record(output_torque=load.torque_from(power))
    rating = known_rating(unit.speeds, load.n1)
    if rating and (rated := rating.figure("power_kw")) is not None:
        sheet.record(safety_factor=rated / power)
        warn_of_strong_motor(sheet, rated / power)


def check_peak(sheet: Worksheet, code: HdoCode, unit: Unit, load: Load) -> None:
    if sheet.duty.peak_torque is None:
        return
    with sheet.check("peak", levers=("size", "output")) as work:
        worst, best = peak_factors(work, code.size, code.output)
        load.input_speed(work)
        rated = unit.rating(load.n1).read(work, "Mn2", "torque_nm")
        limit = peak_limit(work, rated, worst, work.source)
        work.allow(limit, ask=_HOW_OFTEN, ceiling=rated * best)


def check_backstop(sheet: Worksheet, code: HdoCode, unit: Unit, load: Load) -> None:
    if BACKSTOP not in code.options or not (load.is_given or sheet.duty.reversing):
        return
    with sheet.check("backstop") as work:
        if load.is_given:
            work.need(load.input_torque(work))
            held = row_of("M1max", sheet.table("backstops"), **unit.key).number("torque_nm")
            work.step("M1max = {held} {nm}", work.source, held=held, nm=NM)
            work.allow(held)
        if sheet.duty.reversing:
            work.end("review", _NO_REVERSING)


def peak_factors(work: Working, size: int | None, output: str | None) -> tuple[float, float]:
    """The worst and the best fp that the duty leaves open."""
    if output is None:
        raise Incomplete
    table = work.sheet.table("hdp/peak_factors")
    rotation = "reversing" if work.given("reversing", False) else "one-way"
    key = {"size": size, "output": output, "rotation": rotation}
    if (peaks := work.duty.peaks_per_hour) is not None:
        fp = row_of("fp", table, peaks_per_hour=math.ceil(peaks), **key).number("fp")
        work.step(_PEAKS, table.source, fp=fp, peaks=peaks)
        return fp, fp
    row_of("fp", table, **key)
    factors = [row.number("fp") for row in table.find(**key)]
    work.step(_ANY_PEAKS, table.source, worst=min(factors), best=max(factors))
    return min(factors), max(factors)
