"""From a line as typed to the fields of its code, its quantity, and all that is amiss with it."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property, partial

from attrs import define, evolve, field

from ordercode.engine.library import Library
from ordercode.families import Family
from ordercode.reading import keyboard
from ordercode.reading.anchors import Anchor, Anchors
from ordercode.reading.lexicon import Lexicon
from ordercode.reading.line.boundary import end_of_words
from ordercode.reading.line.lookalikes import Candidate, is_lookalike
from ordercode.reading.line.parsing import LOOSE_ENDS, ParsedCode, parse_code, parse_whole, quoting
from ordercode.reading.line.pieces import Piece, Side, Stretch
from ordercode.reading.line.strays import RemarkInLine, find_stray
from ordercode.reading.line.surroundings import cut
from ordercode.reading.line.word import Tail
from ordercode.reading.other_series import OtherSeries
from ordercode.reading.wishes.finder import Wish, WishFinder
from ordercode.report import Span
from ordercode.syntax import notices
from ordercode.syntax.fold import Folded, foldings
from ordercode.syntax.notices import Notice
from ordercode.syntax.parser import ParsedField, parser_of
from ordercode.syntax.vocabulary import Vocabulary

# Signs that there may be more than a code, though all the words are the family's.
_MAY_BE_PROSE = re.compile(
    r"""  [а-яx*=%$€£₽~°]                      # small Russian letters; signs of counts and measures
        | [XХ×] (?: (?<![^\s,(].) | \s?\d*$ )  # "times" on its own, or at the end
        | \d\s?(?i:pc|hz|nm|v|в) (?!\w|\s\d)   # a unit that is also a word of some family
        | \d{4}(?:\d|-\d) | \.\d\d\.           # a long number, a date
    """,
    re.VERBOSE,
)


@define
class Reading:
    """One way to read a line.

    `fields` are in the order typed; if `broken`, they are those before the syntax error. A line is
    `bare` if it holds nothing but the code.
    """

    family: Family
    fields: list[ParsedField]
    broken: bool = False
    bare: bool = False
    notices: list[Notice] = field(factory=list)
    quantity: int | None = None
    wishes: list[Wish] = field(factory=list)

    @property
    def extent(self) -> Span:
        return (self.fields[0][2], self.fields[-1][3]) if self.fields else (0, 0)


class LineReader:
    """Reads lines for some families, with the word lists of a library."""

    def __init__(
        self,
        families: Iterable[Family],
        library: Library,
        vocabulary_of: Callable[[Family], Vocabulary],
    ) -> None:
        self.anchors = Anchors(families)
        self._library = library
        self._wish_finder = WishFinder(library)
        self._vocabulary_of = vocabulary_of

    @cached_property
    def lexicon(self) -> Lexicon:
        """The word lists. They are loaded on first use, since a bare code needs none."""
        return Lexicon(self._library)

    @cached_property
    def other_series(self) -> OtherSeries:
        """The series that are known only by name, loaded on first use."""
        return OtherSeries(self._library, self.lexicon)

    def readings(self, text: str) -> list[Reading]:
        """No reading if the text holds no code, and two only if it has invisible characters."""
        return [reading for folded in foldings(text) if (reading := self._read(folded))]

    def quantity_without_code(self, text: str) -> int | None:
        """How many a line of other goods asks for, if that is clear."""
        folded = foldings(text)[0]
        line, drive = folded.typed(), self.other_series.first_in(folded)
        if drive is None:
            return _agreed_quantity(cut(Stretch(line, "no code", self.lexicon)))
        before = cut(Stretch(line[: drive.start], "before", self.lexicon))
        after = cut(Stretch(line[drive.end :], "after", self.lexicon, code_may_run_on=True))
        return _agreed_quantity(before + after)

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
        named = any(any(self.anchors.find(folded.text)) for folded in foldings(text))
        return named or any(self._mistyped_codes(text))

    def starts(self, text: str) -> list[tuple[int, Family]]:
        """Where each name of a series with a figure starts in the text as typed, in any layout."""
        found = {anchor.start: anchor.family for anchor, _ in self._mistyped_codes(text)}
        for folded in foldings(text):
            for anchor in self.anchors.find(folded.text):
                if anchor.sized:
                    found[folded.span(anchor.start, anchor.end)[0]] = anchor.family
        return sorted(found.items(), key=lambda start: start[0])

    def _mistyped_codes(self, text: str) -> Iterator[tuple[Anchor, str]]:
        """The anchor of each code whose name is in the wrong layout, and the name meant."""
        for anchor, name in keyboard.mistyped_anchors(text, self.anchors):
            if self._typist(anchor.family).is_mistyped_code(text, anchor, name):
                yield anchor, name

    def _typist(self, family: Family) -> keyboard.Typist:
        return keyboard.Typist(self._vocabulary_of(family), self.lexicon)

    def _read(self, folded: Folded) -> Reading | None:
        anchor, limit = self.anchors.first_code(folded.text)
        if anchor and (bare := self._read_bare(folded, anchor, limit)):
            return bare
        while anchor:
            tail = self.tail(folded, anchor, limit)
            code = self._parse(folded, anchor, tail)
            alone = code.end - anchor.start == len(folded.text.strip())
            found = Candidate(
                folded,
                anchor,
                code.end,
                len(code.fields),
                self.anchors,
                self.lexicon,
                other_series=lambda: self.other_series,
            )
            if alone or not is_lookalike(found):
                return self._with_surroundings(folded, anchor, code)
            anchor, limit = self.anchors.first_code(folded.text, anchor.end)
        return None

    def _read_bare(self, folded: Folded, anchor: Anchor, limit: int) -> Reading | None:
        """The fast path, for a text that is one well-formed code in its family's own words."""
        text = folded.text
        if anchor.start > 0 or limit < len(text) or text[-1] in LOOSE_ENDS:
            return None
        if not self._has_only_code_words(folded, anchor, limit):
            return None
        code = parse_whole(folded, anchor, limit)
        return Reading(anchor.family, code.fields, bare=True) if code else None

    def _has_only_code_words(self, folded: Folded, anchor: Anchor, limit: int) -> bool:
        known = self._vocabulary_of(anchor.family).knows(folded.text[anchor.end : limit])
        return known and not _MAY_BE_PROSE.search(folded.visible, anchor.end, limit)

    def tail(self, folded: Folded, anchor: Anchor, limit: int) -> Tail:
        """The line up to `limit`, for the tests that find the end of the code at an anchor."""
        typed, vocabulary = folded.typed()[:limit], self._vocabulary_of(anchor.family)

        wishes_from = cache(partial(self._wish_finder.find, typed))
        parser = parser_of(anchor.family)
        return Tail(
            typed,
            anchor.start,
            anchor.end,
            limit,
            False,
            vocabulary,
            self.lexicon,
            wishes_from,
            parser,
        )

    def _parse(self, folded: Folded, anchor: Anchor, tail: Tail) -> ParsedCode:
        end = tail.end
        if not self._has_only_code_words(folded, anchor, end):
            end = end_of_words(tail)
        end = max(len(folded.text[:end].rstrip(LOOSE_ENDS)), anchor.end)
        motor = self.anchors.next_code(folded.text, anchor.end)
        return parse_code(folded, anchor, end, tail, motor)

    def _with_surroundings(self, folded: Folded, anchor: Anchor, code: ParsedCode) -> Reading:
        second = self.anchors.next_code(folded.text, code.end)
        reading = Reading(anchor.family, code.fields, broken=code.error is not None)
        sides: dict[Side, Span] = {"before": (0, anchor.start), "after": (code.end, second)}
        pieces: list[Piece] = []
        for side, (start, end) in sides.items():
            wishes = self._wish_finder.find(folded.typed(), start, end)
            pieces += self.cut(folded.typed(), start, end, side, wishes)
            reading.wishes += [evolve(wish, span=folded.span(*wish.span)) for wish in wishes]
        if code.error:
            reading.notices.append(code.error)
        reading.quantity = _agreed_quantity(pieces)
        reading.notices += _quantity_notices(folded, pieces)
        for piece in pieces:
            if piece.kind == "remark":
                reading.notices += self._remark_notices(folded, anchor, code.end, piece)
        reading.notices += self._other_drive_notices(folded, sides.values(), pieces)
        if second < len(folded.text):
            reading.notices.append(quoting(notices.SECOND_CODE, folded, second, len(folded.text)))
        return reading

    def cut(self, line: str, start: int, end: int, side: Side, wishes: list[Wish]) -> list[Piece]:
        """The pieces of the stretch from `start` to `end`, at their offsets in the line."""
        places = [(wish.span[0] - start, wish.span[1] - start) for wish in wishes]
        pieces = cut(Stretch(line[start:end], side, self.lexicon, places))
        return [Piece(kind, start + a, start + b, value) for kind, a, b, value in pieces]

    def _other_drive_notices(
        self, folded: Folded, sides: Iterable[Span], pieces: list[Piece]
    ) -> Iterator[Notice]:
        """A question about another maker's drive beside the code, unless the code replaces it."""
        remarks = [piece.start for piece in pieces if piece.kind == "remark"]
        for start, end in sides:
            if not any(start <= remark < end for remark in remarks):
                continue
            drive = self.other_series.beside_a_code(folded, start, end)
            if drive and not self.lexicon.compile("<replacing>").search(folded.typed()):
                yield quoting(notices.SECOND_DRIVE, folded, drive.start, drive.end)

    def _remark_notices(
        self, folded: Folded, anchor: Anchor, code_end: int, piece: Piece
    ) -> Iterator[Notice]:
        """A note that quotes a remark, and a question if a part of it may be meant as code."""
        line, is_after = folded.typed(), piece.start >= code_end
        # A tab is kept as it is: what follows it stands in another column.
        gap = (
            re.sub(r"[^\S\t]|_", " ", folded.visible[code_end : piece.start]) if is_after else None
        )
        code, vocabulary = line[anchor.start : code_end], self._vocabulary_of(anchor.family)
        stray = find_stray(
            RemarkInLine(line, piece.start, piece.end, code, gap, vocabulary, self.lexicon)
        )
        kind = notices.UNCHECKED if is_after else notices.UNCHECKED_BEFORE
        yield quoting(kind, folded, piece.start, piece.end)
        if stray:
            yield quoting(notices.STRAY_VALUE, folded, *stray)


def _agreed_quantity(pieces: Iterable[Piece]) -> int | None:
    numbers: set[int | None] = {piece.value for piece in pieces if piece.kind == "quantity"}
    return numbers.pop() if len(numbers) == 1 else None


def _quantity_notices(folded: Folded, pieces: Iterable[Piece]) -> Iterator[Notice]:
    """A question about the first quantity that is unclear, or that differs from an earlier one."""
    counts = [piece for piece in pieces if piece.kind == "quantity"]
    for count in counts:
        if count.value is None:
            yield quoting(notices.UNCLEAR_QUANTITY, folded, count.start, count.end)
            return
        if count.value != counts[0].value:
            notice = quoting(notices.TWO_QUANTITIES, folded, count.start, count.end)
            notice.values.update(first=counts[0].value, second=count.value)
            yield notice
            return
