"""Each part of a report as lines no wider than a given width.

>>> finding = Finding("hdo.size", "error", "There is no size 105.", ((4, 7),), (), "HDO R0, §3.1")
>>> for line in draw_finding(finding, "HDO 105 3", "en", width=60):
...     print(line.plain)
HDO 105 3
    ^^^
error  There is no size 105.
       hdo.size · HDO R0, §3.1
"""

import textwrap
from collections.abc import Iterator, Sequence

from rich.cells import cell_len
from rich.text import Text as Line

from ordercode import labels
from ordercode.checker.decoding import Decoded
from ordercode.display.data import LABELS
from ordercode.report import Change, Check, Finding, Report, Span, Suggestion
from ordercode.text import Lang, _, figure, printable, verbatim

# A verdict has the colour that pages and workbooks give it.
STYLES = {
    **dict.fromkeys(("error", "invalid", "fail"), "bold red"),
    **dict.fromkeys(("missing", "incomplete", "warning"), "bold yellow"),
    "review": "bold dodger_blue1",
    **dict.fromkeys(("valid", "pass"), "bold green"),
    **dict.fromkeys(("note", "unknown", "skipped"), "bold grey58"),
}
_BAR_WIDTH = 20
# However narrow the terminal, text is not wrapped to fewer characters than this.
_NARROWEST = 30
_NO_BREAK_SPACE = "\xa0"


def draw_report(report: Report, decoded: Sequence[Decoded], lang: Lang, width: int) -> list[Line]:
    """The whole report, a blank line after each part. The verdict comes last, by the prompt."""
    blocks = [
        *(draw_finding(finding, report.input, lang, width) for finding in report.findings),
        [line for one in report.suggestions for line in draw_suggestion(one, lang, width)],
        draw_fields(decoded, width),
        draw_data(report, lang, width),
        draw_parts(report, width),
        *(draw_check(check, lang, width) for check in report.checks),
    ]
    lines = []
    for block in blocks:
        if block:
            lines += [*block, Line()]
    return [*lines, draw_verdict(report, lang)]


def draw_verdict(report: Report, lang: Lang) -> Line:
    """One line: the verdict, the code, the quantity and what the verdict means."""
    word = (labels.VERDICTS[report.verdict](lang), STYLES[report.verdict])
    code = printable(report.canonical or textwrap.shorten(report.input, 80, placeholder="…"))
    # With no canonical code the input is shown, which has the quantity in it.
    quantity = ""
    if report.canonical and report.quantity:
        quantity = _(", qty {quantity}")(lang, quantity=report.quantity)
    meaning = labels.VERDICT_MEANINGS[report.verdict](lang)
    return Line.assemble(word, "  ", (code, "bold"), quantity, f"  ({meaning})")


def draw_finding(finding: Finding, text: str | None, lang: Lang, width: int) -> list[Line]:
    """As a compiler would: the text with marks under the mistake, the message, the section."""
    style = STYLES[finding.severity]
    word = f"{labels.SEVERITIES[finding.severity](lang)}  "
    first, *rest = _wrapped(finding.message, width, len(word))
    citation = " · ".join(filter(None, (finding.rule, finding.source)))
    lines: list[Line] = []
    if text and finding.spans:
        lines += _underlined(printable(text), finding.spans, style, width)
    return [
        *lines,
        Line.assemble((word, style), first.lstrip()),
        *map(Line, rest),
        *(Line(line, "dim") for line in _wrapped(citation, width, len(word))),
    ]


def _underlined(text: str, spans: Sequence[Span], style: str, width: int) -> Iterator[Line]:
    """The text with `^` under its spans. Of a long text, only the rows that have marks.

    It is cut into rows here: left to the terminal, the marks would land elsewhere.
    """
    marked = {at for start, end in spans for at in range(start, end)}
    row_width = max(width, _NARROWEST)
    is_short = len(text) <= 2 * row_width
    for start in range(0, len(text), row_width):
        row = range(start, min(start + row_width, len(text)))
        marks = ""
        for at in row:
            # A wide character takes two cells of the terminal, and an accent none.
            marks += ("^" if at in marked else " ") * cell_len(text[at])
        marks = marks.rstrip()
        if marks or is_short:
            yield Line(text[row.start : row.stop])
        if marks:
            yield Line(marks, style)


def draw_suggestion(suggestion: Suggestion, lang: Lang, width: int, lead: str = "") -> list[Line]:
    """The suggested code and its changes, after the word `lead`: by default “try”."""
    lead = lead or _("try")(lang)
    word = f"{lead}  "
    verdict = (labels.VERDICTS[suggestion.verdict](lang), STYLES[suggestion.verdict])
    changes = "; ".join(_change(change, lang) for change in suggestion.changes)
    return [
        Line.assemble(
            (word, "bold green"), (printable(suggestion.code), "bold"), "  (", verdict, ")"
        ),
        *map(Line, _wrapped(changes, width, len(word))),
    ]


def _change(change: Change, lang: Lang) -> str:
    if change.from_ is None:
        return _("add {to}")(lang, to=change.to)
    if change.to is None:
        return _("leave out {was}")(lang, was=change.from_)
    return f"{change.from_} → {change.to}"


def draw_fields(decoded: Sequence[Decoded], width: int) -> list[Line]:
    """A line for each field: its value, its name and what the value means."""
    rows = []
    for one in decoded:
        rows.append((one.value, f"{one.label}: {one.meaning}" if one.meaning else one.label))
    return _two_columns(rows, width)


def draw_parts(report: Report, width: int) -> list[Line]:
    """A line for each kit or coupling that belongs to the unit: its code and its name."""
    return _two_columns([(part.code, part.name) for part in report.parts], width)


def _two_columns(rows: Sequence[tuple[str, str]], width: int) -> list[Line]:
    """Each value in bold, and its words wrapped beside it."""
    value_width = max((len(value) for value, _words in rows), default=0)
    lines = []
    for value, words in rows:
        first, *rest = _wrapped(words, width, value_width + 4)
        padded = f"  {printable(value):<{value_width}}  "
        lines += [Line.assemble((padded, "bold"), first.lstrip()), *map(Line, rest)]
    return lines


def draw_data(report: Report, lang: Lang, width: int) -> list[Line]:
    """The catalogue's main figures for the unit, as one paragraph."""
    entries = [_data_entry(name, value, lang) for name, value in _main_data(report).items()]
    if not entries:
        return []
    # No-break spaces keep each figure with its name when the line wraps.
    paragraph = ", ".join(entry.replace(" ", _NO_BREAK_SPACE) for entry in entries)
    return [Line(line.replace(_NO_BREAK_SPACE, " ")) for line in _wrapped(paragraph, width, 2)]


def _main_data(report: Report) -> dict[str, float | str]:
    """The few figures that suit a terminal, and a site's own. The rest is for a data sheet."""
    shown = {
        name: value
        for name, value in report.data.items()
        if name in labels.DATA or name not in LABELS
    }
    if "total_mass" in shown:
        # The bare unit's mass would be taken for that of the gearmotor.
        shown.pop("mass", None)
    return shown


def _data_entry(name: str, value: float | str, lang: Lang) -> str:
    """A figure with its label. One of a site's own has no label, and is shown by its name."""
    if isinstance(value, str):
        shown = labels.SELF_LOCKING.get(value) or verbatim(value)
    else:
        shown = figure(value)
    if name in labels.DATA:
        return labels.DATA[name](lang, value=shown)
    return f"{name}: {shown(lang)}"


def draw_check(check: Check, lang: Lang, width: int, *, steps: bool = True) -> list[Line]:
    """A check's name, status and bar in aligned columns, then its steps."""
    name_width = max(len(label(lang)) for label in labels.CHECKS.values())
    status_width = max(len(label(lang)) for label in labels.STATUSES.values())
    status = labels.STATUSES[check.status](lang)
    head = Line.assemble(
        (f"{check_name(check, lang):<{name_width}} ", "bold"),
        (status.ljust(status_width), STYLES[check.status]),
    )
    if check.required is not None and check.allowed is not None:
        head.append_text(_usage_bar(check, check.required, check.allowed, lang))
    head.rstrip()
    lines = [head]
    if steps:
        for step in check.steps:
            lines += map(Line, _wrapped(step, width, 2, hang=2))
    return lines


def check_name(check: Check, lang: Lang) -> str:
    """The check's label, or its bare name if it has none."""
    label = labels.CHECKS.get(check.name)
    return label(lang) if label else printable(check.name)


def _usage_bar(check: Check, required: float, allowed: float, lang: Lang) -> Line:
    """A bar of how much of the capacity is used. Past all of it, the bar ends in `>`."""
    share = required / allowed if allowed > 0 else float("inf")
    filled = round(min(share, 1) * _BAR_WIDTH)
    bar = "#" * filled + "." * (_BAR_WIDTH - filled) + (">" if share > 1 else "]")
    percent = f"{share:5.0%}" if share < 10 else ">999%"
    unit = labels.UNITS.get(check.unit, printable(check.unit))
    usage = _("{required} of {allowed} {unit}")
    figures = usage(lang, required=figure(required), allowed=figure(allowed), unit=unit)
    return Line.assemble((f" [{bar}", STYLES[check.status]), f" {percent}  {figures}")


def _wrapped(text: str, width: int, indent: int, hang: int = 0) -> list[str]:
    """At least one line, each indented, and those after the first by `hang` more."""
    return textwrap.wrap(
        printable(text),
        max(width, indent + _NARROWEST),
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + hang),
        break_on_hyphens=False,
    ) or [""]
