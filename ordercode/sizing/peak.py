"""The peak torque that a duty implies, and the limit for it."""

from ordercode.duty.units import NM
from ordercode.sizing.calculation import Calculation
from ordercode.sizing.limit import Figure
from ordercode.sizing.load import Load
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import _


def has_peak(sheet: Worksheet, load: Load) -> bool:
    """Whether the duty gives a peak, or a load that reverses or comes in peaks."""
    duty = sheet.duty
    if load.is_given and not duty.reversing:
        # One direction is what the ratings assume, so it calls for no check.
        sheet.read("reversing")
    if duty.peak_torque is not None:
        return True
    return load.is_given and bool(duty.reversing or duty.peaks_per_hour)


def need_peak(work: Calculation, load: Load) -> float:
    """State the peak as the need. It is never less than the running torque."""
    work.read("reversing")
    peak = work.duty.peak_torque or 0.0
    running = load.torque(work) if load.is_given else 0.0
    if running > peak:
        text = _("Mp = {peak} Nm: the running torque is the least peak")
        work.step(text, peak=running)
        peak = running
    work.need(peak)
    return peak


def leave_peak_to_maker(work: Calculation, load: Load) -> None:
    """The check `peak` of a book that has no limit for it."""
    work.read("peaks_per_hour")
    need_peak(work, load)
    work.end("review", _("The catalogue gives no limit for short overloads or for reversing."))


def peak_limit(work: Calculation, rated_torque: float, factor: Figure, source: str) -> Figure:
    """The peak that a unit bears: its rated torque times the book's factor."""
    limit = rated_torque * factor
    formula = "Mn2·fp = {rated}·{fp} = {limit} {nm}"
    work.step(formula, source, rated=rated_torque, fp=factor, limit=limit, nm=NM)
    return limit
