"""The single changes that might cure a fault, and what each costs.

Every edit costs `EDIT_COST`, so a suggestion with fewer changes comes first. On top of that comes
how grave the change is: the field's own `cost` from the rules, and how far the value moves.
"""

import math
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Any

from attrs import frozen

from ordercode.advice.safety import ranking_begun_by
from ordercode.advice.search_space import Fault, SearchSpace
from ordercode.engine.record import Value, Values
from ordercode.syntax.vocabulary import one_slip

EDIT_COST = 10.0

# What each kind of edit costs on top of EDIT_COST.
_ADD = 1.0
_CORRECT_TYPO = 2.0
_SWAP_ITEM = 2.0
_DROP = 4.0
_DROP_UNKNOWN_ITEM = 6.0
_FILL_MANDATORY_FIELD = 15.0
_EACH_SIZE_PASSED_OVER = 8.0

# An unknown item is corrected only to one at least this like it, and nearly as like as the best.
_MIN_LIKENESS = 0.5
_MAX_BELOW_BEST_LIKENESS = 0.2


@frozen
class Edit:
    """One change to a field, or to an item of a list. With no `old` it adds; no `new`, drops."""

    field: str
    old: Value | None
    new: Value | None
    cost: float

    def applied(self, values: Values, space: SearchSpace) -> dict[str, Any]:
        """A copy of the values with this change made."""
        if self.field not in space.book.lists:
            return space.book.with_value(values, self.field, self.new)
        items = [item for item in values.get(self.field, ()) if item != self.old]
        if self.new:
            items.append(str(self.new))
        return {**values, self.field: space.book.in_order(items)}


def edits_for(fault: Fault, values: Values, space: SearchSpace) -> Iterator[list[Edit]]:
    """For each field that has a say in the fault, its edits, the cheapest first."""
    for name in space.book.fields:
        if name not in fault.fields:
            continue
        if name in space.book.lists:
            edits = _list_edits(name, fault, values, space)
        else:
            edits = _field_edits(name, fault, values, space)
        yield sorted(edits, key=lambda edit: edit.cost)


def edits_between(old: Values, new: Values, space: SearchSpace) -> Iterator[Edit]:
    """The edits that turn one code into another, whose lists may only have grown."""
    for name in space.book.fields:
        if name in space.book.lists:
            added = (item for item in new.get(name, ()) if item not in old.get(name, ()))
            yield from (Edit(name, None, item, EDIT_COST) for item in added)
        elif old.get(name) != new.get(name):
            yield Edit(name, old.get(name), new.get(name), EDIT_COST)


def _field_edits(name: str, fault: Fault, values: Values, space: SearchSpace) -> Iterator[Edit]:
    """Fill, change or drop a field that holds one value. A value's rank only breaks ties."""
    spec, old = space.book.fields[name].spec, values.get(name)
    # The fields that narrow this one may be the wrong ones, and be changed next.
    offered = space.offered(name, values) or space.offered(name, {})
    if old is None:
        cost = EDIT_COST + (_FILL_MANDATORY_FIELD if fault.severity == "missing" else _ADD)
        for rank, new in enumerate(offered):
            yield Edit(name, None, new, cost + rank / 100)
        return
    cost = EDIT_COST + spec.cost
    if fault.nonexistent_field == name:
        # A value that does not exist is where the slip is, however grave its field.
        cost = EDIT_COST + min(spec.cost, _CORRECT_TYPO)
    for rank, new in enumerate(offered):
        if new != old:
            distance = value_distance(old, new, offered, is_ratio=name == space.ratio_field)
            yield Edit(name, old, new, cost + distance + rank / 1000)
    if name not in spec.keep and name != space.series_field:
        yield Edit(name, old, None, EDIT_COST + max(spec.cost, _DROP))


def _list_edits(name: str, fault: Fault, values: Values, space: SearchSpace) -> Iterator[Edit]:
    """Add an item that the fault looks for, or replace or drop one that it objects to."""
    list_of = space.book.scope.members
    held = values.get(name, ())
    lacking = [item for item in fault.items if list_of.get(item) == name and item not in held]
    for rank, item in enumerate(lacking):
        yield Edit(name, None, item, EDIT_COST + _ADD + rank / 100)
    for old in held:
        objected_to = old == fault.item if fault.item in held else old in fault.items
        if not objected_to:
            continue
        unused = [item for item in list_of if list_of[item] == name and item not in held]
        if old in list_of:
            demanded = lacking if fault.from_duty else []
            yield from _item_swaps(name, old, unused, demanded, space)
        else:
            yield from _item_corrections(name, old, unused, space)


def _item_corrections(name: str, old: str, unused: list[str], space: SearchSpace) -> Iterator[Edit]:
    """Replace an item that does not exist with one that is spelt like it, or drop it."""
    best = max((likeness(old, item) for item in unused), default=0)
    least = max(_MIN_LIKENESS, best - _MAX_BELOW_BEST_LIKENESS)
    alike = [item for item in unused if likeness(old, item) >= least]
    for new in ranking_begun_by(old, space.safety_rankings) or alike:
        yield Edit(name, old, new, EDIT_COST + _CORRECT_TYPO + _word_distance(old, new))
    # Where some options must never be lost, an unknown one may be such an option misspelt.
    if not space.book.fields[name].spec.keep:
        yield Edit(name, old, None, EDIT_COST + _DROP_UNKNOWN_ITEM)


def _item_swaps(
    name: str, old: str, unused: list[str], demanded: list[str], space: SearchSpace
) -> Iterator[Edit]:
    """Replace an item with another of its group, or drop it unless the rules say to `keep` it.

    `demanded` are the items that the duty asks for, which may replace even a kept one.
    """
    scope, keep = space.book.scope, space.book.fields[name].spec.keep
    groups = [group for group in scope.groups if old in scope.names[group].members]
    kept_groups = [group for group in groups if group in keep]
    replacements: set[str] = set()
    for group in kept_groups or groups:
        replacements.update(scope.names[group].members)
    if kept_groups:
        replacements.update(demanded)
    for new in unused:
        if new in replacements:
            yield Edit(name, old, new, EDIT_COST + _SWAP_ITEM + _word_distance(old, new))
    if not kept_groups and name not in keep:
        yield Edit(name, old, None, EDIT_COST + _DROP)


@lru_cache(maxsize=8192)
def likeness(a: str, b: str) -> float:
    """How alike two words are spelt, from 0 to 1.

    >>> likeness("FAN", "FANL") > likeness("FAN", "TA")
    True
    """
    return SequenceMatcher(None, a, b).ratio()


def _word_distance(old: str, new: str) -> float:
    """From 0 for the same word to 2.5 for one of other letters and another length."""
    return 2 * (1 - likeness(old, new)) + (len(old) != len(new)) / 2


def value_distance(
    old: Value, new: Value, offered: Sequence[Value], *, is_ratio: bool = False
) -> float:
    """What it costs to move a field from one value to another."""
    if isinstance(old, str) or isinstance(new, str):
        return _word_distance(str(old), str(new))
    # The 0.01 keeps a zero out of the logarithm.
    log_distance = abs(math.log((abs(new) + 0.01) / (abs(old) + 0.01)))
    if is_ratio or isinstance(old, float):
        # A ratio 12 % away costs about 2, and none costs much more than three edits.
        return min(20 * log_distance, 3 * EDIT_COST + log_distance)
    if old not in offered and one_slip(str(old), str(new)):
        return min(log_distance, 1)
    # A size or a frame is a name more than a measure: what counts is how many are passed over.
    low, high = sorted((old, new))
    passed_over = sum(low < float(value) < high for value in offered)
    return min(log_distance, 1) + _EACH_SIZE_PASSED_OVER * passed_over
