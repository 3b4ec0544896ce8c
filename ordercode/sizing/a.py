"""The selection procedure of the A ATEX catalogue."""

from functools import lru_cache

from attrs import frozen

from ordercode.engine.rulebook import Rulebook
from ordercode.families.a import ACode
from ordercode.sizing.assessment import Data
from ordercode.sizing.load import Load, find_load, input_speed
from ordercode.sizing.lookup import Curve, figure_of, row_of
from ordercode.sizing.motor import LOAD_UNKNOWN, motor_covers_load, warn_of_strong_motor
from ordercode.sizing.overhung import SOLID_INPUT, Bearings
from ordercode.sizing.peak import peak_limit
from ordercode.sizing.rating import Rating, known_rating, rating_at, speeds_of
from ordercode.sizing.service_factor import need_power, need_torque, service_factor
from ordercode.sizing.shafts import input_shaft, output_shaft
from ordercode.sizing.units import quantity
from ordercode.sizing.working import Incomplete, Unjudged, Working
from ordercode.sizing.worksheet import Worksheet, known
from ordercode.text import Text

_ADAPTER = "P"
_STRENGTH = ("size", "output")

_STANDARD_RANGE = Text(
    "The catalogue rates only units with an ATEX option.",
    "В каталоге есть характеристики только для редукторов с опцией ATEX.",
)
_CAPPED = Text(
    "{symbol} = {figure}: the shrink disc transmits at most {cap}",
    "{symbol} = {figure}: обжимной диск передаёт не более {cap}",
)
_MANY_STARTS = Text(
    "fs = {fs}·{factor} = {raised} for more than {starts} starts an hour",
    "fs = {fs}·{factor} = {raised} при числе включений более {starts} в час",
)
_FEW_STARTS = Text(
    "At most {starts} starts an hour (assumed)", "Не более {starts} включений в час (по умолчанию)"
)


@frozen(eq=False)
class Unit:
    """`share` is the part of the tabulated torque and power that the output shaft transmits."""

    size: int
    stages: int
    ratio: float
    input: str
    efficiency: float
    speeds: Curve
    share: float

    @property
    def housing(self) -> dict[str, int]:
        return {"size": self.size, "stages": self.stages}

    def rating(self, n1: float) -> Rating:
        return rating_at(self.speeds, n1)

    def figure(self, n1: float, column: str) -> float | None:
        """Mn2 or Pn1, for `data`."""
        rating = known_rating(self.speeds, n1)
        figure = rating and rating.figure(column)
        return figure * self.share if figure else None

    def rated(self, work: Working, load: Load, symbol: str, column: str) -> float:
        """Mn2 or Pn1, shown as steps."""
        figure = self.rating(load.input_speed(work)).read(work, symbol, column)
        if self.share < 1:
            cap = quantity(_table_torque(self.speeds) * self.share, "torque_nm")
            capped = quantity(figure * self.share, column)
            work.step(_CAPPED, self.speeds.source, symbol=symbol, figure=capped, cap=cap)
        return figure * self.share


def assess(code: ACode, sheet: Worksheet) -> None:
    unit = _find_unit(sheet.book, code.size, code.stages, code.ratio, code.input, code.output)
    if unit:
        n1 = input_speed(sheet.duty)
        sheet.data.update(_describe(sheet.book, unit, code.input, code.frame, code.position, n1))
    if not sheet.has_duty:
        return
    if not code.options:
        _check_standard_motor(sheet, code)
        raise Unjudged(_STANDARD_RANGE)
    if unit is None or (code.input is None and _input_matters(sheet, unit)):
        raise Incomplete
    load = find_load(sheet, unit.ratio, unit.efficiency)
    _check_load(sheet, unit, load)
    _check_motor(sheet, unit, load)
    _check_peak(sheet, unit, load)
    bearings = Bearings(load, unit.rating, unit.housing, code.input)
    bearings.check(sheet, output_shaft(sheet.duty))
    bearings.check(sheet, input_shaft(sheet.duty))


@lru_cache(maxsize=2048)
def _find_unit(
    book: Rulebook,
    size: int | None,
    stages: int | None,
    ratio: float | None,
    drive: str | None,
    output: str | None,
) -> Unit | None:
    """Until a code names its input, it has the ratings with an adapter, which every unit takes."""
    ratings, drive = book.table("a/ratings"), drive or _ADAPTER
    key = {"size": size, "stages": stages, "ratio": ratio, "input": drive}
    if size is None or stages is None or ratio is None or ratings.first(**key) is None:
        return None
    speeds = speeds_of(ratings, **key)
    cap = figure_of(book.table("a/torque_caps"), "torque_nm", size=size, output=output)
    share = min(1, cap / _table_torque(speeds)) if cap else 1
    efficiency = row_of("η", book.table("a/efficiency"), stages=stages).number("efficiency")
    return Unit(size, stages, ratio, drive, efficiency, speeds, share)


def _table_torque(speeds: Curve) -> float:
    return speeds.rows[0].number("torque_nm")


def _input_matters(sheet: Worksheet, unit: Unit) -> bool:
    rows = sheet.table("ratings").find(ratio=unit.ratio, **unit.housing)
    return len({row.number("torque_nm") for row in rows}) > 1


@lru_cache(maxsize=4096)
def _describe(
    book: Rulebook,
    unit: Unit,
    drive: str | None,
    frame: int | None,
    position: str | None,
    n1: float,
) -> Data:
    """The result is shared between calls: copy it, never change it."""
    if drive == SOLID_INPUT:
        mass = figure_of(book.table("a/solid_inputs"), "mass_kg", **unit.housing)
    else:
        mass = figure_of(book.table("a/adapters"), "mass_kg", frame=frame, **unit.housing)
    return known(
        n2=n1 / unit.ratio,
        rated_torque=unit.figure(n1, "torque_nm"),
        rated_power=unit.figure(n1, "power_kw"),
        efficiency=unit.efficiency,
        mass=mass,
        oil=figure_of(book.table("a/oil"), "oil_l", position=position, **unit.housing),
    )


def _service_factor(work: Working, unit: Unit) -> float:
    fs, table = service_factor(work), work.sheet.table("start_factors")
    if (row := table.first(ratio=unit.ratio, input=unit.input, **unit.housing)) is None:
        return fs
    starts, factor = row.number("starts_per_hour"), row.number("factor")
    if work.duty.starts_per_hour is None:
        work.step(_FEW_STARTS, table.source, starts=starts)
    elif work.duty.starts_per_hour > starts:
        raised = fs * factor
        work.step(_MANY_STARTS, table.source, fs=fs, factor=factor, raised=raised, starts=starts)
        return raised
    return fs


def _check_load(sheet: Worksheet, unit: Unit, load: Load) -> None:
    """The book judges an adapter by power alone, but Pn1 is rounded, at times well above Mn2."""
    if not load.is_given:
        return
    with sheet.check("torque", levers=_STRENGTH) as work:
        need_torque(work, load, _service_factor(work, unit))
        work.allow(unit.rated(work, load, "Mn2", "torque_nm"))
    if unit.input == _ADAPTER:
        with sheet.check("power", levers=_STRENGTH) as work:
            need_power(work, "Pr1", load.power(work), _service_factor(work, unit))
            work.allow(unit.rated(work, load, "Pn1", "power_kw"))


def _check_motor(sheet: Worksheet, unit: Unit, load: Load) -> None:
    """On an adapter the unit must take the motor's full power; on a shaft, only the load's."""
    if (power := sheet.duty.motor_power) is None:
        return
    on_adapter = unit.input == _ADAPTER
    with sheet.check("motor", levers=_STRENGTH) as work:
        if on_adapter or not load.is_given:
            with work.part():
                need_power(work, "P1", power, _service_factor(work, unit))
                rated = unit.rated(work, load, "Pn1", "power_kw")
                work.allow(rated, ask=None if on_adapter else LOAD_UNKNOWN)
        if load.is_given:
            motor_covers_load(work, load, power)
    sheet.record(output_torque=load.torque_from(power))
    if rated_power := unit.figure(load.n1, "power_kw"):
        sheet.record(safety_factor=rated_power / power)
        if not on_adapter:
            warn_of_strong_motor(sheet, rated_power / power)


def _check_standard_motor(sheet: Worksheet, code: ACode) -> None:
    """A motor that cannot drive the load is wrong whatever the unit's ratings."""
    efficiency = figure_of(sheet.table("efficiency"), "efficiency", stages=code.stages)
    if not (code.ratio and efficiency):
        return
    load = find_load(sheet, code.ratio, efficiency)
    if load.is_given and (power := sheet.duty.motor_power) is not None:
        with sheet.check("motor", blame=(), levers=()) as work:
            motor_covers_load(work, load, power)
            work.doubt(_STANDARD_RANGE)


def _check_peak(sheet: Worksheet, unit: Unit, load: Load) -> None:
    if sheet.duty.peak_torque is not None:
        with sheet.check("peak", levers=_STRENGTH) as work:
            rated = unit.rated(work, load, "Mn2", "torque_nm")
            work.allow(peak_limit(work, rated, *sheet.constant("peak_factor")))
