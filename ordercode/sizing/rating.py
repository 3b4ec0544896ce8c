"""A unit's ratings at any input speed.

Between two tabulated speeds a rating is interpolated, and below the lowest its torque holds:

>>> from ordercode.engine.tables.csv_file import read_table
>>> rows = "# source: §1\\nn1_rpm,torque_nm\\n900,30\\n1400,20"
>>> speeds = speeds_of(read_table("ratings", rows, "ratings.csv"))
>>> [rating_at(speeds, n1).figure("torque_nm") for n1 in (500, 1150)]
[30.0, 25.0]
>>> known_rating(speeds, 2800) is None
True
"""

from functools import lru_cache
from typing import NamedTuple

from ordercode.duty.units import quantity
from ordercode.engine.tables.table import Table
from ordercode.sizing.calculation import Calculation, Unjudged
from ordercode.sizing.lookup import Curve, Place, curve
from ordercode.sizing.rulings import ruling
from ordercode.text import Text, _

# A four-pole motor on 50 Hz: its speed as the catalogues count it, and the most that it turns.
DEFAULT_SPEED = ruling("default_speed")
_SYNCHRONOUS_SPEED = ruling("synchronous_speed")


class Rating(NamedTuple):
    """The row of a rating table at `n1`. Off the table, either torque or power is held.

    Above the catalogue's speeds it has a `doubt`, and its figures can only fail a load.
    """

    n1: float
    place: Place
    source: str
    torque_scale: float = 1
    power_scale: float = 1
    doubt: Text | None = None

    def figure(self, column: str) -> float | None:
        """A column's figure at this speed, or None where the table has a dash."""
        figure = self.place.figure(column)
        if figure is None:
            return None
        if column == "torque_nm":
            return figure * self.torque_scale
        if column == "power_kw":
            return figure * self.power_scale
        return figure

    def read(self, work: Calculation, symbol: str, column: str) -> float:
        """The figure, shown as a step. Raises Unjudged where the table has a dash."""
        n1 = quantity(self.n1, "n1_rpm")
        figure = self.figure(column)
        if figure is None:
            blank = _("The catalogue gives no {symbol} for this unit at {n1}.")
            raise Unjudged(blank.fill(symbol=symbol, n1=n1))
        if self.doubt:
            work.past_table(self.doubt)
        if work.with_steps:
            shown, how = quantity(figure, column), self._how(work, column)
            step = _("{symbol} = {figure} at {n1}{how}")
            work.step(step, self.source, symbol=symbol, figure=shown, n1=n1, how=how)
        return figure

    def _how(self, work: Calculation, column: str) -> str:
        """The end of a step: how the figure follows from the tabulated speeds."""
        low, high = self.place.low.number("n1_rpm"), self.place.high.number("n1_rpm")
        if low != high:
            return work.sheet.say(
                _(", interpolated between {low} and {high} rpm"), low=low, high=high
            )
        if low == self.n1:
            return ""
        if column not in ("torque_nm", "power_kw"):
            held = _(", as at {speed} rpm")
        elif self.torque_scale == 1 or self.doubt:
            held = _(", keeping the torque of {speed} rpm")
        else:
            held = _(", keeping the power of {speed} rpm")
        return work.sheet.say(held, speed=low)


def speeds_of(table: Table, /, **key: object) -> Curve:
    """One unit's rows, which need the columns `n1_rpm`, `torque_nm` and `power_kw`."""
    return curve("Mn2", table, "n1_rpm", **key)


@lru_cache(maxsize=4096)
def rating_at(speeds: Curve, n1: float, *, torque_kept_to: float = 0) -> Rating:
    """The rating at any speed. Some books keep their last torque up to `torque_kept_to`."""
    lowest, highest, place = speeds.xs[0], speeds.xs[-1], speeds.place(n1)
    if n1 < lowest:
        return Rating(n1, place, speeds.source, power_scale=n1 / lowest)
    if n1 <= highest:
        return Rating(n1, place, speeds.source)
    if n1 <= torque_kept_to:
        return Rating(n1, place, speeds.source, power_scale=n1 / highest)
    if highest == DEFAULT_SPEED and n1 <= _SYNCHRONOUS_SPEED:
        return Rating(n1, place, speeds.source, torque_scale=highest / n1)
    # No unit takes more torque for turning faster, so the torque at the very end bounds it.
    torque_scale = 1.0
    if highest == DEFAULT_SPEED and not torque_kept_to:
        torque_scale = highest / _SYNCHRONOUS_SPEED
    doubt = _("The ratings end at {end} rpm, and the input turns at {n1}.").fill(
        end=round(highest), n1=quantity(n1, "n1_rpm")
    )
    return Rating(n1, place, speeds.source, torque_scale, torque_scale * n1 / highest, doubt)


def known_rating(speeds: Curve, n1: float, *, torque_kept_to: float = 0) -> Rating | None:
    """For `data`: None where the catalogue has no rating."""
    rating = rating_at(speeds, n1, torque_kept_to=torque_kept_to)
    return None if rating.doubt else rating
