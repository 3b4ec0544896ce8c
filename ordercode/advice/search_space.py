"""The codes of one family under one duty, as a search sees them.

A search works on `Values`, a plain mapping of the fields given so far, and not on text. It asks
which values a field may take, and what the rules have against a code:

>>> checker = Checker()
>>> space = SearchSpace(checker, checker.families["hdo"], duty=None)
>>> space.offered("stages", {"series": "HDO", "size": 100})
[2, 3, 4]
>>> wrong = {"series": "HDO", "size": 100, "stages": 3, "ratio": 25.5}
>>> [fault.rule for fault in space.faults(wrong) if fault.severity == "error"]
['hdo.ratio']

A field that the search has not reached yet is *undecided*, which differs from absent: no rule
fires on account of it. A *list* is a field that holds several *items*, such as the options.
"""

from collections.abc import Hashable, Iterator, Set
from functools import cached_property

from attrs import frozen

from ordercode.advice.safety import safety_rankings
from ordercode.advice.watch import call_watcher
from ordercode.checker import Checker
from ordercode.checker.draft import Draft
from ordercode.duty import Duty
from ordercode.duty.duty import without_zero_loads
from ordercode.engine.compiler.rule import Rule
from ordercode.engine.record import Value, Values
from ordercode.engine.rulebook import CLOSED
from ordercode.families import Family
from ordercode.report import Severity
from ordercode.sizing import Assessment, SizingFinding, assess

# The severities that keep a code from being ordered, and those that keep it from being `valid`.
BARS_ORDERING: Set[Severity] = frozenset(("error", "missing"))
BARS_VALID: Set[Severity] = BARS_ORDERING | {"review"}


@frozen(eq=False)
class Fault:
    """A finding as a search needs it: with no words, but with what could cure it.

    A SearchSpace makes one Fault for each rule, so faults are compared by identity.
    """

    rule: str
    severity: Severity
    # Only a change to one of these fields, or adding or dropping one of these items, can cure it.
    fields: frozenset[str]
    items: tuple[str, ...] = ()
    # The field whose value does not exist at all, such as the ratio 25.5.
    nonexistent_field: str | None = None
    # The item that it is about, if the rule is asked of each item in turn.
    item: str | None = None
    # Whether the duty has a part in it.
    from_duty: bool = False
    # The names that the finding would mark in the text.
    blamed: tuple[str, ...] = ()


def key_of(values: Values) -> Hashable:
    """A code as a key of a dict. An empty list is the same as none."""
    return frozenset(pair for pair in values.items() if pair[1] != ())


class SearchSpace:
    """Answers a search's questions about one family's codes under one duty."""

    def __init__(self, checker: Checker, family: Family, duty: Duty | None) -> None:
        self.checker = checker
        self.family = family
        self.book = checker.book(family)
        self.duty = without_zero_loads(duty)
        # This field names the product, so no code is without it.
        self.series_field = family.roles.series or next(iter(self.book.fields))
        self.ratio_field = family.roles.ratio
        self._fault_by_hit: dict[tuple[Rule, str | None], Fault] = {}
        self._assessments: dict[Hashable, Assessment] = {}

    @cached_property
    def gearing_fields(self) -> list[str]:
        """The fields that say which unit it is, in the code's order.

        They are the series, the size, the ratio and all that decides on those, such as the number
        of stages. The other fields only say how that unit is fitted out.
        """
        fields = self.book.fields
        deciding: set[str | None] = {self.series_field}
        if self.ratio_field:
            deciding |= {self.family.roles.size, self.ratio_field}
        for name in reversed(list(fields)):
            if name in deciding:
                deciding |= fields[name].narrowed_by
        return [name for name in fields if name in deciding]

    @cached_property
    def motor_fields(self) -> list[str]:
        """The fields of a motor that the code may include. A gearmotor has the first."""
        own = filter(None, (self.family.roles.motor_power, self.family.roles.motor_speed))
        return [*own, *(name for form in self.family.form.included for name in form.fields)]

    def fields_to_fit_out(self, values: Values) -> list[str]:
        """The fields beyond the gearing that are still open. A list always is."""
        beyond = (name for name in self.book.fields if name not in self.gearing_fields)
        return [name for name in beyond if name not in values or name in self.book.lists]

    def safety_options(self, values: Values) -> list[str]:
        """The code's options that the rules rank by safety, such as an ATEX marking."""
        ranked = {item for ranking in self.safety_rankings for item in ranking}
        return [item for name in self.book.lists for item in values.get(name, ()) if item in ranked]

    @cached_property
    def safety_rankings(self) -> list[list[str]]:
        """Each group of options that differ in safety, from the safest to the least safe."""
        return safety_rankings(self.book)

    def faults(self, values: Values, undecided: Set[str] = CLOSED) -> list[Fault]:
        """The rules that fire, whatever the `undecided` fields turn out to be."""
        call_watcher()
        hits, _unknown = self.book.evaluate(values, self.duty, undecided)
        for hit in hits:
            if hit not in self._fault_by_hit:
                self._fault_by_hit[hit] = self._rule_fault(*hit)
        return [self._fault_by_hit[hit] for hit in hits]

    def _rule_fault(self, rule: Rule, item: str | None) -> Fault:
        items = list(rule.members)
        if rule.spec.mend:
            items += self.book.scope.names[rule.spec.mend].members
        return Fault(
            rule.id,
            rule.severity,
            rule.fields,
            items=tuple(dict.fromkeys(items)),
            nonexistent_field=rule.voids,
            item=item,
            from_duty=rule.reads_duty,
            blamed=rule.spec.blame,
        )

    def sizing_faults(self, values: Values) -> list[Fault]:
        """What the duty checks have against a code that the rules accept."""
        return [self._sizing_fault(finding) for finding in self.assess(values).findings]

    def all_faults(self, values: Values) -> list[Fault]:
        """What the rules and the duty checks have against a whole code."""
        return self.faults(values) + self.sizing_faults(values)

    def assess(self, values: Values) -> Assessment:
        """The duty checks of a code, without their steps, which no search reads."""
        key = key_of(values)
        if key not in self._assessments:
            call_watcher()
            code = self.family.code(**values)
            found = assess(self.family, code, self.duty, self.book, "en", with_steps=False)
            self._assessments[key] = found
        return self._assessments[key]

    def _sizing_fault(self, finding: SizingFinding) -> Fault:
        fields = frozenset(finding.levers).intersection(self.book.fields)
        items = tuple(item for item in finding.allowed if item in self.book.scope.members)
        return Fault(finding.rule, finding.severity, fields, items, from_duty=True)

    def offered(self, name: str, values: Values, undecided: Set[str] = CLOSED) -> list[Value]:
        """The values that the tables offer for a field, its default first."""
        offered = self.book.choices(name, values, self.duty, undecided)
        default = self.book.fields[name].spec.default
        if not default:
            return offered
        return sorted(offered, key=lambda value: value != default)

    def values_to_try(self, name: str, values: Values, rest: Set[str]) -> Iterator[Value | None]:
        """None, which leaves the field out, and then the values on offer.

        None comes first, so that an optional field is added only if a rule wants it.
        """
        if name != self.series_field:
            yield None
        yield from self.offered(name, values, rest | {name})

    def has_same_group(self, item: Value, values: Values) -> bool:
        """Whether the code already holds an item of this item's group, such as another pump."""
        scope = self.book.scope
        for group, list_name in scope.groups.items():
            members = scope.names[group].members
            if item in members and not set(members).isdisjoint(values.get(list_name, ())):
                return True
        return False

    def text(self, values: Values) -> str:
        """The code in its canonical spelling."""
        return str(self.family.code(**values))

    def reads_as(self, text: str, values: Values) -> bool:
        """Whether the text parses to just these values, in this family."""
        return self.is_read_as(self.checker.read(text), values)

    def is_read_as(self, draft: Draft | None, values: Values) -> bool:
        """As `reads_as`, for a text that has been read already."""
        if draft is None or draft.broken or draft.family is not self.family:
            return False
        return draft.values == {name: value for name, value in values.items() if value != ()}
