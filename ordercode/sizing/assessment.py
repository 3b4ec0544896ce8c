"""What a catalogue's procedure finds out about one code."""

from typing import NamedTuple

from ordercode.duty.units import rounded
from ordercode.report import Check, Severity

# The report's `data`: the unit's ratings, mass and the like.
Data = dict[str, float | str]
# Names of a code's fields.
Fields = tuple[str, ...]

# Code that serves every family names a field by its role. `assess` puts in the field's own name.
ROLE_PREFIX = "role:"
SIZE: Fields = (ROLE_PREFIX + "size",)
RATIO: Fields = (ROLE_PREFIX + "ratio",)
INPUT_FRAME: Fields = (ROLE_PREFIX + "input_frame",)


class SizingFinding(NamedTuple):
    """A finding that has no place in the text yet.

    `blame` names the code's fields to mark, and `levers` those whose change could cure it.
    """

    rule: str
    severity: Severity
    message: str
    source: str
    allowed: tuple[str, ...] = ()
    blame: Fields = ()
    levers: Fields = ()


class Assessment(NamedTuple):
    """The checks of one code against a duty, the unit's data, and the findings from both."""

    checks: tuple[Check, ...]
    data: Data
    findings: tuple[SizingFinding, ...]


def known(**figures: float | str | None) -> Data:
    """The figures that are not None, rounded for the report."""
    data: Data = {}
    for name, figure in figures.items():
        if isinstance(figure, str):
            data[name] = figure
        elif figure is not None:
            data[name] = rounded(figure)
    return data
