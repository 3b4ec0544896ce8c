"""Each example in the tables of `ordercode/reading` is decided by the test beside it."""

import re

import pytest

import ordercode
from ordercode.reading.line import lookalikes, strays
from ordercode.reading.line.boundary import WORD_TESTS, before_figures, deciding_test
from ordercode.reading.line.figures import FIGURE_TESTS, find_figures
from ordercode.reading.line.pieces import Stretch
from ordercode.reading.line.surroundings import PIECE_TESTS, taken_pieces
from ordercode.reading.wishes.finder import WishFinder
from ordercode.syntax.fold import foldings
from tests.support import CHECKER

CODE = "HDO 100 3 25.0 LP L 1 VP B3"
READER = CHECKER.reader


def examples_of(table):
    assert all(test.examples for test in table)
    cases = [(test, example) for test in table for example in test.examples]
    return pytest.mark.parametrize(("test", "example"), cases, ids=[case[1] for case in cases])


def unmarked(example):
    """The text without its marks, and the span that they enclosed."""
    return re.sub("[‹›]", "", example), (example.index("‹"), example.index("›") - 1)


def line_of(example):
    return unmarked(example.replace("…", CODE))


@examples_of(WORD_TESTS)
def test_a_word_is_decided_by_its_test(test, example):
    line, span = line_of(example)
    [folded] = foldings(line)
    anchor, limit = READER.anchors.first_code(folded.text)
    tail = before_figures(READER.prose.tail(folded, anchor, limit))
    [word] = [word for word in tail.words() if (word.start, word.end) == span]
    assert deciding_test(word) is test


@examples_of(FIGURE_TESTS)
def test_a_figure_is_found_by_its_test_and_ends_the_code(test, example):
    line, span = line_of(example)
    assert (*span, test) in find_figures(line, len(CODE), READER.lexicon)
    assert ordercode.check(line).canonical == CODE


@examples_of(PIECE_TESTS)
def test_a_piece_is_taken_by_its_test(test, example):
    before, after = example.split("…")
    side = "before" if "‹" in before else "after"
    text, span = unmarked(before if side == "before" else after)
    wishes = [wish.span for wish in WishFinder(CHECKER.library).find(text)]
    taken = taken_pieces(Stretch(text.replace("—", "-"), side, READER.lexicon, wishes))
    assert (test, span) in [(taker, (piece.start, piece.end)) for taker, piece in taken]


@examples_of(strays.STRAY_TESTS)
def test_a_stray_is_found_by_its_test(test, example, monkeypatch):
    monkeypatch.setattr(strays, "STRAY_TESTS", (test,))
    line, span = line_of(example)
    findings = ordercode.check(line).findings
    assert [f.spans for f in findings if f.rule == "text.stray-value"] == [(span,)]


@examples_of(lookalikes.LOOKALIKE_TESTS)
def test_a_lookalike_is_ruled_out_by_its_test(test, example, monkeypatch):
    line = example.format(motor="BN 80A4", short="A 50 3", small="a 50 3")
    monkeypatch.setattr(lookalikes, "LOOKALIKE_TESTS", ())
    assert ordercode.check(line).verdict != "unknown"
    monkeypatch.setattr(lookalikes, "LOOKALIKE_TESTS", (test,))
    assert ordercode.check(line).verdict == "unknown"
