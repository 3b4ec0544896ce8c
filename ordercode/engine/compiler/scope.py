"""The names that an expression may read, and what each of them depends on."""

from collections.abc import Iterable, Mapping
from typing import Any

from attrs import frozen

from ordercode.engine.hints import suggest_name
from ordercode.engine.library import Library
from ordercode.engine.record import Kind, Slot
from ordercode.engine.schema.origin import ExpressionError
from ordercode.engine.schema.spec import RuleFile
from ordercode.engine.tables.table import Table


@frozen
class Name:
    """What a name in an expression stands for: a field, a group, a derived value or a duty figure.

    `local` is its variable in compiled code, which `formula` computes from the names it `uses`.
    `fields` are the record's own fields under it, and `members` the list items that it looks for.
    """

    local: str
    kind: Kind
    fields: frozenset[str]
    formula: str | None = None
    uses: tuple[str, ...] = ()
    members: tuple[str, ...] = ()


class Scope:
    """The names of one record's rules. Groups and derived values join them as the files load."""

    def __init__(self, library: Library, slots: Mapping[str, Slot], duty: Mapping[str, Slot]):
        self.library = library
        self.slots = slots
        # These three give the list field that something belongs to: a group (`pump`), an item
        # that a table knows (`MOP`), and the name for each item in turn (`option`).
        self.groups: dict[str, str] = {}
        self.members: dict[str, str] = {}
        self.items = {slot.item: name for name, slot in slots.items() if slot.kind == "list"}
        # The objects that compiled code refers to, by their variables.
        self.globals: dict[str, Any] = {}
        self.names: dict[str, Name] = {}
        # What a site's files mean by a name that the shipped files define too.
        self.site_names: dict[str, str] = {}
        for field, slot in slots.items():
            self.names[field] = Name(f"f_{field}", slot.kind, frozenset([field]))
        for item, field in self.items.items():
            self.names[item] = Name(f"f_{item}", "text", frozenset([field]))
        for figure, slot in duty.items():
            self.names[f"duty.{figure}"] = Name(f"d_{figure}", slot.kind, frozenset())

    def name(self, name: str) -> Name:
        """What a name stands for. Raises ExpressionError, with a hint, if there is none."""
        if name not in self.names:
            known = [known for known in self.names if not known.startswith("_")]
            raise ExpressionError(f"there is no field {name}; {suggest_name(name, known)}")
        return self.names[name]

    def keep_apart(self, names: Iterable[str]) -> None:
        """Let a site and the shipped files each have their own value under these names.

        A new release may define a name that a site has long used, and neither may change.
        """
        self.site_names.update((name, f"{name}_of_site") for name in names)

    def resolve(self, file: RuleFile, name: str) -> str:
        """The key in `names` of what a file calls `name`."""
        return self.site_names.get(name, name) if file.site else name

    def define(self, name: str, meaning: Name) -> None:
        if name in self.names or not (name.isascii() and name.isidentifier()):
            raise ExpressionError(f"{name!r} is taken, or is not a plain Latin name")
        self.names[name] = meaning

    def define_group(self, name: str, field: str, members: tuple[str, ...]) -> None:
        """A name for whichever of `members` the list holds."""
        first = f"{self.bind(_first_among)}(f_{field}, {self.bind(frozenset(members))})"
        formula = f"{first} if f_{field} else None"
        self.define(name, Name(f"f_{name}", "text", frozenset([field]), formula, (), members))
        self.groups[name] = field

    def table(self, file: RuleFile, name: str) -> Table:
        """The table that a file calls `name`, noted as one that is read."""
        try:
            table = self.library.table_meant(name, file)
        except LookupError as error:
            raise ExpressionError(str(error)) from None
        self.library.named.add(table.name)
        return table

    def bind(self, value: object) -> str:
        """A variable of the compiled code that holds `value`."""
        variable = f"g{len(self.globals)}"
        self.globals[variable] = value
        return variable


def _first_among(items: tuple[str, ...], members: frozenset[str]) -> str | None:
    for item in items:
        if item in members:
            return item
    return None
