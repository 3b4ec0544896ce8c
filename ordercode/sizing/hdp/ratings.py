"""The general chapter has formulas but no ratings, so each check says what to ask the maker for."""

from ordercode.families.hdo import HdoCode
from ordercode.families.hdp import HdpCode
from ordercode.sizing.hdo.strength import BACKSTOP, peak_factors
from ordercode.sizing.load import Load
from ordercode.sizing.motor import motor_covers_load
from ordercode.sizing.service_factor import need_power, service_and_mover_factors
from ordercode.sizing.units import KW, NM, readable
from ordercode.sizing.working import Unjudged, Working
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text

_NOT_ON_FILE = Text(
    "The unit needs {symbol} of at least {figure} {unit}, and its ratings are not on file.",
    "Требуется {symbol} не менее {figure} {unit}; характеристик этого редуктора в имеющихся "
    "разделах каталога нет.",
)


def check_ratings(sheet: Worksheet, code: HdpCode | HdoCode, load: Load) -> None:
    if load.is_given:
        with sheet.check("power") as work:
            _ask_for_power(work, "Pr1", load.power(work))
        with sheet.check("thermal") as work:
            work.need(power := load.power(work))
            raise _not_on_file("PT", power, KW)
    if sheet.duty.motor_power is not None:
        _check_motor(sheet, load, sheet.duty.motor_power)
    if sheet.duty.peak_torque is not None:
        with sheet.check("peak") as work:
            _ask_for_torque(work, code, sheet.duty.peak_torque)
    if BACKSTOP in code.options and load.is_given:
        with sheet.check("backstop") as work:
            work.need(torque := load.input_torque(work))
            raise _not_on_file("M1max", torque, NM)


def _check_motor(sheet: Worksheet, load: Load, power: float) -> None:
    sheet.record(output_torque=load.torque_from(power))
    with sheet.check("motor", blame=(), levers=()) as work:
        if load.is_given:
            motor_covers_load(work, load, power)
        else:
            _ask_for_power(work, "P1", power)


def _ask_for_power(work: Working, symbol: str, power: float) -> None:
    fs, fm = service_and_mover_factors(work)
    need_power(work, symbol, power, fs, fm)
    raise _not_on_file("Pn1", power * fs * fm, KW)


def _ask_for_torque(work: Working, code: HdpCode | HdoCode, peak: float) -> None:
    fp, _ = peak_factors(work, code.size, code.output)
    formula = "Mp/fp = {peak}/{fp} = {rated} {nm}"
    work.step(formula, work.source, peak=peak, fp=fp, rated=peak / fp, nm=NM)
    raise _not_on_file("Mn2", peak / fp, NM)


def _not_on_file(symbol: str, figure: float, unit: Text) -> Unjudged:
    return Unjudged(_NOT_ON_FILE.fill(symbol=symbol, figure=readable(figure), unit=unit))
