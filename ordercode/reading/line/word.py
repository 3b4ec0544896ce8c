"""A word after the start of a code, and the facts about it that the tests of `boundary.py` ask."""

import re
from collections.abc import Callable, Iterator

from attrs import frozen

from ordercode.reading.lexicon import Lexicon
from ordercode.reading.wishes import Wish
from ordercode.syntax.fold import fold
from ordercode.syntax.parser import ParsedField, Parser, Unparsed
from ordercode.syntax.vocabulary import Vocabulary

# A Russian word that is run into the code's last one starts where the alphabet changes.
_WORD = re.compile(r"[A-Z]+(?=[а-я]{4})|[^\W\d]+")
_NEXT_WORD = re.compile(r"[\s\d.,/)-]{1,12}([^\W\d]+)(\d?)")
_SPACED_WORD = re.compile(r" ([^\W\d]+)")
_PUNCTUATION_AND_SPACE = re.compile(r"[^\w)]\s|\s[^\w]")
# The "/мин" of "об/мин".
_REST_OF_UNIT = re.compile(r"/[^\W\d]+")
_DIGITS = re.compile("[0-9]*")
# The small letters of i=25 and 3,5x20 say nothing about a code's case.
_ALWAYS_SMALL = str.maketrans("", "", "ixх")
_LONGEST_RUN_OF_SMALL_WORDS = 4


def in_capitals(code: str) -> bool:
    """Whether a code, as typed, has no small letters of its own."""
    letters = code.translate(_ALWAYS_SMALL)
    return letters == letters.upper()


@frozen
class Tail:
    """A line as typed, whose code begins at `start` and can run no further than `end`.

    The name of its series ends at `after_name`.

    `figure_follows` tells that a quantity, a price or the like stands at `end`. `wishes_from`
    gives what would be technical wishes, from an offset on, if they were not a part of the code.
    """

    typed: str
    start: int
    after_name: int
    end: int
    figure_follows: bool
    vocabulary: Vocabulary
    lexicon: Lexicon
    wishes_from: Callable[[int], list[Wish]]
    parser: Parser

    def words(self) -> Iterator["Word"]:
        """The words after the name of the series."""
        for found in _WORD.finditer(self.typed, self.after_name, self.end):
            yield Word(self, found[0], found.start(), found.end())

    def wish_at(self, at: int) -> Wish | None:
        """The technical wish that covers an offset."""
        wishes = self.wishes_from(self.after_name)
        return next((wish for wish in wishes if wish.span[0] <= at < wish.span[1]), None)

    def figure_wish_at(self, at: int) -> Wish | None:
        """The wish in figures that starts at an offset, read alone: "B3 500 V" is not 3500 V."""
        wishes = self.wishes_from(at)
        return next((wish for wish in wishes if wish.span[0] == at and wish.figures), None)

    def fields_up_to(self, end: int) -> list[ParsedField]:
        """The fields of the code if it ended at `end`, or none if the grammar would refuse it."""
        try:
            return self.parser.parse(fold(self.typed[self.start : end]))
        except Unparsed:
            return []

    def is_in_one_field(self, start: int, end: int) -> bool:
        """Whether the grammar takes the text from `start` to `end` into a field begun before it."""
        fields = self.fields_up_to(end)
        if not fields:
            return False
        _name, _value, field_start, _end = fields[-1]
        return self.start + field_start < start

    def reads_as_figure(self, start: int, end: int) -> bool:
        """Whether the grammar takes this stretch for a field's figure with its sign or unit."""
        if rest := _REST_OF_UNIT.match(self.typed, end):
            end = rest.end()
        fields = self.fields_up_to(end)
        if not fields:
            return False
        _name, value, _start, field_end = fields[-1]
        return not isinstance(value, str) and self.start + field_end > start

    def code_resumes(self, at: int) -> bool:
        """Whether the next word after `at` is plainly one of the code's."""
        following = _NEXT_WORD.match(self.typed, at)
        if following is None or not self.vocabulary.knows(fold(following[1])):
            return False
        word, digit = following.groups()
        return bool(digit) or (len(word) > 1 and not self.lexicon.is_ordinary(word))


@frozen
class Word:
    """A run of letters, as typed."""

    tail: Tail
    text: str
    start: int
    end: int

    @property
    def before(self) -> str:
        """The code up to this word."""
        return self.tail.typed[self.tail.start : self.start]

    @property
    def after(self) -> str:
        return self.tail.typed[self.end :]

    @property
    def digits(self) -> str:
        """The digits that are glued to its end."""
        found = _DIGITS.match(self.tail.typed, self.end)
        return found[0] if found else ""

    @property
    def stands_apart(self) -> bool:
        """Whether it is neither glued to the code nor tied to it by a dash, a slash or a colon."""
        sign = self.tail.typed[self.start - 1]
        return not sign.isalnum() and sign not in "-/:"

    @property
    def is_known(self) -> bool:
        """Whether the family's codes have this word, if only as a part of a value."""
        return self.tail.vocabulary.knows(fold(self.text))

    @property
    def is_value(self) -> bool:
        """Whether it is a whole value of one of the family's fields."""
        return fold(self.text) in self.tail.vocabulary.values

    @property
    def is_small_word(self) -> bool:
        """Whether it is a preposition, an article or a conjunction, and stands on its own."""
        return self.text in self.tail.lexicon["leading"] and self.stands_apart and not self.digits

    @property
    def is_latin(self) -> bool:
        return self.text.isascii()

    @property
    def is_russian(self) -> bool:
        return not any(letter.isascii() for letter in self.text)

    @property
    def breaks_case(self) -> bool:
        """Whether it has small letters though the code is in capitals."""
        return not self.text.isupper() and in_capitals(self.before)

    @property
    def looks_foreign(self) -> bool:
        """Whether its letters or its case are not the code's."""
        return self.breaks_case or not self.tail.vocabulary.spells(fold(self.text))

    @property
    def code_resumes(self) -> bool:
        return self.tail.code_resumes(self.end)

    @property
    def wish(self) -> Wish | None:
        """The technical wish of which it would be a part, if it were not the code's."""
        return self.tail.wish_at(self.start)

    @property
    def after_punctuation(self) -> bool:
        """Whether a comma, a dash or the like, and a space, set it off from the code."""
        return _PUNCTUATION_AND_SPACE.search(self.before[-2:]) is not None

    @property
    def next_word(self) -> str:
        """The word that follows after one space, or nothing."""
        found = _SPACED_WORD.match(self.tail.typed, self.end)
        return found[1] if found else ""

    @property
    def opens_phrase(self) -> bool:
        """Whether words that are no code follow it, perhaps after more small words: "а не то"."""
        tail, at = self.tail, self.end
        for _ in range(_LONGEST_RUN_OF_SMALL_WORDS):
            if tail.figure_follows and tail.typed[at : tail.end] == " ":
                return True
            found = _SPACED_WORD.match(tail.typed, at)
            if found is None:
                return False
            word, at = found[1], found.end()
            if not tail.vocabulary.knows(fold(word)):
                is_slip = len(word) == 1 or tail.vocabulary.resembles(word)
                return tail.lexicon.is_ordinary(word) or not is_slip
            if word not in tail.lexicon["leading"]:
                return False
        return False
