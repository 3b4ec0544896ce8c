"""Codes drawn from each family's grammar and from its tables."""

import random
import re
from functools import cache

from hypothesis import assume
from hypothesis import strategies as st
from hypothesis.extra.lark import from_lark

import ordercode
from ordercode.advice.finish import EndingSearch
from ordercode.advice.search_space import SearchSpace
from ordercode.syntax.parser import parser_of
from tests.descriptions import AFTER, AROUND, BEFORE, EVERYDAY
from tests.fuzz.respelling import INVISIBLE, RESPELLINGS, SPACES
from tests.support import CHECKER, FAMILIES, book_of, orderable_codes

_REGEX_TOKEN = re.compile(r"\\.|\[(?:\\.|[^\]\\])*\]|\(\?<?[=!]|.", re.DOTALL)
_ALPHABET = st.sampled_from([*map(chr, range(32, 127)), *map(chr, range(0x410, 0x430)), *"°·…÷⌀"])

chances = st.integers(0, 2**32).map(random.Random)
respellings = st.sets(st.sampled_from(RESPELLINGS), min_size=1)
surroundings = st.tuples(
    st.sampled_from(["", *(words for words in BEFORE if words.endswith(" "))]),
    st.sampled_from([("", ""), *AROUND]),
    st.sampled_from(["", *AFTER]),
)
everyday_remarks = st.builds(
    lambda remarks, case: case(", ".join(remarks)),
    st.lists(st.sampled_from(EVERYDAY), min_size=1, max_size=3),
    st.sampled_from([str, str.upper, str.capitalize]),
)
foreign_digits = st.characters(categories=["Nd", "No"], min_codepoint=128)
junk = st.one_of(
    st.text(st.characters(), max_size=4),
    st.text("0123456789.,:;/-+()×*= ", max_size=6),
    st.sampled_from([*SPACES, *INVISIBLE, *AFTER, *BEFORE, "\ud800", "9" * 400, "{size}"]),
)


def _without_lookarounds(pattern):
    """A terminal is drawn alone, so it cannot be asked what stands beside it."""
    kept, depth = [], 0
    for token in _REGEX_TOKEN.findall(pattern):
        if depth or (token.startswith("(") and len(token) > 1):
            depth += token.startswith("(") - (token == ")")
        else:
            kept.append(token)
    return re.compile("".join(kept), re.ASCII)


@cache
def _words(name):
    terminals = parser_of(FAMILIES[name]).lark.terminals
    patterns = {t.name: _without_lookarounds(t.pattern.to_regexp()) for t in terminals}
    return {n: st.from_regex(p, fullmatch=True, alphabet=_ALPHABET) for n, p in patterns.items()}


@cache
def words_of_the_grammar(name):
    return st.one_of(*_words(name).values())


@cache
def sentences(name):
    """Texts in the shape of a code, whose values are mostly nonsense."""
    spaced = {terminal: word.map("{} ".format) for terminal, word in _words(name).items()}
    return from_lark(parser_of(FAMILIES[name]).lark, explicit=spaced)


@cache
def table_values(name):
    """For each field that has a table, every value in it."""
    fields = book_of(name).fields.items()
    return {field: values for field, its in fields if (values := its.values({}))}


@cache
def examples(name):
    return [book_of(name).values_of(ordercode.parse(text)) for text in orderable_codes(name)]


def is_read_in_any_form(text):
    """Two kinds of code are not, and say so with `unknown` or `review`.

    A module alone is read only at the start of a line or after its quantity, since after other
    words it may be a part of a unit's code. And nothing tells how an option that NMRV's tables
    lack was meant to be spelt.
    """
    is_unlisted = text.startswith(("NMRV", "NRV")) and CHECKER.read(text).unknown_words()
    return not (text.startswith(("ISM", "BSM")) or is_unlisted)


def example_with(name, field):
    """A gearmotor's own examples may lack a motor's field, which its motor's then lend."""
    fullest = max(examples(name), key=lambda values: (bool(values.get(field)), len(values)))
    lent = (e for motor in FAMILIES[name].attaches for e in examples(motor) if e.get(field))
    return fullest if fullest.get(field) else fullest | next(lent, {})


@cache
def _finisher(name):
    return EndingSearch(SearchSpace(CHECKER, FAMILIES[name], None))


def printed(name, values):
    return str(FAMILIES[name].code(**values))


def with_value(name, values, field, value):
    changed = book_of(name).with_value(values, field, value)
    if field == "output" and value != values[field]:
        # A's bore is written as a part of its hollow shaft, and goes with it.
        changed.pop("bore", None)
    return changed


def orderable_with(name, values, field, value):
    """The code with one value changed, and with its later fields changed too if they must be."""
    book = book_of(name)
    changed = with_value(name, values, field, value)
    later = list(book.fields)[list(book.fields).index(field) + 1 :]
    begun = {kept: its for kept, its in changed.items() if kept not in later}
    return _finisher(name).finish(changed, ()) or _finisher(name).finish(begun, later)


@st.composite
def orderable(draw, name):
    """The fields of a code that the rules accept: a walk through the tables from an example."""
    values = draw(st.sampled_from(examples(name)))
    chosen = draw(st.sets(st.sampled_from(list(table_values(name))), max_size=8))
    for field in (field for field in table_values(name) if field in chosen):
        if values.get(field) and (offered := book_of(name).choices(field, values)):
            values = orderable_with(name, values, field, draw(st.sampled_from(offered))) or values
    return values


def changeable(name, values):
    return [field for field in table_values(name) if values.get(field)]


def orderable_texts(name):
    """Codes that can be ordered, and that are found wherever they stand in a line."""
    texts = orderable(name).map(lambda values: printed(name, values))
    return texts.filter(is_read_in_any_form)


@st.composite
def with_another_value(draw, name):
    """An orderable code in which one field took any value of its table: often a conflict."""
    values = draw(orderable(name))
    field = draw(st.sampled_from(changeable(name, values)[1:]))
    value = draw(st.sampled_from(table_values(name)[field]))
    text = printed(name, with_value(name, values, field, value))
    assume(is_read_in_any_form(text))
    return text


@st.composite
def spoilt(draw, text, splinters):
    """The text with a few short stretches replaced."""
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(text)))
        end = start + draw(st.integers(0, 5))
        text = text[:start] + draw(splinters) + text[end:]
    return text


def damaged(name):
    splinters = junk | words_of_the_grammar(name)
    return orderable_texts(name).flatmap(lambda text: spoilt(text, splinters))
