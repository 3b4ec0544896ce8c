"""What a number format adds to the meaning of a number: a unit, a per cent, zeros or a date.

>>> as_shown(7, '0" kNm"'), as_shown(7000, '0.0," kNm"'), as_shown(0.6, "0%")
('7 kNm', '7 kNm', '60 %')
>>> as_shown(17, "00000"), as_shown(46023, "dd.mm.yyyy")
('00017', datetime.date(2026, 1, 1))

Rounding, colours and currencies add nothing:

>>> as_shown(1.25, "[Red]0.0"), as_shown(900, '#,##0" руб."')
(1.25, 900)

Some formats make one number look like another, and then neither can be trusted:

>>> disguises(7, '0"000"'), disguises(7000, "0,"), disguises(900, '0" 1/min"')
(True, True, False)
"""

import operator
import re
from datetime import datetime, timedelta
from functools import lru_cache

from attrs import frozen

from ordercode.orders import Cell

# The formats that Excel knows by number alone.
BUILT_IN = {
    **{1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00"},
    **dict.fromkeys((14, *range(27, 37), *range(50, 59)), "yyyy-mm-dd"),
    **{15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 18: "h:mm AM/PM", 19: "h:mm:ss AM/PM"},
    **{20: "h:mm", 21: "h:mm:ss", 22: "yyyy-mm-dd h:mm", 45: "mm:ss", 46: "[h]:mm:ss"},
    47: "mm:ss.0",
}

_TOKEN = re.compile(
    r"""
    "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | \[\$(?P<symbol>[^]-]*)[^]]*\]
    | \[(?P<condition>[<>=]+\ *-?\d+(?:\.\d+)?)\] | (?P<elapsed>\[[hms]+\]) | \[[^]]*\] | [_*].
    | (?P<clock>s\.0+) | (?P<digits>general|@|[0#?][0#?.,]*(?:e[-+]0+)?) | (?P<bare>.)
    """,
    re.I | re.S | re.X,
)
_SECTION = re.compile(r'(?:"[^"]*"?|\\.?|[^;])*')
_CURRENCY = re.compile(r"\W*(р|руб\w*|грн|тг|rub|rur|eur|euro|usd|gbp|chf|cny|zł|kč|kr)\W*", re.I)
# The digits that a format may print without changing the number: `1/min`, `min-1`, eighths.
_HARMLESS_DIGITS = re.compile(r"1/(?=[^\W\d])|(?<=[^\W\d])[-−^]+1|(?<=#/)\d+")
_PRINTED_DECIMAL_MARK = re.compile(r"#[.,]##?[^#]*$")  # as in `0"."0`, which shows 25 as 2.5
_PRINTED_MINUS = re.compile(r"\s*[-−–]\s*#")
_COMPARISONS = {
    **{"<": operator.lt, "<=": operator.le, "=": operator.eq},
    **{">": operator.gt, ">=": operator.ge, "<>": operator.ne},
}
_EPOCH_1900, _EPOCH_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)
_SECONDS_A_DAY = 86_400


@frozen
class _Section:
    """One of the parts of a format, which `;` sets apart for negative numbers and the like.

    `picture` is what it prints, with a `#` for each place of the number.
    """

    before: str
    digits: str
    after: str
    scale: float
    condition: str
    is_date: bool
    is_duration: bool
    picture: str


def as_shown(number: float, code: str, *, from_1904: bool = False) -> Cell:
    """The number as a format in Excel's notation has it, or itself if the format adds nothing."""
    section = _section_for(number, _sections(code))
    if section.is_date or section.is_duration:
        return _as_date(number, section, _EPOCH_1904 if from_1904 else _EPOCH_1900)
    if section.digits and (section.before or section.after):
        return f"{section.before} {_figure(number * section.scale)} {section.after}".strip()
    if re.fullmatch("00+", section.digits) and number >= 0 and float(number).is_integer():
        text = f"{number:0{len(section.digits)}.0f}"
        return text if text.startswith("0") else number
    return number


def disguises(number: float, code: str) -> bool:
    """Whether the format shows the number with digits, a sign or a scale that it does not have."""
    section = _section_for(number, _sections(code))
    if section.is_date or section.is_duration or number == 0:
        return False
    has_unit = bool(section.before or section.after)
    return bool(
        re.search("[0-9]", _HARMLESS_DIGITS.sub("", section.picture))
        or _PRINTED_DECIMAL_MARK.search(section.picture)
        or (number > 0 and _PRINTED_MINUS.match(section.picture))
        or (section.scale != 1 and not has_unit)
    )


def with_unit_of(figure: str, code: str) -> str:
    """A figure that is stored as text, with the unit that its format is meant to give it.

    >>> with_unit_of("7", '0" kNm"'), with_unit_of("7", "0.00")
    ('7 kNm', '7')
    """
    section = _sections(code)[0]
    if not section.digits or section.scale != 1:
        return figure
    return f"{section.before} {figure} {section.after}".strip()


def _figure(number: float) -> str:
    """A number as text. `7.125` gets a further zero, lest its point be taken for thousands."""
    text = f"{number:.15g}"
    return f"{text}0" if re.search(r"\.\d{3}$", text) else text


def _as_date(days: float, section: _Section, epoch: datetime) -> Cell:
    try:
        span = timedelta(seconds=round(days * _SECONDS_A_DAY))
        moment = epoch + span
    except (OverflowError, ValueError):
        return days
    if section.is_duration:
        return span
    if 0 <= days < 1:
        return moment.time()
    return moment if span.seconds else moment.date()


def _section_for(number: float, sections: list[_Section]) -> _Section:
    """The first section whose condition holds. With no conditions, the second is for negatives."""
    if not sections[0].condition:
        return sections[1] if number < 0 and len(sections) > 1 else sections[0]
    for section in sections:
        bound = section.condition.lstrip("<>=")
        compare = _COMPARISONS.get(section.condition.removesuffix(bound))
        if compare is None or compare(number, float(bound)):
            return section
    return sections[-1]


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    return [_parse(text) for text in _SECTION.findall(code) if text] or [_parse("")]


def _parse(section: str) -> _Section:
    before = digits = after = bare = condition = picture = ""
    is_duration = False
    for token in _TOKEN.finditer(section):
        literal = token["quoted"] or token["escaped"] or token["symbol"] or token["bare"] or ""
        if digits:
            after += literal
        else:
            before += literal
        digits += token["digits"] or ""
        picture += literal or "#" * len(re.sub("[.,]", "", token["digits"] or ""))
        bare += token["bare"] or token["clock"] or ""
        condition = token["condition"] or condition
        is_duration = is_duration or bool(token["elapsed"])
    thousands = len(digits) - len(digits.rstrip(","))  # each last comma divides by 1000
    scale = 100.0 ** ("%" in bare) / 1000 ** min(thousands, 4)
    is_date = not digits and bool(re.search("[dmyhs]", bare, re.I))
    return _Section(
        _unit(before), digits, _unit(after), scale, condition, is_date, is_duration, picture
    )


def _unit(literal: str) -> str:
    """The text beside a number, unless it is mere punctuation or a currency."""
    if _CURRENCY.fullmatch(literal) or not re.search(r"[^\W\d_]|[%°℃℉]", literal):
        return ""
    return literal.strip(" \xa0()")
