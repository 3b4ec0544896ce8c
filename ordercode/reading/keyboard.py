"""Retype a code, or some words of it, that was typed in the wrong keyboard layout.

>>> to_latin("АФТ 25ю0"), to_russian("GW24|K1")
('FAN 25.0', 'ПЦ24/Л1')

Each key gives one character in either layout, so a retyped text keeps its offsets.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from attrs import frozen

from ordercode.reading.anchors import Anchor, Anchors
from ordercode.reading.lexicon import LETTERS, Lexicon
from ordercode.report import Span
from ordercode.syntax.fold import fold
from ordercode.syntax.vocabulary import Vocabulary

Retype = Callable[[str], str]

_LATIN_KEYS = "qwertyuiopasdfghjklzxcvbnm"
_RUSSIAN_KEYS = "йцукенгшщзфывапролдячсмить"
_TO_LATIN = str.maketrans(
    _RUSSIAN_KEYS + _RUSSIAN_KEYS.upper() + "юЮбБЖ", _LATIN_KEYS + _LATIN_KEYS.upper() + "..,,:"
)
_TO_RUSSIAN = str.maketrans(
    _LATIN_KEYS + _LATIN_KEYS.upper() + "<[{|?^", _RUSSIAN_KEYS + _RUSSIAN_KEYS.upper() + "Бхх/,:"
)
# A run of letters, or a key inside a code that is a sign in one layout and not in the other.
_KEYS = re.compile(r"<?[^\W\d_]+|(?<=\w)[|?^]+(?=\w)|(?<=[(\d])[\[{](?=\d)")
_SIGN_KEYS = re.compile(r"[юЮбБЖ|?^]+")
_CLAUSE_ENDS = re.compile(r"\s*(?:$|[,;()]|[-–—] |\d+ ?(?:шт|pc))")
# The next word, past any figures, and the first digit that is glued to it. ю and б are . and ,
_NEXT_WORD = re.compile(r"[\s\d.,/юб-]{1,12}([^\W\d_]+)(\d?)")
_FIGURE_AND_MORE = re.compile(r" \d+ \w")
# From this length on, a word's keys do not give a word of the code by chance.
_DISTINCT_LENGTH = 3
# No code is longer, and the bound keeps a long line linear.
_LONGEST_CODE = 300
# How far to look for the word after a doubtful one.
_LOOK_AHEAD = 40


def to_latin(text: str) -> str:
    """What the same keys give in the Latin layout."""
    return text.translate(_TO_LATIN)


def to_russian(text: str) -> str:
    """What the same keys give in the Russian layout."""
    return text.translate(_TO_RUSSIAN)


def retyped_span(typed: str, retyped: str) -> Span:
    """From the first word that differs between two texts to the last, with their digits."""
    changed = [at for at, sign in enumerate(typed) if sign != retyped[at]]
    start, end = changed[0], changed[-1] + 1
    while typed[start - 1 : start].isalnum():
        start -= 1
    while typed[end : end + 1].isalnum():
        end += 1
    return start, end


def mistyped_anchors(text: str, anchors: Anchors) -> Iterator[tuple[Anchor, str]]:
    """Each name of a series that shows only in the other layout, with that name."""
    for retype in (to_latin, to_russian):
        other = retype(text)
        if other == text:
            continue
        for anchor in anchors.find(fold(other)):
            typed, meant = text[anchor.start : anchor.end], other[anchor.start : anchor.end]
            # Latin keys also give Russian letters that look Latin: F gives А, but means no A.
            in_own_alphabet = fold(meant).isascii() == (retype is to_latin)
            if anchor.sized and in_own_alphabet and LETTERS.search(meant) and typed != meant:
                yield anchor, meant


class _Keys(NamedTuple):
    """Some keys: what they gave, what they give in the other layout, and the text around them."""

    typed: str
    meant: str
    before: str
    after: str


@frozen
class Typist:
    """Retypes the words of one family's code.

    A step is `eager` if the words around are known to be mistyped, so that less proof will do.
    """

    vocabulary: Vocabulary
    lexicon: Lexicon

    def is_mistyped_code(self, text: str, anchor: Anchor, name: str) -> bool:
        """Whether a name that shows only in the other layout is more than chance.

        Ф is also a diameter, so a short name needs a word of the code after it, in either layout.
        """
        if len(name) >= _DISTINCT_LENGTH:
            return True
        named = name + text[anchor.end : anchor.end + _LOOK_AHEAD]
        following = LETTERS.search(named, len(name))
        if following and following[0].isascii() and following[0].isupper() and name.isupper():
            return following[0] != "X" and self.vocabulary.knows(following[0])
        return self._retyped(named, len(name), _layout_of(name), eager=False) != named

    def whole_code(self, text: str, anchor: Anchor, name: str) -> list[str]:
        """The ways to read a code whose very name is mistyped."""
        named = text[: anchor.start] + name + text[anchor.end :]
        eager = self._retyped(named, anchor.end, _layout_of(name), eager=True)
        ways = [eager, self._retyped(named, anchor.end, _layout_of(name), eager=False)]
        # The key of the slash gives a full stop in the Russian layout.
        ways.append(eager[: anchor.end] + _slashes(eager[anchor.end :], text[anchor.end :]))
        return list(dict.fromkeys(ways))

    def words(self, text: str, start: int) -> list[str]:
        """The ways to read a code from `start` on in which only some words are mistyped."""
        is_russian = not fold(text[start : start + _DISTINCT_LENGTH]).isascii()

        def to_real_russian(keys: str) -> str:
            meant = to_russian(keys)
            return meant if is_russian or not fold(meant).isascii() else keys

        ways = []
        for retype in (to_latin, to_real_russian):
            if (meant := self._retyped(text, start, retype, eager=False)) != text:
                # In А1Ф the А looks like a letter of the code, but is as mistyped as the Ф.
                first_word, _ = retyped_span(text, meant)
                ways += [meant, self._retyped(text, first_word, retype, eager=True)]
        return list(dict.fromkeys(ways))

    def _retyped(self, text: str, start: int, retype: Retype, *, eager: bool) -> str:
        """The text with its words retyped from `start` up to the first that is no code either way.

        A word that is code either way is retyped only if `eager`.
        """
        signs = list(text)
        for found in _KEYS.finditer(text, start, start + _LONGEST_CODE):
            first, end = found.span()
            keys = _Keys(found[0], retype(found[0]), text[first - 1], text[end : end + _LOOK_AHEAD])
            is_code_as_typed = keys.typed.isalpha() and self._is_code(keys.typed)
            if (eager or not is_code_as_typed) and self._is_mistyped(keys, retype, eager):
                signs[first:end] = keys.meant
            elif not is_code_as_typed:
                break
        return "".join(signs)

    def _is_mistyped(self, keys: _Keys, retype: Retype, eager: bool) -> bool:
        """Whether the keys were meant as a part of the code, and not as a word of the language."""
        if keys.meant == keys.typed:
            return False
        if _SIGN_KEYS.fullmatch(keys.typed) and not keys.meant.isalpha():
            return keys.before.isalnum() and keys.after[:1].isalnum()
        if not self._is_code(keys.meant):
            return eager and self._may_be_unlisted_value(keys.typed)
        if eager and _leads_a_figure(keys):
            return True
        if keys.after[:1].isdigit() or keys.before.isdigit():
            return self._is_mistyped_beside_digit(keys.typed)
        if self._code_follows(keys.after, retype, eager):
            return eager or keys.typed.isupper() or not self.lexicon.is_ordinary(keys.typed)
        return self._is_mistyped_last_word(keys, eager)

    def _is_code(self, word: str) -> bool:
        return self.vocabulary.knows(fold(word))

    def _may_be_unlisted_value(self, typed: str) -> bool:
        """A short word that means nothing as typed may be a value that the tables lack."""
        is_short = len(typed) <= _DISTINCT_LENGTH
        return is_short and not self.lexicon.is_ordinary(typed) and not self._is_code(typed)

    def _is_mistyped_beside_digit(self, typed: str) -> bool:
        """Letters that touch a digit are code, unless they are a unit (2шт) or a longer word."""
        if typed in self.lexicon["count_units"] or typed in self.lexicon["measures"]:
            return False
        return len(typed) < _DISTINCT_LENGTH or not self.lexicon.is_ordinary(typed)

    def _is_mistyped_last_word(self, keys: _Keys, eager: bool) -> bool:
        """Judge a word that no more code follows, and that may therefore start a remark."""
        typed, meant = keys.typed, fold(keys.meant)
        if self.lexicon.is_ordinary(typed):
            # ВЫ is a word, but in capitals and with no sentence after it, it is the option DS.
            is_option = len(typed) > 1 and meant in self.vocabulary.options
            return (eager or is_option) and typed.isupper() and bool(_CLAUSE_ENDS.match(keys.after))
        if eager or len(typed) >= _DISTINCT_LENGTH:
            return True
        is_abbreviation = keys.after.startswith(".")
        return len(typed) > 1 and meant in self.vocabulary.values and not is_abbreviation

    def _code_follows(self, after: str, retype: Retype, eager: bool) -> bool:
        """Whether the next word is the code's in either layout.

        If `eager`, values that the tables lack may stand between: the ПД of "ДВ ПД 180 И3".
        """
        following = _NEXT_WORD.match(after)
        if following is None:
            return False
        word, digit = following.groups()
        if self.lexicon.is_ordinary(word) and not digit:
            return False
        if self._is_code(word) or self._is_code(retype(word)):
            return True
        if eager and len(word) > 1 and self._may_be_unlisted_value(word):
            return self._code_follows(after[following.end(1) :], retype, eager)
        return False


def _leads_a_figure(keys: _Keys) -> bool:
    """Whether the keys open a field such as B3, or a short one such as G 180 with more after it."""
    if keys.after[:1].isdigit():
        return not keys.before.isdigit()
    return len(keys.typed) < _DISTINCT_LENGTH and _FIGURE_AND_MORE.match(keys.after) is not None


def _layout_of(name: str) -> Retype:
    return to_latin if name.isascii() else to_russian


def _slashes(retyped: str, typed: str) -> str:
    """The retyped text with a slash for each full stop that was typed between two signs."""
    signs = list(retyped)
    for stop in re.finditer(r"(?<=\w)\.+(?=\w)", typed[:_LONGEST_CODE]):
        signs[stop.start() : stop.end()] = "/" * len(stop[0])
    return "".join(signs)
