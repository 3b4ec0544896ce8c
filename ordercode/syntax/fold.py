"""Reduce the many ways to type a character to one, without losing its place in the text."""

import re
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase

from attrs import frozen

from ordercode.report import Span

_RUSSIAN = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
_LOOK_ALIKES = dict(
    zip("АВЕКМНОРСТХУЗІЈЅ" + "ΑΒΕΗΚΜΝΟΡΤΧ", "ABEKMHOPCTXY3IJS" + "ABEHKMNOPTX", strict=True)
)
_SPACES = (
    "_\t\n\v\f\r\x1c\x1d\x1e\x1f\x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007"
    "\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u2800\u3000"
)
_DASHES = "‐‑‒–—―⁃−⸺⸻─﹘﹣－"
_INVISIBLE = re.compile(
    "[\xad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]"
)

_LETTERS = {c: c for c in _RUSSIAN} | _LOOK_ALIKES
_FOLD = str.maketrans(
    _LETTERS
    | {letter.lower(): folded for letter, folded in _LETTERS.items()}
    | dict(zip(ascii_lowercase, ascii_uppercase, strict=True))
    | dict.fromkeys(_SPACES, " ")
    | dict.fromkeys(_DASHES, "-")
    | dict.fromkeys("×*✕✖⨯∗", "X")
    | dict.fromkeys("⁄∕", "/")
)
_PATTERN_FOLD = str.maketrans(_LOOK_ALIKES | {"×": "X"})


@frozen
class Folded:
    """`text` and `visible` match character for character; `visible` keeps the letters as typed."""

    text: str
    visible: str
    offsets: Sequence[int] | None = None

    def span(self, start: int, end: int) -> Span:
        """Where a non-empty stretch stands in the text as typed."""
        if self.offsets is None:
            return start, end
        return self.offsets[start], self.offsets[end - 1] + 1


def fold(text: str) -> str:
    return text.translate(_FOLD)


def fold_pattern(pattern: str) -> str:
    """A grammar or an anchor, written in the code's own letters, made to match folded text."""
    return pattern.translate(_PATTERN_FOLD)


def foldings(text: str) -> list[Folded]:
    """One reading, or two: an invisible character may stand inside a field or between two."""
    if text.isascii() or not _INVISIBLE.search(text):
        return [Folded(fold(text), text)]
    kept = [at for at, character in enumerate(text) if not _INVISIBLE.match(character)]
    dropped, spaced = _INVISIBLE.sub("", text), _INVISIBLE.sub(" ", text)
    return [Folded(fold(dropped), dropped, kept), Folded(fold(spaced), spaced)]
