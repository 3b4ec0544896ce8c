"""Radial and axial loads on a shaft end."""

from attrs import frozen

from ordercode.duty import Duty
from ordercode.duty.fields import DUTY_FIELDS
from ordercode.duty.units import MM, NEWTON
from ordercode.engine.tables.table import Row, Table
from ordercode.sizing.calculation import Calculation, Unjudged
from ordercode.sizing.context import Constant
from ordercode.sizing.limit import Figure, Limit
from ordercode.sizing.load import NO_LOAD, Load
from ordercode.sizing.lookup import figure_of
from ordercode.text import Text, _, exact_figure, figure

# R [N] = 2000 · M [Nm] / d [mm]
_MM_PER_RADIUS_METRE = 2000

NO_FREE_SHAFT = _(
    "The catalogue rates loads on a solid input shaft only, and this unit takes a motor instead."
)


@frozen
class Shaft:
    """What the duty puts on one shaft. `side` is `in` or `out`."""

    side: str
    radial: float
    axial: float
    drive: str | None
    diameter: float | None

    @property
    def has_radial(self) -> bool:
        return self.radial > 0 or self.drive is not None

    @property
    def radial_check(self) -> str:
        return f"radial_{self.side}"

    @property
    def axial_check(self) -> str:
        return f"axial_{self.side}"

    @property
    def index(self) -> int:
        """The shaft's number in the symbols Rn1 and Rn2."""
        return 1 if self.side == "in" else 2

    def offset(self, work: Calculation) -> float:
        """The load's distance outward from mid-shaft. One nearer the housing earns no credit."""
        return max(work.given(f"offset_{self.side}", 0.0), 0)


def output_shaft(duty: Duty) -> Shaft:
    """The duty's loads on the output shaft."""
    return Shaft(
        "out", duty.radial_out or 0, duty.axial_out or 0, duty.drive_out, duty.diameter_out
    )


def input_shaft(duty: Duty) -> Shaft:
    """The duty's loads on the input shaft."""
    return Shaft("in", duty.radial_in or 0, duty.axial_in or 0, duty.drive_in, duty.diameter_in)


def need_radial(
    work: Calculation,
    shaft: Shaft,
    load: Load,
    drive_factors: Table,
    least_factor: float | None = None,
) -> None:
    """The force given, or the drive's; with both, the greater. The table has `drive,factor`.

    Where the book gives a drive's factor as a range, `least_factor` is its lower end.
    """
    if not (shaft.drive and shaft.diameter):
        work.need(shaft.radial)
        return
    if shaft.radial and not (load.is_given and drive_factors.first(drive=shaft.drive)):
        # The drive's pull is not known, but the force given may fail on its own.
        work.need(Limit.between(None, shaft.radial, _unknown_pull(shaft, load)))
        return
    row = drive_factors.first(drive=shaft.drive)
    if row is None:
        raise Unjudged(_unknown_pull(shaft, load))
    factor = _drive_factor(row, least_factor)
    torque = load.input_torque(work) if shaft.side == "in" else load.torque(work)
    pull = _MM_PER_RADIUS_METRE * torque * factor / shaft.diameter
    formula = "Rc = 2000·M·Kr/d = 2000·{m}·{kr}/{d} = {pull} {n}"
    figures = {"m": torque, "kr": factor, "d": shaft.diameter, "pull": pull}
    work.step(formula, drive_factors.source, n=NEWTON, **figures)
    force = pull.no_less_than(shaft.radial)
    if shaft.radial:
        work.step(
            _("Rc = {load} N, the greater of that and the {given} N given"),
            load=force,
            given=shaft.radial,
        )
    work.need(force)


def need_radial_by_book(work: Calculation, shaft: Shaft, load: Load, folder: str) -> None:
    """`need_radial` with a folder's `drive_factors` and `least_drive_factors`."""
    least = figure_of(
        work.sheet.table(f"{folder}/least_drive_factors"), "factor", drive=shaft.drive
    )
    need_radial(work, shaft, load, work.sheet.table(f"{folder}/drive_factors"), least)


def fail_beyond_reach(work: Calculation, x: float, reach: float) -> None:
    """Fail a load that acts further from the shaft shoulder than the book allows."""
    too_far = _("The load acts {x} mm from the shaft shoulder, and at most {c} mm is allowed.")
    work.end("fail", too_far.fill(x=figure(x, digits=6), c=exact_figure(reach)))


def offset_limit(work: Calculation, shaft: Shaft, rated: Figure, factor: Figure | float) -> Figure:
    """Rx = Rn·K, for the books that tabulate the effect of an offset."""
    formula = "Rx{k} = Rn{k}·K{k} = {rated}·{factor} = {limit} {n}"
    figures = {"k": shaft.index, "rated": rated, "factor": factor, "limit": rated * factor}
    work.step(formula, work.source, n=NEWTON, **figures)
    return rated * factor


def distance_from_shoulder(
    work: Calculation, shaft: Shaft, a: float, b: float, source: str
) -> float:
    """x in mm. Rx equals Rn at mid-shaft, which is therefore a − b from the shoulder."""
    offset = shaft.offset(work)
    x = a - b + offset
    formula = "x = a − b + Δ = {a} − {b} + {offset} = {x} {mm}"
    work.step(formula, source, a=a, b=b, offset=offset, x=x, mm=MM)
    return x


def limit_at_distance(
    work: Calculation, rated: Figure, a: float, b: float, x: float, source: str
) -> Figure:
    """Rx = Rn·a/(b + x), for the books that give a shaft's constants a and b."""
    limit = rated * a / (b + x)
    formula = "Rx = Rn·a/(b + x) = {rated}·{a}/({b} + {x}) = {limit} {n}"
    work.step(formula, source, rated=rated, a=a, b=b, x=x, limit=limit, n=NEWTON)
    return limit


def axial_limit(work: Calculation, shaft: Shaft, rated_radial: Figure, share: Constant) -> Figure:
    """An, the axial load allowed, as a share of the rated radial load."""
    limit = share.value * rated_radial
    formula = "An{k} = {share}·Rn{k} = {share}·{rated} = {limit} {n}"
    figures = {"k": shaft.index, "share": share.value, "rated": rated_radial, "limit": limit}
    work.step(formula, share.source, n=NEWTON, **figures)
    return limit


def _drive_factor(row: Row, least: float | None) -> Limit:
    """Kr, with two ends where the book gives a range."""
    factor = row.number("factor")
    reason = _("The catalogue gives this drive's factor as a range.")
    return Limit.between(factor, min(factor, least or factor), reason)


def _unknown_pull(shaft: Shaft, load: Load) -> Text:
    """Why a drive's pull cannot be worked out."""
    if not load.is_given:
        return NO_LOAD
    name = DUTY_FIELDS["drive_out"].choices[shaft.drive or ""]
    return _(
        "The catalogue has no factor for this drive ({drive}); give the force as `{name}`."
    ).fill(drive=name, name=shaft.radial_check)
