"""One gear unit of the rating tables, of one stage or two."""

from functools import lru_cache

from attrs import frozen

from ordercode.engine.tables.table import Row
from ordercode.sizing.assessment import Data, known
from ordercode.sizing.calculation import Unjudged
from ordercode.sizing.lookup import Curve
from ordercode.sizing.rating import Rating, known_rating, rating_at
from ordercode.text import _

UNRATED = _(
    "The catalogue has no ratings for this combination of stages; the maker gives them on request."
)


@frozen(eq=False)
class FirstStage:
    """The input stage of a two-stage unit, rated as if it stood alone."""

    speeds: Curve
    second_ratio: float

    def efficiency(self, unit_rating: Rating) -> float:
        """η₁ at the speed of the unit's own table row, since that row's efficiency contains it."""
        speed = unit_rating.place.low.number("n1_rpm")
        return rated_figure(rating_at(self.speeds, speed), "efficiency")

    def output_limit(self, unit_rating: Rating) -> float:
        """M2lim₁·i2·η/η₁: the unit's output torque when this stage is at its own limit."""
        own_limit = rated_figure(rating_at(self.speeds, unit_rating.n1), "torque_nm")
        second_efficiency = rated_figure(unit_rating, "efficiency") / self.efficiency(unit_rating)
        return own_limit * self.second_ratio * second_efficiency


@frozen(eq=False, kw_only=True)
class GearUnit:
    """What the catalogue gives for one size and ratio."""

    size: int
    ratio: float
    # Mass, oil and self-locking, which hold at any speed.
    facts: Data
    # The unit's rows of a rating table. None if no table combines its stages.
    speeds: Curve | None = None
    # Its rows of the gearmotor table, one for each motor that it is listed with.
    gearmotors: tuple[Row, ...] = ()
    # The size of the worm on the input shaft. None if the first stage is helical.
    input_worm: int | None = None
    first_stage: FirstStage | None = None

    def rating(self, n1: float) -> Rating:
        """The rating at an input speed. Raises Unjudged for a unit that has none."""
        if self.speeds is None:
            raise Unjudged(UNRATED)
        return rating_at(self.speeds, n1)

    def known_rating(self, n1: float) -> Rating | None:
        """The rating, or None if the catalogue has none for this unit or for this speed."""
        return known_rating(self.speeds, n1) if self.speeds else None


@lru_cache(maxsize=4096)
def data_at_speed(unit: GearUnit, n1: float) -> Data:
    """The figures of `data` that depend on the speed. The result is shared: never change it."""
    rating = unit.known_rating(n1)
    if rating is None:
        return known(n2=n1 / unit.ratio)
    return known(
        n2=n1 / unit.ratio,
        rated_torque=rating.figure("torque_nm"),
        rated_power=rating.figure("power_kw"),
        efficiency=rating.figure("efficiency"),
    )


def rated_figure(rating: Rating, column: str) -> float:
    """The torque or the efficiency, which every row has. A site's row without one is an error."""
    return rating.figure(column) or rating.place.low.number(column)
