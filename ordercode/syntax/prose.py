"""Tell where a code ends and a person's own words begin.

A word that is taken for prose goes unchecked, so any doubt keeps it in the code, where a wrong
word is an error.
"""

import re
from collections.abc import Iterable

from ordercode.syntax.fold import Folded, fold

_LETTERS = re.compile(r"[^\W\d_]+")
_QUANTITY = re.compile(
    r"""(?<![^\s,;(])(?:
        [0-9]+(?:[.,][0-9]+)?\s*
        (?:шт|штук[аи]?|ед|компл|к-т|кг|квт|об|нм|мм|руб|pcs?|pz|ea|sets?|units?|kg|kw|rpm|nm|mm)
        (?![^\W\d_])
      | [xх×*]\s?[0-9]{1,3}\s*$(?<![0-9]{4})
    )""",
    re.IGNORECASE | re.VERBOSE,
)
# Short words of a remark, which would otherwise pass for options: "не" folds to HE, "та" to TA.
_SMALL_WORDS = frozenset(
    """a an and are as asap at by for from in is it new no not of ok old on or per pos qty ref see
    the to unit was with din iso ltd llc gmbh spa
    а без в во вес все да для до ед же за заказ зао и из или к как кол ко на над не нет но о оао ок
    ооо от по под поз при с со сро срок та так тех то ту у уже цех шт это гост ндс арт""".split()  # noqa: SIM905
)
_LONG = 5
_OPENERS = " ,;:.(\"'«“„["


class Vocabulary:
    """The words of one family's codes, folded."""

    def __init__(self, values: Iterable[str], patterns: Iterable[str]) -> None:
        self.values = frozenset(fold(value) for value in values)
        literal = (word for p in patterns for word in re.findall(r"[A-ZА-Я]+", p))
        self.words = frozenset(w for v in self.values for w in _LETTERS.findall(v)).union(literal)
        self._alphabet = frozenset("".join(self.words))
        self._telling = sorted(v for v in self.values if len(v) > 1 and _LETTERS.search(v))

    def knows(self, folded: str) -> bool:
        return self.words.issuperset(_LETTERS.findall(folded))

    def resembles(self, folded: str) -> bool:
        return len(folded) > 2 and any(len(w) > 2 and one_slip(folded, w) for w in self.words)

    def spells(self, folded: str) -> bool:
        return all(letter.isascii() or letter in self._alphabet for letter in folded)

    def find_value(self, folded: str, start: int) -> Iterable[re.Match[str]]:
        values = "|".join(map(re.escape, reversed(self._telling)))
        return re.compile(rf"(?<!\w)(?:{values})(?!\w)").finditer(folded, start)


def one_slip(a: str, b: str) -> bool:
    """One character added, lost or changed, or two neighbours swapped."""
    if abs(len(a) - len(b)) > 1 or a == b:
        return False
    at = next(
        (i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b))
    )
    a, b = a[at:], b[at:]
    return a[1:] == b[1:] or a[1:] == b or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])


def end_of_code(folded: Folded, start: int, after_name: int, end: int, words: Vocabulary) -> int:
    """Where the first quantity or word of prose starts, or `end`."""
    if words.knows(folded.text[after_name:end]) and "X" not in folded.text[end - 5 : end]:
        return end
    quantity = _QUANTITY.search(folded.visible, after_name, end)
    if quantity and folded.text.count("(", start, quantity.start()) <= folded.text.count(
        ")", start, quantity.start()
    ) + (quantity[0][0].isdigit()):
        end = quantity.start()
    capitals = not any(map(str.islower, folded.visible[start:after_name]))
    found = list(_LETTERS.finditer(folded.visible, after_name, end))
    first = next((i for i, word in enumerate(found) if _is_prose(word, capitals, words)), None)
    if first is None:
        return end
    while first and _leads_into(found[first - 1], found[first]):
        first -= 1
    return found[first].start()


def _is_prose(word: re.Match[str], capitals: bool, words: Vocabulary) -> bool:
    typed, folded = word[0], fold(word[0])
    if words.knows(folded):
        return False
    digits = re.match("[0-9]*", word.string[word.end() :])
    if digits and digits[0]:
        # A stock or serial number is no option, but ОП1 for OP1 was meant as one.
        return _stands_apart(word) and len(digits[0]) >= 4
    if not _stands_apart(word):
        return len(typed) >= _LONG and not words.resembles(folded)
    if typed.lower() in _SMALL_WORDS:
        return True
    if words.resembles(folded):
        return False
    return len(typed) >= _LONG or not words.spells(folded) or (capitals and not typed.isupper())


def _stands_apart(word: re.Match[str]) -> bool:
    before = word.string[word.start() - 1]
    return before in _OPENERS or before.isspace()


def _leads_into(word: re.Match[str], prose: re.Match[str]) -> bool:
    """A small word that could be an option, but goes with the prose after it: "не срочно"."""
    typed = word[0]
    in_its_case = typed.islower() or (prose[0].isupper() and not typed.isascii())
    between = word.string[word.end() : prose.start()]
    spaced = re.fullmatch(r"\s+([0-9]{2,}\s+)?", between) is not None
    # Hard after a colon it is a part of the code, as the second worm end ":В" is.
    apart = _stands_apart(word) and word.string[word.start() - 1] != ":"
    return typed.lower() in _SMALL_WORDS and in_its_case and apart and spaced


def stray_value(
    folded: Folded, start: int, capitals: bool, words: Vocabulary
) -> tuple[int, int] | None:
    """A value of the family among the unchecked words: the buyer may mean to order it."""
    for found in words.find_value(folded.text, start):
        typed = folded.visible[found.start() : found.end()]
        written_alike = typed.isupper() or not typed.isalpha() or not capitals
        if written_alike and typed.lower() not in _SMALL_WORDS:
            return found.span()
    return None
