"""What a column's heading says: that it holds codes, a duty, or our own earlier results.

Headings are compared as sets of word stems, so word order and Russian endings do not matter.

>>> found = duty_heading("Момент на выходе, кН·м")
>>> found.field.name, found.conversion(7)
('torque', 7000)
>>> names_codes("Order code"), duty_heading("Power supply")
(True, None)
"""

import re
from collections.abc import Callable
from functools import lru_cache

from attrs import frozen

from ordercode.batch import order_format, released
from ordercode.batch.layout import heading_words as words
from ordercode.batch.layout.conversions import SAME, Conversion, conversion_to, is_unit, words_of
from ordercode.batch.limits import REMEMBERED
from ordercode.batch.wording import RESULT_HEADINGS, VERDICT_IN_WORDS
from ordercode.duty.fields import DUTY_FIELDS, DutyField
from ordercode.duty.units import CELSIUS, KW, NM, RPM

_LONGEST_HEADING = 100
_ENDING = re.compile("(?<=[а-я]{3})н?(ого|ой|ая|ый|ий|ое|ые|ей|ов|ия|ие|[аеиоуыья])$")
_SET_OFF = re.compile(r"[,(\[/\n]")
_RUN_TOGETHER = re.compile(r"(?<=[a-z]{3})(?=[A-Z])|(?<=[A-Za-z]{3})(?=\d)")  # `OrderQty`, `OPT1`
_SHORTENED = re.compile(r"\b([qк])[-'’.](ty|tà|во)\b", re.I)  # `Q'ty`, `К-во`
_FOOTNOTE_MARK = re.compile(r"(?<=[^\W\d_]{3}) ?⁽?[¹²³⁴⁵⁶⁷⁸⁹]⁾?")  # `Torque¹`, but not `n¹`
_THOUSANDS = re.compile(r"[xх]?(?:1000|103)|тыс|thousands?")  # `10³` has become `103`
_SYMBOL_T = re.compile(r"\s*[tт](?![^\W\d_])(.+)", re.I | re.S)


def _stem(word: str) -> str:
    return _ENDING.sub("", word.replace("ё", "е"))


def _words(heading: str) -> list[str]:
    heading = _FOOTNOTE_MARK.sub("", heading)
    return words_of(_SHORTENED.sub(r"\1\2", _RUN_TOGETHER.sub(" ", heading)))


def _stems(text: str) -> frozenset[str]:
    return frozenset(map(_stem, _words(text)))


_FILLER_STEMS = _stems(words.FILLERS)
_SPEED_STEMS = _stems("speed обороты скорость")
_PIECES_STEMS = _stems("pcs pieces шт штук stk stück заказано")
_UNIT_STEMS, _UNIT_QUALIFIER_STEMS = _stems(words.UNITS), _stems(words.UNIT_QUALIFIERS)
_NOT_OF_A_DUTY_STEMS = _stems(words.NOT_OF_A_DUTY)
_OTHER_STEMS = _stems(words.OTHER)


def _names_of(field: DutyField) -> list[frozenset[str]]:
    """The stems of each name that a field's column may have."""
    names = [field.name, field.label.en, field.label.ru]
    names += released.DUTY_HEADINGS.get(field.name, ())
    names += words.DUTY_SYNONYMS.get(field.name, "").split(";")
    return [_stems(name) - _FILLER_STEMS for name in names if name]


_NAMES = [(stems, field) for field in DUTY_FIELDS.values() for stems in _names_of(field)]
_NAMES.sort(key=lambda pair: len(pair[0]), reverse=True)
# By field, the stems that may stand in its heading beside the unit.
_VOCABULARY = {name: _FILLER_STEMS.union(*_names_of(field)) for name, field in DUTY_FIELDS.items()}
_RESULTS = {
    heading(lang) for heading in (*RESULT_HEADINGS, VERDICT_IN_WORDS) for lang in ("en", "ru")
}
_RESULTS.update(released.RESULT_HEADINGS)
_DESK_HEADINGS = {
    heading(lang)
    for heading in (order_format.WRITTEN, order_format.REMARK, order_format.DOUBTS)
    for lang in ("en", "ru")
}


@frozen
class DutyHeading:
    """A heading that names a duty. `conversion` is None if its unit cannot become the field's."""

    field: DutyField
    unit: str
    conversion: Conversion | None


def _heading_test(names: str, qualifiers: str = "") -> Callable[[str], bool]:
    """A test for a heading with one of the `names`, and nothing else but `qualifiers`."""
    needed = _stems(names)
    allowed = needed | _stems(qualifiers) | _FILLER_STEMS

    @lru_cache(maxsize=REMEMBERED)
    def fits(heading: str) -> bool:
        stems = _stems(heading[:_LONGEST_HEADING])
        return stems <= allowed and not stems.isdisjoint(needed)

    return fits


names_codes = _heading_test(words.CODE, words.CODE_QUALIFIERS)  # `Наименование товара`
names_quantity = _heading_test(words.QUANTITY, words.QUANTITY_QUALIFIERS)  # not `Qty in stock`
names_field = _heading_test(words.FIELD, "type no number gear")  # `Mounting position`
names_options = _heading_test(words.OPTIONS, f"{words.EXTRA_QUALIFIERS} {words.OPTION_QUALIFIERS}")
names_notes = _heading_test(words.NOTES, words.EXTRA_QUALIFIERS)
names_more_code = _heading_test("2 3 cont continued продолжение", words.CODE)  # `Description 2`
names_stock_numbers = _heading_test(words.STOCK, "no number code номер код")


_names_description = _heading_test(
    f"{words.CODE} {words.DESCRIPTION}",
    f"{words.CODE_QUALIFIERS} {words.EXTRA_QUALIFIERS} {words.STOCK} short long line краткий",
)


def describes_goods(heading: str) -> bool:
    """Whether a column says in words what is ordered, as `Description` and the desk's remark do."""
    if order_format.is_named(heading, order_format.REMARK):
        return True
    return _names_description(heading) and not names_stock_numbers(heading)


def names_unit_of(heading: str, field: DutyField) -> bool:
    """Whether a column may hold this field's unit, as `Unit` and `Torque unit` may."""
    rest = _stems(heading[:_LONGEST_HEADING]) - _VOCABULARY[field.name] - _UNIT_QUALIFIER_STEMS
    return bool(rest) and rest <= _UNIT_STEMS


def is_heading(text: str) -> bool:
    """Whether order lists commonly head a column so."""
    stems = _stems(text[:_LONGEST_HEADING])
    if stems <= _PIECES_STEMS:  # an order line has them too, as its unit
        return False
    tests = (names_codes, names_quantity, names_options, names_notes, duty_heading)
    return stems <= _OTHER_STEMS or any(test(text) for test in tests)


def names_result(heading: str) -> bool:
    """Whether a heading is one that our reports add, now or in an earlier version."""
    return heading in _RESULTS


def quotes_codes(heading: str) -> bool:
    """Whether a column is one of our own that may quote a code which is not ordered."""
    return names_result(heading) or heading in _DESK_HEADINGS


@lru_cache(maxsize=REMEMBERED)
def duty_heading(heading: str) -> DutyHeading | None:
    """The duty that a heading names. Every word must count: `Power supply` names none."""
    heading, in_strange_unit = _with_t_spelt_out(heading), None
    for field in _fields_named(heading):
        found = _read_as(heading, field)
        if found and found.conversion:
            return found
        in_strange_unit = in_strange_unit or found
    return in_strange_unit


def _with_t_spelt_out(heading: str) -> str:
    """`T` stands for a temperature or for a torque, and only its unit tells which."""
    symbol = _SYMBOL_T.fullmatch(heading)
    if symbol is None:
        return heading
    unit = symbol[1]
    if conversion_to(NM, unit):
        return f"torque, {unit}"
    if "°" in unit and (conversion_to(CELSIUS, unit) or not words_of(unit)):
        return f"temperature, {unit}"
    return heading


def resembles_duty(heading: str) -> bool:
    """Whether a user may expect this column to count, so that leaving it out must be said."""
    unit = _SET_OFF.split(heading, maxsplit=1)[-1]
    named = bool(_fields_named(heading) or _stems(heading) & _SPEED_STEMS)
    return named or "°C" in heading or any(conversion_to(own, unit) for own in (RPM, NM, KW))


def field_hinted_at(heading: str) -> DutyField | None:
    """The torque or the ambient, if a heading that we cannot read ends in its unit.

    >>> field_hinted_at("Moment obrotowy [kNm]").name, field_hinted_at("Rated torque, Nm")
    ('torque', None)
    """
    heading = heading[:_LONGEST_HEADING]
    if duty_heading(heading) or _stems(heading) & _NOT_OF_A_DUTY_STEMS:
        return None
    unit = _SET_OFF.split(heading, maxsplit=1)[-1]
    if conversion_to(NM, unit):
        return DUTY_FIELDS["torque"]
    return DUTY_FIELDS["ambient"] if "°" in unit and conversion_to(CELSIUS, unit) else None


def _fields_named(heading: str) -> list[DutyField]:
    """The fields with a name among the heading's words, those with the longest name first."""
    if len(heading) > _LONGEST_HEADING:
        return []
    stems = _stems(heading)
    return [field for name, field in _NAMES if name <= stems]


def _read_as(heading: str, field: DutyField) -> DutyHeading | None:
    """The heading as this field's, if the words beside the field's name can be its unit."""
    if names_unit_of(heading, field):
        return None
    unit = " ".join(_other_words(heading, field))
    if not unit:
        return DutyHeading(field, "", SAME)
    for spelling in (unit.removeprefix("in "), unit):  # `Torque in Nm`, but `Torque, in lbf`
        if conversion := conversion_to(field.unit, spelling):
            return DutyHeading(field, unit, conversion)
    before_comma_or_bracket = _SET_OFF.split(heading)[0]
    is_set_off = not _other_words(before_comma_or_bracket, field)
    if field.unit is None:
        return DutyHeading(field, "", SAME) if is_set_off else None
    if is_set_off or is_unit(_THOUSANDS.sub("", unit)):
        return DutyHeading(field, unit, None)
    return None


def _other_words(heading: str, field: DutyField) -> list[str]:
    """The words that are no part of any name of the field."""
    return [word for word in _words(heading) if _stem(word) not in _VOCABULARY[field.name]]
