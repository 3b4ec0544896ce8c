"""From a text as typed to the fields of its code, with their places and all that is amiss."""

import re
from collections.abc import Callable

from attrs import define, evolve

from ordercode.families import Family
from ordercode.report import Span
from ordercode.syntax import notices
from ordercode.syntax.anchor import Anchor, code_from, find_codes, is_other_product
from ordercode.syntax.fold import Folded, foldings
from ordercode.syntax.notices import Kind, Notice
from ordercode.syntax.parser import Piece, Unparsed, parser_of
from ordercode.syntax.prose import Tail
from ordercode.syntax.vocabulary import Vocabulary
from ordercode.text import printable

_LOOSE_ENDS = " ,.;:!?-/(\"'«»“”„[#№"
_WORD = re.compile(r"\w+(?:[.,]\d\w*)*|\S")
_ANY_WORD = re.compile(r"\w")
# What can only start a remark: a bracket or a quote that the grammar has no use for, a semicolon.
_REMARK = re.compile(
    r"[(\[\]\"'«“„#№!?](?![0-9])|(?<= )[(\[#№]|[;|»”’`>}]|[:)](?!\w)|\.+(?![\d./])"
)
_BRACKETED = re.compile(r"[(\[;]([^()\[\];]*)[)\]]?")
# Figures that the grammar has no place for. With a slash they would be a field gone wrong.
_FIGURES = re.compile(
    r"""(?: (?<=,\s) | (?<=\s-\s) ) (?:[0-9]|[^\w/])+
      | (?<=\s) (?: [$€£@=]\s?[0-9][0-9\s.,]* | [0-9]{4}[0-9\s.,-]* | [0-9]{1,3}(?:[.,][0-9]+)?
                  | (?: (?:[0-9]{3}/)?[0-9]{3}\s?[BV] | [56]0\s?(?:HZ|ГЦ) | [\s,] )+ )""",
    re.VERBOSE,
)
# A small figure after a mere space, that no word follows, may as well be a misplaced field.
_LONE_FIGURE = re.compile(r" ([0-9]{1,3}(?:[.,][0-9]+)?)(?![.,]?[0-9]| ?[\w%])")
_QUOTED = 60
# Each try costs a parse, and no text may take long.
_MOST_TRIES = 12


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
    return [found for folded in foldings(text) if (found := _read(folded, vocabulary_of))]


def _read(folded: Folded, vocabulary_of: Callable[[Family], Vocabulary]) -> Reading | None:
    anchor, second = find_codes(folded.text)
    while anchor:
        reader = _Reader(folded, anchor, vocabulary_of(anchor.family))
        end = reader.end_of_code(second.start if second else len(folded.text))
        reading = reader.read(end)
        alone = end - anchor.start == len(folded.text.strip())
        if alone or not is_other_product(folded, anchor, end, len(reading.pieces)):
            return reading
        anchor, second = find_codes(folded.text, anchor.end)
    return None


class _Reader:
    def __init__(self, folded: Folded, anchor: Anchor, words: Vocabulary) -> None:
        self._folded = folded
        self._text = folded.text
        self._anchor = anchor
        self._tail = Tail(folded, anchor.start, words)
        self._parser = parser_of(anchor.family)
        self._options = words.options
        self._opened = 0

    def end_of_code(self, limit: int) -> int:
        """As far as its words can tell. The grammar may yet stop short of it."""
        end = self._tail.end_of_code(self._anchor.end, limit)
        return max(len(self._text[:end].rstrip(_LOOSE_ENDS)), self._anchor.end)

    def read(self, end: int) -> Reading:
        try:
            pieces = self._parse(end)
        except Unparsed as error:
            return self._recover(error, end)
        return Reading(self._anchor.family, pieces, self._leftovers(end), broken=False)

    def _recover(self, error: Unparsed, end: int) -> Reading:
        at = self._anchor.start + error.at
        if self._unbracket(at, end):
            return self.read(end)
        pieces, stop = self._parse_before(min(at, end - 1))
        if pieces and self._is_remark(at, stop, end):
            rest = self._leftovers(len(self._text[:stop].rstrip(_LOOSE_ENDS)))
            return Reading(self._anchor.family, pieces, rest, broken=False)
        if derailed := self._derailed(pieces, at, end):
            at, error = derailed
            pieces, _ = self._parse_before(at)
        found = [self._fault(error, at, end), *self._leftovers(end)]
        return Reading(self._anchor.family, pieces, found, broken=True)

    def _derailed(self, pieces: list[Piece], at: int, end: int) -> tuple[int, Unparsed] | None:
        """The word where the trouble began, and what would have fitted in its place.

        Any word passes for an option, so a slip in an early field shows only some words later.
        """
        words = list(_WORD.finditer(self._text, self._anchor.end, end))
        odd = [p[2] for p in pieces if p[0] in self._parser.lists and p[1] not in self._options]
        for word in words:
            first, last = self._folded.span(*word.span())
            at_fault = word.start() <= at < word.end()
            if at_fault or any(first <= start < last for start in odd[:1]):
                fitting = self._parser.expected(self._text[self._anchor.start : word.start()])
                if fitting and (at_fault or not self._parser.lists.issuperset(fitting.fields)):
                    return word.start(), fitting
        return None

    def _parse(self, end: int) -> list[Piece]:
        start, span = self._anchor.start, self._folded.span
        pieces = self._parser.pieces(self._text[start:end])
        if start == 0 and self._folded.offsets is None:
            return pieces
        return [(name, value, *span(start + a, start + b)) for name, value, a, b in pieces]

    def _parse_before(self, at: int) -> tuple[list[Piece], int]:
        """The longest run of whole words before `at` that parses, and where it ends."""
        words = _WORD.finditer(self._text, self._anchor.start)
        # The i of i=25 would pass for an option.
        ends = [word.end() for word in words if word.end() <= at and word[0] != "I"]
        for end in reversed(ends[-_MOST_TRIES:]):
            try:
                return self._parse(end), end
            except Unparsed:
                continue
        return [], self._anchor.start

    def _unbracket(self, at: int, end: int) -> bool:
        """Take away the brackets or the semicolon at `at`, if only code is behind them."""
        found = _BRACKETED.match(self._text, at, end)
        if not (found and self._opened < _MOST_TRIES and self._tail.goes_on_at(at, found.end())):
            return False
        if found[0][0] != ";" and found[0][-1] not in ")]" and _ANY_WORD.search(self._text, end):
            return False
        self._opened += 1
        opened = f" {found[1]}".ljust(len(found[0]))
        self._text = self._text[:at] + opened + self._text[found.end() :]
        return True

    def _is_remark(self, at: int, stop: int, end: int) -> bool:
        """The grammar stopped at something that is plainly no part of a code."""
        if at >= end or _ANY_WORD.search(self._text, stop, at):
            return False
        return bool(
            not _ANY_WORD.search(self._text, at, min(end, code_from(self._text, at) or end))
            or _REMARK.match(self._text, at)
            or _FIGURES.fullmatch(self._text, at, end)
        )

    def _fault(self, error: Unparsed, at: int, end: int) -> Notice:
        words = list(_WORD.finditer(self._text, self._anchor.start, end))
        word = next((word for word in words if word.end() > at), words[-1])
        kind = notices.UNEXPECTED if at < end else notices.UNFINISHED
        if any(sign.isnumeric() and not sign.isascii() for sign in word[0]):
            kind = notices.FOREIGN_DIGIT
        return evolve(self._notice(kind, *word.span()), expected=error.fields, marks=error.marks)

    def _leftovers(self, end: int) -> list[Notice]:
        if end == len(self._text):
            return []
        second = code_from(self._text, end)
        if second is None:
            return self._remarks(end, len(self._text))
        following = self._notice(notices.SECOND_CODE, second, len(self._text))
        return [*self._remarks(end, second), following]

    def _remarks(self, end: int, limit: int) -> list[Notice]:
        word = _ANY_WORD.search(self._text, end, limit)
        if word is None:
            return []
        in_a_column = self._folded.visible[end] == "\t"
        figure = None if in_a_column else _LONE_FIGURE.match(self._text, end, limit)
        stray = figure.span(1) if figure else self._tail.stray_value(end, limit)
        unchecked = self._notice(notices.UNCHECKED, self._with_opener(word.start(), end), limit)
        return [unchecked, self._notice(notices.STRAY_VALUE, *stray)] if stray else [unchecked]

    def _with_opener(self, start: int, end: int) -> int:
        """A remark is quoted with the bracket or the sign that opens it."""
        return end + len(self._text[end:start].rstrip("([«“„#№$€£"))

    def _notice(self, kind: Kind, start: int, end: int) -> Notice:
        end = max(start + 1, start + len(self._text[start:end].rstrip(" ,;")))
        quoted = printable(self._folded.visible[start:end])
        quoted = quoted if len(quoted) <= _QUOTED else f"{quoted[:_QUOTED]}…"
        return Notice(kind, self._folded.span(start, end), {"text": quoted})
