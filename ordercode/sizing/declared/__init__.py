"""The checks and the data that rule files declare, with no Python: see docs/writing-checks.md.

With `torque_nm` in a table `ratings` of sizes and ratios, this is a whole selection procedure:

    [[check]]
    name = "torque"
    source = "§3"
    table = "ratings"

For a family with no procedure of its own, the rulings common to all catalogues are applied here
too: the output speed, the motor, the input's frame and peaks.
"""

from ordercode.engine.compiler.checks import Declared
from ordercode.families import Family
from ordercode.sizing.calculation import Incomplete, Unjudged
from ordercode.sizing.declared.checks import DeclaredChecks
from ordercode.sizing.declared.gearbox import DeclaredGearbox, find_gearbox
from ordercode.sizing.load import Load, find_load, input_speed
from ordercode.sizing.motor import check_frame, motor_power, warn_of_strong_motor
from ordercode.sizing.peak import has_peak, leave_peak_to_maker
from ordercode.sizing.worksheet import Transmission, Worksheet
from ordercode.text import _


def assess_declared(family: Family, declared: Declared, code: object, sheet: Worksheet) -> None:
    """Write what the rule files declare on the sheet, after anything that a procedure wrote."""
    gearbox = find_gearbox(declared, code, sheet)
    transmission = sheet.transmission
    motor_speed = transmission.motor_speed if transmission else _motor_speed(gearbox, sheet)
    n1 = input_speed(sheet.duty, motor_speed)
    try:
        if transmission is None:
            transmission = _find_transmission(family, gearbox, code, n1, motor_speed)
        # What has no ratio and no check, such as a flange, has no output speed either.
        if family.procedure is None and (family.roles.ratio or gearbox.checks):
            _record_ratings(sheet, gearbox, transmission, n1)
    finally:
        # Even a code with no ratio has a mass, and a declared key replaces one worked out.
        sheet.data.update(gearbox.declared_data(n1))
    # A bare part reads no figure of the duty, so each is left to be reported as unused.
    is_bare_part = family.roles.ratio is None and not gearbox.motor
    if not gearbox.checks and (family.procedure is not None or is_bare_part):
        return
    power = motor_power(sheet, gearbox.motor_figure("power"))
    if power is None and not sheet.has_duty:
        return

    load = find_load(sheet, transmission.ratio, transmission.efficiency or 1.0, motor_speed)
    checks = DeclaredChecks(
        sheet=sheet,
        figures=gearbox.figures,
        load=load,
        knows_efficiency=transmission.efficiency is not None,
        motor_power=power,
        motor_speed=motor_speed,
    )
    if sheet.has_duty:
        for check in gearbox.checks:
            checks.file(check)
    if family.procedure is None:
        _judge_motor(checks, gearbox, _input_frame(family, gearbox, code))
        _send_peak_to_maker(sheet, gearbox, load)


def _motor_speed(gearbox: DeclaredGearbox, sheet: Worksheet) -> float | None:
    """The speed of the motor that the code names. Raises Unjudged if it would be a guess."""
    speed = gearbox.motor_figure("speed")
    names_motor = gearbox.motor_figure("power") is not None
    if speed is None and names_motor and "speed" in gearbox.motor and sheet.duty.n1 is None:
        raise Unjudged(_("The catalogue gives no speed for this motor: give `n1`."))
    return speed


def _find_transmission(
    family: Family, gearbox: DeclaredGearbox, code: object, n1: float, motor_speed: float | None
) -> Transmission:
    """The ratio and the efficiency. A family with no ratio, such as a coupling, has 1."""
    ratio = 1.0
    if family.roles.ratio is not None:
        ratio = gearbox.data_figure("exact_ratio", n1) or getattr(code, family.roles.ratio)
    if not ratio:
        raise Incomplete
    return Transmission(float(ratio), gearbox.efficiency(ratio, n1), motor_speed)


def _record_ratings(
    sheet: Worksheet, gearbox: DeclaredGearbox, transmission: Transmission, n1: float
) -> None:
    sheet.record(
        n2=n1 / transmission.ratio,
        rated_torque=gearbox.rated("torque_nm", n1),
        rated_power=gearbox.rated("power_kw", n1),
        efficiency=transmission.efficiency,
    )


def _input_frame(family: Family, gearbox: DeclaredGearbox, code: object) -> float | None:
    """The IEC frame that the input takes: as `[motor]` declares it, or the field of that role."""
    if "frame" in gearbox.motor or family.roles.input_frame is None:
        return gearbox.motor_figure("frame")
    frame = getattr(code, family.roles.input_frame)
    return frame if isinstance(frame, int | float) else None


def _judge_motor(checks: DeclaredChecks, gearbox: DeclaredGearbox, frame: float | None) -> None:
    """Hold the motor against the load, the unit and the input's frame."""
    sheet = checks.sheet
    has_own_check = any(check.spec.name == "motor" for check in gearbox.checks)
    checks.file_motor(None if has_own_check else gearbox.rating_check)
    if checks.motor_power is not None:
        safety_factor = _record_gearmotor(checks, checks.motor_power)
        if safety_factor is not None and not (has_own_check and sheet.has_duty):
            least = gearbox.motor_figure("least_safety_factor")
            warn_of_strong_motor(sheet, safety_factor, least=least)
    # Whether a motor in the code fits the input is for the family's rules to say.
    if gearbox.motor_figure("power") is None:
        check_frame(sheet, checks.load, frame)


def _record_gearmotor(checks: DeclaredChecks, power: float) -> float | None:
    """Add the motor's output torque and the safety factor to `data`, and give that factor."""
    sheet = checks.sheet
    torque = checks.load.torque_from(power) if checks.knows_efficiency else None
    rated_torque, rated_power = sheet.data.get("rated_torque"), sheet.data.get("rated_power")
    safety_factor = None
    if torque and rated_torque:
        safety_factor = float(rated_torque) / torque
    elif power and rated_power:
        safety_factor = float(rated_power) / power
    sheet.record(output_torque=torque, safety_factor=safety_factor)
    return safety_factor


def _send_peak_to_maker(sheet: Worksheet, gearbox: DeclaredGearbox, load: Load) -> None:
    """With no `peak` check, any peak and a load that reverses are `review`."""
    is_declared = any(check.spec.name == "peak" for check in gearbox.checks)
    if has_peak(sheet, load) and not is_declared:
        with sheet.check("peak", blame=(), levers=()) as work:
            leave_peak_to_maker(work, load)
