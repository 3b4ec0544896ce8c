"""HDO: radial and axial loads on the output and the input shaft."""

from ordercode.engine.table import Table
from ordercode.families.hdo import HdoCode
from ordercode.sizing.hdo.unit import Unit
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import curve, row_of
from ordercode.sizing.shafts import (
    NO_FREE_SHAFT,
    Shaft,
    axial_limit,
    input_shaft,
    need_radial,
    offset_limit,
    output_shaft,
)
from ordercode.sizing.working import Incomplete, Unjudged, Working
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text

SOLID_INPUT = "VP"
_CASES = ("a_n", "b_n", "c_n", "d_n")

_NOT_RATED = Text(
    "The catalogue rates loads only on a solid output shaft with one end.",
    "Каталог нормирует нагрузки только на цельный выходной вал с одним хвостовиком.",
)
_FOUR_CASES = Text(
    "{symbol} = {lowest} to {highest} N, by the directions of load and rotation, from the entry "
    "for n2·h = {revolutions} and {torque} Nm",
    "{symbol} = от {lowest} до {highest} Н, смотря по направлениям нагрузки и вращения, по строке "
    "для n2·h = {revolutions} и {torque} Н·м",
)
_BLANK = Text(
    "The table of {symbol} has a blank at n2·h = {revolutions} and {torque} Nm.",
    "В таблице {symbol} нет значения при n2·h = {revolutions} и {torque} Н·м.",
)
_DEPENDS_ON_DIRECTION = Text(
    "It is {required}, and above {allowed} the limit depends on the directions of load and "
    "rotation.",
    "Она равна {required}, а выше {allowed} предел зависит от направлений нагрузки и вращения.",
)
_CAPPED = Text("Rn1 is at most {cap} N", "Rn1 не более {cap} Н")
THRUST_ALONE = Text(
    "The catalogue rates it only together with a radial load.",
    "Каталог нормирует её только вместе с радиальной нагрузкой.",
)


def check_output_shaft(sheet: Worksheet, code: HdoCode, unit: Unit, load: Load) -> None:
    shaft = output_shaft(sheet.duty)
    if shaft.has_radial:
        with sheet.check("radial_out") as work:
            need_radial(work, shaft, load, sheet.table("drive_factors"))
            lowest, highest = _four_cases(work, code, load, "Rn2", "output_radial_loads")
            k2 = curve("K2", sheet.table("hdp/k2"), "offset_mm", size=unit.size)
            factor = k2.next_worse(work, shaft.offset(work), "k2")
            limit = offset_limit(work, shaft, lowest, factor)
            work.allow(limit, ask=_DEPENDS_ON_DIRECTION, ceiling=highest * factor)
    if shaft.axial:
        with sheet.check("axial_out") as work:
            _allow_output_thrust(work, code, load, shaft)


def check_input_shaft(sheet: Worksheet, code: HdoCode, unit: Unit, load: Load) -> None:
    shaft = input_shaft(sheet.duty)
    if shaft.has_radial:
        with sheet.check("radial_in") as work:
            need_radial(work, shaft, load, sheet.table("drive_factors"))
            rated = _rated_input_load(work, code, unit, load)
            k1 = curve("K1", sheet.table("hdp/hdo_k1"), "offset_mm", **unit.key)
            factor = k1.next_worse(work, shaft.offset(work), "k1")
            work.allow(offset_limit(work, shaft, rated, factor))
    if shaft.axial:
        with sheet.check("axial_in") as work:
            rated = _rated_input_load(work, code, unit, load)
            if not shaft.has_radial:
                raise Unjudged(THRUST_ALONE)
            work.allow(axial_limit(work, shaft, rated, sheet.constant("axial_share")))


def _allow_output_thrust(work: Working, code: HdoCode, load: Load, shaft: Shaft) -> None:
    if shaft.has_radial:
        share = work.sheet.constant("axial_share")
        work.source = share.source
        lowest, _ = _four_cases(work, code, load, "Rn2", "output_radial_loads")
        work.allow(axial_limit(work, shaft, lowest, share))
    else:
        lowest, highest = _four_cases(work, code, load, "An2", "output_axial_loads")
        work.allow(lowest, ask=_DEPENDS_ON_DIRECTION, ceiling=highest)


def _four_cases(
    work: Working, code: HdoCode, load: Load, symbol: str, name: str
) -> tuple[float, float]:
    """The lowest and the highest of the book's four figures, which only its drawings tell apart."""
    _require_rated_output(work, code)
    table = work.sheet.table(name)
    revolutions, torque = _entry(work, table, symbol, code, load)
    row = row_of(symbol, table, size=code.size, n2_hours=revolutions, torque_nm=torque)
    figures = [figure for case in _CASES if (figure := row.figure(case)) is not None]
    entry = {"symbol": symbol, "revolutions": f"{revolutions:.0f}", "torque": f"{torque:.0f}"}
    if len(figures) < len(_CASES):
        raise Unjudged(_BLANK.fill(**entry))
    work.step(_FOUR_CASES, table.source, lowest=min(figures), highest=max(figures), **entry)
    return min(figures), max(figures)


def _entry(
    work: Working, table: Table, symbol: str, code: HdoCode, load: Load
) -> tuple[float, float]:
    """The next greater n2·h and torque that the table has."""
    torque = load.torque(work)
    n2 = load.output_speed(work)
    life = work.given("life", work.sheet.constant("default_life_h").value)
    work.step("n2·h = {n2}·{life} = {product}", n2=n2, life=life, product=n2 * life)
    return (
        curve(f"{symbol}(n2·h)", table, "n2_hours", size=code.size).entry(n2 * life),
        curve(f"{symbol}(M2)", table, "torque_nm", size=code.size).entry(torque),
    )


def _require_rated_output(work: Working, code: HdoCode) -> None:
    if code.output is None or code.layout is None:
        raise Incomplete
    if work.sheet.table("rated_outputs").first(output=code.output, layout=code.layout) is None:
        raise Unjudged(_NOT_RATED)


def require_solid_input(given: str | None) -> None:
    if given is None:
        raise Incomplete
    if given != SOLID_INPUT:
        raise Unjudged(NO_FREE_SHAFT)


def _rated_input_load(work: Working, code: HdoCode, unit: Unit, load: Load) -> float:
    require_solid_input(code.input)
    load.input_speed(work)
    rated = unit.rating(load.n1).read(work, "Rn1", "radial_in_n")
    caps = work.sheet.table("hdp/hdo_input_loads")
    cap = row_of("Rn1 max", caps, **unit.key).number("radial_in_max_n")
    if cap < rated:
        work.step(_CAPPED, caps.source, cap=cap)
    return min(rated, cap)
