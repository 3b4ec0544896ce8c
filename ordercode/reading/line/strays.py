"""Find what stands in a remark but may be meant as a part of the code, so that it is no mere note.

In the examples `…` stands for a code that may take the options FAN and TG, and ‹› marks the find.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from attrs import frozen

from ordercode.reading.keyboard import to_latin
from ordercode.reading.lexicon import LETTERS, Lexicon
from ordercode.reading.line.word import in_capitals
from ordercode.report import Span
from ordercode.syntax.fold import fold
from ordercode.syntax.vocabulary import Vocabulary, is_near

# A word, or a value of several parts such as Т-40+40.
VALUE = re.compile(r"\w+(?:-\w+)?(?:\+\d+)?")
_PART = re.compile(r"\w+")
_LONE_FIGURE = re.compile(r" ([0-9]{1,3}(?:[.,][0-9]+)?)(?![.,]?[0-9]| ?[\w%])")
_FEWEST_UNKNOWN_LETTERS = 3


@frozen
class RemarkInLine:
    """A remark in `line`, as typed, and the code beside it.

    `gap` is what stands between the code's end and the remark; None if the remark comes first.
    """

    line: str
    start: int
    end: int
    code: str
    gap: str | None
    vocabulary: Vocabulary
    lexicon: Lexicon


def is_unordered_value(
    word: str, code: str, vocabulary: Vocabulary, lexicon: Lexicon, *, slips: bool = True
) -> bool:
    """Whether a word is a value of the family that the code lacks, or a slip away from one."""
    if len(word) < 2 or not LETTERS.search(word) or lexicon.is_ordinary(word):
        return False
    if word.isalpha() and not word.isupper() and in_capitals(code):
        return False
    folded = fold(word)
    if folded in vocabulary.values:
        return not re.search(rf"(?<![A-Z]){re.escape(folded)}(?![A-Z])", fold(code))
    if not slips or word.islower():
        return False
    in_other_layout = len(word) > 2 and fold(to_latin(word)) in vocabulary.options
    return in_other_layout or is_near(folded, vocabulary.values)


def _lone_figure(remark: RemarkInLine) -> Span | None:
    """A small figure after a mere space, with no word after it, may be a misplaced field."""
    found = _LONE_FIGURE.match(remark.line, remark.start - 1) if remark.gap == " " else None
    return found.span(1) if found else None


def _value_of_the_family(remark: RemarkInLine) -> Span | None:
    """An option or another value. Before the code, where firms are named, it must be exact."""
    slips = remark.gap is not None
    for value in VALUE.finditer(remark.line, remark.start, remark.end):
        for word in (value, *_PART.finditer(remark.line, *value.span())):
            if _is_russian_abbreviation(word, remark):
                continue
            if is_unordered_value(
                word[0], remark.code, remark.vocabulary, remark.lexicon, slips=slips
            ):
                return word.span()
    return None


def _is_russian_abbreviation(word: re.Match[str], remark: RemarkInLine) -> bool:
    """Before a Latin code, or after a word about delivery, ТК is a carrier and not the option."""
    if not remark.code.isascii() or any(letter.isascii() for letter in word[0]):
        return False
    earlier = LETTERS.findall(remark.line, remark.start, word.start())
    return remark.gap is None or any(each in remark.lexicon["delivery"] for each in earlier)


def _named_as_an_option(remark: RemarkInLine) -> Span | None:
    """Whatever its case, a short word after "option" is one, and the code does not have it."""
    named = remark.lexicon.compile(r"<option_labels> [\s:]+ (?P<name> [^\W\d]\w{1,5} ) \b")
    for found in named.finditer(remark.line, remark.start, remark.end):
        in_code = fold(found["name"]) in _PART.findall(fold(remark.code))
        if not (in_code or remark.lexicon.is_ordinary(found["name"])):
            return found.span("name")
    return None


def _unknown_word_after_code(remark: RemarkInLine) -> Span | None:
    """An unknown word right after the code, and in the code's own case."""
    found = LETTERS.match(remark.line, remark.start, remark.end)
    if found is None or remark.gap is None or remark.gap.strip(" ,/+-"):
        return None
    word = found[0]
    if len(word) < _FEWEST_UNKNOWN_LETTERS or remark.lexicon.is_ordinary(word):
        return None
    unpunctuated = " " not in remark.gap or remark.gap == " "
    if word.isupper():
        return found.span() if unpunctuated or word.isascii() else None
    # People who type a code in small letters type all else so too, so more has to agree.
    same_alphabet = word.isascii() == remark.code.isascii()
    all_small = word.islower() and remark.code.islower()
    return found.span() if all_small and same_alphabet and unpunctuated else None


class StrayTest(NamedTuple):
    find: Callable[[RemarkInLine], Span | None]
    examples: tuple[str, ...]


STRAY_TESTS = (
    StrayTest(_lone_figure, ("… ‹180›",)),
    StrayTest(
        _value_of_the_family, ("… или ‹TG›", "… 2 шт ‹FAM›", "… 2 шт ‹АФТ›", "опция ‹TG›, …")
    ),
    StrayTest(_named_as_an_option, ("…, опция ‹tg›", "… with option ‹xyz›")),
    StrayTest(_unknown_word_after_code, ("… ‹ТУРБО›", "…, ‹TURBO›")),
)


def find_stray(remark: RemarkInLine) -> Span | None:
    """What the first test that applies finds in a remark."""
    return next(filter(None, (test.find(remark) for test in STRAY_TESTS)), None)
