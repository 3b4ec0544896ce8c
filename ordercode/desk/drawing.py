"""Draw a report, its fixes and a duty as lines of styled text, for the desk's panes."""

import textwrap
from collections.abc import Sequence

from rich.text import Text as Line

from ordercode import labels
from ordercode.advice.comparison import margin_of
from ordercode.checker.decoding import Decoded
from ordercode.desk import grid
from ordercode.display import (
    draw_check,
    draw_data,
    draw_fields,
    draw_finding,
    draw_parts,
    draw_suggestion,
)
from ordercode.display.lines import STYLES, check_name
from ordercode.duty import Duty
from ordercode.duty.fields import DUTY_FIELDS, DutyField, DutyValue
from ordercode.orders import OrderLine, cell_text
from ordercode.report import Check, Report, Suggestion, Verdict
from ordercode.text import Lang, _, exact_figure, figure, pgettext, printable

KEY_STYLE = "bold #57a5e2"

_MARGIN_WIDTH = 5
_LARGEST_MARGIN = 9.995
_SYMBOLS = ("n1", "n2")


def paragraph(text: str, width: int, style: str = "") -> list[Line]:
    """The text, wrapped to a width. Every line keeps the indent of the first."""
    indent = " " * (len(text) - len(text.lstrip(" ")))
    width = max(width, len(indent) + 1)
    lines = textwrap.wrap(printable(text), width, subsequent_indent=indent, break_on_hyphens=False)
    return [Line(line, style) for line in lines]


def paragraphs(texts: Sequence[str], width: int) -> list[Line]:
    """Each text from a new line. An empty one is a blank line."""
    return [line for text in texts for line in paragraph(text, width) or [Line()]]


def spaced(*blocks: Sequence[Line]) -> list[Line]:
    """The blocks that are not empty, with a blank line between each two."""
    return [line for block in blocks if block for line in (Line(), *block)][1:]


def colour(verdict: Verdict) -> str:
    return STYLES[verdict]


def verdict_word(verdict: Verdict, lang: Lang) -> Line:
    return Line.assemble((labels.VERDICTS[verdict](lang), colour(verdict)))


def verdict_in_words(verdict: Verdict, lang: Lang) -> Line:
    meaning = labels.VERDICT_MEANINGS[verdict](lang)
    return Line.assemble(verdict_word(verdict, lang), (f": {meaning}", "not bold #e0e0e0"))


def findings(report: Report, lang: Lang, width: int) -> list[Line]:
    return [line for found in report.findings for line in draw_finding(found, None, lang, width)]


def bars(report: Report, lang: Lang, width: int) -> list[Line]:
    """A bar for each check that was judged, without its steps."""
    judged = (check for check in report.checks if check.status != "skipped")
    return [line for check in judged for line in draw_check(check, lang, width, steps=False)]


def margins(report: Report, lang: Lang) -> list[Line]:
    """For each check that was judged, by how much the load could grow, and the two figures."""
    table = [_margin(check, lang) for check in report.checks if check.status != "skipped"]
    widths = [max(cell.cell_len for cell in column) for column in zip(*table, strict=True)]
    rows = [grid.row(cells, widths) for cells in table]
    for row in rows:
        row.rstrip()
    return rows


def _margin(check: Check, lang: Lang) -> list[Line]:
    name = check_name(check, lang)
    margin, said, figures = margin_of(check), labels.STATUSES[check.status](lang), ""
    if margin is not None and check.required and check.allowed is not None:
        said = (">999%" if margin >= _LARGEST_MARGIN else f"{margin:+.0%}").rjust(_MARGIN_WIDTH)
        figures = _("{required} of {allowed} {unit}")(
            lang,
            required=figure(check.required),
            allowed=figure(check.allowed),
            unit=labels.UNITS.get(check.unit, printable(check.unit)),
        )
    return [Line(printable(name)), Line(said, STYLES[check.status]), Line(figures)]


def overview(
    line: OrderLine, report: Report, decoded: Sequence[Decoded], lang: Lang, width: int
) -> list[Line]:
    """All about one line. What matters most comes first, since a small screen shows only that."""
    respelt = report.canonical not in (None, line.code.strip())
    canonical = _("Canonical: {code}")(lang, code=report.canonical)
    return spaced(
        findings(report, lang, width),
        bars(report, lang, width) + duty_in_words(line.duty, lang, width),
        _in_columns(decoded, width) + draw_data(report, lang, width),
        draw_parts(report, width),
        paragraph(canonical, width) if respelt else (),
        paragraph(_other_cells(line, lang), width),
    )


def _in_columns(decoded: Sequence[Decoded], width: int) -> list[Line]:
    """Two columns, where that is shorter."""
    half, cut = (width - grid.GAP) // 2, (len(decoded) + 1) // 2
    single = draw_fields(decoded, width)
    left, right = draw_fields(decoded[:cut], half), draw_fields(decoded[cut:], half)
    height = max(len(left), len(right))
    if height >= len(single) or any(len(line) > half for line in left + right):
        return single
    left, right = (column + [Line()] * (height - len(column)) for column in (left, right))
    return [
        Line.assemble(one, " " * (half + grid.GAP - len(one)), other)
        for one, other in zip(left, right, strict=True)
    ]


def _other_cells(line: OrderLine, lang: Lang) -> str:
    """The remark and the cells that the line came with, which the table may have to cut short."""
    cells = [(pgettext("desk", "Remark")(lang), line.remark), *line.cells.items()]
    return "; ".join(f"{heading}: {cell_text(cell)}" for heading, cell in cells if cell != "")


def fix(key: str, suggestion: Suggestion, lang: Lang, width: int) -> Line:
    """A suggestion and its key on one row. The code comes last, so only it is ever cut short."""
    changes = " ".join(line.plain.strip() for line in draw_suggestion(suggestion, lang, width)[1:])
    row = Line.assemble(
        (f"{key}  ", KEY_STYLE),
        (changes, "bold"),
        " (",
        verdict_word(suggestion.verdict, lang),
        ")  ",
        printable(suggestion.code),
    )
    row.truncate(width, overflow="ellipsis")
    return row


def duty_in_words(duty: Duty | None, lang: Lang, width: int) -> list[Line]:
    if duty is None:
        return []
    return paragraph(_("Duty: {values}")(lang, values=duty_figures(duty, lang)), width)


def duty_figures(duty: Duty, lang: Lang) -> str:
    return "; ".join(
        _named_value(DUTY_FIELDS[name], value, lang) for name, value in duty.to_dict().items()
    )


def _named_value(field: DutyField, value: DutyValue, lang: Lang) -> str:
    """One value of a duty with its name and unit, as `n1 900 rpm`."""
    if field.kind == "text":
        return as_typed(field, value, lang)
    name = field.name if field.name in _SYMBOLS else label_in_a_sentence(field, lang)
    if field.kind == "number":
        return f"{name} {exact_figure(float(value), field.unit)(lang)}"
    return f"{name} {as_typed(field, value, lang)}"


def label_in_a_sentence(field: DutyField, lang: Lang) -> str:
    label = field.label(lang)
    return label if label[:2].isupper() else label[0].lower() + label[1:]


def as_typed(field: DutyField, value: DutyValue, lang: Lang) -> str:
    """A duty's value as a person would type it, and as `read_value` reads it back."""
    if isinstance(value, bool):
        return field.show(value)(lang)
    if not isinstance(value, str):
        typed = exact_figure(value)(lang)
        # `1,125` would be refused, since it could also be 1125.
        return f"{typed}0" if len(typed.partition(",")[2]) == 3 else typed
    return field.choices[value](lang) if value in field.choices and len(value) > 1 else value
