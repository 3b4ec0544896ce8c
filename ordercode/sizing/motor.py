"""The motor against the load and against the unit."""

from functools import lru_cache

from ordercode.engine.rulebook import Rulebook
from ordercode.report import Severity
from ordercode.sizing.assessment import INPUT_FRAME, SIZE, Fields
from ordercode.sizing.calculation import Calculation, MissingDutyFigure
from ordercode.sizing.context import Context
from ordercode.sizing.limit import Limit, within
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import row_of, upper_end
from ordercode.sizing.rulings import ruling
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import _, figure

FRAME_TOO_SMALL = "duty.motor-frame"

_USUAL_POLES = ruling("usual_poles")
# A motor ten times stronger than its unit can wreck it in one start, however light the load.
_FAR_TOO_STRONG = ruling("least_safety_factor")

LOAD_UNKNOWN = MissingDutyFigure(
    _(
        "The motor's full power counts as {required}, above the {allowed} allowed, and the real "
        "load is not known: give `torque` or `power`."
    )
)
SLOWED = _(
    "The load absorbs {required}, and slowed below its rated speed the motor keeps only its "
    "torque, which gives {allowed}."
)
NO_GEARBOX = _("The code names no gearbox to hold the motor against.")


def motor_power(sheet: Worksheet, named: float | None) -> float | None:
    """The power of the motor that the code names, or else the duty's.

    A duty that counts on a far stronger motor than the code's is `review`.
    """
    given = sheet.duty.motor_power
    if named is not None:
        sheet.read("motor_power")
    if named is not None and given is not None and given != named:
        text = sheet.say(
            _(
                "The duty gives a motor of {given} kW, but the code names one of {named} kW, which "
                "is used."
            ),
            given=given,
            named=named,
        )
        is_near = within(given, _next_step(sheet, named))
        severity: Severity = "warning" if is_near else "review"
        sheet.add_finding("duty.motor", severity, text, sheet.section("motor"))
    return given if named is None else named


def motor_covers_load(work: Calculation, load: Load, power: float | Limit) -> None:
    """One more comparison in a `motor` check: P1 ≥ Pr1."""
    work.need(load.power(work))
    work.step(_("P1 = {power} kW, the motor's power"), power=power)
    work.allow(
        power,
        failure=_(
            "The motor is too weak: the load absorbs {required}, and the motor gives {allowed}."
        ),
    )


def available_power(sheet: Context, power: float, n1: float, speed: float | None) -> Limit:
    """What a motor gives at `n1`. Below its own `speed` it surely keeps only its torque."""
    spread = sheet.constant("worm/motor_speed_spread").value
    if speed is None or n1 >= speed * (1 - spread):
        return Limit.exact(power)
    return Limit.between(power * n1 / speed, power, SLOWED)


def warn_of_strong_motor(
    sheet: Worksheet, safety_factor: float, blame: Fields = SIZE, least: float | None = None
) -> None:
    """Warn of a safety factor below 1. It is no error, since the books list such gearmotors.

    Below the `least` that a book lists it is `review`, unless a load shows what the unit bears.
    """
    if within(1, safety_factor):
        return
    text = sheet.say(
        _(
            "The motor can overload this unit: the safety factor is only {factor}. Make sure that "
            "the load never takes the motor's full power, or fit a torque limiter."
        ),
        # A factor just below 1 must not be rounded up to it.
        factor=figure(min(safety_factor, 0.99), digits=2),
    )
    severity: Severity = "warning"
    has_load = sheet.duty.torque is not None or sheet.duty.power is not None
    if least is not None and not has_load and not within(least, safety_factor):
        unlisted = _("{overload} The catalogue lists no gearmotor below {least}: ask the maker.")
        text, severity = sheet.say(unlisted, overload=text, least=least), "review"
    elif safety_factor < _FAR_TOO_STRONG:
        severity = "review"
    sheet.add_finding("duty.safety-factor", severity, text, sheet.section("motor"), blame, SIZE)


def check_frame(
    sheet: Worksheet, load: Load, frame: float | None, blame: Fields = INPUT_FRAME
) -> None:
    """`review` if the motor, or the power absorbed, is too much for the input's IEC frame.

    Makers build one standard step above a frame's usual power, so that much passes.
    """
    power = max(sheet.duty.motor_power or 0.0, load.absorbed() or 0.0)
    if frame is None or not power:
        return
    frames = sheet.table("motors/frames")
    poles = row_of("poles", sheet.table("motors/poles"), n1_rpm=load.n1).number("poles")
    # The two motor ranges on file lack a few frames in two and six poles.
    row = frames.first(poles=poles, frame=frame) or frames.first(poles=_USUAL_POLES, frame=frame)
    if row is None:
        return
    usual = upper_end(row, "power_kw")
    if within(power, _next_step(sheet, usual)):
        return
    fitting = [row.number("frame") for row in frames.find(poles=poles, power_kw=power)]
    takes = _("No frame on file gives that.")
    if fitting:
        takes = _("That takes frame {frame}.").fill(frame=figure(min(fitting)))
    text = _(
        "The input is for a frame {frame} motor, which gives up to {usual} kW, and the duty has "
        "{power} kW. {takes}"
    )
    said = sheet.say(text, frame=float(frame), usual=usual, power=float(power), takes=takes)
    sheet.add_finding(FRAME_TOO_SMALL, "review", said, frames.source, blame, blame)


def _next_step(sheet: Worksheet, power: float) -> float:
    """The next standard motor power above this one."""
    return next((step for step in standard_powers(sheet.book) if step > power), power)


@lru_cache(maxsize=64)
def standard_powers(book: Rulebook) -> tuple[float, ...]:
    """The standard motor powers, rising."""
    return tuple(sorted(row.number("power_kw") for row in book.table("motors/powers").rows))
