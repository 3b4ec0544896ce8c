"""Figures and abbreviations after a code that a grammar would take for fields.

In the examples `…` stands for a code, and ‹› marks where the test matches. In the patterns
`<measures>` stands for any word of that list of the lexicon.
"""

from typing import NamedTuple

from ordercode.reading.lexicon import Lexicon

_APART = r"(?<![^\s,;(\[«])"
_WORD_END = r"(?![^\W\d])"
_MAINS = r"(?: 2[23]0 | 380 | 4[0468]0 | 415 | 500 | 575 | 6[69]0 )"
_MONEY = r"(?: [$€£₽] | <currencies> ) (?!\s?[0-9])"
# The stage ratios (3,5×20) and the sleeve (х28С) have a sign for "times" and count nothing.
_TIMES_IN_A_CODE = r"\(\s*(?:i\s*=?\s*)?[0-9з.,]+\s*[xх×*] | [xх×*]\s*[0-9з]+\s*[cс]\s*(?:[)/]|$)"


class FigureTest(NamedTuple):
    """A `doubtful` match is a part of the code after all if more of the code follows it.

    One that `may_be_field` is so if the grammar reads it whole, as NMRV's does `160x14`. One that
    `may_be_text` is so if the grammar takes it, unit and all, into one field: BN's `400V 50Hz`.
    """

    name: str
    pattern: str
    examples: tuple[str, ...]
    doubtful: bool = False
    may_be_field: bool = False
    may_be_text: bool = False


FIGURE_TESTS = (
    FigureTest(
        "thousands of pieces",
        rf"""(?: (?<=[-,;:]\s) | (?<=\() | {_APART}(?=[0-9]+\s000) )
             [0-9]{{1,3}} (?:\s[0-9]{{3}}){{1,2}} \s*<count_units>""",
        ("… - ‹1 200 шт›", "… ‹2 000 pcs›"),
    ),
    FigureTest(
        "pieces",
        # In "4 шт. 2" the quantity is 2, and the 4 is the code's last field.
        r"""(?: (?<![^\s;(\[=]) (?:[xх×*]\s*)? [0-9]{1,6} (?:[.,]0+|,[0-9]{3})?
              | (?<=,) [0-9]{1,4} | (?<=[-/.]) [0-9]{1,2} )
            (?: -?х | \s*\(<numerals>\) )? \s*<count_units> (?!\.?\s?[0-9]{1,2}\s*$)""",
        ("… ‹2 шт›.", "…-‹2шт›", "… ‹x 2 pcs›", "… ‹2 (две) штуки›", "… ‹2,000 шт›"),
    ),
    FigureTest(
        "times at the end",
        r"(?: [×*]\s? | (?-i:(?<=[0-9])[xх]) ) [0-9]{1,3} \s*$",
        ("…‹x2›", "… ‹*2›"),
        may_be_field=True,
    ),
    FigureTest(
        "times",
        rf"{_APART} (?: [xх×*]\s*[0-9]{{1,3}} (?!\w|[.,][0-9]) | [0-9]{{1,3}}\s?[xх×] (?!\s*\w) )",
        ("… ‹x2›, срочно", "… ‹2x›"),
        doubtful=True,
        may_be_field=True,
    ),
    FigureTest(
        "a measure",
        rf"{_APART} (?: [0-9]+(?:[.,][0-9]+)? \s*<measures> | [0-9]{{3}}\s*вт{_WORD_END} )",
        ("… ‹5,5 кВт›", "… ‹1450 rpm›", "…, ‹550 Вт›"),
        may_be_field=True,
    ),
    FigureTest(
        "a price",
        rf"""{_APART} (?: (?:[0-9]{{1,3}}\s)? [0-9]{{3}} (?:[.,][0-9]+)? \s* (?:{_MONEY}|р\.)
                        | [0-9][0-9.,]* \s* {_MONEY} )""",
        ("… ‹125 000 руб›.", "… ‹1250 €›"),
    ),
    FigureTest(
        "roubles or a year",
        rf"{_APART} [0-9]{{4,}} \s*[рг]{_WORD_END} (?!\s*[0-9])",
        ("… ‹98500р›", "… ‹2019 г›."),
    ),
    FigureTest(
        "a percentage",
        # After a motor's duty, as in S3 40%, it is a part of the code.
        rf"{_APART} (?: - | (?<!S[0-9]\s)(?<!S[0-9]\s-\s) ) (?:[0-9]{{1,2}}|100)%",
        ("… ‹-10%›", "… ‹100%› prepayment"),
    ),
    FigureTest(
        "a date",
        rf"{_APART} [0-9]{{1,2}}\.[0-9]{{2}}\.[0-9]{{2,4}} (?![0-9])",
        ("… ‹12.03.2019›",),
    ),
    FigureTest("a three-phase supply", rf"{_APART} 3\s?[xх×*~]\s?[0-9]{{3}}", ("… ‹3 x 400›V",)),
    FigureTest(
        "a frequency or a mains voltage",
        # After a slash it is one of a motor's fields. V and В also start positions, as in 400 V5,
        # and a small в is a preposition.
        rf"""{_APART} (?<!/\s) (?: [56]0 \s*<frequency_units>
              | (?:{_MAINS}[/-])? {_MAINS} \s* (?!(?-i:в)) <voltage_units>
                (?= \s*(?:$|[,;.)]) | \s+[56]0 ) )""",
        ("… ‹50 Гц›", "… ‹380 В›, 50 Гц", "… ‹230/400V›"),
        may_be_text=True,
    ),
    FigureTest(
        "a temperature",
        # Not the limits of a temperature version, as in (Т -40 +40 °C).
        rf"{_APART} (?<![TТ]\s) (?<![-+.…][0-9]{{2}}\s) (?<![.…÷]\s) [-+][0-9]{{1,2}} \s?°",
        ("… ‹+50°›C", "…, ‹-45 °›C"),
    ),
    FigureTest("an Ex category", rf"{_APART} II\s?[123]\s?[DG]", ("… ‹II 2D›",)),
    FigureTest(
        "a symbol with its value",
        rf"{_APART} (?: n[12]? | [pрmм][12]? | u | fs | sf ) \s*=\s*[0-9]",
        ("… ‹n1=1›400", "… ‹P=5›,5 кВт"),
    ),
    FigureTest(
        "an abbreviation",
        rf"{_APART} (?: <abbreviations> | <count_labels> | к-т{_WORD_END} | w/(?=\s) )",
        ("… ‹s/n› 2019", "… ‹б/у›", "… ‹q-ty› 2"),
    ),
    FigureTest(
        "an article number",
        rf"{_APART} (?: (?=[0-9])\w*?[0-9]{{6}} | [0-9]{{4}}-[0-9]+-[0-9]+ )",
        ("… ‹2T100384›", "… ‹4711-002-15›"),
        doubtful=True,
    ),
)


def find_figures(typed: str, start: int, lexicon: Lexicon) -> list[tuple[int, int, FigureTest]]:
    """The start, the end and the test of each match from `start` on, from left to right."""
    inside_code: set[int] = set()
    for found in lexicon.compile(_TIMES_IN_A_CODE).finditer(typed, start):
        inside_code.update(range(*found.span()))
    figures = [
        (found.start(), found.end(), test)
        for test in FIGURE_TESTS
        for found in lexicon.compile(test.pattern).finditer(typed, start)
        if found.start() not in inside_code
    ]
    return sorted(figures, key=lambda figure: figure[0])
