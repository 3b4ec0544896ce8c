"""Find where codes start in a folded text, and of which family they are."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ordercode.families import Family
from ordercode.syntax.fold import fold_pattern

# A size follows, even if its first digit was typed as a letter.
_FIGURE = re.compile(r"[ ,:/-]*(?:\d|[^ A-KM-NP-ZБ-Я][0-9])")
_LATER_WORD = re.compile(r"(?<=\W)[^\W\d]")
# As many as in "Pos. 3: qty 2 pcs of".
_MOST_LEADING_WORDS = 5


class Anchor(NamedTuple):
    """The name of a series in a text. It is `sized` if a figure follows it."""

    family: Family
    start: int
    end: int
    sized: bool


class Anchors:
    """The anchors of some families, searched for all at once."""

    def __init__(self, families: Iterable[Family]) -> None:
        self._families = {f"family{number}": family for number, family in enumerate(families)}
        # The groups stand last and empty: a branch that starts with a letter is ruled out sooner.
        branches = "|".join(
            f"(?:{fold_pattern('|'.join(family.anchors))})(?P<{group}>)"
            for group, family in self._families.items()
        )
        self._pattern = re.compile(rf"(?<!(?u:\w))(?:{branches})", re.ASCII)
        # The names of the families whose code can be a part of another's.
        self.motors = {name for family in self._families.values() for name in family.attaches}

    def find(self, text: str, start: int = 0) -> Iterator[Anchor]:
        """Every name of a series from `start` on."""
        for found in self._pattern.finditer(text, start):
            sized = _FIGURE.match(text, found.end()) is not None
            yield Anchor(self._families[str(found.lastgroup)], found.start(), found.end(), sized)

    def next_code(self, text: str, start: int) -> int:
        """Where the next name with a figure starts, or the length of the text."""
        return next((anchor.start for anchor in self.find(text, start) if anchor.sized), len(text))

    def first_code(self, text: str, start: int = 0) -> tuple[Anchor | None, int]:
        """The first code, and its limit: where the next one starts that cannot be its motor.

        A name with a size goes before one without: in "HDO or RAP 180" the code is the RAP.
        """
        first = unsized = None
        attachable: tuple[str, ...] = ()
        for anchor in self.find(text, start):
            if not anchor.sized:
                unsized = unsized or anchor
            elif first is None:
                first, attachable = anchor, anchor.family.attaches
            elif anchor.family.name in attachable:
                attachable = ()
            else:
                return first, anchor.start
        return first or unsized, len(text)

    def if_line_started_later(self, text: str) -> Iterator[tuple[int, Anchor]]:
        """The first code that would be found if the line started at one of its next few words.

        Each comes with that start. Some names count only at the start of a line.
        """
        for word in islice(_LATER_WORD.finditer(text), _MOST_LEADING_WORDS):
            line_start = word.start()
            anchor, _ = self.first_code(text[line_start:])
            if anchor and anchor.sized:
                start, end = line_start + anchor.start, line_start + anchor.end
                yield line_start, Anchor(anchor.family, start, end, sized=True)

    def holds_within(self, text: str, anchor: Anchor, end: int) -> bool:
        """Whether the anchor is still found when the text is cut at `end`."""
        return self._pattern.match(text, anchor.start, end) is not None
