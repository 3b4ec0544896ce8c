"""The ways in which people say how many they want. `surroundings.py` has an example of each.

A quantity that can be read in two ways, or is no whole number, has the value None.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

from ordercode.reading.lexicon import LETTERS, Lexicon, normal
from ordercode.reading.line.pieces import Piece, Stretch

_FIGURE = r"[0-9]{1,3}(?:\s[0-9]{3}){1,2}(?![0-9]) | [0-9]+(?:[.,][0-9]+){0,3}"
_IN_WORDS = r"<numerals>(?:[\s-]<numerals>){0,2}"
# The number may be a range, have a Russian ending, or be said again in words: 2-3, 2-х, 2 (две).
_NUMBER = rf"""
    (?<![0-9]) (?<![0-9][.,])
    (?P<number> (?:{_FIGURE}) (?:(?:-|/|\.\.\.?|\s(?:or|to|или)\s)[0-9]+)? | {_IN_WORDS} )
    (?![0-9]) (?:-?(?:х|ти|ми)\b)? (?:\s*\((?P<again>{_IN_WORDS})\))?"""
# How far to look back for the words before a quantity.
_LOOK_BACK = 40
# One number with a space after its thousands, or else two numbers.
_SPACED_FIGURES = re.compile(r"[0-9]+ (?!000)[0-9]")
_DIGIT = re.compile("[0-9]")
_NOTHING = "(?!)"
_TIMES = "[xх×*]"
_UNIT = r"[\s|]*-?<count_units>\.?"
_NO_MEASURE = r"(?! \s*(?:<measures>|<currencies>|%) )"
# What may stand between a quantity and the code that it counts.
_UP_TO_CODE = r"(?= (?: [\W_]{0,4} (?:<drives>|<names>|<conditions>) ){0,6} \W*$ )"


def labelled(stretch: Stretch) -> Iterator[Piece]:
    """A number after a word for "quantity"."""
    label = r"(?:\b(?:в|in|a|total)\s)? <count_labels> \.? (?:[\s,(]*<count_units>[.)]*)?"
    between = r"[\s:=-]* (?:(?:of|is)\s)?"
    return _counts(stretch, rf"{label} {between} {_NUMBER} {_NO_MEASURE} (?:{_UNIT})?")


def with_unit(stretch: Stretch) -> Iterator[Piece]:
    """A number before a unit such as "pcs"."""
    start = rf"(?: (?<!\w){_TIMES}\s* | ^{_TIMES} | (?<![\w№\#$€£@]) | ^ )"
    return _counts(stretch, rf"{start} {_NUMBER} {_UNIT}")


def after_unit(stretch: Stretch) -> Iterator[Piece]:
    """A unit and then a number that ends the clause, as the columns of an invoice run."""
    price = r"[0-9]{4} | [0-9\s]+[.,][0-9]{2}\b"
    ends = rf"\s*(?:$|[,;)|]) | \s(?:{price})"
    return _counts(stretch, rf"(?<![/\w]) <count_units> [.:\s]+ {_NUMBER} (?={ends})")


def times(stretch: Stretch) -> Iterator[Piece]:
    """A number with a sign for "times", but not a size such as 100 x 200."""
    if stretch.side == "before":
        yield from _counts(stretch, rf"(?<![\w-]) {_NUMBER} \s*{_TIMES} (?=\s*$|\s+[^\W\d]|\s\W)")
    if stretch.side != "no code":
        no_size = rf"(?<!\w) (?<![0-9]\s) {_TIMES}\s*{_NUMBER} (?!\w|\s*{_TIMES})"
        no_voltage = r"(?! \s?<voltage_units>\b )"
        yield from _counts(stretch, f"{no_size} {no_voltage} {_NO_MEASURE}")
    if stretch.side == "after":
        yield from _counts(stretch, rf"(?<!\w) {_NUMBER} \s?{_TIMES} (?!\s*\w)")


def of_drives(stretch: Stretch) -> Iterator[Piece]:
    """A number that counts the code itself: in words, after "we need", or before a plural."""
    adjectives = r"(?:(?:<names>|<drives>|<conditions>)\s){0,3}?"
    plural = rf"(?= \s{adjectives} <count_plurals> )"
    # A longer number is an order's or a year.
    short_number = rf"(?![0-9]{{4}}) {_NUMBER}"
    if stretch.side == "before":
        not_a_label = r"(?<![\w№\#-]) (?<![№\#]\s)"
        yield from _counts(stretch, rf"<count_verbs> :?\s {short_number} {_UP_TO_CODE}")
        yield from _counts(stretch, rf"^\s* {short_number} \s(?:no\.?|nr\.?|of) {_UP_TO_CODE}")
        for piece in _counts(stretch, rf"{not_a_label} {short_number} {plural} {_UP_TO_CODE}"):
            if _word_before(stretch, piece.start) not in stretch.lexicon["places"]:
                yield piece
        yield from _counts(stretch, rf"(?=<numerals>) {_NUMBER} (?=\s[\w\s-]*$) {_UP_TO_CODE}")
    if stretch.side == "after":
        opens_clause = r"(?: ^\s | (?<=[-,;(]) \s? )"
        closes_clause = r"(?: \sof\s(?:them|these) )? (?=\s*(?:$|[,;.)!]))"
        # These are units only where nothing follows: not in "2 no fan" or "2 qty 3".
        unit = r"(?: no | nr | <count_labels> ) (?![.\s]*[0-9])"
        yield from _counts(stretch, rf"{opens_clause} {short_number} {plural}")
        yield from _counts(stretch, rf"<count_verbs> :?\s {short_number} {closes_clause}")
        yield from _counts(stretch, rf"{opens_clause} {short_number} \s?{unit} {closes_clause}")
        yield from _counts(stretch, rf"{opens_clause} {short_number} (?=\s?@\s?\W?\s?[0-9])")
        yield from _counts(stretch, rf"{opens_clause} (?=<numerals>) {_NUMBER} (?=[.\s]*$)")


def of_something_else(stretch: Stretch) -> Iterator[Piece]:
    """A count that is not the order's: of a price, a package, copies, or other goods."""
    patterns = [
        rf"\b(?:за|per|price\sfor)\s {_NUMBER} {_UNIT}",
        rf"\bв\s {_NUMBER} \s*экз\w*",
        rf"{_NUMBER} {_UNIT} \s(?:per\s|в\s(?:упак|ящ|короб|год|месяц))\w+",
    ]
    if stretch.lexicon.has_word(stretch.text, "packing"):
        patterns.append(rf"<packing> \s(?:по|of)\s {_NUMBER} {_UNIT}")
        patterns.append(rf"{_NUMBER} {_UNIT} \s(?:in\seach|в\sкажд\w+)\s<packing>")
    if stretch.side == "after":
        if stretch.lexicon.has_word(stretch.text, "goods"):
            patterns.append(rf"<goods> [^,;()]{{0,24}}? {_NUMBER} {_UNIT}")
            patterns.append(rf"{_NUMBER} {_UNIT} \s<goods>")
        patterns.append(rf"{_NUMBER} {_UNIT} \sof\s(?!<drives>|these|them|this|each)\w+")
    for pattern in patterns:
        for found in _matches(stretch, pattern):
            if not _comes_with_the_drive(stretch, found):
                yield Piece("remark", found.start("number"), found.end())


def _comes_with_the_drive(stretch: Stretch, found: re.Match[str]) -> bool:
    """Whether the goods are a fitting, as in "with coupling - 2 pcs", so the drive is counted."""
    if LETTERS.findall(found[0])[0] not in stretch.lexicon["goods"]:
        return False
    last_words = LETTERS.findall(stretch.text[: found.start()][-_LOOK_BACK:])[-3:]
    return any(word in stretch.lexicon["fittings"] for word in last_words)


def _matches(stretch: Stretch, pattern: str) -> Iterable[re.Match[str]]:
    """The matches of a pattern that holds a number.

    The numerals make a pattern slow to compile and to run, so they go in only if the text has one.
    """
    if not _has_numeral(stretch.text, stretch.lexicon):
        if not _DIGIT.search(stretch.text):
            return []
        pattern = pattern.replace("<numerals>", _NOTHING)
    return stretch.lexicon.compile(pattern).finditer(stretch.text)


@lru_cache(maxsize=16)
def _has_numeral(text: str, lexicon: Lexicon) -> bool:
    return lexicon.has_word(text, "numerals")


def _counts(stretch: Stretch, pattern: str) -> Iterator[Piece]:
    """A quantity for each match of a pattern that holds _NUMBER."""
    for found in _matches(stretch, pattern):
        number = _number(found["number"], found[0], stretch.lexicon)
        if found["again"] and _number(found["again"], found[0], stretch.lexicon) != number:
            number = None
        if _may_be_two_figures(stretch, found.start()):
            number = None
        yield Piece("quantity", found.start(), found.end(), number)


def _number(written: str, phrase: str, lexicon: Lexicon) -> int | None:
    """The whole number above zero that is written, if there is just one way to read it."""
    if not written[0].isdigit():
        parts = [lexicon.numbers.get(normal(word), 0) for word in LETTERS.findall(written)]
        # "Twenty two" is a sum; "two three" and "two hundred" are not.
        is_sum = all(a >= 20 and a % 10 == 0 and b < a for a, b in pairwise(parts))
        return (sum(parts) or None) if is_sum else None
    if phrase.isascii() and re.fullmatch(r"[0-9]{1,3}(,[0-9]{3})+", written):
        written = written.replace(",", "")
    # Russian accounting prints two pieces as 2,000, but 2.000 may be either.
    whole = re.fullmatch(r"([0-9]{1,9})(,0+|\.00?)?", written.replace(" ", ""))
    return (int(whole[1]) or None) if whole else None


def _may_be_two_figures(stretch: Stretch, start: int) -> bool:
    """Whether the first figure of a number such as "3 200" may belong to what stands before it.

    So it may in "line 3 200 pcs", in "63S/4 100 pcs", and after a code whose end is not known.
    """
    if not _SPACED_FIGURES.match(stretch.text, start):
        return False
    before = stretch.text[:start][-_LOOK_BACK:]
    if re.search(r"\w[/-]$", before):
        return True
    word, lexicon = _word_before(stretch, start), stretch.lexicon
    if stretch.code_may_run_on:
        return bool(word) or before == " "
    return bool(word) and word not in lexicon["count_verbs"] and word not in lexicon["leading"]


def _word_before(stretch: Stretch, start: int) -> str:
    """The word or figure that stands one space before an offset, or nothing."""
    found = re.search(r"(\w+) $", stretch.text[:start][-_LOOK_BACK:])
    return found[1] if found else ""
