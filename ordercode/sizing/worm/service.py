"""The service factor by the catalogue's own table, and what it advises for the cold."""

from typing import NamedTuple

from ordercode.duty import Duty
from ordercode.duty.applications import find_application
from ordercode.duty.fields import DUTY_FIELDS
from ordercode.sizing.assessment import SIZE
from ordercode.sizing.calculation import Calculation, MissingDutyFigure
from ordercode.sizing.context import Context
from ordercode.sizing.limit import Limit, within
from ordercode.sizing.lookup import Curve, curve, least_in, row_of
from ordercode.sizing.service_factor import SERVICE_FIGURES, find_service_factor, warn_of_caveat
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import _, figure


class LoadClasses(NamedTuple):
    """The hardest and the mildest class that a load may be in. They sort as their letters do."""

    hardest: str
    mildest: str


def describes_service(duty: Duty) -> bool:
    """Whether the duty gives a service factor, or anything to find one from."""
    names = ("service_factor", "application", *SERVICE_FIGURES)
    return any(getattr(duty, name) is not None for name in names)


def service_factor(work: Calculation) -> Limit:
    """FS, from the factor given and from the table."""
    least = least_in(work.sheet.table("service_factors"), "factor")
    return find_service_factor(work, _found_factor, least)


def advise_on_cold_reserve(sheet: Worksheet, version: str | None, offered: float) -> None:
    """Warn if a cold version offers less than the service factor recommended for it."""
    table = sheet.table("cold_service_factors")
    row = table.first(temperature=version)
    if row is None or within(row.number("factor"), offered):
        return
    least = row.number("factor")
    advice = _(
        "For version {version} the catalogue recommends a service factor of at least {least}, and "
        "this unit offers {offered}."
    )
    # A near miss must not be rounded up to the very figure that it misses.
    shown = figure(min(offered, least - 0.01), digits=3)
    text = sheet.say(advice, version=version, least=least, offered=shown)
    sheet.add_finding("duty.service-factor", "warning", text, table.source, ("temperature",), SIZE)


def check_shocks_in_cold(sheet: Worksheet) -> None:
    """Send a load with heavy shocks to review if it is colder than the standard version goes."""
    ambient = sheet.duty.ambient
    if ambient is None:
        return
    coldest, classes = sheet.constant("shocks_coldest_c"), _load_classes(sheet)
    shocks = _class_meaning(sheet, "shocks")
    if ambient >= coldest.value or classes is None or classes.hardest != shocks:
        return
    doubt = _(
        "The catalogue allows no shock loads in the cold, and this is a class {load_class} load at "
        "{ambient} °C. Ask the maker about any below {coldest} °C."
    )
    text = sheet.say(doubt, load_class=shocks, ambient=float(ambient), coldest=coldest.value)
    sheet.read("load_class", "application")
    sheet.add_finding("duty.cold-shocks", "review", text, coldest.source, ("temperature",))


def _found_factor(work: Calculation) -> Limit | None:
    """The table's factor, or None if the duty says nothing of its service."""
    duty = work.duty
    classes = _load_classes(work.sheet)
    absent = [name for name in SERVICE_FIGURES if getattr(duty, name) is None]
    if duty.application is None and len(absent) == len(SERVICE_FIGURES):
        return None

    work.read("application", *SERVICE_FIGURES)
    factor = _table_factor(work, classes)
    if duty.application is not None and classes is None:
        factor = factor.no_less_than(_other_makers_factor(work, duty.application))
    if duty.application is not None and "load_class" in absent:
        absent.remove("load_class")
    if absent:
        # A factor below 1 is a credit, which a duty must earn with all three of its figures.
        factor = factor.no_less_than(1.0)
        if "load_class" in absent and duty.service_factor is None:
            return _factor_without_class(factor)
        _warn_of_assumptions(work.sheet, factor, absent)
    return factor


def _factor_without_class(mildest: Limit) -> Limit:
    """Hours and starts alone pass no load, but fail one that is too great in the mildest class."""
    reason = _(
        "The catalogue finds no service factor without the class of the load: give `load_class`, "
        "`application` or `service_factor`."
    )
    return Limit.between(None, mildest.generous, MissingDutyFigure(reason))


def _load_classes(sheet: Context) -> LoadClasses | None:
    """The class given, or that of the machine in the catalogue's lists; with both, the harder."""
    given, machine = sheet.duty.load_class, None
    if sheet.duty.application is not None:
        name = find_application(sheet.duty.application).name.en
        machine = sheet.table("machines").first(application=name)
    if machine is None:
        return LoadClasses(given, given) if given else None
    if given:
        return LoadClasses(max(machine.text("load_class"), given), given)
    return LoadClasses(machine.text("load_class"), machine.text("mildest_class"))


def _class_meaning(sheet: Context, meaning: str) -> str:
    """The class of load that stands for `standard` conditions, or for `shocks`."""
    return row_of("FS", sheet.table("load_classes"), meaning=meaning).text("load_class")


def _table_factor(work: Calculation, classes: LoadClasses | None) -> Limit:
    """The next worse entry as the cautious end, and the interpolated one as the generous."""
    sheet, table = work.sheet, work.sheet.table("service_factors")
    standard_hours = sheet.constant("standard_hours_per_day")
    if classes is None:
        assumed = work.given("load_class", _class_meaning(sheet, "standard"), standard_hours.source)
        classes = LoadClasses(assumed, assumed)
    hours = work.given("hours_per_day", *standard_hours)
    starts = work.given("starts_per_hour", *sheet.constant("standard_starts_per_hour"))

    day = curve("FS", table, "hours_per_day").entry(hours, work)
    column = _column(sheet, classes.hardest, day)
    row = column.entry(starts, work)
    cautious = column.next_worse(None, row)
    step = _("fs = {fs} for class {load_class}, up to {hours} h a day and {starts} starts an hour")
    work.step(step, table.source, fs=cautious, load_class=classes.hardest, hours=day, starts=row)

    generous = _interpolated_factor(sheet, classes.mildest, hours, starts)
    reason = _("The duty lies between two entries of the service factor table.")
    return Limit.between(cautious, min(generous, cautious), reason)


def _interpolated_factor(sheet: Context, load_class: str, hours: float, starts: float) -> float:
    """FS between the rows of starts, and across the gap between two columns of hours."""
    days = curve("FS", sheet.table("working_days"), "hours_per_day").place(hours)
    shorter_day, longer_day = days.low.number("hours_per_day"), days.high.number("hours_per_day")
    longer = _column(sheet, load_class, longer_day).interpolate(None, starts, keep_end=True)
    gap_end = days.high.number("from_hours")
    if not shorter_day < hours < gap_end:
        return longer
    shorter = _column(sheet, load_class, shorter_day).interpolate(None, starts, keep_end=True)
    return shorter + (longer - shorter) * (hours - shorter_day) / (gap_end - shorter_day)


def _column(sheet: Context, load_class: str, day: float) -> Curve:
    """The table's factors for one class and one length of day, along the starts."""
    table = sheet.table("service_factors")
    return curve("FS", table, "starts_per_hour", load_class=load_class, hours_per_day=day)


def _other_makers_factor(work: Calculation, name: str) -> float:
    """Bonfiglioli's factor, for a machine that this catalogue's lists do not cover."""
    application = find_application(name)
    factor = application.factor(work.duty.hours_per_day)
    step = _("fs ≥ {fs} for “{name}”, which this catalogue does not list")
    work.step(step, application.source, fs=factor, name=application.name)
    warn_of_caveat(work.sheet, application)
    return factor


def _warn_of_assumptions(sheet: Context, factor: Limit, absent: list[str]) -> None:
    """Say which of the table's figures were assumed, unless the duty gives a factor of its own."""
    if sheet.duty.service_factor is not None:
        return
    names = ", ".join(sheet.say(DUTY_FIELDS[name].label).lower() for name in absent)
    warning = _(
        "The service factor {fs} assumes the catalogue's standard conditions for {names}; a harder "
        "duty needs more."
    )
    text = sheet.say(warning, fs=factor.cautious, names=names)
    sheet.add_finding("duty.service-factor", "warning", text, sheet.section("service_factor"))
