"""The pieces into which the text around a code is cut."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from attrs import frozen

from ordercode.reading.lexicon import Lexicon
from ordercode.report import Span

PieceKind = Literal["item", "quantity", "name", "wish", "remark"]
Side = Literal["before", "after", "no code"]
# What stands in a stretch in place of each character that an earlier test has taken.
TAKEN = "\0"


class Piece(NamedTuple):
    """A part of a stretch. The `value` of a quantity is its number, or None if that is unclear."""

    kind: PieceKind
    start: int
    end: int
    value: int | None = None


@frozen
class Stretch:
    """The text on one `side` of a code, as typed, but with one kind of space and of dash.

    `wishes` are the places of its technical wishes, which only the whole stretch can show.
    `code_may_run_on` is set after another maker's code, since where that ends is not known: the 40
    of "Ч-80 40 100 шт" may be its ratio.
    """

    text: str
    side: Side
    lexicon: Lexicon
    wishes: Sequence[Span] = ()
    code_may_run_on: bool = False
