"""From a line as typed to the fields of its code, its quantity, and all that is amiss with it."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from ordercode.engine.library import Library
from ordercode.families import Family
from ordercode.reading import keyboard
from ordercode.reading.anchors import Anchor, Anchors
from ordercode.reading.lexicon import Lexicon
from ordercode.reading.line.bare import CodeWords, read_bare
from ordercode.reading.line.result import Reading
from ordercode.syntax.fold import Folded, foldings
from ordercode.syntax.vocabulary import Vocabulary

if TYPE_CHECKING:
    from ordercode.reading.line.prose import ProseReader
    from ordercode.reading.other_series import OtherSeries


class LineReader:
    """Reads lines for some families, with the word lists of a library.

    The modules that a bare code does not need are imported on first use, so that it starts sooner.
    """

    def __init__(
        self,
        families: Iterable[Family],
        library: Library,
        vocabulary_of: Callable[[Family], Vocabulary],
    ) -> None:
        self.anchors = Anchors(families)
        self._library = library
        self._vocabulary_of = vocabulary_of
        self._code_words: dict[Family, CodeWords] = {}

    @cached_property
    def lexicon(self) -> Lexicon:
        """The word lists."""
        return Lexicon(self._library)

    @cached_property
    def prose(self) -> "ProseReader":
        """The reader of the lines that hold more than a code."""
        from ordercode.reading.line.prose import ProseReader

        return ProseReader(self.anchors, self._library, self.lexicon, self._words_of)

    @property
    def other_series(self) -> "OtherSeries":
        """The series that are known only by name."""
        return self.prose.other_series

    def readings(self, text: str) -> list[Reading]:
        """No reading if the text holds no code, and two only if it has invisible characters."""
        readings = []
        for folded in foldings(text):
            anchor, limit = self._first_code(folded)
            if anchor is None:
                continue
            reading = None
            if limit == len(folded.text):
                reading = read_bare(folded, anchor, self._words_of(anchor.family))
            reading = reading or self.prose.read(folded, anchor, limit)
            if reading:
                readings.append(reading)
        return readings

    def quantity_without_code(self, text: str) -> int | None:
        """How many a line of other goods asks for, if that is clear."""
        return self.prose.quantity_without_code(foldings(text)[0])

    def retypings(self, text: str, code: tuple[Family, int] | None) -> Iterator[str]:
        """The texts that were meant, if the keyboard layout was wrong.

        `code` is the family and the start of a code that the text holds as it stands.
        """
        for anchor, name in self._mistyped_codes(text):
            if code is None or anchor.start < code[1]:
                yield from self._typist(anchor.family).whole_code(text, anchor, name)
                return
        if code:
            yield from self._typist(code[0]).words(text, code[1])

    def names_a_family(self, text: str) -> bool:
        """Whether the text has the name of a series, in either keyboard layout."""
        named = any(self._first_code(folded)[0] for folded in foldings(text))
        return named or any(self._mistyped_codes(text))

    def starts(self, text: str) -> list[tuple[int, Family]]:
        """Where each name of a series with a figure starts in the text as typed, in any layout."""
        found = {anchor.start: anchor.family for anchor, _ in self._mistyped_codes(text)}
        for folded in foldings(text):
            for anchor in self._anchors_in(folded):
                if anchor.sized:
                    found[folded.span(anchor.start, anchor.end)[0]] = anchor.family
        return sorted(found.items(), key=lambda start: start[0])

    def _mistyped_codes(self, text: str) -> Iterator[tuple[Anchor, str]]:
        """The anchor of each code whose name is in the wrong layout, and the name meant."""
        for anchor, name in keyboard.mistyped_anchors(text, self.anchors):
            if self._typist(anchor.family).is_mistyped_code(text, anchor, name):
                yield anchor, name

    def _words_of(self, family: Family) -> CodeWords:
        if family not in self._code_words:
            self._code_words[family] = CodeWords(self._vocabulary_of(family), self.lexicon)
        return self._code_words[family]

    def _typist(self, family: Family) -> keyboard.Typist:
        return keyboard.Typist(self._vocabulary_of(family), self.lexicon)

    def _first_code(self, folded: Folded) -> tuple[Anchor | None, int]:
        anchor, limit = self.anchors.first_code(folded.text)
        return anchor or self._anchor_after_count(folded), limit

    def _anchors_in(self, folded: Folded) -> list[Anchor]:
        anchors = list(self.anchors.find(folded.text))
        if not anchors and (anchor := self._anchor_after_count(folded)):
            return [anchor]
        return anchors

    def _anchor_after_count(self, folded: Folded) -> Anchor | None:
        """A name that counts only at the start of a line may follow a quantity: "2 шт BSM50 CW".

        An item's number may stand before it too, but no other word.
        """
        for line_start, anchor in self.anchors.if_line_started_later(folded.text):
            if self.prose.is_only_count(folded.typed()[:line_start]):
                return anchor
        return None
