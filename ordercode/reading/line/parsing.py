"""Parse the stretch of a line that its words mark as the code. The grammar may yet stop short.

Where it stops, one of four things is so:

- a bracket holds more of the code, as in `… (FAN)`: the bracket is taken away;
- a remark begins, as in `… (2)`: the code ends there;
- a technical wish begins, as in `… -45 °C`: the code ends before the wish;
- else it is a syntax error.
"""

import re

from attrs import define, evolve

from ordercode.reading.anchors import Anchor
from ordercode.reading.line.bare import LOOSE_ENDS, parse_whole, placed
from ordercode.reading.line.strays import VALUE, is_unordered_value
from ordercode.reading.line.word import Tail
from ordercode.report import Span
from ordercode.syntax import notices, recovery
from ordercode.syntax.fold import Folded
from ordercode.syntax.notices import Notice, NoticeKind
from ordercode.syntax.parser import ParsedField, Unparsed, parser_of
from ordercode.text import printable

_ANY_WORD = re.compile(r"\w")
_BRACKETED = re.compile(r"[(\[;]([^()\[\];]*)[)\]]?")
# The letter that marks a temperature, a ratio or a sleeve: (Т-40+40), (i=25), (х28С).
_MARKED_FIELD = re.compile(r"([TIX]) ?(?:[-+=\d]|\w\d)")
_MOST_BRACKETS = 12
_LONGEST_QUOTE = 60
_OPENS_A_REMARK = re.compile(
    r"""  [(\[\]"'«“„\#№!?] (?![0-9])    # a bracket or a quote, unless it is a slip in a figure
        | (?<=\s) [(\[«\#№]              # the same after a space, whatever follows
        | [;|»”’`>}]                     # a sign that no code has
        | [:)] (?!\w) | \.+ (?![\d./])   # the end of a clause
    """,
    re.VERBOSE,
)
# With a slash among them, figures would be a field gone wrong.
_FIGURES_OF_A_REMARK = re.compile(
    r"""  (?: (?<=,\s) | (?<=\s-\s) ) (?:[0-9]|[^\w/])+    # any figures after a comma or a dash
        | (?<=\s) (?:[0-9]{1,3}\s?@\s?[$€£]? | [$€£@=])       # a price, or so many at a price
          \s?[0-9][0-9\s.,]*
        | (?<=\s) [0-9]{4} [0-9\s.,-]*                     # a long number
        | (?<=\s) [0-9]{1,3} (?:[.,][0-9]+)?               # one short number
        | (?<=\s\() [0-9]{1,3} \)                         # one in brackets that a grammar skips
    """,
    re.VERBOSE,
)


@define
class ParsedCode:
    """A code's fields, placed in the text as typed. It ends at `end` of the folded text.

    With an `error`, the fields are those before it.
    """

    fields: list[ParsedField]
    end: int
    error: Notice | None = None


def parse_code(folded: Folded, anchor: Anchor, end: int, tail: Tail, motor: int) -> ParsedCode:
    """As much of the text from the anchor to `end` as is the code. A motor may start at `motor`."""
    parser, start, text = parser_of(anchor.family), anchor.start, folded.text
    for _ in range(_MOST_BRACKETS):
        try:
            return ParsedCode(placed(parser.parse(text[start:end]), folded, start), end)
        except Unparsed as stopped:
            error = stopped
        opened = _without_bracket(text, start + error.at, end, tail)
        if opened is None:
            break
        text = opened
    code = text[start:end]
    fields, stop = recovery.parse_before(parser, code, min(error.at, len(code) - 1))
    if fields and _is_remark(text, start + stop, start + error.at, end, motor):
        return ParsedCode(
            placed(fields, folded, start), start + len(code[:stop].rstrip(LOOSE_ENDS))
        )
    for wish in (tail.figure_wish_at(start + error.at), tail.wish_at(start + error.at)):
        if wish and (shorter := _before_wish(folded, anchor, wish.span, end, tail)):
            return shorter
    if earlier := recovery.first_trouble(parser, code, error, fields, tail.vocabulary.options):
        error = earlier
        fields, _ = recovery.parse_before(parser, code, error.at)
    return ParsedCode(placed(fields, folded, start), end, _syntax_error(folded, start, code, error))


def quoting(kind: NoticeKind, folded: Folded, start: int, end: int) -> Notice:
    """A notice that marks a part of the folded text, and quotes it as it was typed."""
    end = max(start + 1, start + len(folded.text[start:end].rstrip(" ,;")))
    quoted = printable(folded.visible[start:end])
    if len(quoted) > _LONGEST_QUOTE:
        quoted = f"{quoted[:_LONGEST_QUOTE]}…"
    return Notice(kind, folded.span(start, end), {"text": quoted})


def _without_bracket(text: str, at: int, end: int, tail: Tail) -> str | None:
    """The text with spaces for the brackets or the semicolon at `at`, if code is behind them."""
    found = _BRACKETED.match(text, at, end)
    if found is None or not _starts_with_code(text, at, found.end(), tail):
        return None
    left_open = found[0][0] != ";" and found[0][-1] not in ")]"
    if left_open and _ANY_WORD.search(text, end):
        return None
    return text[:at] + f" {found[1]}".ljust(len(found[0])) + text[found.end() :]


def _starts_with_code(text: str, at: int, end: int, tail: Tail) -> bool:
    first = VALUE.search(text, at, end)
    if first is None:
        return False
    if marked := _MARKED_FIELD.match(text, first.start(), end):
        return tail.vocabulary.knows(marked[1])
    typed, code = tail.typed[first.start() : first.end()], tail.typed[tail.start : at]
    words = (typed, re.split("[-+]", typed)[0])
    return any(is_unordered_value(word, code, tail.vocabulary, tail.lexicon) for word in words)


def _before_wish(
    folded: Folded, anchor: Anchor, wish: Span, end: int, tail: Tail
) -> ParsedCode | None:
    """The code up to the wish in which the grammar stopped, if that wish stands on its own."""
    wish_start, wish_end = wish
    if folded.text[wish_start - 1] not in " (" or _ANY_WORD.match(folded.text, wish_end):
        return None
    if wish_end < end and tail.code_resumes(wish_end):
        return None
    code_end = len(folded.text[:wish_start].rstrip(LOOSE_ENDS))
    fields = parse_whole(folded, anchor, code_end)
    return ParsedCode(fields, code_end) if fields else None


def _is_remark(text: str, parsed_to: int, at: int, end: int, motor: int) -> bool:
    """Whether the grammar stopped, at `at`, before something that is plainly no part of a code."""
    if at >= end or _ANY_WORD.search(text, parsed_to, at):
        return False
    only_punctuation = not _ANY_WORD.search(text, at, min(end, motor) if at <= motor else end)
    return bool(
        only_punctuation
        or _OPENS_A_REMARK.match(text, at)
        or _FIGURES_OF_A_REMARK.fullmatch(text, at, end)
    )


def _syntax_error(folded: Folded, start: int, code: str, error: Unparsed) -> Notice:
    first, last = recovery.word_at(code, error.at)
    kind = notices.UNEXPECTED if error.at < len(code) else notices.UNFINISHED
    if any(sign.isnumeric() and not sign.isascii() for sign in code[first:last]):
        kind = notices.FOREIGN_DIGIT
    notice = quoting(kind, folded, start + first, start + last)
    return evolve(notice, expected=error.fields, marks=error.marks)
