"""One unit of the rating tables, of one stage or two, and the data that the catalogue gives."""

import math
from functools import lru_cache

from attrs import frozen

from ordercode.engine.rulebook import Rulebook
from ordercode.engine.table import Row, Table
from ordercode.families.rt import RtCode
from ordercode.families.series7 import Series7Code
from ordercode.families.xa import XaCode
from ordercode.sizing.assessment import Data
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import Curve, curve
from ordercode.sizing.rating import Rating, known_rating, rating_at, speeds_of
from ordercode.sizing.working import Incomplete, Unjudged
from ordercode.sizing.worksheet import known
from ordercode.text import Text

UnitCode = Series7Code | RtCode | XaCode
Stages = tuple[float, float]

UNRATED = Text(
    "The catalogue has no ratings for this combination of stages; the maker gives them on request.",
    "В каталоге нет характеристик для такого сочетания ступеней; изготовитель даёт их по запросу.",
)


@frozen(eq=False)
class FirstStage:
    """The input stage of a two-stage unit, rated as if it stood alone."""

    speeds: Curve
    second_ratio: float


@frozen(eq=False)
class Unit:
    """`facts` is the data that holds at any speed; `speeds` is None for a unit with no rating.

    `input_worm` is the size of the worm on the input shaft, and None behind a helical stage.
    """

    size: int
    ratio: float
    facts: Data
    speeds: Curve | None
    input_worm: int | None = None
    first_stage: FirstStage | None = None

    def rating(self, n1: float) -> Rating:
        if self.speeds is None:
            raise Unjudged(UNRATED)
        return rating_at(self.speeds, n1)

    def known_rating(self, n1: float) -> Rating | None:
        return known_rating(self.speeds, n1) if self.speeds else None

    def efficiency(self, n1: float) -> float:
        """NaN where there is no rating, so ask for the rating before anything rests on this."""
        rating = self.known_rating(n1)
        return (rating and rating.figure("efficiency")) or math.nan


@frozen
class Job:
    """A unit under its load. `motor_power` is the code's motor, or else the duty's."""

    code: UnitCode
    unit: Unit
    load: Load
    motor_power: float | None
    motor_speed: float | None

    @property
    def sizes(self) -> tuple[str, ...]:
        """The code's fields that name a size, the input stage's first."""
        return ("first_size", "size") if self.unit.first_stage else ("size",)

    def rating(self) -> Rating:
        return self.unit.rating(self.load.n1)


def unit_of(book: Rulebook, code: UnitCode) -> Unit:
    """Raises Incomplete for a size or ratio that is absent or does not exist."""
    if code.size is None or code.ratio is None:
        raise Incomplete
    if isinstance(code, XaCode):
        return _helical(book, code.size, code.ratio)
    series = _listed(book.table("privod/series"), series=code.series)
    if series.text("kind") == "worm":
        return _worm(book, series, code.size, code.ratio)
    if code.first_size is None:
        raise Incomplete
    build = _helical_worm if series.text("kind") == "helical-worm" else _double_worm
    return build(book, series, code.first_size, code.size, code.ratio, _written_stages(code))


@lru_cache(maxsize=4096)
def describe(unit: Unit, n1: float) -> Data:
    """The result is shared between calls: copy it, never change it."""
    if (rating := unit.known_rating(n1)) is None:
        return known(n2=n1 / unit.ratio)
    return known(
        n2=n1 / unit.ratio,
        rated_torque=rating.figure("torque_nm"),
        rated_power=rating.figure("power_kw"),
        efficiency=rating.figure("efficiency"),
    )


@lru_cache(maxsize=64)
def _helical(book: Rulebook, size: int, ratio: float) -> Unit:
    housing = _listed(book.table("xa/sizes"), size=size)
    speeds = _speeds(book.table("xa/ratings"), size=size, ratio=ratio)
    return Unit(size, ratio, _mass_and_oil(housing), speeds)


@lru_cache(maxsize=1024)
def _worm(book: Rulebook, series: Row, size: int, ratio: float) -> Unit:
    housing = _listed(book.table("worm/sizes"), family=series.text("family"), size=size)
    speeds = _speeds(book.table("worm/ratings"), size=size, ratio=ratio)
    facts = _mass_and_oil(housing) | _self_locking(book, (size, ratio))
    return Unit(size, ratio, facts, speeds, input_worm=size)


@lru_cache(maxsize=2048)
def _helical_worm(
    book: Rulebook, series: Row, first_size: int, size: int, total: float, stages: Stages | None
) -> Unit:
    pair = {"family": series.text("family"), "first_size": first_size, "size": size}
    facts = _mass_and_oil(_listed(book.table("worm/helical_worm_pairs"), **pair))
    ratings = book.table("worm/helical_worm_ratings")
    if (stages := stages or _implied_stages(ratings, total)) is None:
        return Unit(size, total, facts, None)
    named = "size" if series.text("first_stage") == "XA" else "pre_stage"
    xa_size = _listed(book.table("xa/sizes"), **{named: first_size}).number("size")
    first = FirstStage(_speeds(book.table("xa/ratings"), size=xa_size, ratio=stages[0]), stages[1])
    facts |= _self_locking(book, (size, stages[1]))
    return Unit(size, math.prod(stages), facts, _rated(ratings, stages, size=size), None, first)


@lru_cache(maxsize=2048)
def _double_worm(
    book: Rulebook, series: Row, first_size: int, size: int, total: float, stages: Stages | None
) -> Unit:
    """The maker may build a pair that is not listed, which then has no mass and no rating."""
    pair = {"first_size": first_size, "size": size}
    housing = book.table("worm/double_worm_pairs").first(family=series.text("family"), **pair)
    facts = _mass_and_oil(housing) if housing else {}
    ratings = book.table("worm/double_worm_ratings")
    if (stages := stages or _implied_stages(ratings, total)) is None:
        return Unit(size, total, facts, None, first_size)
    first_speeds = _speeds(book.table("worm/ratings"), size=first_size, ratio=stages[0])
    facts |= _self_locking(book, (first_size, stages[0]), (size, stages[1]))
    first = FirstStage(first_speeds, stages[1])
    return Unit(size, math.prod(stages), facts, _rated(ratings, stages, **pair), first_size, first)


def _written_stages(code: Series7Code | RtCode) -> Stages | None:
    if code.first_ratio is None and code.second_ratio is None:
        return None
    if code.first_ratio is None or code.second_ratio is None:
        raise Incomplete
    return code.first_ratio, code.second_ratio


def _implied_stages(ratings: Table, total: float) -> Stages | None:
    """No two columns of a rating table have the same total."""
    row = ratings.first(ratio=total)
    return (row.number("first_ratio"), row.number("second_ratio")) if row else None


def _rated(ratings: Table, stages: Stages, **sizes: int) -> Curve | None:
    key = {"first_ratio": stages[0], "second_ratio": stages[1], **sizes}
    return speeds_of(ratings, **key) if ratings.first(**key) else None


def _mass_and_oil(housing: Row) -> Data:
    oil = sum(housing.number(column) for column in housing.cells if column.endswith("oil_l"))
    return known(mass=housing.number("mass_kg"), oil=oil)


def _self_locking(book: Rulebook, *worms: tuple[int, float]) -> Data:
    """Of two worms in a row, the one with the smaller lead angle holds the load."""
    angles = book.table("worm/lead_angles")
    angle = min(_listed(angles, size=size, ratio=i).number("lead_angle_deg") for size, i in worms)
    bands = curve("β", book.table("worm/self_locking"), "lead_angle_deg")
    return {"self_locking": bands.place(angle).high.text("self_locking")}


def _speeds(ratings: Table, **key: object) -> Curve:
    _listed(ratings, **key)
    return speeds_of(ratings, **key)


def _listed(table: Table, /, **key: object) -> Row:
    """A rule has already reported a value that the table lacks."""
    if (row := table.first(**key)) is None:
        raise Incomplete
    return row
