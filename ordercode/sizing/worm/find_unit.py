"""From a code's sizes and ratios to its gear unit in the tables."""

import math
from functools import lru_cache

from attrs import evolve

from ordercode.engine.rulebook import Rulebook
from ordercode.engine.tables.table import Row, Table
from ordercode.families.rt import RtCode
from ordercode.families.series7 import Series7Code
from ordercode.families.xa import XaCode
from ordercode.sizing.assessment import Data, known
from ordercode.sizing.calculation import Incomplete
from ordercode.sizing.lookup import Curve, curve
from ordercode.sizing.rating import speeds_of
from ordercode.sizing.worm.gear_unit import FirstStage, GearUnit

UnitCode = Series7Code | RtCode | XaCode
StageRatios = tuple[float, float]


def find_unit(book: Rulebook, code: UnitCode) -> GearUnit:
    """The unit that a code names. Raises Incomplete if a size or ratio is absent or wrong."""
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


def largest_frame(book: Rulebook, code: UnitCode) -> float | None:
    """The largest IEC frame that fits the unit's input. Two frames may share one shaft."""
    frames = book.table("ais/frames")
    if isinstance(code, Series7Code):
        row, column = book.table("privod/input_codes").first(input=code.input), "bore"
    else:
        row, column = frames.first(frame=code.frame), "shaft"
    if row is None:
        return None
    fitting = frames.find(shaft=row.number(column))
    return max((frame.number("frame") for frame in fitting), default=None)


def has_shaft_module(book: Rulebook, code: UnitCode) -> bool:
    """Whether the unit is driven through a module with a solid input shaft."""
    return book.table("privod/modules").first(module=code.module, driven_by="shaft") is not None


@lru_cache(maxsize=64)
def _helical(book: Rulebook, size: int, ratio: float) -> GearUnit:
    """A single helical stage."""
    return GearUnit(
        size=size,
        ratio=ratio,
        facts=_mass_and_oil(_listed(book.table("xa/sizes"), size=size)),
        speeds=_speeds(book.table("xa/ratings"), size=size, ratio=ratio),
        gearmotors=tuple(book.table("xa/gearmotors").find(size=size, ratio=ratio)),
    )


@lru_cache(maxsize=1024)
def _worm(book: Rulebook, series: Row, size: int, ratio: float) -> GearUnit:
    """A single worm stage."""
    housing = _listed(book.table("worm/sizes"), family=series.text("family"), size=size)
    return GearUnit(
        size=size,
        ratio=ratio,
        speeds=_speeds(book.table("worm/ratings"), size=size, ratio=ratio),
        facts=_mass_and_oil(housing) | _self_locking(book, (size, ratio)),
        gearmotors=tuple(book.table("worm/gearmotors").find(kind="worm", size=size, ratio=ratio)),
        input_worm=size,
    )


@lru_cache(maxsize=2048)
def _helical_worm(
    book: Rulebook,
    series: Row,
    first_size: int,
    size: int,
    total: float,
    stages: StageRatios | None,
) -> GearUnit:
    """A worm behind a helical stage. It has no ratings if no table combines the two."""
    pairs, ratings = book.table("worm/helical_worm_pairs"), book.table("worm/helical_worm_ratings")
    housing = _listed(pairs, family=series.text("family"), first_size=first_size, size=size)
    stages = stages or _implied_stages(ratings, total)
    if stages is None:
        return GearUnit(size=size, ratio=total, facts=_mass_and_oil(housing))

    # TA names a pre-stage by its XA size, and the 7 series by its centre distance.
    naming = _listed(book.table("xa/size_columns"), first_stage=series.text("first_stage"))
    pre_stage = _listed(book.table("xa/sizes"), **{naming.text("size_column"): first_size})
    first_speeds = _speeds(book.table("xa/ratings"), size=pre_stage.number("size"), ratio=stages[0])
    unit = GearUnit(
        size=size,
        ratio=math.prod(stages),
        facts=_mass_and_oil(housing) | _self_locking(book, (size, stages[1])),
        speeds=_two_stage_speeds(ratings, stages, size=size),
        first_stage=FirstStage(first_speeds, stages[1]),
    )
    return _with_gearmotors(book, unit, series, pre_stage.number("pre_stage"))


@lru_cache(maxsize=2048)
def _double_worm(
    book: Rulebook,
    series: Row,
    first_size: int,
    size: int,
    total: float,
    stages: StageRatios | None,
) -> GearUnit:
    """A worm behind a smaller worm. It has no ratings if no table combines the two."""
    pairs, ratings = book.table("worm/double_worm_pairs"), book.table("worm/double_worm_ratings")
    # The maker may build a pair that is not listed, which then has no mass and no rating.
    housing = pairs.first(family=series.text("family"), first_size=first_size, size=size)
    facts = _mass_and_oil(housing) if housing else {}
    stages = stages or _implied_stages(ratings, total)
    if stages is None:
        return GearUnit(size=size, ratio=total, facts=facts, input_worm=first_size)

    first_speeds = _speeds(book.table("worm/ratings"), size=first_size, ratio=stages[0])
    unit = GearUnit(
        size=size,
        ratio=math.prod(stages),
        facts=facts | _self_locking(book, (first_size, stages[0]), (size, stages[1])),
        speeds=_two_stage_speeds(ratings, stages, first_size=first_size, size=size),
        input_worm=first_size,
        first_stage=FirstStage(first_speeds, stages[1]),
    )
    return _with_gearmotors(book, unit, series, first_size)


def _with_gearmotors(book: Rulebook, unit: GearUnit, series: Row, first_size: float) -> GearUnit:
    """Add a two-stage unit's gearmotors, which are listed under its rounded total."""
    if unit.speeds is None:
        return unit
    total = unit.speeds.rows[0].number("ratio")
    rows = book.table("worm/gearmotors").find(
        kind=series.text("kind"), first_size=first_size, size=unit.size, ratio=total
    )
    return evolve(unit, gearmotors=tuple(rows))


def _written_stages(code: Series7Code | RtCode) -> StageRatios | None:
    """The stage ratios in the code's brackets, or None if it has no brackets."""
    if code.first_ratio is None and code.second_ratio is None:
        return None
    if code.first_ratio is None or code.second_ratio is None:
        raise Incomplete
    return code.first_ratio, code.second_ratio


def _implied_stages(ratings: Table, total: float) -> StageRatios | None:
    """The stage ratios of a tabulated total. No two columns of a table have the same total."""
    row = ratings.first(ratio=total)
    if row is None:
        return None
    return row.number("first_ratio"), row.number("second_ratio")


def _two_stage_speeds(ratings: Table, stages: StageRatios, **sizes: int) -> Curve | None:
    """The unit's ratings, or None if the table does not combine these stages."""
    key = {"first_ratio": stages[0], "second_ratio": stages[1], **sizes}
    return speeds_of(ratings, **key) if ratings.first(**key) else None


def _mass_and_oil(housing: Row) -> Data:
    """The mass, and the oil of both stages together."""
    oil = sum(housing.number(column) for column in housing.cells if column.endswith("oil_l"))
    return known(mass=housing.number("mass_kg"), oil=oil)


def _self_locking(book: Rulebook, *worms: tuple[int, float]) -> Data:
    """How well worms, each a size and a ratio, hold a load. The smallest lead angle decides."""
    angles = book.table("worm/lead_angles")
    angle = min(_listed(angles, size=size, ratio=i).number("lead_angle_deg") for size, i in worms)
    bands = curve("β", book.table("worm/self_locking"), "lead_angle_deg")
    return {"self_locking": bands.place(angle).high.text("self_locking")}


def _speeds(ratings: Table, **key: object) -> Curve:
    """One stage's ratings. Raises Incomplete if the table lacks the stage."""
    _listed(ratings, **key)
    return speeds_of(ratings, **key)


def _listed(table: Table, /, **key: object) -> Row:
    """The row that matches. Raises Incomplete if there is none, which a rule has reported."""
    row = table.first(**key)
    if row is None:
        raise Incomplete
    return row
