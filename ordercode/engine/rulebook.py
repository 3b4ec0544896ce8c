"""The compiled rules and the tables of one kind of record.

Any attrs classes will do for the record and the duty. These are HDO's:

>>> from ordercode import Duty, resources
>>> from ordercode.families.hdo import HdoCode
>>> book = Rulebook(Library(resources.RULES), ["hdo", "motors"], HdoCode, Duty)
>>> values = {"series": "HDO", "size": 100, "stages": 3, "ratio": 25.5}
>>> [rule.id for rule, item in book.errors(values, duty=None)]
['hdo.ratio']
>>> book.choices("stages", {"size": 100})
[2, 3, 4]
"""

from collections.abc import Iterable, Sequence, Set
from functools import cached_property, lru_cache
from typing import Any

from ordercode.engine.compiler.checks import load_declared
from ordercode.engine.compiler.loader import load
from ordercode.engine.compiler.program import (
    Derive,
    Evaluate,
    Hit,
    compile_deciding,
    compile_names,
    compile_rules,
)
from ordercode.engine.compiler.scope import Scope
from ordercode.engine.library import Library
from ordercode.engine.record import Value, Values, show_plainly, slots_of
from ordercode.engine.tables.table import Table

# No field is undecided: the code is as the user wrote it, and what it lacks is absent.
CLOSED: Set[str] = frozenset()


class Rulebook:
    """The rule files of some folders, compiled. Raises RuleError for a mistake in one.

    Its methods take a record as `values`, a mapping of the fields that are present. A search also
    passes `undecided`, the fields that it has not reached. `evaluate` runs all the rules.
    """

    def __init__(self, library: Library, folders: Sequence[str], record: type, duty: type) -> None:
        self.folders = tuple(folders)
        self.scope = Scope(library, slots_of(record), slots_of(duty))
        loaded = load(folders, self.scope)
        self.fields = loaded.fields
        self.rules = loaded.rules
        self.aliases = loaded.aliases
        self.aliased = frozenset(alias.field for alias in self.aliases)
        self.syntax = loaded.syntax
        self.declared = load_declared(folders, self.scope)
        self.evaluate = compile_rules(self.rules, self.scope)
        self.lists = tuple(self.scope.items.values())
        self._rank = {member: rank for rank, member in enumerate(self.scope.members)}
        self._narrowing: dict[str, Derive] = {}
        self._derive_one: dict[str, Derive] = {}
        self._offered = lru_cache(maxsize=4096)(self._offer)

    def table(self, name: str) -> Table:
        """Any table, as `folder/name`, with a site's rows."""
        return self.scope.library.table(name)

    def cite(self, folder: str, source: str) -> str:
        """A section with the title of the folder's catalogue before it."""
        return self.scope.library.cite(folder, source)

    def field_of(self, name: str) -> str | None:
        """The field that a name stands for: itself, or the list of a group or of an item."""
        field = self.scope.groups.get(name) or self.scope.items.get(name, name)
        return field if field in self.fields else None

    def values_of(self, record: object) -> dict[str, Any]:
        """The fields that the record has."""
        values = {}
        for name in self.fields:
            value = getattr(record, name)
            if value is not None:
                values[name] = value
        return values

    def errors(self, values: Values, duty: object, undecided: Set[str] = CLOSED) -> list[Hit]:
        """The hits that make a code invalid."""
        hits, _ = self.evaluate(values, duty, undecided)
        return [hit for hit in hits if hit[0].severity == "error"]

    def answered(self, values: Values, duty: object, hits: Iterable[Hit]) -> set[str]:
        """The figures of the duty that the rules have judged for this code.

        A rule that passes answers only the figures named in its `answers`, since many merely
        peek at one. A rule that stands in the way of `valid` answers all that it reads.
        """
        deciding, _ = self._deciding(values, duty, CLOSED)
        figures = {name for rule, _ in deciding for name in rule.spec.answers}
        for rule, _ in hits:
            if rule.severity in ("error", "review"):
                figures |= rule.figures
        return figures

    @cached_property
    def _deciding(self) -> Evaluate:
        return compile_deciding([rule for rule in self.rules if rule.spec.answers], self.scope)

    def known(self, values: Values, duty: object, undecided: Set[str] = CLOSED) -> dict[str, Any]:
        """The value of every name that rules can read: fields, groups, derived values, the duty."""
        return self._derive_all(values, duty, undecided)

    def value_of(
        self, name: str, values: Values, duty: object, undecided: Set[str] = CLOSED
    ) -> Any:
        """As `known`, for one name. Only what that name rests on is worked out."""
        if name not in self._derive_one:
            self._derive_one[name] = compile_names([name], self.scope)
        return self._derive_one[name](values, duty, undecided).get(name)

    @cached_property
    def _derive_all(self) -> Derive:
        return compile_names(self.scope.names, self.scope)

    @cached_property
    def words(self) -> dict[str, frozenset[Value]]:
        """All that the tables offer for each field that holds no number."""
        worded = (field for field in self.fields.values() if field.slot.kind != "number")
        return {field.slot.name: frozenset(field.values({})) for field in worded}

    @cached_property
    def suited(self) -> Derive:
        """Gives the outcome of each field's `suits`, by its name."""
        return compile_names((f.suits for f in self.fields.values() if f.suits), self.scope)

    def choices(
        self, name: str, values: Values, duty: object = None, undecided: Set[str] = CLOSED
    ) -> list[Value]:
        """What the tables offer for a field or a group. The rules may still refuse some of it."""
        if name in self.scope.groups:
            offered = self.choices(self.scope.groups[name], values, duty, undecided)
            return [item for item in offered if item in self.scope.names[name].members]
        narrowing = self.narrowing(name, values, duty, undecided)
        return list(self._offered(name, tuple(narrowing.items())))

    def narrowing(
        self, name: str, values: Values, duty: object = None, undecided: Set[str] = CLOSED
    ) -> dict[str, Any]:
        """The values of the names that decide what is offered for a field."""
        if name not in self._narrowing:
            uses = (used for offer in self.fields[name].offers for used in offer.uses)
            self._narrowing[name] = compile_names(uses, self.scope)
        return self._narrowing[name](values, duty, undecided)

    def _offer(self, name: str, narrowing: tuple[tuple[str, Any], ...]) -> list[Value]:
        """`narrowing` comes as pairs, so that it can be a key of the cache."""
        return self.fields[name].values(dict(narrowing))

    def in_order(self, items: Iterable[str]) -> tuple[str, ...]:
        """A list's items once each, in their table's order, and unknown ones last."""
        return tuple(sorted(set(items), key=lambda i: (self._rank.get(i, len(self._rank)), i)))

    def with_value(self, values: Values, name: str, value: Value | None) -> dict[str, Any]:
        """A copy with a field set or emptied, an item added, or a group's item replaced."""
        changed = dict(values)
        field = self.scope.groups.get(name, name)
        if field in self.lists:
            rivals = self.scope.names[name].members
            kept = [item for item in values.get(field, ()) if item not in rivals]
            changed[field] = self.in_order(kept if value is None else [*kept, str(value)])
        elif value is None:
            changed.pop(name, None)
        else:
            changed[name] = value
        return changed

    def meant(self, name: str, value: Value, values: Values) -> Value:
        """The usual spelling of a value that the catalogue writes in two ways."""
        for alias in self.aliases:
            written = alias.written == value and alias.field == name
            if written and (alias.when is None or self.value_of(alias.when, values, None)):
                return alias.means
        return value

    def show(self, name: str, value: object) -> str:
        """A value as it is written in a code."""
        field = self.fields.get(name)
        return field.slot.show(value) if field else show_plainly(value)
