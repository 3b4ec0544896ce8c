"""What a catalogue's procedure finds out about one code."""

from typing import NamedTuple

from attrs import frozen

from ordercode.report import Check, Severity

Data = dict[str, float | str]


@frozen
class Remark:
    """A finding that has no place in the text yet.

    `blame` names the code's fields to mark, and `levers` those whose change could cure it.
    """

    rule: str
    severity: Severity
    message: str
    source: str
    allowed: tuple[str, ...] = ()
    blame: tuple[str, ...] = ()
    levers: tuple[str, ...] = ()


class Assessment(NamedTuple):
    checks: tuple[Check, ...]
    data: Data
    remarks: tuple[Remark, ...]
