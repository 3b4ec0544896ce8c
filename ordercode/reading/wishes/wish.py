"""A technical wish, as it is found in a text."""

from attrs import frozen

from ordercode.report import Span

Stems = tuple[str, ...]


@frozen
class Wish:
    """Something that the words ask for, or refuse.

    `names` are those of `wishes.csv`, all to be met. `wanted` is None where it is unclear whether a
    "without" reaches this far. `meaning` is set if the words are an option's own description.
    """

    span: Span
    names: frozenset[str]
    wanted: bool | None = True
    figures: tuple[float, ...] = ()
    meaning: Stems = ()
    text: str = ""
