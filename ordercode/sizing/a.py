"""The selection procedure of the A ATEX catalogue.

Every input is judged by torque. An IEC adapter is judged by power too, and must bear its
motor's full power:

>>> import ordercode
>>> duty = ordercode.Duty(torque=1100, service_factor=1.25, motor_power=3)
>>> for check in ordercode.check("A 50 3 UR 81.5 P100 B3 2D3D-160", duty).checks:
...     print(check.name, check.status, round(check.required, 2), check.allowed)
torque pass 1375.0 1500.0
power pass 2.66 3.0
motor fail 3.75 3.0
"""

from functools import lru_cache, partial

from attrs import frozen

from ordercode.duty.units import quantity
from ordercode.engine.rulebook import Rulebook
from ordercode.families.a import ACode
from ordercode.sizing.assessment import Data, known
from ordercode.sizing.calculation import Calculation, Incomplete, Unjudged
from ordercode.sizing.limit import Limit, within
from ordercode.sizing.load import Load, absorbed_power, find_load, input_speed
from ordercode.sizing.lookup import Curve, figure_of, row_of
from ordercode.sizing.motor import (
    LOAD_UNKNOWN,
    check_frame,
    motor_covers_load,
    warn_of_strong_motor,
)
from ordercode.sizing.overhung import Bearings
from ordercode.sizing.peak import has_peak, need_peak, peak_limit
from ordercode.sizing.rating import known_rating, rating_at, speeds_of
from ordercode.sizing.service_factor import find_service_factor, need_power, need_torque
from ordercode.sizing.shafts import NO_FREE_SHAFT, Shaft, input_shaft, output_shaft
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import _

# The fields that a suggestion may change to get a stronger gearbox.
_STRENGTH_FIELDS = ("size", "output")


@frozen(eq=False)
class AGearbox:
    """One row of the rating tables.

    `output_share` is the part of the tabulated torque and power that the output shaft transmits.
    It is below 1 only for a shrink disc. `on_adapter` says that `input` is the motor adapter.
    """

    size: int
    stages: int
    ratio: float
    input: str
    on_adapter: bool
    efficiency: float
    speeds: Curve
    output_share: float

    @property
    def housing(self) -> dict[str, int]:
        """The key of the tables that do not depend on the ratio."""
        return {"size": self.size, "stages": self.stages}

    def rated(self, column: str, n1: float) -> float | None:
        """Mn2 or Pn1 for `data`, or None above the catalogue's speeds."""
        rating = known_rating(self.speeds, n1)
        figure = rating.figure(column) if rating else None
        return figure * self.output_share if figure else None


def assess(code: ACode, sheet: Worksheet) -> None:
    """Record the gearbox's data, and check it against the duty."""
    gearbox = _find_gearbox(sheet.book, code.size, code.stages, code.ratio, code.input, code.output)
    if gearbox:
        n1 = input_speed(sheet.duty)
        sheet.data.update(_describe(sheet.book, gearbox, code.input, code.frame, code.position, n1))
    if not sheet.has_duty:
        return
    if not code.options:
        _check_standard_range(sheet, code)
    elif gearbox is None:
        raise Incomplete
    elif code.input is None and _rating_depends_on_input(sheet, gearbox):
        _check_without_input(sheet, gearbox)
    else:
        _check_atex_gearbox(sheet, code, gearbox)


def _check_atex_gearbox(sheet: Worksheet, code: ACode, gearbox: AGearbox) -> None:
    """The catalogue's checks in turn, as far as the duty calls for them."""
    load = find_load(sheet, gearbox.ratio, gearbox.efficiency)
    if load.is_given:
        _check_load(sheet, gearbox, load)
    if sheet.duty.motor_power is not None:
        _check_motor(sheet, gearbox, load, sheet.duty.motor_power)
    if code.input is not None and gearbox.on_adapter:
        check_frame(sheet, load, code.frame)
    if has_peak(sheet, load):
        _check_peak(sheet, gearbox, load)
    bearings = Bearings(load, partial(_rated_radial, gearbox, load), gearbox.housing, code.input)
    bearings.check(sheet, output_shaft(sheet.duty))
    bearings.check(sheet, input_shaft(sheet.duty))


def _check_standard_range(sheet: Worksheet, code: ACode) -> None:
    """Check a unit with no ATEX option, which the catalogue does not rate.

    Every load goes to review, but a motor too weak for the load fails whatever the ratings are.
    """
    unrated = _("The catalogue rates only units with an ATEX option.")
    efficiency = figure_of(sheet.table("efficiency"), "efficiency", stages=code.stages)
    if code.ratio and efficiency:
        load = find_load(sheet, code.ratio, efficiency)
        if load.is_given and sheet.duty.motor_power is not None:
            with sheet.check("motor", blame=(), levers=()) as work:
                motor_covers_load(work, load, sheet.duty.motor_power)
                work.doubt(unrated)
    raise Unjudged(unrated)


def _check_without_input(sheet: Worksheet, gearbox: AGearbox) -> None:
    """Check a code that names no input: fail a torque that even the higher rating cannot take."""
    load = find_load(sheet, gearbox.ratio, gearbox.efficiency)
    rated = gearbox.rated("torque_nm", load.n1)
    torque = sheet.duty.torque or load.torque_from(sheet.duty.power or 0)
    if rated and not within(torque * max(sheet.duty.service_factor or 1, 1), rated):
        _check_torque(sheet, gearbox, load)
    raise Incomplete


def _check_torque(sheet: Worksheet, gearbox: AGearbox, load: Load) -> None:
    """Mr2·fs ≤ Mn2."""
    with sheet.check("torque", levers=_STRENGTH_FIELDS) as work:
        need_torque(work, load, _service_factor(work, gearbox))
        work.allow(_read_rating(work, gearbox, load, "Mn2", "torque_nm"))


def _check_load(sheet: Worksheet, gearbox: AGearbox, load: Load) -> None:
    """Mr2·fs ≤ Mn2, and on an adapter Pr1·fs ≤ Pn1.

    The book judges an adapter by power alone, but Pn1 is rounded, at times well above Mn2.
    """
    _check_torque(sheet, gearbox, load)
    if gearbox.on_adapter:
        with sheet.check("power", levers=_STRENGTH_FIELDS) as work:
            need_power(work, "Pr1", load.power(work), _service_factor(work, gearbox))
            work.allow(_rated_power(work, gearbox, load))


def _check_motor(sheet: Worksheet, gearbox: AGearbox, load: Load, power: float) -> None:
    """P1·fs ≤ Pn1, and Pr1 ≤ P1.

    On an adapter the gearbox must take the motor's full power; on a shaft, only the load's.
    """
    with sheet.check("motor", levers=_STRENGTH_FIELDS) as work:
        if gearbox.on_adapter or not load.is_given:
            need_power(work, "P1", power, _service_factor(work, gearbox))
            if gearbox.on_adapter:
                work.allow(_rated_power(work, gearbox, load))
            else:
                rated = _read_rating(work, gearbox, load, "Pn1", "power_kw")
                work.allow(Limit.at_least(rated, LOAD_UNKNOWN))
        if load.is_given:
            motor_covers_load(work, load, power)
    sheet.record(output_torque=load.torque_from(power))
    rated_power = gearbox.rated("power_kw", load.n1)
    if rated_power:
        sheet.record(safety_factor=rated_power / power)
        if not gearbox.on_adapter:
            warn_of_strong_motor(sheet, rated_power / power)


def _check_peak(sheet: Worksheet, gearbox: AGearbox, load: Load) -> None:
    """Mp ≤ Mn2·fp."""
    with sheet.check("peak", levers=_STRENGTH_FIELDS) as work:
        need_peak(work, load)
        rated = _read_rating(work, gearbox, load, "Mn2", "torque_nm")
        work.allow(peak_limit(work, rated, *sheet.constant("peak_factor")))


def _service_factor(work: Calculation, gearbox: AGearbox) -> Limit:
    """fs, raised for the small two-stage gearboxes that frequent starts wear out."""
    fs = find_service_factor(work)
    table = work.sheet.table("start_factors")
    row = table.first(ratio=gearbox.ratio, input=gearbox.input, **gearbox.housing)
    if row is None:
        return fs
    # The factor has no upper end, so the reference conditions must still bound the starts.
    work.sheet.shows("starts_per_hour")
    starts, factor = row.number("starts_per_hour"), row.number("factor")
    if work.duty.starts_per_hour is None:
        assumed = _("At most {starts} starts an hour (assumed)")
        work.step(assumed, table.source, starts=starts)
    elif work.duty.starts_per_hour > starts:
        raised = _("fs = {fs}·{factor} = {raised} for more than {starts} starts an hour")
        work.step(raised, table.source, fs=fs, factor=factor, raised=fs * factor, starts=starts)
        return fs * factor
    return fs


def _read_rating(
    work: Calculation, gearbox: AGearbox, load: Load, symbol: str, column: str
) -> float:
    """Mn2 or Pn1 as the output shaft transmits it, shown in the steps."""
    tabulated = rating_at(gearbox.speeds, load.input_speed(work)).read(work, symbol, column)
    figure = tabulated * gearbox.output_share
    if gearbox.output_share < 1:
        capped = _("{symbol} = {figure}: the shrink disc transmits at most {cap}")
        cap = quantity(_table_torque(gearbox.speeds) * gearbox.output_share, "torque_nm")
        shown = quantity(figure, column)
        work.step(capped, gearbox.speeds.source, symbol=symbol, figure=shown, cap=cap)
    return figure


def _rated_power(work: Calculation, gearbox: AGearbox, load: Load) -> Limit:
    """Pn1. Where it is rounded down, the power that Mn2 takes is the generous end."""
    printed = _read_rating(work, gearbox, load, "Pn1", "power_kw")
    torque = rating_at(gearbox.speeds, load.n1).figure("torque_nm") or 0
    unrounded = absorbed_power(torque * gearbox.output_share, load.n2, gearbox.efficiency)
    rounded_down = _("The catalogue's Pn1 is rounded below the power that its Mn2 takes.")
    return Limit.between(printed, max(printed, unrounded), rounded_down)


def _rated_radial(gearbox: AGearbox, load: Load, work: Calculation, shaft: Shaft) -> float:
    """Rn1 or Rn2. Only the table for the solid input shaft has Rn1."""
    speeds = gearbox.speeds
    book = work.sheet.book
    solid_input = _input_of_kind(book, "solid")
    if shaft.side == "in" and gearbox.input != solid_input:
        solid = _find_gearbox(book, gearbox.size, gearbox.stages, gearbox.ratio, solid_input, None)
        if solid is None:
            raise Unjudged(NO_FREE_SHAFT)
        speeds = solid.speeds
    rating = rating_at(speeds, load.input_speed(work))
    return rating.read(work, f"Rn{shaft.index}", f"radial_{shaft.side}_n")


@lru_cache(maxsize=2048)
def _find_gearbox(
    book: Rulebook,
    size: int | None,
    stages: int | None,
    ratio: float | None,
    input_form: str | None,
    output: str | None,
) -> AGearbox | None:
    """The gearbox of the rating tables, or None if they lack it.

    Until a code names its input, it has the ratings with an adapter, which every size takes.
    """
    ratings = book.table("a/ratings")
    adapter = _input_of_kind(book, "adapter")
    input_form = input_form or adapter
    key = {"size": size, "stages": stages, "ratio": ratio, "input": input_form}
    if size is None or stages is None or ratio is None or ratings.first(**key) is None:
        return None
    speeds = speeds_of(ratings, **key)
    cap = figure_of(book.table("a/torque_caps"), "torque_nm", size=size, output=output)
    output_share = min(1, cap / _table_torque(speeds)) if cap else 1
    efficiency = row_of("η", book.table("a/efficiency"), stages=stages).number("efficiency")
    on_adapter = input_form == adapter
    return AGearbox(size, stages, ratio, input_form, on_adapter, efficiency, speeds, output_share)


def _input_of_kind(book: Rulebook, kind: str) -> str:
    """What a code calls the `adapter` or the `solid` input."""
    return row_of("input", book.table("a/input_kinds"), kind=kind).text("input")


def _table_torque(speeds: Curve) -> float:
    """Mn2 at the one speed that the catalogue tabulates."""
    return speeds.rows[0].number("torque_nm")


def _rating_depends_on_input(sheet: Worksheet, gearbox: AGearbox) -> bool:
    """Whether this gearbox's Mn2 differs between the adapter and the solid shaft."""
    rows = sheet.table("ratings").find(ratio=gearbox.ratio, **gearbox.housing)
    return len({row.number("torque_nm") for row in rows}) > 1


@lru_cache(maxsize=4096)
def _describe(
    book: Rulebook,
    gearbox: AGearbox,
    input_form: str | None,
    frame: int | None,
    position: str | None,
    n1: float,
) -> Data:
    """The report's `data`. The result is shared between calls: copy it, never change it."""
    if input_form == _input_of_kind(book, "solid"):
        mass = figure_of(book.table("a/solid_inputs"), "mass_kg", **gearbox.housing)
    else:
        mass = figure_of(book.table("a/adapters"), "mass_kg", frame=frame, **gearbox.housing)
    return known(
        n2=n1 / gearbox.ratio,
        rated_torque=gearbox.rated("torque_nm", n1),
        rated_power=gearbox.rated("power_kw", n1),
        efficiency=gearbox.efficiency,
        mass=mass,
        oil=figure_of(book.table("a/oil"), "oil_l", position=position, **gearbox.housing),
    )
