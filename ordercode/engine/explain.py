"""Put a rule that fired, or a field's value, into words.

The checker turns an `Explanation` into a finding, by finding its fields in the user's text.

>>> nearest(25.5, ["22.5", "25.0", "28.3", "31.1"])
['25.0', '28.3']
"""

import math
from collections.abc import Callable, Sequence, Set
from difflib import get_close_matches
from functools import lru_cache
from string import Formatter
from typing import Any, NamedTuple

from ordercode.engine.compiler.program import Hit
from ordercode.engine.compiler.rule import COMPUTED, Rule
from ordercode.engine.record import Value, Values
from ordercode.engine.rulebook import CLOSED, Rulebook
from ordercode.engine.tables.table import Cell, Table, is_number
from ordercode.text import AND, OR, Lang, Text, listing, with_decimal_mark

Names = tuple[str, ...]

# Stands in a message for a value that is not known.
_NO_VALUE = "—"


class Explanation(NamedTuple):
    """What to tell a person of one hit."""

    message: str
    # The values that would do instead, as a code spells them.
    allowed: Names
    # The fields and the list items to mark in the text.
    fields: Names
    items: Names
    # The fields that a `present` rule lacks.
    missing: Names


class _LazyValues(dict[str, Any]):
    """The value of any name. Most messages need only the fields, so the rest waits until asked."""

    def __init__(self, book: Rulebook, values: Values, duty: object, undecided: Set[str]) -> None:
        super().__init__(values)
        self._book = book
        self._record = values, duty, undecided

    def __missing__(self, name: str) -> Any:
        if name in self._book.scope.names and name not in self._book.fields:
            self[name] = self._book.value_of(name, *self._record)
        return self.get(name)


class Explainer:
    """Words the hits and the values of one record, in one language."""

    def __init__(
        self, book: Rulebook, values: Values, duty: object, lang: Lang, undecided: Set[str] = CLOSED
    ) -> None:
        self._book = book
        self._values = values
        self._duty = duty
        self._lang = lang
        self._undecided = undecided
        self._known = _LazyValues(book, values, duty, undecided)

    def explain(self, hit: Hit) -> Explanation:
        """The rule's message with its values, and its `fix` if anything is allowed."""
        rule, item = hit
        if rule.each:
            self._known[rule.each] = item
        missing = tuple(name for name in rule.spec.present if self._known[name] in (None, ()))
        allowed = self._allowed(hit, missing)
        message = self._fill(rule.spec.message, rule, allowed, missing)
        if rule.spec.fix and allowed:
            message += " " + self._fill(rule.spec.fix, rule, allowed, missing)
        fields, items = _blamed(self._book, rule, item)
        return Explanation(message, tuple(allowed), fields, items, missing)

    def meaning(self, name: str, value: Value) -> str:
        """What a value stands for, or nothing if the rules do not say."""
        field = self._book.fields[name]
        words = field.words_for(value, self._book.narrowing(name, self._values, self._duty))
        if words:
            return words(self._lang)
        if field.spec.meaning is None:
            return ""
        self._known[field.slot.item] = value
        clauses = field.spec.meaning(self._lang).split("; ")
        known = filter(self._is_known, clauses)
        return "; ".join(_filled(clause, self._value_as_prose) for clause in known)

    def _is_known(self, template: str) -> bool:
        """Whether each placeholder has a value. A meaning leaves out a clause that lacks one."""
        return all(self._known[name] is not None for _, name in _split_template(template) if name)

    def _value_as_prose(self, name: str) -> str:
        """As `_value_in_words`, but even a ratio takes the language's decimal mark."""
        shown = self._value_in_words(name)
        is_figure = isinstance(self._known[name], float)
        return with_decimal_mark(shown, self._lang) if is_figure else shown

    def _fill(self, text: Text, rule: Rule, allowed: Sequence[str], missing: Sequence[str]) -> str:
        """The text with a value in each placeholder."""

        def words_for(name: str) -> str:
            if name in COMPUTED:
                return self._computed(name, rule, allowed, missing) or _NO_VALUE
            return self._value_in_words(name)

        return _filled(text(self._lang), words_for)

    def _value_in_words(self, name: str) -> str:
        """A field as the code spells it; any other figure with the language's decimal mark."""
        value = self._known[name]
        if value is None:
            return _NO_VALUE
        shown = self._book.show(name, value)
        if isinstance(value, float) and name not in self._book.fields:
            return with_decimal_mark(shown, self._lang)
        return shown

    def _computed(
        self, name: str, rule: Rule, allowed: Sequence[str], missing: Sequence[str]
    ) -> str:
        """The words for `{missing}`, `{nearest}` or `{allowed}`."""
        if name == "missing":
            return listing(map(self._label, missing), AND, self._lang)
        if name == "nearest" and rule.spec.blame:
            allowed = nearest(self._known[rule.spec.blame[0]], allowed)
        return listing(allowed, OR, self._lang)

    def _label(self, name: str) -> str:
        field = self._book.fields.get(name)
        return field.spec.label(self._lang) if field else name

    def _allowed(self, hit: Hit, missing: Sequence[str]) -> list[str]:
        """The values to offer: found by `mend`, or the missing field's, or those of the table."""
        rule, _item = hit
        if rule.spec.mend:
            return self._allowed_by_trial(hit, rule.spec.mend)
        if missing and missing[0] in self._book.fields:
            offered = self._book.choices(missing[0], self._values, self._duty, self._undecided)
            return [self._book.show(missing[0], value) for value in offered]
        if rule.table and rule.spec.blame:
            return self._allowed_by_table(rule, rule.table)
        return []

    def _allowed_by_trial(self, hit: Hit, name: str) -> list[str]:
        """The values of a field that silence this rule and raise no new error."""
        book, duty, undecided = self._book, self._duty, self._undecided
        errors_before = set(book.errors(self._values, duty, undecided))
        allowed = []
        for value in book.choices(name, self._values, duty, undecided):
            hits, _undecided = book.evaluate(
                book.with_value(self._values, name, value), duty, undecided
            )
            errors = {(rule, item) for rule, item in hits if rule.severity == "error"}
            if hit not in hits and errors <= errors_before:
                allowed.append(book.show(name, value))
        return allowed

    def _allowed_by_table(self, rule: Rule, table: Table) -> list[str]:
        """The blamed column's cells in the rows that match all the other columns."""
        blamed = rule.spec.blame[0]
        blamed_column = next((column for column, name in rule.key.items() if name == blamed), None)
        if blamed_column is None:
            return []
        others = {column: self._known[name] for column, name in rule.key.items()}
        del others[blamed_column]
        return list(_column_in_words(self._book, table, table.mask(others), blamed_column, blamed))


def _filled(template: str, words_for: Callable[[str], str]) -> str:
    """The template with the words for each of its placeholders."""
    pieces = _split_template(template)
    return "".join(literal + words_for(name) if name else literal for literal, name in pieces)


@lru_cache(maxsize=4096)
def _split_template(template: str) -> list[tuple[str, str]]:
    """Each run of plain text, with the placeholder after it."""
    return [(literal, name or "") for literal, name, _, _ in Formatter().parse(template)]


@lru_cache(maxsize=4096)
def _blamed(book: Rulebook, rule: Rule, item: str | None) -> tuple[Names, Names]:
    """The fields and the list items to mark."""
    blame = rule.spec.blame
    # A site's rule need not say whom it blames: then all that it reads, unless that is absent.
    names = blame if blame or rule.spec.present else rule.uses
    fields: list[str] = []
    items: list[str] = []
    for name in names:
        if name == rule.each:
            items.append(str(item))
        elif name not in book.scope.names:
            items.append(name)
        else:
            meaning = book.scope.names[name]
            # A list is marked whole only if it is blamed by name; else only the items looked for.
            whole = name in book.scope.slots and name in blame
            fields += [field for field in meaning.fields if whole or field not in book.lists]
            items += meaning.members if blame else rule.members
    return tuple(fields), tuple(items)


@lru_cache(maxsize=4096)
def _column_in_words(book: Rulebook, table: Table, mask: int, column: str, name: str) -> list[str]:
    """The values and ranges in some rows of a column, each once, spelt as values of `name`."""
    cells = {row.text(column): row.cell(column) for row in table.at(mask)}
    words = [word for cell in cells.values() for word in _cell_in_words(book, name, cell)]
    distinct = list(dict.fromkeys(words))
    return sorted(distinct, key=_number) if all(map(_is_figure, distinct)) else distinct


def _cell_in_words(book: Rulebook, name: str, cell: Cell) -> list[str]:
    field = book.fields.get(name)

    def show(value: str | float) -> str:
        return book.show(name, field.slot.convert(value) if field else value)

    words = [show(value) for value in cell.values]
    for low, high in cell.ranges:
        if math.isinf(low):
            words.append(f"≤ {show(high)}")
        elif math.isinf(high):
            words.append(f"≥ {show(low)}")
        else:
            words.append(f"{show(low)}–{show(high)}")
    return words


def _is_figure(text: str) -> bool:
    """Some families spell a ratio with a decimal comma."""
    return is_number(text.replace(",", "."))


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def nearest(value: object, allowed: Sequence[str]) -> list[str]:
    """The neighbours of a number or the likeliest spellings of a word; failing that, all."""
    if isinstance(value, int | float) and all(map(_is_figure, allowed)):
        below = [text for text in allowed if _number(text) < value]
        above = [text for text in allowed if _number(text) > value]
        return sorted(below, key=_number)[-1:] + sorted(above, key=_number)[:1]
    return get_close_matches(str(value), allowed, n=3, cutoff=0.5) or list(allowed)
