"""Check industrial gearbox order codes against the makers' catalogues.

The names exported here and the AST classes are public. Every other module is private.
"""

from functools import cache

from ordercode.errors import DutyError, OrderCodeError, ParseError, RuleError
from ordercode.families import Code
from ordercode.report import Change, Check, Choice, Finding, Report, Suggestion
from ordercode.sizing import Duty
from ordercode.text import Lang
from ordercode.validator import Validator

__all__ = [
    "Change",
    "Check",
    "Choice",
    "Code",
    "Duty",
    "DutyError",
    "Finding",
    "OrderCodeError",
    "ParseError",
    "Report",
    "RuleError",
    "Suggestion",
    "Validator",
    "check",
    "parse",
]


@cache
def _default() -> Validator:
    return Validator()


def parse(text: str) -> Code:
    """The typed AST, whose `str()` is the canonical code. Raises ParseError."""
    return _default().parse(text)


def check(
    text: str, duty: Duty | None = None, *, suggest: bool = False, lang: Lang = "en"
) -> Report:
    """All that the catalogues say of the code in `text`. No text makes it raise."""
    return _default().check(text, duty, suggest=suggest, lang=lang)
