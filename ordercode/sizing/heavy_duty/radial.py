"""Loads on either shaft: the radial force Rc, its offset's factor K, and the maxima."""

from ordercode.duty.units import NEWTON, quantity
from ordercode.engine.tables.table import Table
from ordercode.sizing.calculation import Calculation, Incomplete, Unjudged
from ordercode.sizing.context import Context
from ordercode.sizing.limit import Limit
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import NO_FIGURE_AT, Curve, curve, row_of
from ordercode.sizing.shafts import Shaft, need_radial_by_book
from ordercode.text import _


def need_radial_force(work: Calculation, shaft: Shaft, load: Load) -> None:
    """Rc: the force given, or the pull of the drive, 2000·M·Kr/d."""
    need_radial_by_book(work, shaft, load, "hdo")


def offset_factor(work: Calculation, shaft: Shaft, table: Table, /, **key: object) -> Limit:
    """K1 or K2: at the next greater offset when cautious, and interpolated when generous."""
    column = f"k{shaft.index}"
    factors = curve(column.upper(), table, "offset_mm", **key)
    offset = work.given(f"offset_{shaft.side}", 0.0)
    if offset >= 0:
        return factors.limit(work, offset, column)
    return _factor_towards_housing(work, factors, offset, column)


def maximum_load(
    work: Calculation, symbol: str, table: Table, column: str, /, **key: object
) -> float:
    """The most that any version of the unit takes, by the general chapter's §10.5."""
    most = row_of(symbol, table, **key).number(column)
    work.step("{symbol} = {most} {n}", table.source, symbol=symbol, most=most, n=NEWTON)
    return most


def _factor_towards_housing(work: Calculation, factors: Curve, offset: float, column: str) -> Limit:
    """K for a load inside mid-shaft. The books differ on its credit, so the cautious end is 1."""
    greatest = max(row.figure(column) or 0 for row in factors.rows)
    generous = factors.place(offset).figure(column) or greatest
    named = {"symbol": factors.symbol, "x": quantity(offset, factors.along)}
    if factors.place(factors.entry(offset)).figure(column) is None:
        return Limit.at_most(generous, NO_FIGURE_AT.fill(**named))
    step = _("{symbol} = 1 at {x}, and at best {generous}")
    work.step(step, factors.source, generous=generous, **named)
    reason = _("The shaft may take more nearer the housing than at mid-shaft.")
    return Limit.between(1, generous, reason)


def require_radial_load(shaft: Shaft) -> None:
    """Raise Unjudged for an axial load alone, which neither book rates on the input shaft."""
    if not shaft.has_radial:
        raise Unjudged(_("The catalogue rates it only together with a radial load."))


def has_solid_input(sheet: Context, input_type: str | None) -> bool:
    """Whether the input is a solid shaft, the only kind whose loads the books rate."""
    if input_type is None:
        raise Incomplete
    return sheet.table("hdo/rated_inputs").first(input=input_type) is not None
