"""Tell a code from other goods that are named like one, such as a belt or a screw."""

import re
from collections.abc import Callable
from typing import NamedTuple

from attrs import frozen

from ordercode.reading.anchors import Anchor, Anchors
from ordercode.reading.lexicon import LETTERS, Lexicon
from ordercode.reading.other_series import OtherSeries
from ordercode.syntax.fold import Folded

# The most fields that another product's name can be read as by chance: "belt A 50 3".
_FIELDS_BY_CHANCE = 4
# How the code of a gearbox ends just before its motor.
_GEARBOX_ENDS = (
    # A name and a size, then an adapter or a position, and perhaps options.
    re.compile(
        r"\b(?!IP)[A-Z]{1,4}[ -]?\d{2,3}\b.{0,40}"
        r"\b(P(AM)? ?\d{2,3}|[BVH]\d{1,2}|V[AB])( [A-Z]{2,3}){0,9}\W{1,3}$"
    ),
    # Some figures, then the two slashes that attach a motor.
    re.compile(r"\d\D{1,9}\d.{0,30}// ?$"),
)
# What parts a drive from the next one, or from the one that is to replace it.
_NEXT_ITEM = re.compile(r"[;|\t\n>→]|, ")


@frozen
class Candidate:
    """What looks like a code: it runs from its anchor to `end`, and has so many `fields`."""

    folded: Folded
    anchor: Anchor
    end: int
    fields: int
    anchors: Anchors
    lexicon: Lexicon
    other_series: Callable[[], OtherSeries]

    @property
    def has_short_name(self) -> bool:
        """Whether the series' name has one or two letters, which many makers use."""
        return self.anchor.end - self.anchor.start <= 2

    @property
    def is_short(self) -> bool:
        return self.fields <= _FIELDS_BY_CHANCE

    def words(self, end: int | None = None) -> list[str]:
        """The words of the line as typed, up to `end`."""
        return LETTERS.findall(self.folded.visible[:end])


def _motor_of_another_gearbox(found: Candidate) -> bool:
    """A motor at the end of a gearbox that is not covered. Its verdict would not be the line's."""
    if found.anchor.family.name not in found.anchors.motors:
        return False
    return any(end.search(found.folded.text, 0, found.anchor.start) for end in _GEARBOX_ENDS)


def _figures_belong_to_a_quantity(found: Candidate) -> bool:
    """A short name that looks like a code only with the figure of a quantity: "A 50 3 шт"."""
    if not found.has_short_name or not found.is_short:
        return False
    return not found.anchors.holds_within(found.folded.text, found.anchor, found.end)


def _word_of_a_sentence(found: Candidate) -> bool:
    """A name that is also a word, in a line that speaks of no drive."""
    name = found.folded.visible[found.anchor.start : found.anchor.end]
    if found.end == found.anchor.end:
        wordlike = name.isalpha() and (len(name) <= 2 or name.islower())
    else:
        only_figures = not LETTERS.search(found.folded.text, found.anchor.end, found.end)
        in_a_sentence = bool(found.words(found.anchor.start))
        wordlike = name.islower() and len(name) == 1 and only_figures and in_a_sentence
    return wordlike and not any(word in found.lexicon["drives"] for word in found.words())


def _named_as_other_goods(found: Candidate) -> bool:
    """The last product named before a short code is not a drive."""
    if not found.is_short:
        return False
    for word in reversed(found.words(found.anchor.start)):
        if word in found.lexicon["drives"]:
            return False
        if word in found.lexicon["goods"]:
            return True
    return False


def _within_another_series(found: Candidate) -> bool:
    """A short name or a motor that is another series' name, or stands in that series' code."""
    is_motor = found.anchor.family.name in found.anchors.motors
    if not found.has_short_name and not is_motor:
        return False
    other = found.other_series().first_in(found.folded)
    if other is None or other.start > found.anchor.start:
        return False
    if other.start == found.anchor.start:
        return True
    if not is_motor and not found.is_short:
        # A whole gearbox is no part of another, so what stands before it is a stock number.
        return False
    between = found.folded.visible[other.end : found.anchor.start]
    if _NEXT_ITEM.search(between):
        return False
    return not any(len(word) > 1 and found.lexicon.is_ordinary(word) for word in between.split())


def _named_with_another_maker(found: Candidate) -> bool:
    """A short code right beside the name of a maker who does not build its family."""
    if not found.has_short_name or not found.is_short:
        return False
    makers = found.other_series().makers
    builders = [maker for maker in makers if found.anchor.family.name in maker.families]
    if not builders or any(maker.is_named_in(found.folded.visible) for maker in builders):
        return False
    word_before = found.words(found.anchor.start)[-1:]
    word_after = LETTERS.findall(found.folded.visible, found.end)[:1]
    beside = " ".join(word_before + word_after)
    return any(maker.is_named_in(beside) for maker in makers)


class LookalikeTest(NamedTuple):
    applies: Callable[[Candidate], bool]
    examples: tuple[str, ...]


# In the examples {motor} is a motor's code. {short} is a name of one letter with a size and a stage
# count, and {small} is the same in small letters.
LOOKALIKE_TESTS = (
    LookalikeTest(
        _motor_of_another_gearbox, ("W 63 U 30 P80 B5 B3 {motor}", "CMRV 50-30//{motor}")
    ),
    LookalikeTest(_figures_belong_to_a_quantity, ("{short} шт", "{short} pcs")),
    LookalikeTest(_word_of_a_sentence, ("Please allow {small} weekdays",)),
    LookalikeTest(_named_as_other_goods, ("Ремень {short}", "Gearbox belt {short}")),
    LookalikeTest(_within_another_series, ("Bonfiglioli TA 60/60 D", "VF 49 F1 28 {motor}")),
    LookalikeTest(_named_with_another_maker, ("Lenze {short}", "Редуктор RT 80 (Rossi)")),
)


def is_lookalike(found: Candidate) -> bool:
    """Whether the words around it show that what looks like a code is something else."""
    family = found.anchor.family
    if family.roles.ratio is None and not family.is_motor and found.fields > 2:
        # A part is no drive, so the words of other goods are its own: "coupling KG5.019".
        return False
    return any(test.applies(found) for test in LOOKALIKE_TESTS)
