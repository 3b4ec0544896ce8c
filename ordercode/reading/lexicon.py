"""The word lists of `rules/words/lexicon.csv`, with the rows that a site has added.

>>> urgent = WordList(["asap", "срочн*"])
>>> "ASAP" in urgent, "Срочно" in urgent, "срок" in urgent
(True, True, False)
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from ordercode.engine.library import Library

LEXICON = "words/lexicon"
NUMERALS = "words/numerals"
LETTER = r"[^\W\d_]"
LETTERS = re.compile(f"{LETTER}+")
_LIST_NAME = re.compile(r"(?<!\?P)<([a-z_]+)>")
# The lists whose words are never taken for a mistyped code.
_ORDINARY = (
    *("everyday", "delivery", "places", "leading", "drives", "names"),
    *("count_units", "count_labels", "numerals"),
)


def normal(word: str) -> str:
    """A word as the lists hold it: in small letters, and with е for ё."""
    return word.lower().replace("ё", "е")


class WordList:
    """Words in any case. An entry that ends in a star is a stem, and takes any ending.

    An underscore in an entry stands for a space.
    """

    def __init__(self, entries: Iterable[str]) -> None:
        spelt = {normal(entry).replace("_", " ") for entry in entries if entry.strip("*")}
        self._stems = tuple(entry.rstrip("*") for entry in spelt if entry.endswith("*"))
        self._words = frozenset(entry for entry in spelt if not entry.endswith("*"))

    def __contains__(self, word: str) -> bool:
        word = normal(word)
        return word in self._words or word.startswith(self._stems)

    @cached_property
    def pattern(self) -> str:
        """A regular expression for any one of the words, to be compiled with IGNORECASE."""
        forms = [re.escape(word) for word in sorted(self._words, key=len, reverse=True)]
        forms += [f"{re.escape(stem)}{LETTER}*" for stem in self._stems]
        either = "|".join(forms).replace("е", "[её]")
        return f"(?<!{LETTER})(?:{either})(?!{LETTER})"


class Lexicon:
    """The word lists by name. The head of `lexicon.csv` says what belongs in each."""

    def __init__(self, library: Library) -> None:
        entries: dict[str, list[str]] = defaultdict(list)
        for row in library.table(LEXICON).rows:
            entries[row.text("list")] += row.text("words").split()
        self.numbers: dict[str, int] = {}
        for row in library.table(NUMERALS).rows:
            for word in row.text("words").split():
                self.numbers[normal(word)] = int(row.figure("number") or 0)
        entries["numerals"] = list(self.numbers)
        entries["ordinary"] = [word for name in _ORDINARY for word in entries[name]]
        self._entries = dict(entries)
        self._lists: dict[str, WordList] = {}
        self._compiled: dict[str, re.Pattern[str]] = {}

    def __getitem__(self, name: str) -> WordList:
        if name not in self._lists:
            self._lists[name] = WordList(self._entries[name])
        return self._lists[name]

    def has_word(self, text: str, *names: str) -> bool:
        """Whether any word of a text is in one of the named lists."""
        return any(word in self[name] for word in LETTERS.findall(text) for name in names)

    def is_ordinary(self, word: str) -> bool:
        """Whether the word is known as a word of the language, and so is no mistyped code."""
        return word in self["ordinary"]

    def compile(self, pattern: str) -> re.Pattern[str]:
        """Compile a verbose pattern in which `<goods>` stands for any word of that list."""
        if pattern not in self._compiled:
            filled = _LIST_NAME.sub(lambda name: self[name[1]].pattern, pattern)
            self._compiled[pattern] = re.compile(filled, re.IGNORECASE | re.VERBOSE)
        return self._compiled[pattern]
