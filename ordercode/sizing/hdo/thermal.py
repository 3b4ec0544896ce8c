"""HDO: the power absorbed against the thermal capacity, Pr1 ≤ PT (§2.2.7).

At 900 rpm and 30 °C this unit sheds PT = 103·0.86 − 44·0.6·0.63 = 71.95 kW:

>>> import ordercode
>>> duty = ordercode.Duty(n1=900, power=70, ambient=30)
>>> report = ordercode.check("HDO 100 2 12.4 LP L 1 VP B3", duty)
>>> [check] = [check for check in report.checks if check.name == "thermal"]
>>> check.status, round(check.required), round(check.allowed)
('pass', 70, 72)
"""

from ordercode.families.hdo import HdoCode
from ordercode.report import Severity
from ordercode.sizing.calculation import Calculation, Incomplete
from ordercode.sizing.hdo.cooling_advice import advise_cooling
from ordercode.sizing.hdo.heat_balance import (
    CONTINUOUS,
    Cooler,
    HeatBalance,
    fitted_coolers,
    reference_space,
)
from ordercode.sizing.hdo.unit import HdoUnit
from ordercode.sizing.limit import Limit, within
from ordercode.sizing.load import Load
from ordercode.sizing.motor import LOAD_UNKNOWN
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text, _

# The fields that a suggestion may change to get a cooler unit.
_COOLING_FIELDS = ("options", "size")


def check_thermal(sheet: Worksheet, code: HdoCode, unit: HdoUnit, load: Load) -> None:
    """Check the load or else the motor. With neither, the unit must stay cool while it idles."""
    if not load.is_given and sheet.duty.motor_power is None:
        _check_idling(sheet, code, unit, load)
        return
    with sheet.check("thermal", levers=_COOLING_FIELDS) as work:
        power = _heating_power(work, load)
        work.need(power)
        balance = _heat_balance(work, code, unit, load)
        coolers = fitted_coolers(sheet.book, code.options)
        capacity = balance.capacity(work, coolers) + _example_surplus(work, balance, coolers)
        work.allow(_with_waivers(work, load, capacity), failure=_idling_failure(capacity))
        if not within(power, capacity.cautious or 0.0) and balance.is_tabulated(work):
            advise_cooling(work, code, balance, power)


def _check_idling(sheet: Worksheet, code: HdoCode, unit: HdoUnit, load: Load) -> None:
    """Report a capacity below zero at the duty's n1: a warning, or `review` if it gives hours."""
    if sheet.duty.n1 is None or code.position is None:
        return
    # The draft is not filed, so the book's conditions still bound the figures that it reads.
    draft = Calculation(sheet, "thermal")
    balance = _heat_balance(draft, code, unit, load)
    capacity = balance.capacity(draft, fitted_coolers(sheet.book, code.options)).cautious or 0.0
    sheet.shows(*draft.figures_read)
    if capacity >= 0:
        return
    severity: Severity = "warning"
    if sheet.duty.hours_per_day is not None:
        sheet.read("hours_per_day")
        severity = "review"
    text = _(
        "At {n1} rpm the unit would overheat in a long run even with no load: its thermal capacity "
        "is {capacity} kW. Add cooling, or ask the maker how long it may run."
    )
    message = sheet.say(text, n1=balance.n1, capacity=capacity)
    sheet.add_finding("duty.thermal", severity, message, draft.source, ("size",), _COOLING_FIELDS)


def _heating_power(work: Calculation, load: Load) -> float:
    """Pr1 with no service factor: shocks wear teeth, but add no heat."""
    motor_power = work.duty.motor_power
    if load.is_given or motor_power is None:
        return load.power(work)
    step = _("No load is given, so the motor's full {power} kW stands for Pr1")
    work.step(step, power=motor_power)
    return motor_power


def _heat_balance(work: Calculation, code: HdoCode, unit: HdoUnit, load: Load) -> HeatBalance:
    """The unit in the duty's conditions, with the book's own for those that it does not give."""
    if code.position is None:
        raise Incomplete
    return HeatBalance(
        unit,
        code.position,
        n1=load.input_speed(work),
        ambient=work.given("ambient", *work.sheet.constant("reference_ambient_c")),
        altitude=work.given("altitude", 0.0),
        duty_cycle=work.given("duty_cycle", CONTINUOUS),
        space=work.given("space", reference_space(work)),
    )


def _example_surplus(work: Calculation, balance: HeatBalance, coolers: list[Cooler]) -> Limit:
    """What the general chapter's worked example gives this unit above the formula.

    It counts toward the generous end only, and in any duty, so that one degree more than the
    example has does not turn `review` into a failure.
    """
    table = work.sheet.table("hdp/hdo_thermal_examples")
    key = {"position": balance.position, **balance.unit.key}
    printed = [cooler for cooler in coolers if table.first(cooler=cooler.option, **key)][:1]
    row = table.first(cooler=printed[0].option if printed else "none", **key)
    if row is None:
        return Limit.exact(0.0)
    n1, ambient = row.number("n1_rpm"), row.number("ambient_c")
    example = HeatBalance(balance.unit, balance.position, n1, ambient, reference_space(work))
    by_formula = example.capacity(Calculation(work.sheet, work.name), printed).cautious or 0.0
    surplus = max(row.number("capacity_kw") - by_formula, 0.0)
    step = _("The worked example gives this unit {surplus} kW more than the formula does")
    work.step(step, table.source, surplus=surplus)
    reason = _(
        "The general chapter's example gives this unit more than the HDO catalogue's formula does."
    )
    return Limit.between(0.0, surplus, reason)


def _with_waivers(work: Calculation, load: Load, capacity: Limit) -> Limit:
    """Drop the generous end where too much heat may be no fault: no load known, or short runs."""
    if not load.is_given:
        return capacity.never_failing(LOAD_UNKNOWN)
    hours = work.duty.hours_per_day
    if hours is None or hours >= work.sheet.constant("short_run_h").value:
        return capacity
    work.read("hours_per_day")
    short_runs = _(
        "More than the thermal capacity is allowed only if the unit cools to the ambient "
        "temperature after each short run."
    )
    return capacity.never_failing(short_runs)


def _idling_failure(capacity: Limit) -> Text | None:
    """The words for a capacity below zero, in place of the check's usual ones."""
    if capacity.generous is None or capacity.generous > 0:
        return None
    return _(
        "The unit would overheat even with no load, and the duty puts {required} through it: its "
        "thermal capacity is {allowed}."
    )
