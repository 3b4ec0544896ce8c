"""The `[data]` of a family whose procedure does all its checks.

Every report carries these keys, so each table cell is looked up once and then remembered.

>>> import ordercode
>>> data = ordercode.check("HDO 100 3 28.3 LP L 1 VP B3", ordercode.Duty(ambient=45)).data
>>> data["exact_ratio"], data["mineral_oil_vg"]
(28.32, 460.0)
"""

from functools import lru_cache
from itertools import groupby

from attrs import frozen

from ordercode.engine.compiler.checks import Declared, DeclaredEntry
from ordercode.engine.rulebook import CLOSED, Rulebook
from ordercode.sizing.assessment import known
from ordercode.sizing.context import Context
from ordercode.sizing.declared.figures import CodeFigures
from ordercode.sizing.load import input_speed
from ordercode.sizing.worksheet import Worksheet

Figures = dict[str, float | str | None]


@frozen(eq=False)
class _Group:
    """Neighbouring entries of `[data]` with the same conditions, and the same fields under them."""

    when: tuple[str, ...]
    reads: tuple[str, ...]
    entries: tuple[DeclaredEntry, ...]


def record_declared_data(declared: Declared, code: object, sheet: Worksheet) -> None:
    """Add the known keys to those that the procedure has written, or replace them.

    Of two entries for one key, the later one that applies wins.
    """
    names = declared.evaluate(sheet.book.values_of(code), sheet.duty, CLOSED)
    motor_speed = sheet.transmission.motor_speed if sheet.transmission else None
    n1 = input_speed(sheet.duty, motor_speed)
    holding = {name for name, value in names.items() if value is True}
    figures: Figures = {}
    for group in _groups(sheet.book, declared):
        if holding.issuperset(group.when):
            figures.update(_figures(sheet.book, group, tuple(map(names.get, group.reads)), n1))
    sheet.data.update({key: value for key, value in figures.items() if value is not None})


@lru_cache(maxsize=64)
def _groups(book: Rulebook, declared: Declared) -> list[_Group]:
    def basis(entry: DeclaredEntry) -> tuple[tuple[str, ...], set[str]]:
        fields = {field for name in entry.figure.names for field in book.scope.names[name].fields}
        return entry.when, fields

    groups = []
    for (when, _fields), alike in groupby(declared.data, basis):
        entries = tuple(alike)
        reads = dict.fromkeys(name for entry in entries for name in entry.figure.names)
        groups.append(_Group(when, tuple(reads), entries))
    return groups


@lru_cache(maxsize=8192)
def _figures(book: Rulebook, group: _Group, read: tuple[object, ...], n1: float) -> Figures:
    """A group's figures, which depend on nothing but the values that it has `read` and n1."""
    no_duty = Context(book.folders[0], None, book, "en")
    code = CodeFigures(no_duty, None, dict(zip(group.reads, read, strict=True)))
    values = {entry.name: code.value(entry.figure, n1) for entry in group.entries}
    return values | known(**values)
