"""One RAP unit of the rating tables, and the data that the catalogue gives for it."""

from functools import lru_cache

from attrs import frozen

from ordercode.engine.rulebook import Rulebook
from ordercode.sizing.assessment import Data
from ordercode.sizing.lookup import Curve, figure_of, row_of
from ordercode.sizing.rating import Rating, known_rating, rating_at, speeds_of
from ordercode.sizing.working import Incomplete
from ordercode.sizing.worksheet import known


@frozen(eq=False)
class Unit:
    size: int
    stages: int
    ratio: float
    efficiency: float
    speeds: Curve
    top_speed: float

    def rating(self, n1: float) -> Rating:
        return rating_at(self.speeds, n1, torque_kept_to=self.top_speed)

    def rated(self, column: str, n1: float) -> float | None:
        """None above the catalogue's speeds."""
        rating = known_rating(self.speeds, n1, torque_kept_to=self.top_speed)
        return rating.figure(column) if rating else None


@lru_cache(maxsize=256)
def find_unit(book: Rulebook, size: int | None, stages: int | None, ratio: float | None) -> Unit:
    """A code that skips the stage count still names one unit: the ratio tells."""
    ratings = book.table("rap/ratings")
    row = ratings.first(size=size, ratio=ratio, **({"stages": stages} if stages else {}))
    if size is None or ratio is None or row is None:
        raise Incomplete
    stages = int(row.number("stages"))
    efficiency = row_of("η", book.table("rap/efficiency"), stages=stages).number("efficiency")
    speeds = speeds_of(ratings, size=size, stages=stages, ratio=ratio)
    top_speed = row_of("n1", book.table("rap/constants"), name="top_speed_rpm").number("value")
    return Unit(size, stages, ratio, efficiency, speeds, top_speed)


@lru_cache(maxsize=4096)
def describe(book: Rulebook, unit: Unit, position: str | None, n1: float) -> Data:
    """The result is shared between calls: copy it, never change it."""
    housing = {"size": unit.size, "stages": unit.stages}
    return known(
        n2=n1 / unit.ratio,
        rated_torque=unit.rated("torque_nm", n1),
        rated_power=unit.rated("power_kw", n1),
        efficiency=unit.efficiency,
        mass=figure_of(book.table("rap/adapters"), "mass_kg", size=unit.size),
        oil=figure_of(book.table("rap/oil"), "oil_l", position=position, **housing),
    )
