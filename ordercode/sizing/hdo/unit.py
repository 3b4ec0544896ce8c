"""One HDO unit of the rating tables, and the data that the catalogue gives for it."""

from functools import lru_cache

from attrs import frozen

from ordercode.engine.rulebook import Rulebook
from ordercode.sizing.assessment import Data, known
from ordercode.sizing.calculation import Incomplete
from ordercode.sizing.heavy_duty.efficiency import efficiency_of
from ordercode.sizing.lookup import Curve, figure_of
from ordercode.sizing.rating import Rating, known_rating, rating_at, speeds_of


@frozen(eq=False)
class HdoUnit:
    """A size, stage count and ratio. `speeds` holds its rating row at each input speed."""

    size: int
    stages: int
    ratio: float
    efficiency: float
    speeds: Curve

    @property
    def key(self) -> dict[str, float]:
        """The columns that find this unit in a table."""
        return {"size": self.size, "stages": self.stages, "ratio": self.ratio}

    def rating(self, n1: float) -> Rating:
        return rating_at(self.speeds, n1)


@lru_cache(maxsize=1024)
def find_unit(book: Rulebook, size: int, stages: int | None, ratio: float | None) -> HdoUnit:
    """Find the unit in the rating tables. If the code skips the stage count, the ratio tells it."""
    ratings = book.table("hdo/ratings")
    counts = {int(row.number("stages")) for row in ratings.find(size=size, ratio=ratio)}
    if stages:
        counts &= {stages}
    if ratio is None or len(counts) != 1:
        raise Incomplete
    stages = counts.pop()
    speeds = speeds_of(ratings, size=size, stages=stages, ratio=ratio)
    return HdoUnit(size, stages, ratio, efficiency_of(book, stages), speeds)


@lru_cache(maxsize=4096)
def describe(book: Rulebook, unit: HdoUnit, position: str | None, n1: float) -> Data:
    """The unit's `data` for a report. The result is cached: copy it, never change it."""
    rating = known_rating(unit.speeds, n1)
    housing = {"size": unit.size, "stages": unit.stages}
    return known(
        n2=n1 / unit.ratio,
        rated_torque=rating.figure("torque_nm") if rating else None,
        rated_power=rating.figure("power_kw") if rating else None,
        efficiency=unit.efficiency,
        mass=figure_of(book.table("hdo/masses"), "mass_kg", **housing),
        oil=figure_of(book.table("hdo/oil"), "oil_l", position=position, **housing),
    )
