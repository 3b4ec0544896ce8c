"""Recognise the drives that are known only by name, from `rules/words/other_series.csv`.

>>> from ordercode.checker import Checker
>>> others = Checker().reader.other_series
>>> found = others.find("2 x Мотор-редуктор F47")
>>> found.maker.name, found.series, found.start, found.end
('SEW', 'F', 19, 22)
>>> others.find("Предохранитель F47") is None
True
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from attrs import frozen

from ordercode.engine.library import Library
from ordercode.engine.tables.table import Row
from ordercode.errors import RuleError
from ordercode.reading.lexicon import LETTERS, Lexicon, WordList
from ordercode.syntax.fold import Folded, fold_pattern, foldings
from ordercode.text import Bilingual

OTHER_SERIES = "words/other_series"
MAKERS = "words/makers"
_NEEDS = ("nothing", "context", "maker")
# A run of letters after a series' name that is no longer than this may be a part of its code.
_LONGEST_CODE_WORD = 4
# What makes the figure before it a count or a measure, and no size: "40 W 30 pcs".
_UNIT = r"\s? (?: <count_units> | <measures> )"
# In "100 шт 2" the count is 2, as the columns of an invoice run.
_COUNT = r"\s [0-9]+ \s? <count_units> (?! \.?\s?[0-9]{1,2}\s*$ )"
# What is written on to a name and its size: the -31,5-12 of Ц2У-250-31,5-12, but not "-2шт".
_REST_OF_WORD = re.compile(r"(?:[-/.,]?\d+(?!\d| ?[а-я]{2}| ?pc)|[-/]?[A-ZА-Я]+)*")


@frozen(eq=False)
class Maker:
    """A maker, the pattern for its name in a line, and those of our `families` that it builds."""

    name: str
    title: Bilingual
    mention: re.Pattern[str] | None
    families: tuple[str, ...]

    def is_named_in(self, text: str) -> bool:
        return self.mention is not None and self.mention.search(text) is not None


class OtherDrive(NamedTuple):
    """Another series' name and size in a line. Its offsets are into the folded text."""

    maker: Maker
    series: str
    start: int
    end: int


class _Spelling(NamedTuple):
    """A row of the table: one way to write a series."""

    maker: Maker
    series: str
    needs: str
    pattern: re.Pattern[str]
    proof: re.Pattern[str] | None


class OtherSeries:
    """The makers and the series of a library. Raises RuleError for a mistake in a row."""

    def __init__(self, library: Library, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self.makers = [_maker_of(row) for row in library.table(MAKERS).rows]
        self._spellings = [self._spelling_of(row) for row in library.table(OTHER_SERIES).rows]

    def find(self, text: str) -> OtherDrive | None:
        """The first such drive in a text."""
        return self.first_in(foldings(text)[0])

    def first_in(self, folded: Folded) -> OtherDrive | None:
        """The first such drive in a folded text. Of two in one place, the upper row's."""
        return min(self._drives(folded), key=lambda drive: drive.start, default=None)

    def beside_a_code(self, folded: Folded, start: int, end: int) -> OtherDrive | None:
        """The first such drive in a stretch beside one of our codes.

        A remark may hold any letter and figure, so a short name needs its maker or its proof.
        """
        line = folded.typed()[:end]
        drives = []
        for spelling in self._spellings:
            found = spelling.pattern.search(folded.text, start, end)
            if found is None or self._names_other_goods(line[start : found.start()]):
                continue
            if _is_certain(spelling, found, line[start:]):
                drives.append(self._drive_at(spelling, found, line))
        return min(drives, key=lambda drive: drive.start, default=None)

    def _drives(self, folded: Folded) -> Iterator[OtherDrive]:
        line = folded.typed()
        for spelling in self._spellings:
            found = spelling.pattern.search(folded.text)
            if found and self._is_drive(spelling, found, line):
                yield self._drive_at(spelling, found, line)

    def _drive_at(self, spelling: _Spelling, found: re.Match[str], line: str) -> OtherDrive:
        """The drive, up to the end of its word. A name that needs no size leaves "100 шт" alone."""
        count = self._lexicon.compile(_COUNT).search(line, found.start())
        if count and count.start() < found.end():
            found = spelling.pattern.match(found.string, found.start(), count.start()) or found
        rest = _REST_OF_WORD.match(line, found.end())
        end = rest.end() if rest else found.end()
        return OtherDrive(spelling.maker, spelling.series, found.start(), end)

    def _is_drive(self, spelling: _Spelling, found: re.Match[str], line: str) -> bool:
        """Whether the line gives what the row needs to tell its series from other goods."""
        before, after = line[: found.start()], line[found.end() :]
        if self._names_other_goods(before):
            return False
        if _is_certain(spelling, found, line):
            return True
        if spelling.needs == "maker":
            return False
        if self._lexicon.compile(_UNIT).match(after):
            return False
        if any(maker.is_named_in(before) for maker in self.makers):
            return False
        return self._lexicon.has_word(line, "drives") or self._names_nothing_else(before, after)

    def _names_other_goods(self, before: str) -> bool:
        """Whether these words order goods such as a seal, even if it is a gearbox's seal.

        The goods of "with coupling" come with the drive, and "belt conveyor" is where it works.
        """
        words = ["", *LETTERS.findall(before), ""]
        for (previous, word), following in zip(pairwise(words), words[2:], strict=False):
            if word not in self._lexicon["goods"] or self._is_maker(word):
                continue
            if (
                previous not in self._lexicon["fittings"]
                and following not in self._lexicon["places"]
            ):
                return True
        return False

    def _is_maker(self, word: str) -> bool:
        return any(maker.is_named_in(word) for maker in self.makers)

    def _names_nothing_else(self, before: str, after: str) -> bool:
        """Whether no word around a short name could be that of another product."""
        words = [word for word in LETTERS.findall(before) if len(word) > 1]
        words += [word for word in LETTERS.findall(after) if len(word) > _LONGEST_CODE_WORD]
        if self._lexicon.has_word(after, "goods"):
            return False
        # In "line 2, bay K 37" the figure is a place's.
        if words and self._lexicon.has_word(before, "places", "delivery"):
            return False
        return all(self._lexicon.is_ordinary(word) for word in words)

    def _spelling_of(self, row: Row) -> _Spelling:
        name, needs = row.text("maker"), row.text("needs")
        if needs not in _NEEDS:
            raise RuleError(row.place, f"needs must be one of {', '.join(_NEEDS)}, not {needs!r}")
        if not row.text("pattern"):
            raise RuleError(row.place, "pattern is empty")
        unlisted = Maker(name, Bilingual(name, name), _mention([name.replace(" ", "_")]), ())
        maker = next((maker for maker in self.makers if maker.name == name), unlisted)
        # A name starts a word, and its size is the whole of a figure.
        pattern = _compiled(row, rf"(?<!\w)(?:{row.text('pattern')})(?!(?<=\d)\d)")
        proof = _compiled(row, row.text("proof")) if row.text("proof") else None
        return _Spelling(maker, row.text("series"), needs, pattern, proof)


def _is_certain(spelling: _Spelling, found: re.Match[str], words: str) -> bool:
    """Whether a name is unmistakable, or has its maker among the words, or its proof after it."""
    if spelling.needs == "nothing" or spelling.maker.is_named_in(words):
        return True
    if spelling.needs == "maker" or spelling.proof is None:
        return False
    return spelling.proof.match(found.string, found.end()) is not None


def _maker_of(row: Row) -> Maker:
    name = row.text("maker")
    title = Bilingual(name, row.text("ru") or name)
    return Maker(name, title, _mention(row.text("words").split()), row.cell("families").values)


def _mention(words: list[str]) -> re.Pattern[str] | None:
    return re.compile(WordList(words).pattern, re.IGNORECASE) if words else None


def _compiled(row: Row, pattern: str) -> re.Pattern[str]:
    try:
        return re.compile(fold_pattern(pattern))
    except re.error as error:
        raise RuleError(row.place, f"this is no regular expression: {error.msg}") from None
