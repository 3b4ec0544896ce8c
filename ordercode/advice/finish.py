"""Fill in the fields that a code lacks, if the rules allow any way to.

>>> from ordercode.checker import Checker
>>> checker = Checker()
>>> space = SearchSpace(checker, checker.families["hdo"], duty=None)
>>> start = {"series": "HDO", "size": 100, "stages": 3, "ratio": 25.0}
>>> undecided = [name for name in space.book.fields if name not in start]
>>> space.text(EndingSearch(space).finish(start, undecided))
'HDO 100 3 25.0 LP L 1 VP B3'
>>> EndingSearch(space).can_finish(start | {"ratio": 25.5}, undecided)
False

The search is depth first, field by field. When a rule refuses, it jumps back to the last field
that this rule reads, so the fields between are not tried in vain (conflict-directed backjumping).

Under a duty, a size whose ratio is still open is judged by its few likeliest ratios.
"""

import math
from collections.abc import Iterable, Sequence, Set
from typing import Any

from attrs import evolve

from ordercode.advice.conflicts import Conflict, DeadEnds
from ordercode.advice.gearings import is_hopeless, likeliest_ratios
from ordercode.advice.gearmotors import has_far_too_weak_motor, may_drive, strongest_motor
from ordercode.advice.search_space import BARS_ORDERING, Fault, SearchSpace
from ordercode.engine.record import Value, Values
from ordercode.report import Severity
from ordercode.sizing.unused import IMPLAUSIBLE, UNUSED

WholeCode = dict[str, Any]
# A code's fields as far as the ratio, as pairs.
_Start = tuple[tuple[str, Value], ...]

# Bounds a search under a duty that nothing meets, or under a site's own rules.
_MAX_STEPS = 20000
_MAX_ITEMS_ADDED = 4


class EndingSearch:
    """Looks for an ending to a code, such that no fault has one of the `refused` severities.

    Without `with_checks` it asks the rules alone, and works out no duty check.
    """

    def __init__(
        self,
        space: SearchSpace,
        refused: Set[Severity] = BARS_ORDERING,
        max_steps: int = _MAX_STEPS,
        *,
        with_checks: bool = True,
    ) -> None:
        self._space = space
        self._book = space.book
        self._refused = refused
        self._max_steps = max_steps
        self._with_checks = with_checks
        self._steps = 0
        self._dead_ends = DeadEnds()
        self._last_found: WholeCode = {}
        self._leading_fields = _fields_up_to_ratio(space)
        self._overloads: dict[_Start, Fault | None] = {}

    @property
    def gave_up(self) -> bool:
        """Whether the last search ran out of steps, so that its failure proves nothing."""
        return self._steps > self._max_steps

    def finish(self, values: Values, undecided: Sequence[str]) -> WholeCode | None:
        """`values` with the `undecided` fields filled or left out, and nothing else changed."""
        self._steps, self._dead_ends = 0, DeadEnds()
        outcome = self._search(dict(values), tuple(undecided))
        if isinstance(outcome, Conflict):
            return None
        return outcome

    def can_finish(self, values: Values, undecided: Sequence[str]) -> bool:
        """Whether there is an ending. Quicker than `finish` over many similar codes."""
        if self._last_ending_fits(values, undecided):
            return True
        finished = self.finish(values, undecided)
        if finished:
            self._last_found = finished
        return finished is not None

    def _last_ending_fits(self, values: Values, undecided: Sequence[str]) -> bool:
        """Whether the ending found last suits this code too, as it mostly does for a neighbour."""
        last = self._last_found
        if not last or any(map(self._is_ratio_under_duty, undecided)):
            # Another size's ratio may fit this one, and yet be none that `finish` would try.
            return False
        ending = {name: last[name] for name in undecided if name in last and name not in values}
        whole = ending | dict(values)
        if self._conflict(whole, ()):
            return False
        changed = {name for name in self._book.fields if whole.get(name) != last.get(name)}
        for name, value in ending.items():
            if self._book.fields[name].narrowed_by.isdisjoint(changed):
                continue
            if name in self._book.lists or value not in self._space.offered(name, whole):
                return False
        return True

    def _search(
        self, values: WholeCode, undecided: tuple[str, ...], items_added: int = 0
    ) -> WholeCode | Conflict:
        """One step: judge the code so far, then go on with the first undecided field."""
        self._steps += 1
        if self.gave_up:
            return Conflict()
        if not undecided:
            return self._conflict(values, ()) or values
        name, rest = undecided[0], undecided[1:]
        conflict = self._dead_ends.find(name, values) or self._conflict(values, undecided)
        if conflict:
            return conflict
        if name in self._book.lists:
            return self._search_list(values, undecided, items_added)
        if self._is_ratio_under_duty(name):
            return self._search_ratio(values, name, rest)
        outcome = self._search_field(values, name, self._values_to_try(name, values, rest), rest)
        if isinstance(outcome, Conflict):
            self._dead_ends.add(name, values, outcome)
        return outcome

    def _is_ratio_under_duty(self, name: str) -> bool:
        return name == self._space.ratio_field and bool(self._space.duty) and self._with_checks

    def _search_ratio(
        self, values: WholeCode, name: str, rest: tuple[str, ...]
    ) -> WholeCode | Conflict:
        """Try a size's likeliest ratios under the duty. If the checks fail them, give the size up.

        A family may have thousands of gearings, and a duty that none meets would try them all.
        """
        undecided = frozenset(rest)
        most_power = self._most_motor_power(values, undecided | {name})

        def is_allowed(ratio: Value) -> bool:
            gearing = {**values, name: ratio}
            if not may_drive(self._space, gearing, most_power):
                return False
            return not self._refusals(gearing, undecided)

        likeliest = likeliest_ratios(self._space, values, undecided, is_allowed)
        if is_hopeless(self._space, [{**values, name: ratio} for ratio in likeliest]):
            return Conflict(set(self._space.gearing_fields))
        outcome = self._search_field(values, name, likeliest, rest)
        if not isinstance(outcome, Conflict):
            return outcome
        # Which motors fit changes from ratio to ratio, so a failure of one says nothing of others.
        motor = self._space.motor_fields
        if outcome.checks and all(check.fields.isdisjoint(motor) for check in outcome.checks):
            return outcome
        others = [
            ratio
            for ratio in self._values_to_try(name, values, rest)
            if ratio is None or may_drive(self._space, {**values, name: ratio}, most_power)
        ]
        return self._search_field(values, name, others, rest)

    def _most_motor_power(self, size: Values, undecided: frozenset[str]) -> float:
        """The power of a size's strongest motor, or no bound if the code can do without one."""
        without_motor = undecided.difference(self._space.motor_fields)
        if without_motor != undecided and self._refusals(size, without_motor):
            return strongest_motor(self._space, size)
        return math.inf

    def _search_field(
        self, values: WholeCode, name: str, to_try: Iterable[Value | None], rest: tuple[str, ...]
    ) -> WholeCode | Conflict:
        """Try these values of one field."""
        conflict = Conflict(set(self._book.fields[name].narrowed_by))
        for value in to_try:
            outcome = self._search(self._book.with_value(values, name, value), rest)
            if not isinstance(outcome, Conflict):
                return outcome
            if name not in outcome.fields:
                # This field had no say in the failure, so its other values would fail alike.
                return outcome
            conflict.merge(outcome)
        conflict.fields.discard(name)
        return conflict

    def _values_to_try(
        self, name: str, values: Values, rest: Sequence[str]
    ) -> Iterable[Value | None]:
        to_try = self._space.values_to_try(name, values, frozenset(rest))
        is_number = self._book.fields[name].slot.kind == "number"
        if self._space.duty and is_number and name in self._space.gearing_fields:
            # Under a load, the largest unit is the likeliest to pass.
            return reversed(list(to_try))
        return to_try

    def _search_list(
        self, values: WholeCode, undecided: tuple[str, ...], items_added: int
    ) -> WholeCode | Conflict:
        """Close the list as it is; failing that, add one of the items that the rules looked for."""
        name, rest = undecided[0], undecided[1:]
        conflict = self._search(values, rest)
        if not isinstance(conflict, Conflict):
            return conflict
        if name not in conflict.fields or items_added >= _MAX_ITEMS_ADDED:
            return conflict
        for item, for_duty in conflict.items.items():
            if self._book.scope.members.get(item) != name or item in values.get(name, ()):
                continue
            longer = self._book.with_value(values, name, item)
            needed = for_duty and not self._space.has_same_group(item, values)
            if not needed and self._raises_lasting_review(values, longer, rest):
                # To turn a refusal into a question for the maker is no way out.
                continue
            outcome = self._search(longer, undecided, items_added + 1)
            if not isinstance(outcome, Conflict):
                return outcome
            conflict.fields |= outcome.fields
            conflict.checks += outcome.checks
        return conflict

    def _raises_lasting_review(self, values: Values, longer: Values, rest: Sequence[str]) -> bool:
        """Whether the item added in `longer` brings a `review` that no further item could clear."""
        before = self._space.faults(values, frozenset(rest))
        for fault in self._space.faults(longer, frozenset(rest)):
            is_new_review = fault.severity == "review" and fault not in before
            if is_new_review and not self._an_item_may_clear(fault, longer):
                return True
        return False

    def _an_item_may_clear(self, review: Fault, values: Values) -> bool:
        """Whether one more item may clear a `review` of the duty, as a heater does in the cold."""
        if not review.from_duty:
            return False
        return any(not self._space.has_same_group(item, values) for item in review.items)

    def _conflict(self, values: Values, undecided: Sequence[str]) -> Conflict | None:
        """Why no ending can save the code so far, or None if one still may."""
        refusals = self._refusals(values, frozenset(undecided))
        if refusals:
            # The fewer fields a fault reads, the further back the search can jump.
            return Conflict.of(min(refusals, key=lambda fault: len(fault.fields)))
        if not self._with_checks:
            return None
        if self._space.duty and self._space.ratio_field in values:
            overload = self._lasting_overload(values)
            if overload:
                return self._conflict_of_checks(overload)
            if has_far_too_weak_motor(self._space, values):
                return Conflict({*self._space.gearing_fields, self._space.motor_fields[0]})
        if undecided:
            return None
        # With no duty the calculations can still ask for a review, but never give an error.
        if self._space.duty or "review" in self._refused:
            return self._sizing_conflict(values)
        return None

    def _refusals(self, values: Values, undecided: Set[str]) -> list[Fault]:
        """What the rules have against the code so far, of the severities that are refused."""
        faults = self._space.faults(values, undecided)
        return [fault for fault in faults if fault.severity in self._refused]

    def _lasting_overload(self, values: Values) -> Fault | None:
        """A check that the code fails as far as the ratio, and that no later field can cure.

        Later fields are left out even where they are known. An answer that changed with them would
        let completion offer a value and then refuse every way on from it.
        """
        start = self._start_of(values)
        if start not in self._overloads:
            lasting = (
                fault
                for fault in self._space.sizing_faults(dict(start))
                if fault.severity == "error" and fault.fields.issubset(self._leading_fields)
            )
            self._overloads[start] = min(lasting, key=self._last_field_of, default=None)
        return self._overloads[start]

    def _start_of(self, values: Values) -> _Start:
        return tuple((name, values[name]) for name in self._leading_fields if name in values)

    def _sizing_conflict(self, values: Values) -> Conflict | None:
        """What the duty checks have against a whole code."""
        # No choice cures a figure that the catalogue cannot judge, so it ends no search.
        refusals = [
            fault
            for fault in self._space.sizing_faults(values)
            if fault.severity in self._refused and fault.rule not in (UNUSED, IMPLAUSIBLE)
        ]
        if not refusals:
            return None
        faults = (self._with_motor_as_cause(fault, values) for fault in refusals)
        return self._conflict_of_checks(min(faults, key=self._last_field_of))

    def _with_motor_as_cause(self, fault: Fault, values: Values) -> Fault:
        """A gearmotor may fail by its motor's speed where the bare gear unit passes."""
        # A motor's first two fields give its power and its speed.
        motor = self._space.motor_fields[:2]
        if fault.severity != "error" or values.keys().isdisjoint(motor):
            return fault
        of_gear_unit = self._space.sizing_faults(dict(self._start_of(values)))
        if any(other.rule == fault.rule and other.severity == "error" for other in of_gear_unit):
            return fault
        return evolve(fault, fields=fault.fields.union(motor))

    def _conflict_of_checks(self, fault: Fault) -> Conflict:
        conflict = Conflict.of(fault)
        # A calculation does not say what it read, only what would cure it.
        conflict.fields.update(self._space.gearing_fields)
        conflict.checks.append(fault)
        return conflict

    def _last_field_of(self, fault: Fault) -> int:
        """The place of the last field that could cure a fault: the earlier, the longer the jump."""
        places = (at for at, name in enumerate(self._book.fields) if name in fault.fields)
        return max(places, default=0)


def _fields_up_to_ratio(space: SearchSpace) -> list[str]:
    """The fields from the first up to the ratio, or up to the size if that comes later."""
    if space.ratio_field is None:
        return []
    names = list(space.book.fields)
    return names[: names.index(space.gearing_fields[-1]) + 1]
