"""Wording that is put into a language only when somebody reads it.

The English stands where it is used, and the Russian in `locale/ru.po`. The language is an argument
of each call and never a setting, so threads can differ:

>>> said = _("There is no column “{name}”; give its heading, letter or number.").fill(name="Z")
>>> said("en")
'There is no column “Z”; give its heading, letter or number.'
>>> said("ru")
'Столбца «Z» нет; укажите его заголовок, букву или номер.'

A figure and a list are Texts too, so they follow the sentence that they are filled into:

>>> powers = listed([figure(5.5), figure(7.5), figure(11, _("kW"))], OR)
>>> powers("en")
'5.5, 7.5 or 11 kW'
>>> powers("ru")
'5,5; 7,5 или 11 кВт'

A string is never touched, so a code and its ratio keep their own spelling.
"""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from string import Formatter
from typing import Literal, get_args

from attrs import frozen

from ordercode.locale import russian

Lang = Literal["en", "ru"]
LANGS: tuple[Lang, ...] = get_args(Lang)

# Terminal escapes, bidirectional overrides, line separators and halves of surrogate pairs.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_DECIMAL_COMMA = re.compile("[0-9],[0-9]")
_DECIMAL_POINT = re.compile(r"(?<=[0-9])\.(?=[0-9])")


class Text:
    """Words that can be given in either language, with the same `{placeholders}` in each.

    It is no ABC, since `isinstance` is asked of every value that is worded and is slow for one.
    """

    __slots__ = ()

    def template(self, lang: Lang) -> str:
        """The words in `lang`, with their placeholders still open."""
        raise NotImplementedError

    def __call__(self, lang: Lang, /, **values: object) -> str:
        """The words in `lang`. A value that is a Text or a float follows the language."""
        template = self.template(lang)
        if not values:
            return template
        return template.format_map({name: _worded(value, lang) for name, value in values.items()})

    def fill(self, **values: object) -> "Text":
        """The words with their values in place, for when the language is not known yet."""
        return _Filled(self, tuple(values.items()))

    @property
    def en(self) -> str:
        return self.template("en")

    @property
    def ru(self) -> str:
        return self.template("ru")


@frozen
class Bilingual(Text):
    """Words that come with both languages, as those of a rule file or a table do."""

    english: str
    russian: str

    def template(self, lang: Lang) -> str:
        return self.russian if lang == "ru" else self.english


@frozen
class _Message(Text):
    """English from the source, whose Russian is looked up in the gettext catalogue."""

    english: str
    context: str | None = None

    def template(self, lang: Lang) -> str:
        if lang != "ru":
            return self.english
        if self.context is None:
            return russian().gettext(self.english)
        return russian().pgettext(self.context, self.english)


@frozen
class _CountedMessage(Text):
    """A message whose form depends on a count: English has two forms, and Russian three."""

    singular: str
    plural: str
    count: int

    def template(self, lang: Lang) -> str:
        if lang == "ru":
            return russian().ngettext(self.singular, self.plural, self.count)
        return self.singular if self.count == 1 else self.plural


@frozen
class _Filled(Text):
    """A text with the values of its placeholders."""

    text: Text
    values: tuple[tuple[str, object], ...]

    def template(self, lang: Lang) -> str:
        return self.text(lang, **dict(self.values))


@frozen
class _Figure(Text):
    """A number's digits, written with a point, and its unit if it has one."""

    digits: str
    unit: Text | None

    def template(self, lang: Lang) -> str:
        digits = with_decimal_mark(self.digits, lang)
        return f"{digits} {self.unit.template(lang)}" if self.unit else digits


@frozen
class _List(Text):
    """Items in a row, with a conjunction before the last if one is given."""

    items: tuple[Text | str, ...]
    last: Text | None

    def template(self, lang: Lang) -> str:
        return listing((str(_worded(item, lang)) for item in self.items), self.last, lang)


@frozen
class _Joined(Text):
    """Items with the same separator between them in every language."""

    separator: str
    items: tuple[Text | str, ...]

    def template(self, lang: Lang) -> str:
        return self.separator.join(str(_worded(item, lang)) for item in self.items)


class _RussianFloat(float):
    """A float that `format` writes with a decimal comma, whatever the placeholder's format."""

    def __format__(self, spec: str) -> str:
        return format(float(self), spec).replace(".", ",")


def _worded(value: object, lang: Lang) -> object:
    if isinstance(value, Text):
        return value.template(lang)
    if lang == "ru" and isinstance(value, float):
        return _RussianFloat(value)
    return value


@cache
def _(english: str) -> Text:
    """Mark a message for translation. It must be a literal string, or Babel cannot find it."""
    return _Message(english)


def pgettext(context: str, english: str) -> Text:
    """Mark a message whose English has another Russian elsewhere."""
    return _Message(english, context)


def ngettext(singular: str, plural: str, count: int) -> Text:
    """Mark a message that counts something. The count is a value like any other: fill it in."""
    return _CountedMessage(singular, plural, count)


AND = _(" and ")
OR = _(" or ")


def verbatim(words: str) -> Text:
    """Words that are the same in every language, such as a code or a name."""
    return Bilingual(words, words)


def figure(number: float, unit: Text | None = None, *, digits: int = 4) -> Text:
    """A number rounded for reading, with the language's decimal mark and an optional unit.

    >>> figure(60.9312, _("kW"))("ru")
    '60,93 кВт'
    """
    return _Figure(readable(number, digits), unit)


def exact_figure(number: float, unit: Text | None = None) -> Text:
    """As `figure`, but unrounded: for a limit, or a table's cell."""
    return _Figure(plain(number), unit)


def written_figure(digits: str, unit: Text | None = None) -> Text:
    """As `figure`, for a number that is written out already, with a point: `f"{x:.2f}"`."""
    return _Figure(digits, unit)


def listed(items: Iterable[Text | str], last: Text | None = None) -> Text:
    """`a, b or c`, with AND or OR before the last item; with neither, `a, b, c`."""
    return _List(tuple(items), last)


def joined(separator: str, items: Iterable[Text | str]) -> Text:
    """As `str.join`, for Texts."""
    return _Joined(separator, tuple(items))


def listing(words: Iterable[str], last: Text | None, lang: Lang) -> str:
    """As `listed`, for words that are in `lang` already."""
    *head, tail = list(words) or [""]
    if not head:
        return tail
    # Figures with decimal commas would run together.
    separated = head if last else [*head, tail]
    between = "; " if any(map(_DECIMAL_COMMA.search, separated)) else ", "
    return between.join(head) + (last(lang) if last else between) + tail


def with_decimal_mark(figures: str, lang: Lang) -> str:
    """Figures that are written out already, with the language's decimal mark.

    Not for a sentence: a section's number or a code would be changed too.

    >>> with_decimal_mark("90.5·1.25", "ru")
    '90,5·1,25'
    """
    return _DECIMAL_POINT.sub(",", figures) if lang == "ru" else figures


@lru_cache(maxsize=4096)
def readable(number: float, digits: int = 4) -> str:
    """Enough significant digits to check a sum by eye. Whole digits are never rounded away."""
    if abs(number) >= 10 ** (digits - 1):
        return f"{number:.0f}"
    text = f"{number + 0.0:.{digits}g}"  # adding 0.0 turns -0.0 into 0.0
    return plain(float(text)) if "e" in text else text


def plain(number: float) -> str:
    """A figure as a catalogue prints it: no exponent and no trailing zeros.

    >>> plain(25.0), plain(1234567.89)
    ('25', '1234567.89')
    """
    whole = f"{number:.0f}"
    if not number % 1:
        return whole
    # A float holds 15 digits, and any further ones are noise.
    decimals = max(1, min(10, 15 - len(whole)))
    return f"{number:.{decimals}f}".rstrip("0").rstrip(".")


def placeholders(template: str) -> set[str]:
    """The names that stand in braces."""
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def printable(text: str) -> str:
    """Users' text made safe for a terminal, character for character so that spans still fit."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)
