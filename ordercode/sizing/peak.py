"""Peak torque, for the books that allow a fixed multiple of the rated torque."""

from ordercode.sizing.units import NM
from ordercode.sizing.working import Working


def peak_limit(work: Working, rated_torque: float, factor: float, source: str) -> float:
    limit = rated_torque * factor
    formula = "Mn2·fp = {rated}·{fp} = {limit} {nm}"
    work.step(formula, source, rated=rated_torque, fp=factor, limit=limit, nm=NM)
    return limit
