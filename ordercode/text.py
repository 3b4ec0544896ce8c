"""Wording in English and Russian."""

import re
from collections.abc import Iterable
from string import Formatter
from typing import Literal, get_args

from attrs import frozen

Lang = Literal["en", "ru"]
LANGS: tuple[Lang, ...] = get_args(Lang)

# Terminal escapes, bidirectional overrides, line separators and halves of surrogate pairs.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_DECIMAL_COMMA = re.compile("[0-9],[0-9]")


@frozen
class Text:
    """One message in both languages, with the same `{placeholders}` in each."""

    en: str
    ru: str

    def __call__(self, lang: Lang, /, **values: object) -> str:
        """The message in `lang`. A value that is itself a Text follows the language."""
        template = self.ru if lang == "ru" else self.en
        if not values:
            return template
        return template.format_map(
            {name: v(lang) if isinstance(v, Text) else v for name, v in values.items()}
        )

    def fill(self, **values: object) -> "Text":
        """The message with its values in place, for when the language is not known yet."""
        return Text(self("en", **values), self("ru", **values))


AND = Text(" and ", " и ")
OR = Text(" or ", " или ")


def placeholders(template: str) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def listing(words: Iterable[str], last: Text, lang: Lang) -> str:
    """`a, b or c`, with AND or OR before the last word."""
    *head, tail = list(words) or [""]
    # Figures with decimal commas would run together.
    between = "; " if any(map(_DECIMAL_COMMA.search, head)) else ", "
    return between.join(head) + last(lang) + tail if head else tail


def plain(number: float) -> str:
    """A figure as a catalogue prints it: no exponent and no trailing zeros."""
    return f"{number:.10f}".rstrip("0").rstrip(".") if number % 1 else f"{number:.0f}"


def printable(text: str) -> str:
    """Users' text made safe for a terminal, character for character so that spans still fit."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)
