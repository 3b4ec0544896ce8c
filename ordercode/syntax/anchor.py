"""Find where codes start in a folded text, and of which family they are."""

import re
from typing import NamedTuple

from ordercode.families import FAMILIES, MOTORS, Family
from ordercode.syntax.fold import Folded, fold_pattern, foldings
from ordercode.syntax.words import DRIVE, OTHER_PRODUCT

# The groups stand last and empty: a branch that starts with a letter is ruled out sooner.
_NAMES = "|".join(f"(?:{fold_pattern(f.anchor)})(?P<{name}>)" for name, f in FAMILIES.items())
_ANCHOR = re.compile(rf"(?<!(?u:\w))(?:{_NAMES})", re.ASCII)
_FIGURE = re.compile(r"[ ,:/-]*(?:\d|[^ A-KM-NP-ZБ-Я][0-9])")

# The code of a gearbox that is not covered, up to its motor: W 63 U 30 P80 B5 B3, NMRV 050-30//.
_OTHER_GEARBOX = re.compile(
    r"\b(?!IP)[A-Z]{1,4}[ -]?\d{2,3}\b.{0,40}\b(?:P(?:AM)? ?\d{2,3}|[BVH]\d{1,2}|V[AB])"
    r"(?: [A-Z]{2,3}){0,9}\W{1,3}$|\d\D{1,9}\d.{0,30}// ?$"
)
# Another product's name can pass for so many fields by chance, and for no more.
_BY_CHANCE = 4


class Anchor(NamedTuple):
    family: Family
    start: int
    end: int


def find_codes(text: str, start: int = 0) -> tuple[Anchor | None, Anchor | None]:
    """The first code, and the next one that is not a part of it.

    A series' name with no figure after it is a code only when the text holds no better one.
    """
    first = bare = None
    attachable: tuple[str, ...] = ()
    for found in _ANCHOR.finditer(text, start):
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


def is_other_product(folded: Folded, anchor: Anchor, end: int, fields: int) -> bool:
    """The words around what looked like a code, up to `end`, show that it is something else.

    A motor on a gearbox that is not covered must not lend the line its own verdict.
    """
    if anchor.family.name in MOTORS and _OTHER_GEARBOX.search(folded.text, 0, anchor.start):
        return True
    if fields > _BY_CHANCE:
        return False
    typed = folded.typed()
    name = typed[anchor.start : end]
    if end == anchor.end and name.isalpha() and (len(name) <= 2 or name.islower()):
        return not DRIVE.search(typed)
    named = list(OTHER_PRODUCT.finditer(typed, 0, anchor.start))
    return bool(named) and not DRIVE.search(typed, named[-1].end(), anchor.start)


def code_from(text: str, start: int) -> int | None:
    """Where the next code of any family starts."""
    found = (f for f in _ANCHOR.finditer(text, start) if _FIGURE.match(text, f.end()))
    return next((f.start() for f in found), None)


def names_a_family(text: str) -> bool:
    """A cheap test of whether a text holds a code, be it right or wrong."""
    return any(_ANCHOR.search(folded.text) for folded in foldings(text))
