"""Tell where a code ends and a person's own words begin.

A word that is taken for prose goes unchecked, so any doubt keeps it in the code, where a wrong
word is an error.
"""

import re

from ordercode.syntax.fold import Folded, fold
from ordercode.syntax.vocabulary import Vocabulary, is_near
from ordercode.syntax.words import ASIDE, LEADING, SHORT

Word = re.Match[str]

# A text with none of these, and only its family's words, is all code. Most texts are.
_SUSPECT = re.compile(r"[а-яx*=%$€£₽]|[XХ×](?:(?<![^ ,(].)| ?\d*$)|\d\d\d\d(?:\d|-\d)|\.\d\d\.")
# A Russian word that is run into the code's last one starts where the alphabet changes.
_WORD = re.compile(r"[A-Z]+(?=[а-я]{4})|[^\W\d]+")
_NEXT_WORD = re.compile(r"[\s\d.,/)-]{1,12}([^\W\d]+)(\d?)")
_ANYTHING_MORE = re.compile(r"\.?\s*[\w(\"«№#]")
_DIGITS = re.compile("[0-9]*")
_VALUE = re.compile(r"\w+(?:-\w+)?(?:\+\d+)?")
_PART = re.compile(r"\w+")
_MARKED = re.compile(r"([TIX]) ?(?:[-+=\d]|\w\d)")
_LONG = 5
_SERIAL_DIGITS = 4


class Tail:
    """The text from a code's start on, as it was typed."""

    def __init__(self, folded: Folded, start: int, words: Vocabulary) -> None:
        self._folded = folded
        self._start = start
        self._words = words

    def end_of_code(self, after_name: int, end: int) -> int:
        """Where the first quantity or word of prose starts, or `end`."""
        known = self._words.knows(self._folded.text[after_name:end])
        if known and not _SUSPECT.search(self._folded.visible, after_name, end):
            return end
        typed = self._folded.typed()[:end]
        cut = self._first_aside(typed, after_name)
        code: list[Word] = []
        for word in _WORD.finditer(typed, after_name, cut):
            if self._is_prose(word):
                cut = word.start()
                break
            code.append(word)
        while code and cut < end and self._leads_into(code[-1], cut):
            cut = code.pop().start()
        return cut

    def stray_value(self, end: int, limit: int) -> tuple[int, int] | None:
        """A value of the family among the unchecked words: the buyer may mean to order it."""
        typed, text = self._folded.typed(), self._folded.text
        capitals = _in_capitals(typed[self._start : end])
        for found in _VALUE.finditer(typed, end, limit):
            for word in (found, *_PART.finditer(typed, *found.span())):
                ordinary = word[0].isalpha() and capitals and not word[0].isupper()
                if not ordinary and self._is_news(word[0], text[self._start : end]):
                    return word.span()
        return None

    def goes_on_at(self, at: int, end: int) -> bool:
        """What follows a bracket or a semicolon is more of the code: (FAN), (i=25), (Т-4О+40)."""
        first = _VALUE.search(self._folded.text, at, end)
        if first is None:
            return False
        marked = _MARKED.match(self._folded.text, first.start(), end)
        stray = self.stray_value(at, end)
        return self._words.knows(marked[1]) if marked else bool(stray and stray[0] == first.start())

    def _is_news(self, typed: str, code: str) -> bool:
        folded, values = fold(typed), self._words.values
        if len(typed) < 2 or not _WORD.search(typed) or typed.lower() in SHORT:
            return False
        if folded in values:
            return not re.search(rf"(?<![A-Z]){re.escape(folded)}(?![A-Z])", code)
        return not typed.islower() and is_near(folded, values)

    def _first_aside(self, typed: str, after_name: int) -> int:
        for found in ASIDE.finditer(typed, after_name):
            if not found["code"] and not (found["doubtful"] and self._code_goes_on(found)):
                return found.start()
        return len(typed)

    def _is_prose(self, word: Word) -> bool:
        typed, apart = word[0], _stands_apart(word)
        digits = _DIGITS.match(word.string, word.end())
        figure = digits[0] if digits else ""
        if any(map(str.isnumeric, typed)):
            return False
        if self._words.knows(fold(typed)):
            return apart and not figure and self._is_lone_particle(word)
        if typed.lower() in LEADING:
            return apart and not figure and not self._dangles(word)
        if typed.lower() in SHORT and (len(typed) > 2 or not typed.isascii() or apart):
            return not figure or len(typed) > 2
        if len(figure) >= _SERIAL_DIGITS:
            return apart and not self._code_goes_on(word)
        return not self._words.resembles(typed) and self._is_foreign(word, apart, bool(figure))

    def _is_foreign(self, word: Word, apart: bool, numbered: bool) -> bool:
        """An unknown word, which only its length, its letters and its case can tell from a slip."""
        typed = word[0]
        odd = not self._words.spells(fold(typed)) or self._breaks_case(word)
        if len(typed) >= _LONG:
            return odd or (apart and not numbered)
        russian = not any(map(str.isascii, typed))
        if not apart or self._code_goes_on(word) or not (russian or typed.isascii()):
            return False
        if numbered or not russian:
            return odd and len(typed) > 2
        shortened = word.string.startswith(".", word.end()) and not typed.isupper()
        return odd or shortened or (len(typed) > 2 and not fold(typed).isascii())

    def _dangles(self, word: Word) -> bool:
        """Nothing follows a leading word, or in Latin letters nothing but more code."""
        if self._breaks_case(word):
            return False
        following = _NEXT_WORD.match(word.string, word.end())
        letter = following and len(following[1]) == 1 and following[1].lower() not in LEADING
        if word[0].isascii() and (letter or self._code_goes_on(word)):
            return True
        return not _ANYTHING_MORE.match(word.string, word.end())

    def _is_lone_particle(self, word: Word) -> bool:
        """After a code in Latin capitals "не" is not the option HE, and "ф." is never a field."""
        typed = word[0]
        if typed.isascii() or not typed.islower() or self._code_goes_on(word):
            return False
        shortened = word.string.startswith(". ", word.end())
        if shortened and len(typed) == 1 and fold(typed) not in self._words.values:
            return True
        latin_capitals = self._before(word).isascii() and self._breaks_case(word)
        return latin_capitals and (shortened or (len(typed) > 1 and typed in LEADING))

    def _leads_into(self, word: Word, cut: int) -> bool:
        """A word that the code could use, but that goes with the prose after it: "в сборе"."""
        typed, between = word[0], word.string[word.end() : cut]
        after = _WORD.match(word.string, cut)
        if typed.lower() not in LEADING or not _stands_apart(word):
            return False
        if not between.isspace():
            return self._breaks_case(word) and bool(re.fullmatch(r" [0-9]+ ", between))
        # The second worm end "В" is a value only behind its colon.
        bare = fold(typed) == "B" and not word.string.endswith(": В", 0, word.end())
        if bare or fold(typed) not in self._words.values:
            return not typed.isascii() or bool(after and after[0].isascii())
        if after is None:
            return not typed.isascii() and self._breaks_case(word)
        if after[0].isascii() != typed.isascii():
            return False
        if typed.isascii():
            return typed.islower() and after[0].lower() not in ("for", "with", "and", *LEADING)
        stressed = typed == "НЕ" and self._before(word).isascii()
        return stressed or not typed.isupper() or after[0].isupper()

    def _code_goes_on(self, word: Word) -> bool:
        following = _NEXT_WORD.match(word.string, word.end())
        if following is None or not self._words.knows(fold(following[1])):
            return False
        return bool(following[2]) or (len(following[1]) > 1 and following[1].lower() not in SHORT)

    def _breaks_case(self, word: Word) -> bool:
        return not word[0].isupper() and _in_capitals(self._before(word))

    def _before(self, word: Word) -> str:
        return word.string[self._start : word.start()]


def _in_capitals(code: str) -> bool:
    """The small letters of `i=25` and `3,5x20` do not count."""
    return not any(letter.islower() and letter not in "ixх" for letter in code)


def _stands_apart(word: Word) -> bool:
    """Hard after a colon it is a part of the code, as the second worm end ":В" is."""
    before = word.string[word.start() - 1]
    return not before.isalnum() and before not in "-/:"
