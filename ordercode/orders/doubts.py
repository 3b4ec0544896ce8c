"""What the other cells of a row add to the report on its code: a quantity, and doubts.

>>> from ordercode import check
>>> report = with_quantity(check("HDO 100 2 12.4 LP L 1 VP B3, 2 pcs"), 3, "en")
>>> report.verdict, report.quantity, report.findings[0].message
('review', None, 'The line gives two quantities, 2 and 3. Keep one.')
"""

from collections.abc import Sequence

from attrs import evolve, frozen

from ordercode.report import Finding, Report
from ordercode.syntax.notices import TWO_QUANTITIES
from ordercode.text import Lang, Text, _


@frozen
class Doubt:
    """A reason, found in a row's cells, why a person should look at the line."""

    rule: str
    message: Text

    def fill(self, **values: object) -> "Doubt":
        return Doubt(self.rule, self.message.fill(**values))


CUT = Doubt(
    "list.cut",
    _(
        "Many lines of this list end at {width} characters, so this code may have been cut and "
        "lost its options. Compare it with the full text."
    ),
)
OTHER_CODE = Doubt(
    "list.other-code",
    _(
        "Column {column} holds another code, which was not checked. Give it a row of its own, or "
        "choose the column with --column."
    ),
)
CODE_IN_COMMENT = Doubt(
    OTHER_CODE.rule,
    _("A comment on this row holds another code, which was not checked. Give it a row of its own."),
)
UNREAD = Doubt(
    "list.unread",
    _("Column {column} holds {text} in place of a value. Type the value in."),
)
UNREAD_HEADING = Doubt(
    UNREAD.rule,
    _("The heading of column {column} cannot be read, so its cell was not used. Type it in."),
)
UNUSED_FIGURE = Doubt(
    UNREAD.rule,
    _("The figure in column {column} may be a duty, but its heading does not say which. Name it."),
)
FIGURE_OUTSIDE_COLUMNS = Doubt(
    UNREAD.rule,
    _(
        "“{name}” is given outside the list's columns, so it was not used. Give it a column of its "
        "own."
    ),
)
UNIT_IN_NOTE = Doubt(
    UNREAD.rule,
    _("A note on this row names {unit}, which was not used. Put the unit in column {column}."),
)
STRUCK = Doubt(
    "list.struck-out",
    _("The value in column {column} is struck out. Give the new one, or clear the cell."),
)
DISGUISED = Doubt(
    UNREAD.rule,
    _(
        "Column {column} holds {number}, but its number format shows another number. Clear the "
        "format, and type the right one."
    ),
)
PERHAPS_STRUCK = Doubt(
    STRUCK.rule,
    _(
        "A conditional format may strike out column {column}. If the line is cancelled, delete it; "
        "then remove that format."
    ),
)
CONTINUED = Doubt(
    UNREAD.rule,
    _(
        "Row {row} has no code, so its duty or options may be this line's, and were not checked. "
        "Give that row its code."
    ),
)
STRUCK_CODE = Doubt(
    STRUCK.rule,
    _("The code is struck out. If the line is cancelled, delete it; if not, clear the format."),
)


def with_doubts(report: Report, doubts: Sequence[Doubt], lang: Lang) -> Report:
    """The report with a `review` finding for each doubt. Other goods stay `unknown`."""
    if not doubts or report.verdict == "unknown":
        return report
    graver = [found for found in report.findings if found.severity in ("error", "missing")]
    milder = [found for found in report.findings if found not in graver]
    added = [Finding(doubt.rule, "review", doubt.message(lang), (), (), "") for doubt in doubts]
    verdict = "review" if report.verdict == "valid" else report.verdict
    return evolve(report, verdict=verdict, findings=(*graver, *added, *milder))


def with_quantity(report: Report, quantity: int | None, lang: Lang) -> Report:
    """The report with the quantity of a column. If the code's own words differ, neither holds."""
    if quantity is None or quantity == report.quantity:
        return report
    if report.quantity is None:
        return evolve(report, quantity=quantity)
    doubt = two_quantities(report.quantity, quantity)
    return with_doubts(evolve(report, quantity=None), [doubt], lang)


def two_quantities(first: int, second: int) -> Doubt:
    return Doubt(TWO_QUANTITIES.id, TWO_QUANTITIES.message.fill(first=first, second=second))
