"""The motor against its gear unit and against the load.

A motor may be stronger than its unit: the gearmotor tables list such pairs.
"""

from ordercode.report import Severity
from ordercode.sizing.calculation import Calculation
from ordercode.sizing.limit import Limit, within
from ordercode.sizing.motor import available_power, motor_covers_load, warn_of_strong_motor
from ordercode.sizing.rating import DEFAULT_SPEED
from ordercode.sizing.worksheet import Worksheet
from ordercode.sizing.worm.gear_unit import UNRATED, rated_figure
from ordercode.sizing.worm.loaded_unit import LoadedUnit
from ordercode.sizing.worm.service import advise_on_cold_reserve, describes_service
from ordercode.text import _, figure

# A safety factor is rounded before it is held against 1: a torque printed to the nearest Nm
# leaves a well-matched motor at 0.999 as often as at 1.001.
_COMPARED_DECIMALS = 2

_GEARMOTOR_TABLE_DIFFERS = _("The gearmotor table gives this unit more than the rating table does.")


def motor_is_the_load(sheet: Worksheet, loaded: LoadedUnit) -> bool:
    """Whether the duty asks about a motor and gives no load, as the catalogue's example does."""
    if loaded.motor_power is None or loaded.load.is_given:
        return False
    duty = sheet.duty
    return describes_service(duty) or duty.life is not None or duty.motor_power is not None


def rate_gearmotor(sheet: Worksheet, loaded: LoadedUnit) -> None:
    """Record M2 and FS as the gearmotor tables give them, and report a motor that is too strong."""
    rating = loaded.unit.known_rating(loaded.load.n1)
    if loaded.motor_power is None or rating is None:
        return
    torque = loaded.load.torque_from(loaded.motor_power)
    factor = rated_figure(rating, "torque_nm") / torque
    sheet.record(output_torque=torque, safety_factor=factor)
    if motor_is_the_load(sheet, loaded):
        return

    factor = round(factor, _COMPARED_DECIMALS)
    warn_of_strong_motor(sheet, factor, least=sheet.constant("least_safety_factor").value)
    if loaded.load.is_given:
        return
    advise_on_cold_reserve(sheet, loaded.code.temperature, factor)
    if loaded.unit.first_stage and within(1, factor):
        _report_weak_first_stage(sheet, loaded.unit.first_stage.output_limit(rating) / torque)


def check_motor(sheet: Worksheet, loaded: LoadedUnit) -> None:
    """The check `motor`: the power absorbed against the motor's."""
    if loaded.motor_power is None or not (loaded.load.is_given or sheet.duty.motor_power):
        return
    named = () if loaded.code.motor_power is None else ("motor_power",)
    with sheet.check("motor", blame=named, levers=named) as work:
        if loaded.load.is_given:
            _hold_motor_against_load(work, loaded, loaded.motor_power)
        else:
            reason = _("Not checked: no load is given to compare the motor with.")
            work.end("skipped", reason)


def advise_on_full_power(sheet: Worksheet, loaded: LoadedUnit, fs: float, life: float) -> None:
    """Warn if the unit has its service factor at the given load, but not at the motor's power.

    `life` is the factor K. A motor that overloads the unit outright has a warning of its own.
    """
    if loaded.motor_power is None or not loaded.load.is_given:
        return
    limit = rated_figure(loaded.rating(), "torque_nm") * life
    offered = limit / loaded.load.torque_from(loaded.motor_power)
    if not 1 <= round(offered, _COMPARED_DECIMALS) < fs:
        return
    warning = _(
        "At the motor's full power this gearmotor has a safety factor of {offered}, below the {fs} "
        "that the duty needs. It suits the duty only while the load stays as given."
    )
    text = sheet.say(warning, offered=figure(offered, digits=3), fs=fs)
    sizes = loaded.size_fields
    sheet.add_finding("duty.safety-factor", "warning", text, sheet.section("torque"), sizes, sizes)


def widened_by_listed_gearmotors(loaded: LoadedUnit, limit: Limit) -> Limit:
    """Raise a gearmotor's generous torque limit to the greatest M2·FS that its table prints.

    That table rounds FS to one decimal, and a gearmotor must not fail at its printed factor.
    """
    if loaded.motor_power is None or loaded.load.n1 != DEFAULT_SPEED or limit.generous is None:
        return limit
    most = limit.generous
    for row in loaded.unit.gearmotors:
        # A factor printed as ">3" is a range, and says nothing of the limit.
        if not row.cell("safety_factor").ranges:
            worked_out = loaded.load.torque_from(row.number("motor_power_kw"))
            torque = max(worked_out, row.number("output_torque_nm"))
            most = max(most, torque * row.number("safety_factor"))
    return limit * Limit.between(1, most / limit.generous, _GEARMOTOR_TABLE_DIFFERS)


def _hold_motor_against_load(work: Calculation, loaded: LoadedUnit, power: float) -> None:
    """Pr1 ≤ P1, where a torque given becomes Pr1 through the unit's efficiency."""
    available = available_power(work.sheet, power, loaded.load.n1, loaded.motor_speed)
    if work.duty.torque is None:
        motor_covers_load(work, loaded.load, available)
    elif loaded.unit.speeds is None:
        lossless = _(
            "The catalogue gives no efficiency for this case, so η = 1 stands for the best one."
        )
        work.step(lossless)
        work.doubt(UNRATED)
        motor_covers_load(work, loaded.load, available)
    else:
        loaded.show_efficiency(work)
        motor_covers_load(work, loaded.load, available * _printed_torque_share(loaded, power))


def _printed_torque_share(loaded: LoadedUnit, power: float) -> Limit:
    """How many times more torque the gearmotor table prints for this motor than is worked out.

    It is the generous end, and only for a load between the two torques. Else the share is 1.
    """
    worked_out, torque = loaded.load.torque_from(power), loaded.load.duty.torque or 0
    for row in loaded.unit.gearmotors:
        printed = row.number("output_torque_nm")
        is_this_motor = row.number("motor_power_kw") == power and loaded.load.n1 == DEFAULT_SPEED
        if is_this_motor and worked_out < torque <= printed:
            return Limit.between(1, printed / worked_out, _GEARMOTOR_TABLE_DIFFERS)
    return Limit.exact(1)


def _report_weak_first_stage(sheet: Worksheet, factor: float) -> None:
    """Warn of a motor that overloads the first stage; far below 1, ask the maker."""
    # The gearmotor tables pair motors with stages whose factor they round up to 1.
    if round(factor, int(sheet.constant("safety_factor_decimals").value)) >= 1:
        return
    overload = _(
        "The motor can overload the first stage, whose safety factor is only {factor}; the unit's "
        "table ignores that stage."
    )
    text = sheet.say(overload, factor=figure(factor, digits=2))
    severity: Severity = "warning"
    if not within(sheet.constant("least_safety_factor").value, factor):
        text, severity = sheet.say(_("{fault} Ask the maker."), fault=text), "review"
    stage = ("first_size",)
    sheet.add_finding("duty.safety-factor", severity, text, sheet.section("motor"), stage, stage)
