"""Read a line that may hold more than a code. The package's docstring lists the steps."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property, partial

from attrs import evolve

from ordercode.engine.library import Library
from ordercode.families import Family
from ordercode.reading.anchors import Anchor, Anchors
from ordercode.reading.lexicon import Lexicon
from ordercode.reading.line.bare import LOOSE_ENDS, CodeWords
from ordercode.reading.line.boundary import end_of_words
from ordercode.reading.line.lookalikes import Candidate, is_lookalike
from ordercode.reading.line.parsing import ParsedCode, parse_code, quoting
from ordercode.reading.line.pieces import Piece, Side, Stretch
from ordercode.reading.line.result import Reading
from ordercode.reading.line.strays import RemarkInLine, find_stray
from ordercode.reading.line.surroundings import cut
from ordercode.reading.line.word import Tail
from ordercode.reading.other_series import OtherSeries
from ordercode.reading.wishes import Wish
from ordercode.reading.wishes.finder import WishFinder
from ordercode.report import Span
from ordercode.syntax import notices
from ordercode.syntax.fold import Folded
from ordercode.syntax.notices import Notice
from ordercode.syntax.parser import parser_of


class ProseReader:
    """Finds the end of a code among other words, and reads those words."""

    def __init__(
        self,
        anchors: Anchors,
        library: Library,
        lexicon: Lexicon,
        words_of: Callable[[Family], CodeWords],
    ) -> None:
        self._anchors = anchors
        self._library = library
        self._lexicon = lexicon
        self._wish_finder = WishFinder(library)
        self._words_of = words_of

    @cached_property
    def other_series(self) -> OtherSeries:
        """The series that are known only by name, loaded on first use."""
        return OtherSeries(self._library, self._lexicon)

    def read(self, folded: Folded, anchor: Anchor | None, limit: int) -> Reading | None:
        """The first code, from this anchor on, that is not the name of other goods."""
        while anchor:
            tail = self.tail(folded, anchor, limit)
            code = self._parse(folded, anchor, tail)
            is_whole_line = code.end - anchor.start == len(folded.text.strip())
            found = Candidate(
                folded,
                anchor,
                code.end,
                len(code.fields),
                self._anchors,
                self._lexicon,
                other_series=lambda: self.other_series,
            )
            if is_whole_line or not is_lookalike(found):
                return self._with_surroundings(folded, anchor, code)
            anchor, limit = self._anchors.first_code(folded.text, anchor.end)
        return None

    def quantity_without_code(self, folded: Folded) -> int | None:
        """How many a line of other goods asks for, if that is clear."""
        line, drive = folded.typed(), self.other_series.first_in(folded)
        if drive is None:
            return _agreed_quantity(cut(Stretch(line, "no code", self._lexicon)))
        before = cut(Stretch(line[: drive.start], "before", self._lexicon))
        after = cut(Stretch(line[drive.end :], "after", self._lexicon, code_may_run_on=True))
        return _agreed_quantity(before + after)

    def is_only_count(self, before: str) -> bool:
        """Whether the text before a code is only a quantity, an item's number or punctuation."""
        pieces = cut(Stretch(before, "before", self._lexicon))
        return all(piece.kind in ("quantity", "item") for piece in pieces)

    def tail(self, folded: Folded, anchor: Anchor, limit: int) -> Tail:
        """The line up to `limit`, for the tests that find the end of the code at an anchor."""
        typed = folded.typed()[:limit]
        return Tail(
            typed=typed,
            start=anchor.start,
            after_name=anchor.end,
            end=limit,
            figure_follows=False,
            vocabulary=self._words_of(anchor.family).vocabulary,
            lexicon=self._lexicon,
            wishes_from=cache(partial(self._wish_finder.find, typed)),
            parser=parser_of(anchor.family),
        )

    def _parse(self, folded: Folded, anchor: Anchor, tail: Tail) -> ParsedCode:
        end = tail.end
        if not self._words_of(anchor.family).make_up(folded, anchor.end, end):
            end = end_of_words(tail)
        end = max(len(folded.text[:end].rstrip(LOOSE_ENDS)), anchor.end)
        motor = self._anchors.next_code(folded.text, anchor.end)
        return parse_code(folded, anchor, end, tail, motor)

    def _with_surroundings(self, folded: Folded, anchor: Anchor, code: ParsedCode) -> Reading:
        second = self._anchors.next_code(folded.text, code.end)
        reading = Reading(anchor.family, code.fields, broken=code.error is not None)
        sides: dict[Side, Span] = {"before": (0, anchor.start), "after": (code.end, second)}
        pieces: list[Piece] = []
        for side, (start, end) in sides.items():
            wishes = self._wish_finder.find(folded.typed(), start, end)
            pieces += self._cut(folded.typed(), start, end, side, wishes)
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

    def _cut(self, line: str, start: int, end: int, side: Side, wishes: list[Wish]) -> list[Piece]:
        """The pieces of the stretch from `start` to `end`, at their offsets in the line."""
        places = [(wish.span[0] - start, wish.span[1] - start) for wish in wishes]
        pieces = cut(Stretch(line[start:end], side, self._lexicon, places))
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
            if drive and not self._lexicon.compile("<replacing>").search(folded.typed()):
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
        code, vocabulary = line[anchor.start : code_end], self._words_of(anchor.family).vocabulary
        stray = find_stray(
            RemarkInLine(line, piece.start, piece.end, code, gap, vocabulary, self._lexicon)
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
