"""A BN motor: its ratings, and the power that it can give on site."""

from functools import lru_cache

from attrs import frozen

from ordercode.engine.rulebook import Rulebook
from ordercode.families.bn import BnCode
from ordercode.sizing.load import Load, find_load
from ordercode.sizing.lookup import figure_of
from ordercode.sizing.motor import NO_GEARBOX, SLOWED, motor_covers_load, motor_power
from ordercode.sizing.units import KW, readable
from ordercode.sizing.working import Incomplete, Unjudged, Working, within
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text

MOTOR = ("motor",)

_RATED = Text(
    "Pn = {power} kW at {speed} rpm, the motor's rating",
    "Pn = {power} кВт при {speed} об/мин, номинал двигателя",
)
_DERATED = Text(
    "Pn·fT·fH = {power}·{heat}·{height} = {left} {kw}, for the heat and the altitude",
    "Pn·fT·fH = {power}·{heat}·{height} = {left} {kw}, с учётом температуры и высоты",
)
_LOST_POWER = Text(
    "In this heat and at this altitude it keeps {left} % of its rated {power} kW.",
    "При такой температуре и высоте у него остаётся {left} % от номинальных {power} кВт.",
)
_PAST_THE_TABLES = Text(
    "The motor is not rated for such heat or such an altitude.",
    "Для такой температуры или высоты мощность двигателя не нормирована.",
)
TWO_RATINGS = Text(
    "It suits this duty at only one of the two powers that the catalogue gives for it.",
    "Он подходит для этого режима только при одной из двух мощностей, указанных в каталоге.",
)


@frozen
class Motor:
    """`least_power` is below `power` only where the catalogue rates the motor in two ways."""

    power: float
    least_power: float
    speed: float
    source: str


@lru_cache(maxsize=256)
def find_motor(book: Rulebook, motor: str | None, poles: int | None) -> Motor | None:
    tables = book.table("bn/motors"), book.table("bn/disputed_motors")
    found = [(row, table) for table in tables if (row := table.first(motor=motor, poles=poles))]
    if not found:
        return None
    row, table = found[0]
    powers = [row.number("power_kw") for row, _ in found]
    return Motor(max(powers), min(powers), row.number("speed_rpm"), table.source)


def assess(code: BnCode, sheet: Worksheet) -> None:
    """With no gearbox, the duty's torque and output speed are those of the motor's own shaft."""
    if (motor := find_motor(sheet.book, code.motor, code.poles)) is None:
        raise Incomplete
    _describe(sheet, code, motor)
    load = find_load(sheet, 1.0, 1.0, motor.speed) if sheet.has_duty else None
    if load and load.is_given:
        with sheet.check("power", blame=MOTOR, levers=MOTOR) as work:
            drives_load(work, load, motor)
    if sheet.duty.motor_power is not None:
        motor_power(sheet, motor.power)
        with sheet.check("motor") as work:
            work.end("skipped", NO_GEARBOX)


def drives_load(work: Working, load: Load, motor: Motor) -> None:
    """Pr1 ≤ Pn, less what heat and thin air take."""
    work.step(_RATED, motor.source, power=motor.power, speed=motor.speed)
    # Past the end of the derating tables, a load above the full rating still fails.
    share = 1.0
    with work.part():
        share = _site_factor(work, motor)
    motor_covers_load(work, load, motor.power * share)
    if share < 1 and not within(load.power(work), motor.power * share):
        work.advise(_LOST_POWER.fill(left=readable(share * 100), power=readable(motor.power)))
    if load.n1 < motor.speed:
        work.allow(motor.least_power * share * load.n1 / motor.speed, ask=SLOWED)
    elif motor.least_power < motor.power:
        work.allow(motor.least_power * share, ask=TWO_RATINGS)


def _site_factor(work: Working, motor: Motor) -> float:
    by_heat, by_height = map(work.sheet.table, ("bn/ambient_factors", "bn/altitude_factors"))
    ambient = work.given("ambient", *work.sheet.constant("rap/reference_ambient_c"))
    heat = figure_of(by_heat, "factor", ambient_c=ambient)
    height = figure_of(by_height, "factor", altitude_m=work.given("altitude", 0.0))
    if heat is None or height is None:
        raise Unjudged(_PAST_THE_TABLES)
    if (share := heat * height) < 1:
        figures = {"power": motor.power, "heat": heat, "height": height}
        work.step(_DERATED, by_heat.source, left=motor.power * share, kw=KW, **figures)
    return share


def _describe(sheet: Worksheet, code: BnCode, motor: Motor) -> None:
    sheet.record(n2=motor.speed, rated_power=motor.power)
    if row := sheet.table("motors").first(motor=code.motor, poles=code.poles):
        efficiency = row.number("efficiency_percent") / 100
        sheet.record(rated_torque=row.number("torque_nm"), efficiency=efficiency)
        sheet.record(mass=row.number("mass_kg"))
