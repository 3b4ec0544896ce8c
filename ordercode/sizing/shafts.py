"""Radial and axial loads on a shaft end."""

from attrs import frozen

from ordercode.engine.table import Table
from ordercode.sizing.duty import Duty
from ordercode.sizing.duty_fields import DUTY_FIELDS
from ordercode.sizing.load import Load
from ordercode.sizing.units import NEWTON
from ordercode.sizing.working import Unjudged, Working
from ordercode.sizing.worksheet import Constant
from ordercode.text import Text

# R [N] = 2000 · M [Nm] / d [mm]
_MM_PER_RADIUS_METRE = 2000

NO_FREE_SHAFT = Text(
    "The catalogue rates loads on a solid input shaft only, and this unit takes a motor instead.",
    "Каталог нормирует нагрузки только на цельный входной вал, а здесь вход под двигатель.",
)
_NO_DRIVE_FACTOR = Text(
    "The catalogue has no factor for this drive ({drive}); give the force as `{name}`.",
    "В каталоге нет коэффициента для такой передачи ({drive}); задайте силу в `{name}`.",
)
_GREATER = Text(
    "Rc = {load} N, the greater of that and the {given} N given",
    "Rc = {load} Н, большее из этого значения и заданных {given} Н",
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
        """As in Rn1 and Rn2."""
        return 1 if self.side == "in" else 2

    def offset(self, work: Working) -> float:
        """From mid-shaft outward. A load nearer the housing earns no credit."""
        return max(work.given(f"offset_{self.side}", 0.0), 0)


def output_shaft(duty: Duty) -> Shaft:
    return Shaft(
        "out", duty.radial_out or 0, duty.axial_out or 0, duty.drive_out, duty.diameter_out
    )


def input_shaft(duty: Duty) -> Shaft:
    return Shaft("in", duty.radial_in or 0, duty.axial_in or 0, duty.drive_in, duty.diameter_in)


def need_radial(work: Working, shaft: Shaft, load: Load, drive_factors: Table) -> None:
    """The force given, or the drive's; with both, the greater. The table has `drive,factor`."""
    force = shaft.radial
    if shaft.drive and shaft.diameter:
        factor = _drive_factor(shaft, shaft.drive, drive_factors)
        torque = load.input_torque(work) if shaft.side == "in" else load.torque(work)
        pull = _MM_PER_RADIUS_METRE * torque * factor / shaft.diameter
        formula = "Rc = 2000·M·Kr/d = 2000·{m}·{kr}/{d} = {pull} {n}"
        figures = {"m": torque, "kr": factor, "d": shaft.diameter, "pull": pull}
        work.step(formula, drive_factors.source, n=NEWTON, **figures)
        force = max(pull, shaft.radial)
        if shaft.radial:
            work.step(_GREATER, load=force, given=shaft.radial)
    work.need(force)


def offset_limit(work: Working, shaft: Shaft, rated: float, factor: float) -> float:
    """Rx = Rn·K, for the books that tabulate the effect of an offset."""
    formula = "Rx{k} = Rn{k}·K{k} = {rated}·{factor} = {limit} {n}"
    figures = {"k": shaft.index, "rated": rated, "factor": factor, "limit": rated * factor}
    work.step(formula, work.source, n=NEWTON, **figures)
    return rated * factor


def axial_limit(work: Working, shaft: Shaft, rated_radial: float, share: Constant) -> float:
    limit = share.value * rated_radial
    formula = "An{k} = {share}·Rn{k} = {share}·{rated} = {limit} {n}"
    figures = {"k": shaft.index, "share": share.value, "rated": rated_radial, "limit": limit}
    work.step(formula, share.source, n=NEWTON, **figures)
    return limit


def _drive_factor(shaft: Shaft, drive: str, table: Table) -> float:
    if (row := table.first(drive=drive)) is None:
        name = DUTY_FIELDS["drive_out"].choices[drive]
        raise Unjudged(_NO_DRIVE_FACTOR.fill(drive=name, name=shaft.radial_check))
    return row.number("factor")
