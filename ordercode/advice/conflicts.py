"""Why a branch of a search has failed, and a memory of such branches.

A conflict names the fields that had a say. Any code that agrees on those fails in the same way,
so a search that comes back with another output shaft need not try every motor again:

>>> dead_ends = DeadEnds()
>>> dead_ends.add("motor", {"size": 50, "output": "H"}, Conflict({"size"}))
>>> dead_ends.find("motor", {"size": 50, "output": "LP"}).fields
{'size'}
>>> dead_ends.find("motor", {"size": 63, "output": "H"}) is None
True
"""

from collections import defaultdict

from attrs import define, field

from ordercode.advice.search_space import Fault
from ordercode.engine.record import Values


@define
class Conflict:
    """The fields that had a say in a failure, and the list items that were looked for.

    An item is marked True if it is the duty that asks for it.
    """

    fields: set[str] = field(factory=set)
    items: dict[str, bool] = field(factory=dict)
    # The duty checks that failed, if it was not the rules alone.
    checks: list[Fault] = field(factory=list)

    @classmethod
    def of(cls, fault: Fault) -> "Conflict":
        return cls(set(fault.fields), dict.fromkeys(fault.items, fault.from_duty))

    def merge(self, other: "Conflict") -> None:
        self.fields |= other.fields
        self.checks += other.checks
        for item, for_duty in other.items.items():
            self.items[item] = self.items.get(item, False) or for_duty

    def copy(self) -> "Conflict":
        return Conflict(set(self.fields), dict(self.items), list(self.checks))


class DeadEnds:
    """The places in one search where every value of a field has failed."""

    def __init__(self) -> None:
        # By the field that was tried, then by the fields that had a say, then by their values.
        self._conflicts: dict[str, dict[tuple[str, ...], dict[tuple[object, ...], Conflict]]]
        self._conflicts = defaultdict(lambda: defaultdict(dict))

    def add(self, name: str, values: Values, conflict: Conflict) -> None:
        causes = tuple(sorted(conflict.fields))
        self._conflicts[name][causes][tuple(map(values.get, causes))] = conflict.copy()

    def find(self, name: str, values: Values) -> Conflict | None:
        """The conflict that every value of the field would meet, if that is known already."""
        for causes, by_values in self._conflicts[name].items():
            conflict = by_values.get(tuple(map(values.get, causes)))
            if conflict:
                return conflict.copy()
        return None
