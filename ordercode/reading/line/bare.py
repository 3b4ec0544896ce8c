"""Read a bare code: one in its family's own words, with nothing around it.

Most lines are such. They need only the grammar, and none of the tests that find a code's end.
"""

import re

from ordercode.families.form import in_cyrillic
from ordercode.reading.anchors import Anchor
from ordercode.reading.lexicon import Lexicon
from ordercode.reading.line.result import Reading
from ordercode.syntax.fold import Folded
from ordercode.syntax.parser import ParsedField, Unparsed, parser_of
from ordercode.syntax.vocabulary import Vocabulary

# The signs in which no code ends.
LOOSE_ENDS = " ,.;:!?-/(\"'«»“”„[#№"
# Signs that there may be more than a code, though all the words are the family's.
_SIGNS_OF_PROSE = (
    # Small Russian letters, and the signs of counts and measures.
    re.compile(r"[а-яx*=%$€£₽~°]"),
    # "Times" on its own, or at the end.
    re.compile(r"[XХ×](?:(?<![^\s,(].)|\s?\d*$)"),
    # A long number.
    re.compile(r"[0-9][0-9]{3}-?[0-9]"),
    # A date.
    re.compile(r"\.\d\d\."),
)
_UNIT_LISTS = ("count_units", "measures", "frequency_units", "voltage_units")


class CodeWords:
    """Tells whether a text has only one family's words, and nothing that a person adds."""

    def __init__(self, vocabulary: Vocabulary, lexicon: Lexicon) -> None:
        self.vocabulary = vocabulary
        self._measure = _measure_in_own_words(vocabulary, lexicon)

    def make_up(self, folded: Folded, start: int, end: int) -> bool:
        """Whether the stretch has no other word, and no sign of a count, a measure or a remark."""
        if not self.vocabulary.knows(folded.text[start:end]):
            return False
        for sign in _SIGNS_OF_PROSE:
            if sign.search(folded.visible, start, end):
                return False
        return self._measure.search(folded.text, start, end) is None


def _measure_in_own_words(vocabulary: Vocabulary, lexicon: Lexicon) -> re.Pattern[str]:
    """A pattern for a figure whose unit is also a word of the family, as NMRV's PC is in "2 PC".

    Before another figure such a word starts a field: the V of "400 V 5".
    """
    units = [
        word
        for word in sorted(vocabulary.words)
        if lexicon.has_word(f"{word} {in_cyrillic(word)}", *_UNIT_LISTS)
    ]
    either = "|".join(units) or "(?!)"
    return re.compile(rf"[0-9] ?(?:{either})(?!\w| [0-9])")


def read_bare(folded: Folded, anchor: Anchor, words: CodeWords) -> Reading | None:
    """The reading of a text that is one well-formed code and nothing else."""
    end = len(folded.text)
    if (
        anchor.start > 0
        or folded.text[-1] in LOOSE_ENDS
        or not words.make_up(folded, anchor.end, end)
    ):
        return None
    fields = parse_whole(folded, anchor, end)
    return Reading(anchor.family, fields, bare=True) if fields else None


def parse_whole(folded: Folded, anchor: Anchor, end: int) -> list[ParsedField]:
    """The fields from the anchor to `end`, or none if the grammar does not take all of that."""
    try:
        fields = parser_of(anchor.family).parse(folded.text[anchor.start : end])
    except Unparsed:
        return []
    return placed(fields, folded, anchor.start)


def placed(fields: list[ParsedField], folded: Folded, start: int) -> list[ParsedField]:
    """The fields of a code that was parsed from `start` on, at their places in the typed text."""
    if start == 0 and folded.offsets is None:
        return fields
    return [(name, value, *folded.span(start + a, start + b)) for name, value, a, b in fields]
