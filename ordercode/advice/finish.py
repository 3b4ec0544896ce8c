"""Finish a code that has been begun, if the rules allow any way to.

A depth-first search, field by field. When a rule refuses, the search jumps back to the last field
that this rule reads, so the fields between are not tried in vain (conflict-directed backjumping).
"""

from collections.abc import Sequence, Set
from typing import Any

from attrs import define, field

from ordercode.advice.space import Fault, Space
from ordercode.engine.shape import Values
from ordercode.report import Severity

Finished = dict[str, Any]

TO_ORDERABLE: Set[Severity] = frozenset(("error", "missing"))
TO_VALID: Set[Severity] = TO_ORDERABLE | {"review"}
# Far more than any shipped family needs. It bounds the search under a site's own rules.
_STEPS = 4000
_MOST_ADDED = 4


@define
class _Conflict:
    """Why a branch failed: the fields that had a say, and the list items that were looked for.

    An item is marked True if it is the duty that asks for it.
    """

    fields: set[str] = field(factory=set)
    items: dict[str, bool] = field(factory=dict)

    def absorb(self, other: "_Conflict") -> None:
        self.fields |= other.fields
        for item, for_duty in other.items.items():
            self.items[item] = self.items.get(item, False) or for_duty


class Finisher:
    """`refused` are the severities that a finished code must not have."""

    def __init__(
        self, space: Space, refused: Set[Severity] = TO_ORDERABLE, steps: int = _STEPS
    ) -> None:
        self._space = space
        self._book = space.book
        self._refused = refused
        self._most_steps = steps
        self._steps = 0
        self._last: Finished = {}

    @property
    def gave_up(self) -> bool:
        """The last search ran out of steps, so its failure proves nothing."""
        return self._steps > self._most_steps

    def finish(self, values: Values, undecided: Sequence[str]) -> Finished | None:
        """`values` with the `undecided` fields filled or left out, and nothing else changed."""
        self._steps = 0
        outcome = self._search(dict(values), tuple(undecided), 0)
        return None if isinstance(outcome, _Conflict) else outcome

    def can_finish(self, values: Values, undecided: Sequence[str]) -> bool:
        if self._ends_as_the_last(values, undecided):
            return True
        finished = self.finish(values, undecided)
        self._last = finished or self._last
        return finished is not None

    def _ends_as_the_last(self, values: Values, undecided: Sequence[str]) -> bool:
        """Neighbouring choices mostly end alike, so the last ending is worth one try."""
        ending = {n: self._last[n] for n in undecided if n in self._last and n not in values}
        alike = ending | dict(values)
        if not self._last or self._refusal(alike, ()):
            return False
        changed = {name for name in self._book.fields if alike.get(name) != self._last.get(name)}
        return all(
            name not in self._book.lists and value in self._space.options_for(name, alike)
            for name, value in ending.items()
            if self._book.fields[name].narrowed_by & changed
        )

    def _search(
        self, values: Finished, undecided: tuple[str, ...], added: int
    ) -> Finished | _Conflict:
        self._steps += 1
        if self.gave_up:
            return _Conflict()
        if conflict := self._refusal(values, undecided):
            return conflict
        if not undecided:
            return values
        if undecided[0] in self._book.lists:
            return self._search_list(values, undecided, added)
        return self._search_field(values, undecided[0], undecided[1:])

    def _search_field(
        self, values: Finished, name: str, rest: tuple[str, ...]
    ) -> Finished | _Conflict:
        conflict = _Conflict(set(self._book.fields[name].narrowed_by))
        for value in self._space.candidates(name, values, frozenset(rest)):
            outcome = self._search(self._book.with_value(values, name, value), rest, 0)
            if not isinstance(outcome, _Conflict) or name not in outcome.fields:
                return outcome
            conflict.absorb(outcome)
        conflict.fields.discard(name)
        return conflict

    def _search_list(
        self, values: Finished, undecided: tuple[str, ...], added: int
    ) -> Finished | _Conflict:
        """Close the list as it is; failing that, add one of the items that the rules looked for."""
        name = undecided[0]
        conflict = self._search(values, undecided[1:], 0)
        if not isinstance(conflict, _Conflict) or name not in conflict.fields:
            return conflict
        for item, for_duty in conflict.items.items() if added < _MOST_ADDED else ():
            if self._book.scope.members.get(item) != name or item in values.get(name, ()):
                continue
            longer = self._book.with_value(values, name, item)
            if for_duty or not self._is_stopgap(values, longer, undecided[1:]):
                outcome = self._search(longer, undecided, added + 1)
                if not isinstance(outcome, _Conflict):
                    return outcome
                conflict.fields |= outcome.fields
        return conflict

    def _is_stopgap(self, values: Values, longer: Values, undecided: Sequence[str]) -> bool:
        """The item only turns a refusal into a question for the maker, which is no way out."""
        before, after = (self._space.faults(v, frozenset(undecided)) for v in (values, longer))
        return any(fault.severity == "review" and fault not in before for fault in after)

    def _refusal(self, values: Values, undecided: Sequence[str]) -> _Conflict | None:
        unsure = frozenset(undecided)
        refusals = [f for f in self._space.faults(values, unsure) if f.severity in self._refused]
        if refusals:
            return _conflict_of(min(refusals, key=lambda fault: len(fault.fields)))
        if self._space.duty is None and (undecided or "review" not in self._refused):
            return None
        return self._overload(values, unsure)

    def _overload(self, values: Values, unsure: Set[str]) -> _Conflict | None:
        for fault in self._space.overloads(values):
            # On a part of a code, only a failure that no later field can cure is final.
            final = not unsure or (fault.severity == "error" and unsure.isdisjoint(fault.fields))
            if fault.severity in self._refused and final:
                conflict = _conflict_of(fault)
                # A calculation does not say what it read, only what would cure it.
                read = self._book.fields.keys() - unsure if unsure else self._space.unit_fields
                conflict.fields.update(read)
                return conflict
        return None


def _conflict_of(fault: Fault) -> _Conflict:
    return _Conflict(set(fault.fields), dict.fromkeys(fault.items, fault.duty_bound))
