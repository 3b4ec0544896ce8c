"""The service factor from the catalogue's own table, and the factor for a shorter life."""

from ordercode.sizing.duty import Duty
from ordercode.sizing.lookup import curve
from ordercode.sizing.units import readable
from ordercode.sizing.working import Working, within
from ordercode.sizing.worksheet import SIZE, Worksheet
from ordercode.text import Text

_TABLE_KEYS = ("load_class", "hours_per_day", "starts_per_hour")
_UNIFORM_LOAD = "A"

_FROM_THE_TABLE = Text(
    "fs = {fs} for class {load_class}, up to {hours} h a day and {starts} starts an hour",
    "fs = {fs} для нагрузки {load_class}, до {hours} ч в сутки и {starts} включений в час",
)
_PARTLY_ASSUMED = Text(
    "The service factor {fs} assumes the catalogue's standard conditions for {names}; a harder "
    "duty needs more.",
    "Не задано: {names}. Сервис-фактор {fs} найден для стандартных условий каталога; для более "
    "тяжёлого режима нужен больший.",
)
_COLD = Text(
    "For version {version} the catalogue recommends a service factor of at least {least}, and "
    "this unit offers {offered}.",
    "Для исполнения {version} каталог рекомендует сервис-фактор не менее {least}, а редуктор "
    "обеспечивает {offered}.",
)


def asks_for_service_factor(duty: Duty) -> bool:
    names = ("service_factor", "application", *_TABLE_KEYS)
    return any(getattr(duty, name) is not None for name in names)


def table_service_factor(work: Working) -> float | None:
    """None if the duty has nothing for the table, or an application in place of a load class."""
    duty, sheet = work.duty, work.sheet
    absent = [name for name in _TABLE_KEYS if getattr(duty, name) is None]
    if len(absent) == len(_TABLE_KEYS):
        return None
    if duty.application is not None and duty.load_class is None:
        # An application's factor knows nothing of starts, so the table's end still holds.
        curve("FS", sheet.table("service_factors"), "starts_per_hour").entry(
            duty.starts_per_hour or 0
        )
        return None
    fs = _look_up(work)
    if not absent:
        return fs
    # A factor below 1 is a credit, which a duty must earn with all three of its figures.
    fs = max(fs, 1.0)
    text = sheet.say(_PARTLY_ASSUMED, fs=fs, names=", ".join(f"`{name}`" for name in absent))
    sheet.remark("duty.service-factor", "warning", text, sheet.section("service_factor"))
    return fs


def _look_up(work: Working) -> float:
    table = work.sheet.table("service_factors")
    hours = work.sheet.constant("standard_hours_per_day")
    starts = work.sheet.constant("standard_starts_per_hour")
    load_class = work.given("load_class", _UNIFORM_LOAD, hours.source)
    day = curve("FS", table, "hours_per_day").entry(work.given("hours_per_day", *hours))
    column = curve("FS", table, "starts_per_hour", load_class=load_class, hours_per_day=day)
    row = column.entry(work.given("starts_per_hour", *starts))
    fs = column.next_worse(None, row)
    work.step(_FROM_THE_TABLE, table.source, fs=fs, load_class=load_class, hours=day, starts=row)
    return fs


def life_factor(work: Working) -> float:
    life = work.given("life", *work.sheet.constant("rated_life_h"))
    return curve("K", work.sheet.table("life_factors"), "life_h").next_worse(work, life)


def advise_on_cold(sheet: Worksheet, version: str | None, offered: float) -> None:
    table = sheet.table("cold_service_factors")
    row = table.first(temperature=version)
    if row and not within(least := row.number("factor"), offered):
        shown = readable(min(offered, least - 0.01), 3)
        text = sheet.say(_COLD, version=version, least=least, offered=shown)
        sheet.remark("duty.service-factor", "warning", text, table.source, ("temperature",), SIZE)
