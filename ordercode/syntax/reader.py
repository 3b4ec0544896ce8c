"""From a text as typed to the fields of its code, with their places and all that is amiss."""

import re
from collections.abc import Callable

from attrs import define

from ordercode.families import Family
from ordercode.report import Span
from ordercode.syntax import notices
from ordercode.syntax.anchor import Anchor, code_from, find_codes
from ordercode.syntax.fold import Folded, foldings
from ordercode.syntax.notices import Kind, Notice
from ordercode.syntax.parser import Piece, Unparsed, parser_of
from ordercode.syntax.prose import Vocabulary, end_of_code, stray_value
from ordercode.text import printable

_LOOSE_ENDS = " ,.;:!?-/(\"'«»“”„[#№="
_WORD = re.compile(r"\w+(?:[.,]\d\w*)*|\S")
_ANY_WORD = re.compile(r"\w")
# What can only start a remark: a bracket or a quote that the grammar has no use for, a semicolon.
_REMARK = re.compile(r"[;:(\[\])\"'«»“”„#№|!?]|\.(?!\d)")
# Figures alone after a comma, a bracket or a spaced dash: a count, a date, an article number.
_FIGURES = re.compile(r"(?<=, )[\d\W]+|(?<= - )[\d\W]+|(?<= \()\d+\W*")
_QUOTED = 60


@define
class Reading:
    """`pieces` are in the order typed. If `broken`, they are those before the syntax error."""

    family: Family
    pieces: list[Piece]
    notices: list[Notice]
    broken: bool

    @property
    def extent(self) -> Span:
        return (self.pieces[0][2], self.pieces[-1][3]) if self.pieces else (0, 0)


def readings(text: str, vocabulary_of: Callable[[Family], Vocabulary]) -> list[Reading]:
    """None if the text holds no code, and more than one only if it has invisible characters."""
    found = []
    for folded in foldings(text):
        anchor, second = find_codes(folded.text)
        if anchor:
            found.append(_Reader(folded, anchor, vocabulary_of(anchor.family)).read(second))
    return found


class _Reader:
    def __init__(self, folded: Folded, anchor: Anchor, words: Vocabulary) -> None:
        self._folded = folded
        self._text = folded.text
        self._anchor = anchor
        self._words = words
        self._parser = parser_of(anchor.family)

    def read(self, second: Anchor | None) -> Reading:
        limit = second.start if second else len(self._text)
        end = end_of_code(self._folded, self._anchor.start, self._anchor.end, limit, self._words)
        end = self._trimmed(end)
        fault = None
        try:
            pieces = self._parse(end)
        except Unparsed as error:
            at = self._anchor.start + error.at
            pieces, stop = self._parse_before(at if at < end else end - 1)
            if self._is_remark(at, stop, end):
                end = stop
            else:
                fault = self._fault(error, at, end)
        found = [fault] if fault else []
        if end < len(self._text):
            found += self._leftovers(end)
        return Reading(self._anchor.family, pieces, found, broken=fault is not None)

    def _trimmed(self, end: int) -> int:
        return max(len(self._text[:end].rstrip(_LOOSE_ENDS)), self._anchor.end)

    def _parse(self, end: int) -> list[Piece]:
        start, span = self._anchor.start, self._folded.span
        pieces = self._parser.pieces(self._text[start:end])
        if start == 0 and self._folded.offsets is None:
            return pieces
        return [(name, value, *span(start + a, start + b)) for name, value, a, b in pieces]

    def _parse_before(self, at: int) -> tuple[list[Piece], int]:
        """The longest run of whole words before `at` that parses, and where it ends."""
        words = _WORD.finditer(self._text, self._anchor.start)
        for end in reversed([word.end() for word in words if word.end() <= at]):
            try:
                return self._parse(end), end
            except Unparsed:
                continue
        return [], self._anchor.start

    def _is_remark(self, at: int, stop: int, end: int) -> bool:
        """The grammar stopped at something that is plainly no part of a code."""
        if at >= end or _ANY_WORD.search(self._text, stop, at):
            return False
        return bool(
            not _ANY_WORD.search(self._text, at, end)
            or (_REMARK.match(self._text, at) and not self._text[at + 1 : at + 2].isdigit())
            or (self._text[at - 1] == " " and self._text[at] in "(#№[")
            or _FIGURES.fullmatch(self._text, at, end)
            or code_from(self._text, at) == at
        )

    def _fault(self, error: Unparsed, at: int, end: int) -> Notice:
        words = list(_WORD.finditer(self._text, self._anchor.start, end))
        word = next((word for word in words if word.end() > at), words[-1])
        kind = notices.UNEXPECTED if at < end else notices.UNFINISHED
        notice = self._notice(kind, *word.span())
        return Notice(kind, notice.span, notice.values, error.fields, error.marks)

    def _leftovers(self, end: int) -> list[Notice]:
        second = code_from(self._text, end)
        limit = len(self._text) if second is None else second
        found = []
        if word := _ANY_WORD.search(self._text, end, limit):
            found.append(self._notice(notices.UNCHECKED, word.start(), limit))
            capitals = self._folded.visible[self._anchor.start : end].isupper()
            stray = stray_value(self._folded, word.start(), capitals, self._words)
            if stray and stray[1] <= limit:
                found.append(self._notice(notices.STRAY_VALUE, *stray))
        if second is not None:
            found.append(self._notice(notices.SECOND_CODE, second, len(self._text)))
        return found

    def _notice(self, kind: Kind, start: int, end: int) -> Notice:
        end = max(start + 1, start + len(self._text[start:end].rstrip(" ,;")))
        quoted = printable(self._folded.visible[start:end])
        quoted = quoted if len(quoted) <= _QUOTED else f"{quoted[:_QUOTED]}…"
        return Notice(kind, self._folded.span(start, end), {"text": quoted})
