"""RAP: the rated torque, the motor, the peak torque and the rated shaft loads.

100 kW gives Mr2 = 9550·100·11.8·0.95/1400 = 7647 Nm, against Mn2 = 35,000 Nm:

>>> import ordercode
>>> duty = ordercode.Duty(power=100, service_factor=1)
>>> report = ordercode.check("RAP 180 2 L 11.8 HS B3", duty)
>>> [check] = [check for check in report.checks if check.name == "torque"]
>>> check.status, round(check.required), round(check.allowed)
('pass', 7647, 35000)
"""

from attrs import evolve

from ordercode.duty import Duty
from ordercode.duty.applications import find_application
from ordercode.duty.units import KW
from ordercode.sizing.bn import MOTOR_FIELDS, TWO_RATINGS, check_drives_load
from ordercode.sizing.calculation import Calculation
from ordercode.sizing.limit import Limit
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import least_in
from ordercode.sizing.motor import motor_covers_load, warn_of_strong_motor
from ordercode.sizing.peak import need_peak, peak_limit
from ordercode.sizing.rap.gearbox import RapDrive
from ordercode.sizing.service_factor import find_service_factor, need_power, need_torque
from ordercode.sizing.shafts import Shaft
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import _, exact_figure

# There is one size, so a suggestion gets a stronger gearbox by changing the ratio.
RATIO_FIELDS = ("ratio",)


def describes_load(duty: Duty) -> bool:
    """Whether the duty says something of the load, and not only of the site or the shafts."""
    figures = duty.torque, duty.power, duty.motor_power, duty.service_factor, duty.application
    return any(figure is not None for figure in figures)


def check_torque(sheet: Worksheet, drive: RapDrive) -> None:
    """Mr2·fs ≤ Mn2."""
    with sheet.check("torque", blame=("size", "ratio"), levers=RATIO_FIELDS) as work:
        need_torque(work, drive.load, _service_factor(work))
        work.allow(_rated_torque(work, drive))


def check_motor(sheet: Worksheet, drive: RapDrive, power: float) -> None:
    """The safety factor S = Mn2/M2 must reach fs, and the motor must drive the load."""
    blame = MOTOR_FIELDS if drive.motor else ()
    motor_torque = _at_motor_speed(drive).torque_from(power)
    sheet.record(output_torque=motor_torque)
    rated = drive.gearbox.rated("torque_nm", drive.load.n1)
    if rated:
        sheet.record(safety_factor=rated / motor_torque)
    if not describes_load(sheet.duty):
        if rated:
            # A listed gearmotor is exempt: its printed S may be rounded up to the least.
            least = None if drive.listing else least_in(sheet.table("gearmotors"), "safety_factor")
            warn_of_strong_motor(sheet, rated / motor_torque, blame, least)
        return
    with sheet.check("motor", blame=blame, levers=(*blame, *RATIO_FIELDS)) as work:
        need_power(work, "P1", power, _service_factor(work))
        work.allow(_bearable_power(work, drive, power))
        if drive.load.is_given and drive.motor:
            check_drives_load(work, drive.load, drive.motor)
        elif drive.load.is_given:
            motor_covers_load(work, drive.load, power)


def check_peak(sheet: Worksheet, drive: RapDrive) -> None:
    """Mp ≤ Mn2·fp."""
    with sheet.check("peak", blame=("size", "ratio"), levers=RATIO_FIELDS) as work:
        need_peak(work, drive.load)
        work.allow(peak_limit(work, _rated_torque(work, drive), *sheet.constant("peak_factor")))


def rated_radial(drive: RapDrive, work: Calculation, shaft: Shaft) -> float | Limit:
    """Rn1 or Rn2. A listed gearmotor has its own Rn2; a higher one of the gearbox is in doubt."""
    rating = drive.gearbox.rating(drive.load.input_speed(work))
    of_gearbox = rating.read(work, f"Rn{shaft.index}", f"radial_{shaft.side}_n")
    if shaft.side == "in" or drive.listing is None:
        return of_gearbox
    of_gearmotor = drive.listing.number("radial_out_n")
    step = _("Rn2 = {load} N for this gearmotor")
    work.step(step, work.sheet.table("gearmotors").source, load=of_gearmotor)
    tables_differ = _("The gearmotor tables allow less than the tables for the gearbox alone.")
    return Limit.between(of_gearmotor, max(of_gearmotor, of_gearbox), tables_differ)


def _rated_torque(work: Calculation, drive: RapDrive) -> float:
    return drive.gearbox.rating(drive.load.input_speed(work)).read(work, "Mn2", "torque_nm")


def _at_motor_speed(drive: RapDrive) -> Load:
    """The load at the motor's rated speed, which sets its torque at whatever speed it runs."""
    if drive.motor is None:
        return drive.load
    return evolve(drive.load, n1=drive.motor.speed, at_motor_speed=True)


def _bearable_power(work: Calculation, drive: RapDrive, power: float) -> Limit:
    """S·P1. Holding P1·fs against it is the catalogue's S ≥ fs, in kilowatts."""
    rated = _rated_torque(work, drive)
    torque = _at_motor_speed(drive).show_torque_from(work, "M2", power)
    safety = rated / torque
    work.step("S = Mn2/M2 = {mn}/{m} = {s}", work.source, mn=rated, m=torque, s=safety)
    formula = "S·P1 = {s}·{p} = {limit} {kw}"
    work.step(formula, work.source, s=safety, p=power, limit=safety * power, kw=KW)
    return safety * power * _safety_leeway(drive, torque)


def _safety_leeway(drive: RapDrive, motor_torque: float) -> Limit:
    """How many times greater S may be than worked out, by what else the catalogue prints."""
    motor = drive.motor
    if motor is None:
        return Limit.exact(1.0)
    by_power = motor.power / motor.least_power
    rated = drive.gearbox.rated("torque_nm", motor.speed)
    if drive.listing and rated:
        printed = drive.listing.number("safety_factor")
        by_listing = printed / (rated / motor_torque)
        if by_listing > by_power:
            rounded_up = _(
                "The gearmotor tables print S = {printed}, which is more than the ratings give."
            )
            return Limit.between(1.0, by_listing, rounded_up.fill(printed=exact_figure(printed)))
    return Limit.between(1.0, by_power, TWO_RATINGS)


def _service_factor(work: Calculation) -> Limit:
    """fs, with a doubt for lifting gear, whose choice §8 leaves to the maker."""
    application = work.duty.application
    if application is not None and find_application(application).lifting:
        work.doubt(_("The catalogue leaves the choice for lifting gear to the maker."))
    return find_service_factor(work)
