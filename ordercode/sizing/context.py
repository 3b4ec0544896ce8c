"""What every calculation for one code shares: the duty, the catalogue's tables and the language."""

from functools import lru_cache
from typing import NamedTuple

from ordercode.duty import NO_DUTY, Duty
from ordercode.engine.rulebook import Rulebook
from ordercode.engine.tables.table import Table
from ordercode.errors import RuleError
from ordercode.report import Severity
from ordercode.sizing.assessment import Fields, SizingFinding
from ordercode.sizing.limit import Limit
from ordercode.text import Lang, Text, readable, with_decimal_mark


class Constant(NamedTuple):
    """A single figure of a catalogue, with the section that gives it."""

    value: float
    source: str


class Context:
    """The part of a worksheet that a calculation may use. It cannot file a check.

    Tables, constants and sections come from `folder`, unless named as `folder/name`.
    """

    def __init__(self, folder: str, duty: Duty | None, book: Rulebook, lang: Lang) -> None:
        self.folder = folder
        self.duty = duty or NO_DUTY
        self.has_duty = duty is not None
        self.book = book
        self.lang: Lang = lang
        # A search turns this off: wording the steps is much of a calculation's time.
        self.with_steps = True
        self.figures_read: set[str] = set()
        self.figures_shown: set[str] = set()
        self.findings: list[SizingFinding] = []

    def table(self, name: str) -> Table:
        """A table of the catalogue, with a site's rows."""
        return _table(self.book, self.folder, name)

    def constant(self, name: str) -> Constant:
        """A row of `constants.csv`."""
        folder = self.folder
        if "/" in name:
            folder, name = name.split("/")
        return _constant(self.book, folder, name)

    def section(self, name: str) -> str:
        """The citation that `sections.csv` gives for a check, or else that table's own."""
        return _section(self.book, self.folder, name)

    def say(self, text: Text | str, /, **values: object) -> str:
        """The text in the sheet's language, with floats rounded for reading."""
        template = text if isinstance(text, str) else text.template(self.lang)
        if not values:
            return template
        for name, value in values.items():
            values[name] = _worded(value, self.lang)
        return template.format_map(values)

    def read(self, *names: str) -> None:
        """Record that these figures of the duty have been judged, outside any check."""
        self.figures_read.update(names)

    def shows(self, *names: str) -> None:
        """Record figures that only shape `data`: no note, but the conditions still bound them."""
        self.figures_shown.update(names)

    def add_finding(
        self,
        rule: str,
        severity: Severity,
        text: Text | str,
        source: str,
        blame: Fields = (),
        levers: Fields = (),
    ) -> None:
        """Add a finding outside any check. The same one twice is kept once."""
        finding = SizingFinding(rule, severity, self.say(text), source, (), blame, levers)
        if finding not in self.findings:
            self.findings.append(finding)


def _worded(value: object, lang: Lang) -> object:
    """A value as it stands in a sentence. A Limit with two ends reads `(1.4…1)`."""
    if isinstance(value, float):
        return _worded_figure(value, lang)
    if isinstance(value, Text):
        return value.template(lang)
    if isinstance(value, Limit):
        cautious = _worded_figure(value.cautious, lang)
        is_exact = value.cautious == value.generous
        return cautious if is_exact else f"({cautious}…{_worded_figure(value.generous, lang)})"
    return value


@lru_cache(maxsize=4096)
def _worded_figure(figure: float | None, lang: Lang) -> str:
    return "?" if figure is None else with_decimal_mark(readable(figure), lang)


@lru_cache(maxsize=1024)
def _table(book: Rulebook, folder: str, name: str) -> Table:
    return book.table(name if "/" in name else f"{folder}/{name}")


@lru_cache(maxsize=1024)
def _constant(book: Rulebook, folder: str, name: str) -> Constant:
    table = book.table(f"{folder}/constants")
    row = table.first(name=name)
    if row is None:
        raise RuleError(table.name, f"the constant {name!r} is missing")
    return Constant(row.number("value"), book.cite(folder, row.text("section")))


@lru_cache(maxsize=1024)
def _section(book: Rulebook, folder: str, name: str) -> str:
    try:
        table = book.table(f"{folder}/sections")
    except LookupError:
        # A family needs no such table: cite its first check, or else its catalogue as a whole.
        if book.declared and book.declared.checks:
            return book.declared.checks[0].source
        return book.cite(folder, "§").rstrip(", §")
    row = table.first(name=name)
    return book.cite(folder, row.text("section")) if row else table.source
