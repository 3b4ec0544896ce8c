"""Cut the text before or after a code into pieces.

The tests of PIECE_TESTS take their pieces in turn, each from what the earlier ones have left.
What no test takes is a remark. In the examples `…` stands for a code, and ‹› marks the piece.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from attrs import evolve

from ordercode.reading.lexicon import Lexicon
from ordercode.reading.line import quantities
from ordercode.reading.line.pieces import TAKEN, Piece, Stretch

_BULLET = r"^[\s*•>-]*"
_UNTAKEN = re.compile(f"[^{TAKEN}]+")
# A remark is quoted from its first word or the sign that opens it, to its last word or sign.
_REMARK = re.compile(r"[(\[«“„\"#№$€£]*\w(?:.*[^\s,;:(\[«“„/=+-])?", re.DOTALL)
_WORD_AT_END = re.compile(r"\w[ -]?$")
_WORD_AT_START = re.compile(r"[ -]?\w")


def _item_number(stretch: Stretch) -> Iterator[Piece]:
    """A number at the start of the line that is labelled or punctuated as an item's."""
    number = r"[0-9]{1,4} (?:\.[0-9]{1,2}){0,2}"
    labelled = rf"(?: <item_labels>\.?\s?[№\#]? | [№\#] ) [\s:]* {number} (?![0-9]) [.):]?"
    punctuated = rf"[(\[]? {number} (?: \.?[)\]] | \.(?![0-9]) )"
    return _items(stretch, f"{_BULLET} (?: {labelled} | {punctuated} )")


def _technical_wish(stretch: Stretch) -> Iterator[Piece]:
    """An option, a motor, a figure or a working condition in words: see `wishes/`."""
    for span in stretch.wishes:
        for untaken in _UNTAKEN.finditer(stretch.text, *span):
            yield Piece("wish", *untaken.span())


def _row_number(stretch: Stretch) -> Iterator[Piece]:
    """A number such as 1.2, or a whole one before the product's name.

    Right before the code a whole number might as well be a quantity, and is left as a remark.
    """
    return _items(
        stretch,
        rf"{_BULLET} [0-9]{{1,3}} (?:\.[0-9]{{1,2}} (?=\s+$|\s+<drives>) | (?=[\s|;-]+<drives>))",
    )


def _items(stretch: Stretch, pattern: str) -> Iterator[Piece]:
    if stretch.side != "after" and (found := stretch.lexicon.compile(pattern).match(stretch.text)):
        yield Piece("item", *found.span())


def _product_name(stretch: Stretch) -> Iterator[Piece]:
    """Names of a drive or its maker that are a clause of their own, or lead up to the code."""
    name = r"(?: <drives> | <names> | \bм/р\b )"
    for found in stretch.lexicon.compile(rf"{name} (?:[\s.-]+{name})* \.?").finditer(stretch.text):
        before, after = stretch.text[: found.start()], stretch.text[found.end() :]
        own_clause = not _WORD_AT_END.search(before[-2:]) and not _WORD_AT_START.match(after)
        if own_clause or (stretch.side == "before" and not re.search(r"\w", after)):
            yield Piece("name", *found.span())


class PieceTest(NamedTuple):
    find: Callable[[Stretch], Iterable[Piece]]
    examples: tuple[str, ...]


PIECE_TESTS = (
    PieceTest(_item_number, ("‹2)› 4 x …", "‹Поз. 12› Редуктор …", "‹1.› 200 шт …", "‹№3› …")),
    PieceTest(
        quantities.of_something_else,
        ("…, цена за ‹1 шт.›", "… + муфта ‹4 шт›", "…, ‹2 sets of drawings›"),
    ),
    PieceTest(quantities.labelled, ("… - ‹qty 3›", "… ‹в количестве 2 шт.›", "‹Кол-во: 4›, …")),
    PieceTest(
        quantities.with_unit,
        ("…, ‹2 шт.›", "‹1 pc› …", "… — ‹1 200 шт›", "… ‹две штуки›", "… ‹x 2 pcs›"),
    ),
    PieceTest(quantities.after_unit, ("… ‹шт. 2›",)),
    PieceTest(quantities.times, ("‹4 x› Редуктор …", "‹2x›…", "… ‹×2›", "… (‹2x›)")),
    PieceTest(quantities.of_drives, ("‹3› червячных редуктора …", "We ‹need 2› …", "‹two› …")),
    PieceTest(_technical_wish, ("… ‹with backstop›", "…, ‹с тормозом›, срочно", "… ‹1,5 кВт›")),
    PieceTest(_row_number, ("‹7› Редуктор …", "‹1.2› …")),
    PieceTest(_product_name, ("Прошу ‹червячный редуктор› …", "… (‹Bonfiglioli›)")),
)


def taken_pieces(stretch: Stretch) -> Iterator[tuple[PieceTest, Piece]]:
    """Each piece that a test takes, with that test."""
    for test in PIECE_TESTS:
        for piece in list(test.find(stretch)):
            if TAKEN not in stretch.text[piece.start : piece.end]:
                stretch = evolve(stretch, text=_without(stretch.text, [piece]))
                yield test, piece


def cut(stretch: Stretch) -> list[Piece]:
    """All the pieces of a stretch, from left to right. Punctuation belongs to none."""
    if not re.search(r"\w", stretch.text):
        return []
    stretch = evolve(stretch, text=stretch.text.replace(TAKEN, " "))
    pieces = [piece for _, piece in taken_pieces(stretch) if piece.kind != "remark"]
    remarks = _remarks(evolve(stretch, text=_without(stretch.text, pieces)))
    return sorted([*pieces, *remarks], key=lambda piece: piece.start)


def _remarks(stretch: Stretch) -> Iterator[Piece]:
    """What the tests have left, but for a word such as "and" that only joins their pieces."""
    for left in _UNTAKEN.finditer(stretch.text):
        remark = _REMARK.search(stretch.text, *left.span())
        if remark is None:
            continue
        joins = left.end() < len(stretch.text) or (stretch.side == "before" and left.start() > 0)
        if not (joins and _is_connective(remark[0], stretch.lexicon)):
            yield Piece("remark", *remark.span())


def _is_connective(text: str, lexicon: Lexicon) -> bool:
    return all(word in lexicon["connectives"] for word in re.findall(r"\w+", text))


def _without(text: str, pieces: Iterable[Piece]) -> str:
    for _, start, end, _ in pieces:
        text = text[:start] + TAKEN * (end - start) + text[end:]
    return text
