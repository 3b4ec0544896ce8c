"""One RAP gearbox of the rating tables, and the data that the catalogue gives for it."""

from functools import lru_cache

from attrs import frozen

from ordercode.engine.rulebook import Rulebook
from ordercode.engine.tables.table import Row
from ordercode.sizing.assessment import Data, known
from ordercode.sizing.bn import BnMotor
from ordercode.sizing.calculation import Incomplete
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import Curve, figure_of, row_of
from ordercode.sizing.rating import Rating, known_rating, rating_at, speeds_of


@frozen(eq=False)
class RapGearbox:
    """The ratings of one ratio. The last tabulated torque holds up to `top_speed`."""

    size: int
    stages: int
    ratio: float
    efficiency: float
    speeds: Curve
    top_speed: float

    def rating(self, n1: float) -> Rating:
        return rating_at(self.speeds, n1, torque_kept_to=self.top_speed)

    def rated(self, column: str, n1: float) -> float | None:
        """One figure of the ratings, or None above the catalogue's speeds."""
        rating = known_rating(self.speeds, n1, torque_kept_to=self.top_speed)
        return rating.figure(column) if rating else None


@frozen
class RapDrive:
    """A gearbox with its load and what drives it.

    `motor` is the one that the code names. `motor_power` is that motor's, or else the duty's.
    `listing` is the pair's row in the gearmotor tables, if they have it.
    """

    gearbox: RapGearbox
    load: Load
    motor: BnMotor | None
    motor_power: float | None
    listing: Row | None


@lru_cache(maxsize=256)
def find_gearbox(
    book: Rulebook, size: int | None, stages: int | None, ratio: float | None
) -> RapGearbox:
    """The gearbox of the rating tables. If the code skips the stage count, the ratio tells it.

    Raises Incomplete if the tables lack it.
    """
    ratings = book.table("rap/ratings")
    key = {"size": size, "ratio": ratio}
    if stages:
        key["stages"] = stages
    row = ratings.first(**key)
    if size is None or ratio is None or row is None:
        raise Incomplete
    stages = int(row.number("stages"))
    efficiency = row_of("η", book.table("rap/efficiency"), stages=stages).number("efficiency")
    speeds = speeds_of(ratings, size=size, stages=stages, ratio=ratio)
    top_speed = row_of("n1", book.table("rap/constants"), name="top_speed_rpm").number("value")
    return RapGearbox(size, stages, ratio, efficiency, speeds, top_speed)


@lru_cache(maxsize=4096)
def describe(book: Rulebook, gearbox: RapGearbox, position: str | None, n1: float) -> Data:
    """The report's `data`. The result is shared between calls: copy it, never change it."""
    housing = {"size": gearbox.size, "stages": gearbox.stages}
    return known(
        n2=n1 / gearbox.ratio,
        rated_torque=gearbox.rated("torque_nm", n1),
        rated_power=gearbox.rated("power_kw", n1),
        efficiency=gearbox.efficiency,
        mass=figure_of(book.table("rap/adapters"), "mass_kg", size=gearbox.size),
        oil=figure_of(book.table("rap/oil"), "oil_l", position=position, **housing),
    )
