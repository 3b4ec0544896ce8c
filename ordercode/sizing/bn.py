"""A BN motor: its ratings, and the power that it can give on site.

BN 280M 4 is rated at 90 kW. At 50 °C it keeps 90 % of that. In intermittent duty it may give
more, but only in short cycles, so the maker must confirm it:

>>> import ordercode
>>> def verdict(**duty):
...     return ordercode.check("BN 280M 4", ordercode.Duty(**duty)).verdict
>>> verdict(power=85), verdict(power=85, ambient=50), verdict(power=100, duty_cycle=40)
('valid', 'invalid', 'review')
"""

from functools import lru_cache

from attrs import frozen

from ordercode.duty.units import KW, quantity
from ordercode.engine.rulebook import Rulebook
from ordercode.engine.tables.table import Table
from ordercode.families.bn import BnCode
from ordercode.sizing.calculation import Calculation, Incomplete, Unjudged
from ordercode.sizing.limit import Limit, within
from ordercode.sizing.load import Load, find_load
from ordercode.sizing.lookup import curve, upper_end
from ordercode.sizing.motor import NO_GEARBOX, SLOWED, motor_covers_load, motor_power
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import _, exact_figure, figure

MOTOR_FIELDS = ("motor",)

TWO_RATINGS = _("It suits this duty at only one of the two powers that the catalogue gives for it.")


@frozen
class BnMotor:
    """A motor's rated power and speed, and the citation of their table.

    `least_power` is below `power` only where the catalogue rates the motor in two ways.
    """

    power: float
    least_power: float
    speed: float
    source: str


def assess(code: BnCode, sheet: Worksheet) -> None:
    """Check a motor alone. The duty's torque and output speed are those of its own shaft."""
    motor = find_motor(sheet.book, code.motor, code.poles)
    if motor is None and is_small_motor(sheet.book, code.motor):
        raise Unjudged(_("The catalogue does not rate a motor of this size."))
    if motor is None:
        raise Incomplete
    _describe(sheet, code, motor)
    if not sheet.has_duty:
        return
    load = find_load(sheet, ratio=1.0, efficiency=1.0, motor_speed=motor.speed)
    if load.is_given:
        with sheet.check("power", blame=MOTOR_FIELDS, levers=MOTOR_FIELDS) as work:
            check_drives_load(work, load, motor)
    if sheet.duty.motor_power is not None:
        motor_power(sheet, motor.power)
        with sheet.check("motor") as work:
            work.end("skipped", NO_GEARBOX)


@lru_cache(maxsize=256)
def find_motor(book: Rulebook, size: str | None, poles: int | None) -> BnMotor | None:
    """The motor as the motor tables rate it, or else the gearmotor tables."""
    found = []
    for table in book.table("bn/motors"), book.table("bn/disputed_motors"):
        row = table.first(motor=size, poles=poles)
        if row:
            found.append((row, table.source))
    if not found:
        return None
    powers = [row.number("power_kw") for row, _source in found]
    row, source = found[0]
    return BnMotor(max(powers), min(powers), row.number("speed_rpm"), source)


@lru_cache(maxsize=256)
def is_small_motor(book: Rulebook, size: str | None) -> bool:
    """Whether this is an IEC size below the catalogue's motors, as the rules define it."""
    return size is not None and bool(book.value_of("small_motor", {"motor": size}, None))


def check_drives_load(work: Calculation, load: Load, motor: BnMotor) -> None:
    """Pr1 ≤ Pn·fT·fH·fm: the rated power, less heat and thin air, plus intermittent duty."""
    rated = _("Pn = {power} kW at {speed} rpm, the motor's rating")
    work.step(rated, motor.source, power=motor.power, speed=motor.speed)
    site_share = _site_share(work, motor)
    power = Limit.between(motor.least_power, motor.power, TWO_RATINGS)
    power *= site_share * _intermittent_factor(work)
    if load.n1 < motor.speed:
        power *= Limit.between(load.n1 / motor.speed, 1.0, SLOWED)
    motor_covers_load(work, load, power)

    kept = site_share.generous
    if kept is not None and kept < 1 and not within(load.power(work), motor.power * kept):
        lost_power = _(
            "In this heat and at this altitude it keeps {left} % of its rated {power} kW."
        )
        work.advise(lost_power.fill(left=figure(kept * 100), power=figure(motor.power)))


def _site_share(work: Calculation, motor: BnMotor) -> Limit:
    """fT·fH, the share of its rated power that the motor keeps in this heat and thin air."""
    by_ambient = work.sheet.table("bn/ambient_factors")
    ambient = work.given("ambient", *work.sheet.constant("rap/reference_ambient_c"))
    heat = _derating(by_ambient, "ambient_c", ambient)
    by_altitude = work.sheet.table("bn/altitude_factors")
    height = _derating(by_altitude, "altitude_m", work.given("altitude", 0.0))
    share = heat * height
    if share.cautious != 1:
        derated = _(
            "Pn·fT·fH = {power}·{heat}·{height} = {left} {kw}, for the heat and the altitude"
        )
        figures = {"power": motor.power, "heat": heat, "height": height}
        work.step(derated, by_ambient.source, left=motor.power * share, kw=KW, **figures)
    return share


def _derating(table: Table, column: str, value: float) -> Limit:
    """The factor of the next worse entry, with the interpolated one as the generous end."""
    shown = quantity(value, column)
    worse = table.first(**{column: value})
    if worse is None:
        past_the_end = _("The catalogue does not rate the motor at {value}.")
        last = max(table.rows, key=lambda row: upper_end(row, column))
        return Limit.at_most(last.number("factor"), past_the_end.fill(value=shown))

    factor, end = worse.number("factor"), upper_end(worse, column)
    milder_rows = [row for row in table.rows if upper_end(row, column) < value]
    if not milder_rows or value == end:
        return Limit.exact(factor)
    milder = max(milder_rows, key=lambda row: upper_end(row, column))
    distance = (end - value) / (end - upper_end(milder, column))
    interpolated = factor + (milder.number("factor") - factor) * distance
    no_entry = _("The table of the motor's derating has no entry for exactly {value}.")
    return Limit.between(factor, max(factor, interpolated), no_entry.fill(value=shown))


def _intermittent_factor(work: Calculation) -> Limit:
    """fm of duty S3. It counts toward the generous end only, as the cycle's length is not known."""
    if work.duty.duty_cycle is None:
        return Limit.exact(1.0)
    work.read("duty_cycle")
    factors = curve("fm", work.sheet.table("bn/intermittent_factors"), "duty_cycle_percent")
    longest_cycle = work.sheet.constant("bn/longest_cycle_min").value
    short_cycles = _(
        "The motor gives more in intermittent duty S3, but only in cycles of up to {minutes} min."
    ).fill(minutes=exact_figure(longest_cycle))
    return Limit.between(1.0, factors.interpolate(work, work.duty.duty_cycle), short_cycles)


def _describe(sheet: Worksheet, code: BnCode, motor: BnMotor) -> None:
    """Record the motor's data. Only the motor tables have its torque, efficiency and mass."""
    sheet.record(n2=motor.speed, rated_power=motor.power)
    row = sheet.table("motors").first(motor=code.motor, poles=code.poles)
    if row:
        efficiency = row.number("efficiency_percent") / 100
        sheet.record(rated_torque=row.number("torque_nm"), efficiency=efficiency)
        sheet.record(mass=row.number("mass_kg"))
