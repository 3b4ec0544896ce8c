"""Selected or equivalent codes as a table.

>>> from ordercode import Duty
>>> from ordercode.advice.select import select_units
>>> from ordercode.checker import Checker
>>> row = select_units(Checker(), Duty(n2=35, torque=145), "series7").rows[0]
>>> cells(row, "en")
('35 (0%)', '238', 'torque +64%', '0.75 kW, 4P, IEC 80', '9')
"""

from collections.abc import Iterator, Sequence

from rich.cells import cell_len
from rich.text import Text as Line

from ordercode import labels
from ordercode.advice.comparison import Motor, Row
from ordercode.display.lines import STYLES, check_name
from ordercode.text import Lang, _, figure, printable

_GAP = "  "
_UNKNOWN = "-"
# Follows the number of a twin: the same unit under the name of another series.
_TWIN = "="
# A margin above this is shown as this, after a “>”.
_GREATEST_MARGIN = 9.99


def headings(lang: Lang) -> tuple[str, ...]:
    """The headings of the columns that follow a row's verdict and code."""
    texts = (_("n2, rpm"), _("rated, Nm"), _("least margin"), _("motor"), _("mass, kg"))
    return tuple(text(lang) for text in texts)


def cells(row: Row, lang: Lang) -> tuple[str, ...]:
    """The row's output speed with its error, rated torque, tightest check, motor and mass."""
    speed = _number(row.speed, lang, digits=3)
    if row.speed_error is not None:
        speed += f" ({_percent(row.speed_error)})"
    torque, mass = _number(row.rated_torque, lang), _number(row.mass, lang)
    if row.mass is not None and row.mass_lacks_motor:
        mass = _("{mass} + motor")(lang, mass=mass)
    return speed, torque, _least_margin(row, lang), _motor(row.motor, lang), mass


def draw_table(rows: Sequence[Row], lang: Lang, width: int) -> list[Line]:
    """A heading, then a numbered line for each row, with each twin under it.

    Where the codes do not fit beside their figures, each has a line of its own above them.
    """
    numbered = list(marked(rows))
    heading_lead, *leads = _aligned(
        [("", "", _("code")(lang)), *(_lead_cells(mark, row, lang) for mark, row in numbered)]
    )
    heading, *figures = _aligned([headings(lang), *(cells(row, lang) for _mark, row in numbered)])
    is_wide = cell_len(heading_lead + _GAP + heading) <= width
    lines = _laid_out(heading_lead, heading, is_wide=is_wide)
    for at, (mark, row) in enumerate(numbered):
        first, *below = _laid_out(leads[at], figures[at], is_wide=is_wide)
        verdict = row.report.verdict
        first.highlight_words([labels.VERDICTS[verdict](lang)], STYLES[verdict])
        repeats_its_twin = mark.endswith(_TWIN) and figures[at] == figures[at - 1]
        lines += [first] if repeats_its_twin else [first, *below]
    return lines


def _lead_cells(mark: str, row: Row, lang: Lang) -> tuple[str, str, str]:
    """The row's number, verdict and code."""
    return mark, labels.VERDICTS[row.report.verdict](lang), printable(row.report.canonical or "")


def _laid_out(lead: str, figures: str, *, is_wide: bool) -> list[Line]:
    """One line or, in a narrow terminal, two, with the figures under the code."""
    texts = [lead + _GAP + figures] if is_wide else [lead, _GAP * 2 + figures]
    return [Line(text.rstrip()) for text in texts]


def marked(rows: Sequence[Row]) -> Iterator[tuple[str, Row]]:
    """Each row with its number, and each twin with that number and a `=`."""
    for number, row in enumerate(rows, 1):
        yield str(number), row
        yield from ((f"{number}{_TWIN}", twin) for twin in row.twins)


def _aligned(table: Sequence[Sequence[str]]) -> list[str]:
    """Each row as one line, with every column as wide as its widest cell."""
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return [_GAP.join(map(str.ljust, row, widths)) for row in table]


def _number(value: float | None, lang: Lang, digits: int = 4) -> str:
    return _UNKNOWN if value is None else figure(value, digits=digits)(lang)


def _percent(share: float) -> str:
    percent = round(share * 100)
    return f"{percent:+}%" if percent else "0%"


def _least_margin(row: Row, lang: Lang) -> str:
    """The check that the unit passes most narrowly, with its margin."""
    check, margin = row.tightest, row.margin
    if check is None or margin is None:
        return _UNKNOWN
    shown = _percent(margin) if margin <= _GREATEST_MARGIN else f">{_GREATEST_MARGIN:.0%}"
    return f"{check_name(check, lang)} {shown}"


def _motor(motor: Motor | None, lang: Lang) -> str:
    if motor is None:
        return _UNKNOWN
    parts = []
    if motor.power:
        parts.append(figure(motor.power, labels.UNITS["kW"])(lang))
    if motor.poles:
        parts.append(_("{poles}P")(lang, poles=motor.poles))
    if motor.frame:
        parts.append(f"IEC {motor.frame}")
    return ", ".join(parts)
