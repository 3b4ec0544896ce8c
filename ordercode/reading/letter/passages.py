"""Cut a letter into passages, and give each its role: a code, other goods, courtesy or prose."""

import re
import textwrap
from collections.abc import Iterable, Iterator

from attrs import evolve, frozen

from ordercode.reading.letter.language import Language, Passage, first_word
from ordercode.reading.letter.sharing import share_quantities, share_wishes
from ordercode.reading.letter.splitting import split
from ordercode.reading.letter.wrapping import deciding_test
from ordercode.reading.lexicon import LETTERS

MAX_LETTER_LENGTH = 200_000

# Each join reads its lines again, so both bounds keep the time linear in the letter's length.
_LONGEST_LINE = 1000
_MOST_JOINS = 6
_LINE_END = re.compile(r"\r\n|[\n\r\x85\u2028\u2029]")
_QUOTE_MARKS = re.compile(r"^\s*(?:>\s?)+")
_SIGNATURE_RULE = re.compile(r"--\s*")
_DESIGNATION = re.compile(r"(?<![^\W\d])[A-ZА-Я]{1,6}[ -]?\d|\d-?[A-ZА-Я]")
_SHORT_LINE = 5  # words


@frozen
class Letter:
    """All the passages of a letter, in order."""

    passages: tuple[Passage, ...]

    @property
    def order_lines(self) -> list[Passage]:
        return [passage for passage in self.passages if passage.is_ordered]

    @property
    def set_aside(self) -> list[Passage]:
        return [passage for passage in self.passages if not passage.is_ordered]


def read_letter(text: str, language: Language) -> Letter:
    """Cut a letter into passages, and say what each is."""
    passages = _passages(_lines(text), language)
    _give_roles(passages, language)
    share_quantities(passages, language)
    share_wishes(passages, language)
    return Letter(tuple(passages))


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """The numbered lines without a reply's quote marks. A very long one is wrapped."""
    for number, line in enumerate(_LINE_END.split(text), 1):
        line = _QUOTE_MARKS.sub("", line).strip()
        if len(line) <= _LONGEST_LINE:
            yield number, line
            continue
        for part in textwrap.wrap(line, _LONGEST_LINE, expand_tabs=False, break_on_hyphens=False):
            yield number, part


def _passages(lines: Iterable[tuple[int, str]], language: Language) -> list[Passage]:
    """Join what the mail wrapped, and split what holds several codes."""
    passages: list[Passage] = []
    above: Passage | None = None
    for number, line in lines:
        if not line:
            above = None
            continue
        passage = Passage(line, number)
        if above and _may_grow(above) and (joined := deciding_test(above.text, line, language)):
            passages.pop()
            passage = Passage(joined[1], above.line, joins=above.joins + 1)
        first, *others = split(passage.text, language)
        passages += [evolve(passage, text=first), *(Passage(text, number) for text in others)]
        above = passages[-1]
    return passages


def _may_grow(passage: Passage) -> bool:
    return passage.joins < _MOST_JOINS and len(passage.text) < 2 * _LONGEST_LINE


def _give_roles(passages: list[Passage], language: Language) -> None:
    """Set each passage's role. A signature may hold a code, but no other goods."""
    in_signature = has_ordered = False
    for passage in passages:
        text = passage.text
        if language.codes.starts(text) and language.codes.first(text):
            passage.role, in_signature, has_ordered = "code", False, True
        elif _orders_other_series(text, language):
            passage.role, in_signature, has_ordered = "goods", False, True
            passage.is_other_series = True
        elif is_greeting(text, language):
            passage.role, in_signature = "courtesy", False
        elif _is_closing(text, language):
            passage.role, in_signature = "courtesy", has_ordered
        elif in_signature and not _is_postscript(text, language):
            passage.role = "courtesy"
        else:
            in_signature = False
            passage.role = "goods" if _orders_other_goods(text, language) else "prose"


def is_greeting(text: str, language: Language) -> bool:
    """Whether a line only greets the reader."""
    words = LETTERS.findall(text)
    opens = any(word in language.lexicon["greetings"] for word in words[:2])
    if not opens or len(words) > _SHORT_LINE or text.endswith(":"):
        return False
    return not language.codes.wishes(text)


def _is_closing(text: str, language: Language) -> bool:
    words = LETTERS.findall(text)
    if any(word in language.lexicon["closings"] for word in words[:3]):
        return len(words) <= _SHORT_LINE and not language.codes.wishes(text)
    return _SIGNATURE_RULE.fullmatch(text) is not None


def _is_postscript(text: str, language: Language) -> bool:
    """Whether a line below the closing words goes on with the order, and is no signature."""
    lexicon = language.lexicon
    opening = first_word(text.replace(".", ""))
    if opening in lexicon["postscripts"]:
        return True
    # "4 pcs" orders something, and "Unit 4" is an address.
    if any(text[count.start].isdigit() for count in language.quantities(text, "no code")):
        return True
    is_request = (
        text.endswith((".", "!"))
        or lexicon.has_word(opening, "joiners", "requests", "fittings")
        or lexicon.has_word(text, "count_verbs")
    )
    return is_request and bool(language.codes.wishes(text))


def _orders_other_series(text: str, language: Language) -> bool:
    """Whether a line orders such a drive. A heading or a wish for all the units only names it."""
    if text.endswith(":") or not language.codes.names_other_series(text):
        return False
    speaks_of_all = first_word(text) in language.lexicon["every"]
    return not speaks_of_all and any(map(str.isdigit, text))


def _orders_other_goods(text: str, language: Language) -> bool:
    """Whether a line with no code of ours plainly orders something."""
    lexicon, opening = language.lexicon, first_word(text)
    if text.endswith(":") or opening in language.lexicon["every"] or not opening:
        return False
    has_figure = any(map(str.isdigit, text))
    if opening in language.lexicon["contacts"] and not lexicon.has_word(text, "goods"):
        return False
    if language.quantities(text, "no code"):
        return True
    names_goods = lexicon.has_word(text, "goods") or opening in lexicon["drives"]
    if has_figure and names_goods and opening not in lexicon["everyday"]:
        return True
    if language.lexicon.has_word(text, "contacts") or "@" in text or language.codes.wishes(text):
        return False
    is_short = len(LETTERS.findall(text)) <= _SHORT_LINE
    return bool(_DESIGNATION.search(text)) and (is_short or language.opens_an_item(text))
