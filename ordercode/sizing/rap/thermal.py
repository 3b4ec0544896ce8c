"""RAP: the thermal limit, Pr1 ≤ Pt·ft·fv."""

from ordercode.families.rap import RapCode
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import Curve, curve
from ordercode.sizing.motor import LOAD_UNKNOWN
from ordercode.sizing.rap.unit import Unit
from ordercode.sizing.units import KW
from ordercode.sizing.working import Working, within
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text

_FAN = "FV"
_CONTINUOUS = 100.0

_NO_LIMIT = Text(
    "The catalogue sets no thermal limit at this ratio.",
    "При таком передаточном числе каталог не ограничивает термическую мощность.",
)
_SLOW_FAN = Text(
    "The duty puts {required} through a unit that sheds {allowed} with no fan, and the catalogue "
    "does not say what the fan adds at so low a speed.",
    "Передаётся {required}, без вентилятора редуктор отводит {allowed}, а вклад вентилятора при "
    "такой низкой скорости в каталоге не указан.",
)
_FAN_IS_ENOUGH = Text(
    "With the fan {fan} it would stay cool.", "Охлаждения хватит с вентилятором {fan}."
)
_FAN_IS_NOT_ENOUGH = Text(
    "The fan {fan}, its only cooling option, would not be enough.",
    "Вентилятора {fan} не хватит, а других систем охлаждения у редуктора нет.",
)
_FAN_IS_UNRATED = Text(
    "The catalogue does not rate the fan {fan} at so low a speed.",
    "Вклад вентилятора {fan} при такой низкой скорости в каталоге не указан.",
)


def check_thermal(
    sheet: Worksheet, code: RapCode, unit: Unit, load: Load, motor_power: float | None
) -> None:
    if not load.is_given and motor_power is None:
        return
    with sheet.check("thermal", levers=("options",)) as work:
        if sheet.table("thermal").first(size=unit.size, ratio=unit.ratio) is None:
            work.end("skipped", _NO_LIMIT)
            return
        power = motor_power if motor_power and not load.is_given else load.power(work)
        work.need(power)
        bare = _bare_capacity(work, unit, load.input_speed(work))
        if _FAN in code.options:
            _allow_with_fan(work, load, bare)
            return
        work.allow(bare, ask=None if load.is_given else LOAD_UNKNOWN)
        if work.status != "pass":
            _advise_fan(work, load.n1, power, bare)


def _bare_capacity(work: Working, unit: Unit, n1: float) -> float:
    by_speed = curve("Pt", work.sheet.table("thermal"), "n1_rpm", size=unit.size, ratio=unit.ratio)
    pt, ft = by_speed.interpolate(work, n1, "power_kw"), _thermal_factor(work)
    work.step("Pt·ft = {pt}·{ft} = {p} {kw}", work.source, pt=pt, ft=ft, p=pt * ft, kw=KW)
    return pt * ft


def _thermal_factor(work: Working) -> float:
    table = work.sheet.table("ambient_factors")
    ambient = work.given("ambient", *work.sheet.constant("reference_ambient_c"))
    cycle = curve("ft", table, "duty_cycle_percent").entry(work.given("duty_cycle", _CONTINUOUS))
    return curve(f"ft({cycle:g} %)", table, "ambient_c", duty_cycle_percent=cycle).next_worse(
        work, ambient
    )


def _allow_with_fan(work: Working, load: Load, bare: float) -> None:
    factors = _fan_factors(work)
    if (speed := _rated_fan_speed(factors, load.n1)) is None:
        work.allow(bare, ask=_SLOW_FAN)
        return
    fv = factors.next_worse(work, speed)
    work.step(
        "Pt·ft·fv = {bare}·{fv} = {p} {kw}", work.source, bare=bare, fv=fv, p=bare * fv, kw=KW
    )
    work.allow(bare * fv, ask=None if load.is_given else LOAD_UNKNOWN)


def _advise_fan(work: Working, n1: float, power: float, bare: float) -> None:
    factors = _fan_factors(work)
    if (speed := _rated_fan_speed(factors, n1)) is None:
        work.advise(_FAN_IS_UNRATED.fill(fan=_FAN))
    elif within(power, bare * factors.next_worse(None, speed)):
        work.advise(_FAN_IS_ENOUGH.fill(fan=_FAN), (_FAN,))
    else:
        work.advise(_FAN_IS_NOT_ENOUGH.fill(fan=_FAN))


def _fan_factors(work: Working) -> Curve:
    return curve("fv", work.sheet.table("fan_factors"), "n1_rpm")


def _rated_fan_speed(factors: Curve, n1: float) -> float | None:
    """A slower fan cools less, so the worse entry is the one below."""
    return max((speed for speed in factors.xs if speed <= n1), default=None)
