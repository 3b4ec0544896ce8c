"""HDO: the thermal capacity, PT = PTB·fTA·fAMB·fALT·fINT − PT0·fi·fn1 + the coolers."""

from ordercode.families.hdo import HdoCode
from ordercode.sizing.duty_fields import DUTY_FIELDS
from ordercode.sizing.hdo.coolers import CONTINUOUS, Conditions, advise_cooling, fitted_coolers
from ordercode.sizing.hdo.unit import Unit
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import Curve, curve, row_of
from ordercode.sizing.motor import LOAD_UNKNOWN
from ordercode.sizing.units import KW, readable
from ordercode.sizing.working import Incomplete, Working
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text

_FULL_MOTOR = Text(
    "No load is given, so the motor's full {power} kW stands for Pr1",
    "Нагрузка не задана, поэтому за Pr1 принята полная мощность двигателя, {power} кВт",
)
_NOMINAL = Text(
    "fi = {factor} at the nearest nominal ratio, {ratio}",
    "fi = {factor} по ближайшему номинальному передаточному числу {ratio}",
)
_SHORT_RUNS = Text(
    "The duty puts {required} through a unit whose thermal capacity is {allowed}. That is allowed "
    "only if it cools to the ambient temperature after each short run.",
    "Передаётся {required} при термической мощности {allowed}. Это допустимо, только если после "
    "каждого короткого включения редуктор полностью остывает.",
)
_OVERHEATS_IDLING = Text(
    "The unit would overheat even with no load, and the duty puts {required} through it: its "
    "thermal capacity is {allowed}.",
    "Редуктор перегреется даже без нагрузки, а передаётся {required}: его термическая мощность "
    "равна {allowed}.",
)


def check_thermal(sheet: Worksheet, code: HdoCode, unit: Unit, load: Load) -> None:
    if not load.is_given and sheet.duty.motor_power is None:
        return
    with sheet.check("thermal", levers=("options", "size")) as work:
        power = _heating_power(work, load)
        work.need(power)
        if code.position is None:
            raise Incomplete
        bare, conditions = _bare_capacity(work, unit, code.position, load.input_speed(work))
        gains = [conditions.gain(cooler, work) for cooler in fitted_coolers(sheet, code)]
        capacity = _total(work, bare, gains)
        failure = _OVERHEATS_IDLING if capacity <= 0 else None
        work.allow(capacity, ask=_excuse(work, load), failure=failure)
        if work.status != "pass":
            advise_cooling(work, code, conditions, power - bare)


def _heating_power(work: Working, load: Load) -> float:
    """Pr1 with no service factor: shocks wear teeth, but add no heat."""
    if load.is_given or work.duty.motor_power is None:
        return load.power(work)
    work.step(_FULL_MOTOR, power=work.duty.motor_power)
    return work.duty.motor_power


def _excuse(work: Working, load: Load) -> Text | None:
    """Why a load above the capacity may still be no fault."""
    if not load.is_given:
        return LOAD_UNKNOWN
    hours = work.duty.hours_per_day
    is_brief = hours is not None and hours < work.sheet.constant("short_run_h").value
    return _SHORT_RUNS if is_brief else None


def _bare_capacity(work: Working, unit: Unit, position: str, n1: float) -> tuple[float, Conditions]:
    sheet, table = work.sheet, work.sheet.table("thermal")
    housing = row_of("PTB", table, size=unit.size, stages=unit.stages, position=position)
    base, no_load = housing.number("base_kw"), housing.number("no_load_kw")
    ambient = work.given("ambient", *sheet.constant("reference_ambient_c"))
    altitude, duty_cycle = work.given("altitude", 0.0), work.given("duty_cycle", CONTINUOUS)
    space = work.given("space", "large")

    f_ta = _factors(sheet, "fTA", "ambient", "ambient_c").interpolate(work, ambient)
    f_amb = _space_factor(work, space)
    f_alt = _factors(sheet, "fALT", "altitude", "altitude_m").interpolate(work, altitude)
    f_int = _factors(sheet, "fINT", "duty_cycle", "duty_cycle_percent").interpolate(
        work, duty_cycle
    )
    f_i, f_n1 = _ratio_factor(work, unit, position), _speed_factor(work, n1)

    bare = base * f_ta * f_amb * f_alt * f_int - no_load * f_i * f_n1
    shed, lost = _product(base, f_ta, f_amb, f_alt, f_int), _product(no_load, f_i, f_n1)
    formula = "PTB·fTA·fAMB·fALT·fINT − PT0·fi·fn1 = {shed} − {lost} = {bare} {kw}"
    work.step(formula, table.source, shed=shed, lost=lost, bare=bare, kw=KW)
    air = f_ta * f_alt
    return bare, Conditions(sheet, unit.size, unit.stages, position, n1, ambient, duty_cycle, air)


def _total(work: Working, bare: float, gains: list[float]) -> float:
    total = bare + sum(gains)
    if gains:
        terms = " + ".join(map(readable, (bare, *gains)))
        work.step("PT = {terms} = {total} {kw}", work.source, terms=terms, total=total, kw=KW)
    return total


def _factors(sheet: Worksheet, symbol: str, name: str, along: str) -> Curve:
    return curve(symbol, sheet.table(f"{name}_factors"), along)


def _space_factor(work: Working, space: str) -> float:
    table = work.sheet.table("space_factors")
    factor = row_of("fAMB", table, space=space).number("factor")
    name = DUTY_FIELDS["space"].choices[space]
    work.step("fAMB = {factor} ({name})", table.source, factor=factor, name=name)
    return factor


def _ratio_factor(work: Working, unit: Unit, position: str) -> float:
    table = work.sheet.table("ratio_factors")
    nominal = curve("fi", table, "nominal_ratio", stages=unit.stages, position=position)
    ratio = min(nominal.xs, key=lambda ratio: abs(ratio - unit.ratio))
    factor = nominal.next_worse(None, ratio)
    work.step(_NOMINAL, table.source, factor=factor, ratio=ratio)
    return factor


def _speed_factor(work: Working, n1: float) -> float:
    """The table keeps close to n1/1400, so that line carries on past its end."""
    factors = _factors(work.sheet, "fn1", "speed", "n1_rpm")
    if n1 <= (end := factors.xs[-1]):
        return factors.interpolate(work, n1)
    work.step("fn1 = n1/{end} = {n1}/{end} = {f}", factors.source, n1=n1, end=end, f=n1 / end)
    return n1 / end


def _product(*figures: float) -> str:
    return "·".join(map(readable, figures))
