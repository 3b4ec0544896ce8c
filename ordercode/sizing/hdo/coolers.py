"""HDO: what each cooling option adds to the thermal capacity, and which of them would be enough."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import combinations

from attrs import evolve, frozen

from ordercode.engine.rulebook import Rulebook
from ordercode.engine.table import Table
from ordercode.families.hdo import HdoCode
from ordercode.sizing.duty_fields import either
from ordercode.sizing.lookup import curve, row_of
from ordercode.sizing.units import KW
from ordercode.sizing.working import Unjudged, Working, within
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Text

CONTINUOUS = 100.0
# A unit takes one cooler of each kind; the two sorts of cooling unit are one kind.
_KINDS = (("fans",), ("coils",), ("water_coolers", "air_coolers"))

_IDLE_FAN = Text(
    "The fan is not counted: it cools well only in continuous duty from {speed} rpm",
    "Вентилятор не учитывается: он эффективен только при непрерывной работе от {speed} об/мин",
)
_ENOUGH = Text("With {options} it would stay cool.", "Охлаждения хватит с опцией {options}.")
_ENOUGH_IF_ALLOWED = Text(
    "By the figures {options} would be enough; check it again once the code's other errors are "
    "mended.",
    "По расчёту хватит {options}; проверьте снова, исправив остальные ошибки в коде.",
)
_NOT_ENOUGH = Text(
    "No cooling option that this unit can take is enough.",
    "Ни одной из доступных этому редуктору систем охлаждения не хватает.",
)


@frozen
class Cooler:
    option: str
    table: str
    kind: int


@frozen
class Conditions:
    """All that a cooler's share depends on. `air` is fTA·fALT, which scales a fan."""

    sheet: Worksheet
    size: int
    stages: int
    position: str
    n1: float
    ambient: float
    duty_cycle: float
    air: float

    def gain(self, cooler: Cooler, work: Working | None = None) -> float:
        table = self.sheet.table(cooler.table)
        if cooler.table == "fans":
            return self._fan(cooler, table, work)
        key = {"option": cooler.option, "stages": self.stages}
        if cooler.table == "air_coolers":
            by_air = curve(f"P{cooler.option}", table, "ambient_c", **key)
            return by_air.next_worse(work, self.ambient, "power_kw")
        if cooler.table == "coils":
            key |= {"size": self.size, "position": self.position}
        power = row_of(f"P{cooler.option}", table, **key).number("power_kw")
        if work:
            work.step("P{name} = {p} {kw}", table.source, name=cooler.option, p=power, kw=KW)
        return power

    def _fan(self, cooler: Cooler, table: Table, work: Working | None) -> float:
        key = {"option": cooler.option, "size": self.size, "stages": self.stages}
        by_speed = curve("PFAN", table, "n1_rpm", **key)
        if self.duty_cycle < CONTINUOUS or self.n1 < by_speed.xs[0]:
            if work:
                work.step(_IDLE_FAN, self.sheet.section("fan"), speed=by_speed.xs[0])
            return 0
        power = by_speed.interpolate(work, self.n1, "power_kw", keep_end=True)
        if work:
            formula = "PFAN·fTA·fALT = {p}·{air} = {gain} {kw}"
            work.step(formula, table.source, p=power, air=self.air, gain=power * self.air, kw=KW)
        return power * self.air


def fitted_coolers(sheet: Worksheet, code: HdoCode) -> list[Cooler]:
    """One of each kind: a second is an error of the code, and must not count twice."""
    by_kind = {
        cooler.kind: cooler for cooler in _coolers(sheet.book) if cooler.option in code.options
    }
    return list(by_kind.values())


def advise_cooling(work: Working, code: HdoCode, conditions: Conditions, lacking: float) -> None:
    """Name the fewest options that add `lacking` kW to the bare unit and that it can take."""
    book, duty = work.sheet.book, work.duty
    is_sound = book.accepts(code, duty)
    by_count = list(_sufficient(conditions, fitted_coolers(work.sheet, code), lacking))
    for changes in by_count:
        if possible := [c for c in changes if book.accepts(_fitted(work.sheet, code, c), duty)]:
            return _advise(work, _ENOUGH, possible)
    if not is_sound and any(by_count):
        return _advise(work, _ENOUGH_IF_ALLOWED, next(filter(None, by_count)))
    return work.advise(_NOT_ENOUGH)


def _advise(work: Working, text: Text, changes: list[tuple[Cooler, ...]]) -> None:
    names = tuple(" ".join(cooler.option for cooler in change) for change in changes)
    work.advise(text.fill(options=either(name.replace(" ", " + ") for name in names)), names)


def _sufficient(
    conditions: Conditions, fitted: list[Cooler], lacking: float
) -> Iterator[list[tuple[Cooler, ...]]]:
    """The sets of one, then two, then three coolers that would do, each in its rival's place."""
    gains = {}
    for cooler in _coolers(conditions.sheet.book):
        with suppress(Unjudged):
            gains[cooler] = conditions.gain(cooler)

    def is_enough(change: tuple[Cooler, ...]) -> bool:
        by_kind = {cooler.kind: gains[cooler] for cooler in (*fitted, *change)}
        one_a_kind = len({cooler.kind for cooler in change}) == len(change)
        return one_a_kind and within(lacking, sum(by_kind.values()))

    spare = [cooler for cooler in gains if cooler not in fitted]
    for count in range(1, len(_KINDS) + 1):
        yield list(filter(is_enough, combinations(spare, count)))


def _fitted(sheet: Worksheet, code: HdoCode, change: tuple[Cooler, ...]) -> HdoCode:
    kinds = {cooler.kind for cooler in change}
    rivals = {cooler.option for cooler in _coolers(sheet.book) if cooler.kind in kinds}
    kept = (option for option in code.options if option not in rivals)
    return evolve(code, options=(*kept, *(cooler.option for cooler in change)))


@lru_cache(maxsize=16)
def _coolers(book: Rulebook) -> tuple[Cooler, ...]:
    listed = (
        Cooler(option, name, kind)
        for kind, names in enumerate(_KINDS)
        for name in names
        for row in book.table(f"hdo/{name}").rows
        for option in row.cell("option").values
    )
    return tuple(dict.fromkeys(listed))
