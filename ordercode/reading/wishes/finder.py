"""Look a text up in the vocabulary of wishes: first those in words, then those in figures."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from attrs import evolve

from ordercode.engine.library import Library
from ordercode.engine.tables.csv_file import WISH
from ordercode.engine.tables.table import ANY, Row
from ordercode.reading.wishes.context import Entry, Phrase, mentions_in
from ordercode.reading.wishes.phrases import PhraseBook, Token, tokens_of
from ordercode.reading.wishes.wish import Stems, Wish
from ordercode.text import LANGS, printable

WORDS = "words/wishes"
CONTEXT = "words/wishes_context"
FIGURES = "words/wishes_figures"

# From here on, an English description no longer says what a value is: "…; needs an oil pump".
_ASIDE = re.compile(
    r"[;:(]|\b(need(s|ed|ing)?|requir\w+|never|except|unless|if|when|instead|replac\w+|"
    r"ready|prepared|provision|suit\w+|compatible|optional\w*|use[ds]?)\b",
    re.IGNORECASE,
)
# What may follow a thing's name. Before any other word it describes another thing: "fan guard".
_AFTER_A_NAME = re.compile(
    r"\s*($|[^a-z\s]|(with|without|and|of|on|in|at|to|for|between|shaft|kit|lever|version)\b)"
)


def stems_of(text: str) -> Stems:
    return tuple(token.stem for token in tokens_of(text))


def names_in(row: Row) -> frozenset[str]:
    """The wishes that a row names, if its table has that column."""
    return frozenset(row.cell(WISH).values if WISH in row.cells else ())


def descriptions_in(row: Row) -> list[str]:
    return [row.cells[lang] for lang in LANGS if row.cells.get(lang)]


class WishFinder:
    """The vocabulary of a library, which is compiled on first use."""

    def __init__(self, library: Library) -> None:
        self._library = library

    def find(self, text: str, start: int = 0, end: int | None = None) -> list[Wish]:
        """The wishes in a stretch of text as it was typed, in order."""
        tokens = tokens_of(text, start, end)
        if not tokens:
            return []
        wishes = _book_of(self._library).wishes_in(tokens)
        return [evolve(wish, text=printable(text[slice(*wish.span)])) for wish in wishes]

    def met_by(self, row: Row) -> frozenset[str]:
        """The wishes that a value's row names, or else those that its description gives."""
        return _book_of(self._library).met_by(row)


@lru_cache(maxsize=8)
def _book_of(library: Library) -> "_WishBook":
    return _WishBook(library)


class _WishBook:
    """The phrases of the wishes in words, and of those in figures."""

    def __init__(self, library: Library) -> None:
        self._words: PhraseBook[Entry] = PhraseBook()
        self._figures: PhraseBook[Row] = PhraseBook()
        for phrase, row in _phrases_of(library, WORDS):
            self._words.add(phrase, Entry(row.text("counts"), names_in(row)))
        for phrase, row in _phrases_of(library, CONTEXT):
            self._words.add(phrase, Entry(row.text("role"), with_comma="," in phrase))
        for phrase, row in _phrases_of(library, FIGURES):
            self._figures.add(phrase, row)
        # These come last, so that of two equal phrases the vocabulary's counts.
        for row in _option_rows(library):
            names = self.met_by(row)
            for stems in map(stems_of, descriptions_in(row)):
                self._words.add_stems(stems, Entry("always", names, stems, with_comma=True))

    def met_by(self, row: Row) -> frozenset[str]:
        names = names_in(row)
        if names or not descriptions_in(row):
            return names
        return self._given_by(descriptions_in(row)[0])

    def _given_by(self, description: str) -> frozenset[str]:
        """What a description says that a value is or has, without what it merely mentions."""
        head = _ASIDE.split(description)[0]
        wishes = self.wishes_in(tokens_of(head))
        given: set[str] = set()
        for wish in wishes:
            end = wish.span[1]
            before_a_wish = any(other.span[0] == end + 1 for other in wishes)
            is_named = before_a_wish or _AFTER_A_NAME.match(head, end)
            if is_named and wish.wanted and not wish.figures:
                given |= wish.names
        return frozenset(given)

    def wishes_in(self, tokens: Sequence[Token]) -> list[Wish]:
        phrases = self._phrases(tokens)
        wishes = []
        for said in mentions_in(phrases):
            span = tokens[said.first].start, tokens[said.end - 1].end
            wishes.append(Wish(span, said.names, said.wanted, meaning=said.meaning))
        taken = {at for p in phrases if _excludes_figures(p) for at in range(p.first, p.end)}
        wishes += self._wishes_in_figures(tokens, taken)
        return sorted(wishes, key=lambda wish: wish.span)

    def _phrases(self, tokens: Sequence[Token]) -> list[Phrase]:
        """Cut the tokens into phrases. After "with", an unknown word may be a misspelt wish."""
        phrases: list[Phrase] = []
        at = 0
        while at < len(tokens):
            end, entries = self._longest_phrase(tokens, at)
            if not entries and phrases and phrases[-1].is_a("with"):
                entries = [entry for entry in self._words.one_slip_from(tokens[at]) if entry.names]
            phrases.append(Phrase(tokens[at].typed, at, end, tokens[at].clause, entries))
            at = end
        return phrases

    def _longest_phrase(self, tokens: Sequence[Token], at: int) -> tuple[int, list[Entry]]:
        """Where the longest phrase that starts at a token ends, and what it means."""
        for end, entries in self._words.at(tokens, at):
            if tokens[end - 1].clause != tokens[at].clause:
                entries = [entry for entry in entries if entry.with_comma]
            if entries:
                return end, entries
        return at + 1, []

    def _wishes_in_figures(self, tokens: Sequence[Token], taken: set[int]) -> Iterator[Wish]:
        at = 0
        while at < len(tokens):
            found = self._figure_at(tokens, at)
            if found is None or not taken.isdisjoint(range(at, found[0])):
                at += 1
                continue
            end, wish = found
            # In "power 750 W" the unit decides, though the words before it are a phrase too.
            if tokens[end - 1].numbers and (with_unit := self._figure_at(tokens, end - 1)):
                end, wish = with_unit
                wish = evolve(wish, span=(tokens[at].start, wish.span[1]))
            yield wish
            at = end

    def _figure_at(self, tokens: Sequence[Token], at: int) -> tuple[int, Wish] | None:
        """The wish whose figure and unit start at a token, and the token after it."""
        for end, rows in self._figures.at(tokens, at):
            is_serial_number = at > 0 and tokens[at - 1].text == "№"
            if is_serial_number or tokens[end - 1].clause != tokens[at].clause:
                continue
            numbers = _figure_among(tokens[at:end])
            for row in rows:
                if all(_admits(row, number) for number in numbers):
                    figures = tuple(number * row.number("factor") for number in numbers)
                    span = tokens[at].start, tokens[end - 1].end
                    return end, Wish(span, names_in(row), figures=figures)
        return None


def _phrases_of(library: Library, table: str) -> Iterator[tuple[str, Row]]:
    for row in library.table(table).rows:
        for phrase in row.cell("words").values:
            yield phrase, row


def _option_rows(library: Library) -> Iterator[Row]:
    for name in library.table_names():
        if name.endswith("/options"):
            yield from library.table(name).rows


def _excludes_figures(phrase: Phrase) -> bool:
    """Whether a figure in the phrase is no wish of its own.

    So it is with the "230 V" of an option's description, and in an everyday phrase: "flat 24 в".
    """
    entry = phrase.wish()
    return bool(entry.meaning) if entry else phrase.is_a("everyday")


def _figure_among(tokens: Sequence[Token]) -> tuple[float, ...]:
    """The numbers that a phrase states: not the index of `n2`, nor the 1 of `25:1` or `min-1`."""
    runs = [token.numbers for token in tokens if token.numbers]
    if len(runs) > 1:
        runs = [run for run in runs if run not in ((1,), (-1,))] or runs
    return runs[-1] if runs else ()


def _admits(row: Row, number: float) -> bool:
    cell = row.cell("figures")
    listed = cell.text == ANY or number in map(float, cell.values)
    return listed or any(low <= number <= high for low, high in cell.ranges)
