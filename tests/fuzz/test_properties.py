"""What holds for any text and any code of every family. `make fuzz` tries far more of them."""

import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import ordercode
from ordercode.text import LANGS
from tests.descriptions import QUANTITY_FORMS
from tests.fuzz import strategies as some
from tests.fuzz.invariants import assert_answered, assert_prints_back
from tests.fuzz.respelling import in_wrong_layout, invisible, respell
from tests.support import FAMILIES, ORDERABLE, book_of

every_family = pytest.mark.parametrize("name", FAMILIES)
# Only the usual values of these are offered, though others can be ordered.
OPEN = {"motor_mounting", "motor_protection", "motor_speed", "module"}


def outcome(text):
    report = ordercode.check(text)
    return report.verdict, report.canonical


def remarked(report, field):
    """A rule accepts the field's value knowingly, and says so: an encoder made to order."""
    place = ordercode.parse(report.input).spans[field]
    doubts = ("ais.encoder", "privod.input-without-flange")
    return any(place in finding.spans for finding in report.findings if finding.rule in doubts)


@given(st.text() | st.lists(some.junk).map("".join), st.sampled_from(LANGS))
def test_any_text_is_answered(text, lang):
    assert_answered(text, lang, suggest=True)


@every_family
@settings(max_examples=settings().max_examples // 3)  # Such a text takes long to draw.
@given(data=st.data())
def test_a_sentence_of_the_grammar_is_answered_and_prints_back(name, data):
    assert_prints_back(assert_answered(data.draw(some.sentences(name))))


@every_family
@given(data=st.data(), lang=st.sampled_from(LANGS))
def test_a_damaged_code_is_answered_and_prints_back(name, data, lang):
    assert_prints_back(assert_answered(data.draw(some.damaged(name)), lang))


@every_family
@given(data=st.data())
def test_a_code_from_the_tables_prints_and_parses_back(name, data):
    code = FAMILIES[name].code(**data.draw(some.orderable(name)))
    assert ordercode.parse(str(code)) == code, str(code)
    assert ordercode.check(str(code)).verdict in ORDERABLE


@every_family
@given(data=st.data(), ways=some.respellings, chance=some.chances)
def test_a_respelling_changes_nothing(name, data, ways, chance):
    clean = data.draw(some.orderable_texts(name) | some.with_another_value(name))
    # A wrong coupling, spaced out as "KGS 3.19", cannot be told from a weight.
    # And in a wrong code, nothing tells whether an invisible character splits a figure in two.
    assume(outcome(clean)[0] in ORDERABLE or not (name == "part" or invisible in ways))
    text = respell(clean, ways, chance)
    assert outcome(text) == outcome(clean), text
    assert_answered(text)


@every_family
@given(data=st.data(), around=some.surroundings, ways=some.respellings, chance=some.chances)
def test_a_description_changes_nothing(name, data, around, ways, chance):
    clean = data.draw(some.orderable_texts(name))
    before, (opening, closing), after = around
    # Nothing can tell whether "OP 1 250 000 руб." is OP1 or a million. The same holds for the
    # last option of an A unit of the standard range, which is free text.
    may_take_a_digit = clean.endswith(" OP") or "extra" in ordercode.parse(clean).spans
    assume(not (may_take_a_digit and after.startswith(" 1 ")))
    text = before + opening + respell(clean, ways, chance) + closing + after
    # Each side may give a quantity, and two that differ are a matter of their own.
    assume(
        len({ordercode.check(line).quantity for line in (before + clean, clean + after)} - {None})
        < 2
    )
    assert outcome(text) == outcome(clean), text


@every_family
@given(
    data=st.data(), remark=some.everyday_remarks, joint=st.sampled_from([", ", " - ", "; ", " "])
)
def test_an_everyday_remark_never_changes_a_verdict(name, data, remark, joint):
    clean = data.draw(some.orderable_texts(name) | some.with_another_value(name))
    for text in (clean + joint + remark, f"{clean} ({remark})", f"{remark}: {clean}"):
        assert outcome(text) == outcome(clean), text


@every_family
@given(data=st.data(), number=st.integers(1, 999), form=st.sampled_from(QUANTITY_FORMS))
def test_a_quantity_is_read_and_changes_nothing_else(name, data, number, form):
    clean = data.draw(some.orderable_texts(name))
    report = ordercode.check(form.format(code=clean, number=number))
    assert (report.verdict, report.canonical, report.quantity) == (*outcome(clean), number), (
        report.input
    )


# Every code of the ais motors mixes the alphabets.
@pytest.mark.parametrize("name", [name for name in FAMILIES if name != "ais"])
@given(data=st.data())
def test_a_code_in_the_wrong_layout_is_never_orderable(name, data):
    clean = data.draw(some.orderable_texts(name))
    text = in_wrong_layout(clean)
    report = ordercode.check(text, suggest=True)
    # A code that mixes the alphabets cannot be typed in one layout, right or wrong.
    assume(report.canonical != clean and (clean.isascii() or not re.search("[A-Z]", clean)))
    assert report.verdict == "invalid", text
    assert [suggestion.code for suggestion in report.suggestions[:1]] == [clean], text


@every_family
@given(data=st.data(), digit=some.foreign_digits)
def test_only_ascii_digits_are_digits(name, data, digit):
    clean = data.draw(some.orderable_texts(name))
    at = data.draw(st.sampled_from([at for at, sign in enumerate(clean) if sign.isdigit()]))
    text = clean[:at] + digit + clean[at + data.draw(st.integers(0, 1)) :]
    assert ordercode.check(text).verdict != "valid", text


@every_family
@given(data=st.data())
def test_a_changed_field_is_valid_only_if_the_tables_offer_it(name, data):
    book, values = book_of(name), data.draw(some.orderable(name))
    field = data.draw(st.sampled_from([f for f in some.changeable(name, values) if f not in OPEN]))
    listed = st.sampled_from(some.table_values(name)[field])
    if book.fields[field].slot.kind == "number":
        value = data.draw(listed | st.builds(sum, st.tuples(listed, st.integers(0, 10))))
    else:
        value = data.draw(listed | some.words_of_the_grammar(name))
    changed = book.with_value(values, field, value)
    report = ordercode.check(some.printed(name, changed))
    read = report.fields.get(field)
    if report.verdict == "valid" and report.family == name and read and not remarked(report, field):
        offered = book.choices(field, book.values_of(ordercode.parse(report.input)))
        assert set(read if field in book.lists else [read]) <= set(offered), report.input


@every_family
def test_every_value_in_a_table_parses_in_its_slot(name):
    book = book_of(name)
    for field, listed in some.table_values(name).items():
        fullest = some.example_with(name, field)
        for value in book.choices(field, {}, None, set(book.fields)) or listed:
            # A series may have fields of its own, so its own example serves best.
            own = (e for e in some.examples(name) if field == "series" and e[field] == value)
            values = book.with_value(next(own, fullest), field, value)
            text = some.printed(name, values)
            read = ordercode.check(text).fields[field]
            meant = book.meant(field, value, values)
            assert meant in (read if field in book.lists else [read]), (field, text)
