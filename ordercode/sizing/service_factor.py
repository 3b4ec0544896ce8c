"""The service factor, and the load that it turns into a need.

A factor is given, found by the book's own table, found by the driven machine, or else taken as 1.
A bare load gets 1 and a warning. A described service that the book has no table for gets `review`:

>>> import ordercode
>>> code = "A 50 3 UR 81.5 P100 B3 2D3D-160"
>>> ordercode.check(code, ordercode.Duty(torque=1000)).checks[0].status
'pass'
>>> ordercode.check(code, ordercode.Duty(torque=1000, load_class="C")).checks[0].status
'review'
"""

from collections.abc import Callable

from ordercode.duty.applications import Application, find_application
from ordercode.duty.fields import DUTY_FIELDS
from ordercode.duty.units import KW, NM
from ordercode.sizing.calculation import Calculation, MissingDutyFigure
from ordercode.sizing.context import Context
from ordercode.sizing.limit import Limit
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import row_of
from ordercode.sizing.rulings import ruling
from ordercode.text import _

# A book's own way to find a factor. It gives None if the duty says too little.
OwnFactor = Callable[[Calculation], float | Limit | None]

_NO_RESERVE = ruling("least_service_factor")
_ALL_DAY = 24.0
SERVICE_FIGURES = ("load_class", "hours_per_day", "starts_per_hour")
_PISTON_ENGINES = ("multi-cylinder", "single-cylinder")


def find_service_factor(
    work: Calculation, own: OwnFactor | None = None, least: float = _NO_RESERVE
) -> Limit:
    """fs for a book that assumes an electric motor.

    `own` is the book's own way to find a factor, and `least` the lowest one in its table.
    """
    work.read("prime_mover")
    if work.duty.prime_mover in _PISTON_ENGINES:
        work.doubt(_("This catalogue has no factor for the uneven torque of a piston engine."))
    return _factor(work, own, least)


def service_and_mover(work: Calculation) -> tuple[Limit, float]:
    """fs and fm, as the HDO and HDP books have them."""
    fs = _factor(work, None, _NO_RESERVE)
    table = work.sheet.table("hdo/prime_mover_factors")
    mover = work.given("prime_mover", "electric")
    fm = row_of("fm", table, prime_mover=mover).number("factor")
    name = DUTY_FIELDS["prime_mover"].choices[mover]
    work.step("fm = {fm} ({name})", table.source, fm=fm, name=name)
    return fs, fm


def need_torque(work: Calculation, load: Load, fs: float | Limit) -> None:
    """State the need Mr2·fs."""
    torque = load.torque(work)
    formula = "Mr2·fs = {m}·{fs} = {needed} {nm}"
    work.step(formula, work.source, m=torque, fs=fs, needed=torque * fs, nm=NM)
    work.need(torque * fs)


def need_power(
    work: Calculation, symbol: str, power: float, fs: float | Limit, fm: float | None = None
) -> None:
    """State the need P·fs·fm. `symbol` says whose power: Pr1 of the load, or P1 of the motor."""
    needed = power * fs * (fm or 1)
    formula = "{symbol}·fs·fm = {p}·{fs}·{fm}" if fm else "{symbol}·fs = {p}·{fs}"
    figures = {"p": power, "fs": fs, "fm": fm, "needed": needed}
    work.step(formula + " = {needed} {kw}", work.source, symbol=symbol, kw=KW, **figures)
    work.need(needed)


def _factor(work: Calculation, own: OwnFactor | None, least: float) -> Limit:
    """A given factor is the generous end, and a greater one that the book finds the cautious."""
    given = _given_factor(work, least)
    found = own(work) if own else None
    if found is None and work.duty.application is not None:
        found = _by_application(work, work.duty.application)
    if found is None:
        return Limit.exact(given) if given else _assumed_factor(work)
    found = Limit.exact(found)
    if given is None:
        return found
    if found.cautious is not None and found.cautious <= given:
        return Limit.exact(given)
    reason = _(
        "The service factor given, {given}, is below the {found} that the catalogue finds for this "
        "duty."
    ).fill(given=work.sheet.say("{fs}", fs=given), found=work.sheet.say("{fs}", fs=found))
    work.sheet.add_finding(
        "duty.service-factor", "warning", reason, work.sheet.section("service_factor")
    )
    return Limit.between(found.cautious, given, reason)


def _given_factor(work: Calculation, least: float) -> float | None:
    """The duty's factor, raised with a warning if the book has none so low."""
    given = work.duty.service_factor
    if given is None:
        return None
    work.read("service_factor")
    work.step(_("fs = {fs} (given)"), fs=given)
    if given >= least:
        return given
    raised = _(
        "The catalogue has no service factor below {least}, so that is used instead of {given}."
    )
    text = work.sheet.say(raised, least=least, given=given)
    source = work.sheet.section("service_factor")
    work.step(text, source)
    work.sheet.add_finding("duty.service-factor", "warning", text, source)
    return least


def _assumed_factor(work: Calculation) -> Limit:
    """1 for a bare load. A duty that describes its service may well need more."""
    described = [name for name in SERVICE_FIGURES if getattr(work.duty, name) is not None]
    work.step(_("fs = 1 (assumed)"))
    if not described:
        work.lacks_service_factor = True
        return Limit.exact(_NO_RESERVE)
    work.read(*described)
    reason = MissingDutyFigure(
        _(
            "This catalogue cannot turn the load class, hours or starts into a service factor: "
            "give `service_factor` or `application`."
        )
    )
    return Limit.between(None, _NO_RESERVE, reason)


def _by_application(work: Calculation, name: str) -> float:
    """The factor of the driven machine, at the duty's hours or else running all day."""
    application = find_application(name)
    hours = work.given("hours_per_day", _ALL_DAY)
    work.read("application")
    fs = application.factor(hours)
    work.step(
        _("fs = {fs} for “{name}” at {hours} h a day"),
        application.source,
        fs=fs,
        name=application.name,
        hours=hours,
    )
    warn_of_caveat(work.sheet, application)
    return fs


def warn_of_caveat(sheet: Context, application: Application) -> None:
    """Add the warning that goes with an application's factor, if it has one."""
    if application.caveat:
        sheet.add_finding("duty.service-factor", "warning", application.caveat, application.source)
