"""Find where codes start in a folded text, and of which family they are."""

import re

from attrs import frozen

from ordercode.families import FAMILIES, Family
from ordercode.syntax.fold import fold_pattern, foldings

_NAMES = "|".join(f"(?P<{name}>{fold_pattern(f.anchor)})" for name, f in FAMILIES.items())
_ANCHOR = re.compile(rf"(?<!(?u:\w))(?:{_NAMES})", re.ASCII)
_FIGURE = re.compile(r"[ ,:/-]*[0-9]")


@frozen
class Anchor:
    family: Family
    start: int
    end: int


def find_codes(text: str) -> tuple[Anchor | None, Anchor | None]:
    """The first code, and the next one that is not a part of it.

    A series' name with no figure after it is a code only when the text holds no better one.
    """
    first = bare = None
    attachable: tuple[str, ...] = ()
    for found in _ANCHOR.finditer(text):
        anchor = Anchor(FAMILIES[str(found.lastgroup)], found.start(), found.end())
        if not _FIGURE.match(text, found.end()):
            bare = bare or anchor
        elif first is None:
            first, attachable = anchor, anchor.family.attaches
        elif anchor.family.name in attachable:
            attachable = ()
        else:
            return first, anchor
    return first or bare, None


def code_from(text: str, start: int) -> int | None:
    """Where the next code of any family starts."""
    found = (f for f in _ANCHOR.finditer(text, start) if _FIGURE.match(text, f.end()))
    return next((f.start() for f in found), None)


def names_a_family(text: str) -> bool:
    """A cheap test of whether a text holds a code, be it right or wrong."""
    return any(_ANCHOR.search(folded.text) for folded in foldings(text))
