"""The form of a family's codes: its fields, and how a code of them is printed.

>>> form = shipped_form("series7")
>>> form.print({"series": "7Ч-М", "size": 50, "ratio": 7.5, "input": "П11", "input_flange": 90})
'7Ч-М-50-7,5-П11/090'
"""

import re
from collections.abc import Callable, Mapping
from functools import cache, cached_property, lru_cache
from typing import Any

from attrs import frozen

from ordercode.engine.source import FAMILY, Source
from ordercode.families.declaration import Declaration, FieldDeclaration, read_declaration
from ordercode.families.template import Template, parse_template
from ordercode.resources import RULES
from ordercode.text import plain

Printer = Callable[[Any], str]

_CYRILLIC = str.maketrans("ABCEHKMOPTXY", "АВСЕНКМОРТХУ")


@frozen
class Part:
    """One way to print a named piece of a code. `when` pairs fields with patterns."""

    name: str
    when: tuple[tuple[str, str], ...]
    template: Template

    def applies(self, printed: Mapping[str, str]) -> bool:
        return all(re.search(pattern, printed.get(name, "")) for name, pattern in self.when)


@frozen
class Form:
    """All that a code's class needs of its family.

    It is a plain value, so a pickled code can carry it to a process that never read the family.
    """

    family: str
    own_fields: tuple[tuple[str, FieldDeclaration], ...]
    included: "tuple[Form, ...]"
    parts: tuple[Part, ...]
    template: Template

    @cached_property
    def fields(self) -> dict[str, FieldDeclaration]:
        """The family's own fields, then those of the families that it includes."""
        fields = dict(self.own_fields)
        for form in self.included:
            fields.update(form.fields)
        return fields

    @cached_property
    def printers(self) -> dict[str, Printer]:
        return {name: _printer(declared) for name, declared in self.fields.items()}

    def print(self, values: Mapping[str, Any]) -> str:
        """The canonical code of some values. An absent one is None, or has no key."""
        printers = self.printers
        printed: dict[str, str] = {}
        for name, value in values.items():
            if value is not None and name in printers:
                printed[name] = printers[name](value)
        return self._join(printed)

    def _join(self, printed: dict[str, str]) -> str:
        """Fill the template, after adding the included families and the parts to `printed`."""
        for form in self.included:
            if not printed.keys().isdisjoint(form.fields):
                printed[form.family] = form._join(printed.copy())
        for part in self.parts:
            if part.name not in printed and part.applies(printed):
                printed[part.name] = part.template.fill(printed)
        return self.template.fill(printed)


def build_form(name: str, declared: Declaration, form_of: Callable[[str], Form]) -> Form:
    """The form that a declaration gives. `form_of` finds those of the families that it includes."""
    parts = [Part(p.name, tuple(p.when.items()), parse_template(p.print)) for p in declared.part]
    return Form(
        family=name,
        own_fields=tuple(declared.fields.items()),
        included=tuple(form_of(other) for other in declared.includes),
        parts=tuple(parts),
        template=parse_template(declared.print),
    )


@cache
def shipped_form(name: str) -> Form:
    """The form of a shipped family, for its public class, which belongs to no validator."""
    content = (RULES / name / FAMILY).read_bytes()
    source = Source(name, FAMILY, f"rules/{name}/{FAMILY}", content, site=False)
    return build_form(name, read_declaration(source), shipped_form)


def in_cyrillic(text: str) -> str:
    """Folded text with Cyrillic letters for their Latin look-alikes."""
    return text.translate(_CYRILLIC)


def _printer(declared: FieldDeclaration) -> Printer:
    """The function that writes one value of a field, or a whole list."""

    def print_words(value: str | tuple[str, ...]) -> str:
        text = declared.separator.join(value) if isinstance(value, tuple) else str(value)
        return in_cyrillic(text) if declared.print_cyrillic else text

    @lru_cache(maxsize=1024, typed=True)
    def print_figure(value: float) -> str:
        written = str(value) if isinstance(value, int) else plain(value)
        whole, _, decimals = written.partition(".")
        # Decimals beyond those declared stay, since they make it another value.
        decimals = decimals.ljust(declared.decimals, "0")
        whole = whole.zfill(declared.digits)
        mark = "," if declared.comma else "."
        return whole + mark + decimals if decimals else whole

    if declared.type == "list" or declared.print_cyrillic:
        return print_words
    if declared.type == "number" or declared.digits:
        return print_figure
    return str
