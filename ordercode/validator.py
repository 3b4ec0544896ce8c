"""The public calls, over the shipped rules and any that a site adds.

>>> validator = Validator(rules=[])
>>> validator.check("HDO 100 3 25.0 LP L 1 VP B3").verdict
'valid'
>>> validator.parse("hdo 100 3 25").ratio
25.0
"""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from attrs import evolve

from ordercode.checker import Checker
from ordercode.duty import Duty
from ordercode.errors import OrderCodeError
from ordercode.families import Code
from ordercode.report import Choice, Report
from ordercode.text import LANGS, Lang

Folder = str | os.PathLike[str]
RULES_VARIABLE = "ORDERCODE_RULES"


class Validator:
    """Checks order codes. One instance serves any number of threads.

    `rules` are site folders, by default those in ORDERCODE_RULES. Their rules and families hold
    for this validator alone. A mistake in any of their files raises RuleError here.
    """

    def __init__(self, rules: Iterable[Folder] | Folder | None = None) -> None:
        if rules is None:
            rules = filter(None, os.environ.get(RULES_VARIABLE, "").split(os.pathsep))
        folders = [rules] if isinstance(rules, str | os.PathLike) else rules
        self._sites = tuple(Path(folder) for folder in folders)
        self._checker = Checker(self._sites)

    def __reduce__(self) -> tuple[type["Validator"], tuple[tuple[Path, ...]]]:
        return type(self), (tuple(site.absolute() for site in self._sites),)

    def parse(self, text: str) -> Code:
        """The typed AST, whose `str()` is the canonical code. Raises ParseError."""
        _check_arguments(text, None, "en")
        return self._checker.parse(text)

    def check(
        self, text: str, duty: Duty | None = None, *, suggest: bool = False, lang: Lang = "en"
    ) -> Report:
        """All that the catalogues say of the code in `text`. No text makes it raise."""
        _check_arguments(text, duty, lang)
        return report_and_suggest(self._checker, text, duty, lang, suggest=suggest)

    def scan(
        self, text: str, duty: Duty | None = None, *, suggest: bool = False, lang: Lang = "en"
    ) -> list[Report]:
        """A report for each code in a letter, and for each line that orders other goods.

        A text of more than 200,000 characters gets one `unknown` report that says so.
        """
        _check_arguments(text, duty, lang)
        from ordercode.checker.letters import MAX_LETTER_LENGTH, letter_in, too_long

        if len(text) > MAX_LETTER_LENGTH:
            return [too_long(text, self._checker, lang)]
        lines = letter_in(text, self._checker).order_lines
        return [self.check(line.text, duty, suggest=suggest, lang=lang) for line in lines]

    def complete(self, text: str, duty: Duty | None = None, *, lang: Lang = "en") -> list[Choice]:
        """The values for the next field, and only those that lead to an orderable code."""
        _check_arguments(text, duty, lang)
        from ordercode.advice.complete import complete

        return complete(self._checker, text, duty, lang)

    def select(
        self,
        duty: Duty,
        *,
        family: str | None = None,
        limit: int = 10,
        with_motor: bool = False,
        fixed: Mapping[str, str | float] | None = None,
        lang: Lang = "en",
    ) -> list[Report]:
        """Whole codes that suit a duty: `valid` ones first, then the lightest.

        Each names the standard motor that it needs; `with_motor` puts that motor in the code,
        where the catalogue has motors. `fixed` gives fields that the buyer has chosen, such as
        `{"position": "V5"}`. Raises DutyError if the duty has no `n2`.
        """
        _check_arguments("", duty, lang)
        from ordercode.advice.select import select_units

        found = select_units(self._checker, duty, family, limit, fixed, lang, with_motor)
        return list(found.reports)

    def equivalents(
        self, text: str, duty: Duty | None = None, *, limit: int = 10, lang: Lang = "en"
    ) -> list[Report]:
        """Codes of other series that could stand in for the one in `text`, the closest first.

        Their findings say what is the same, what differs and what was not compared. The list is
        empty if there are none, or if the text names no unit with its size and ratio.
        """
        _check_arguments(text, duty, lang)
        from ordercode.advice.equivalents import find_equivalents

        return list(find_equivalents(self._checker, text, duty, limit, lang).reports)


def checker_of(validator: Validator) -> Checker:
    """For the package's own front ends, which show more than a report holds."""
    return validator._checker


def report_and_suggest(
    checker: Checker,
    text: str,
    duty: Duty | None,
    lang: Lang,
    *,
    suggest: bool,
    with_steps: bool = True,
) -> Report:
    """`Validator.check`, with the choice to leave out the checks' steps."""
    draft = checker.read(text)
    report = checker.report(text, draft, duty, lang, with_steps)
    if not (suggest and draft and report.verdict == "invalid"):
        return report
    # The searches are imported on first use, so that a plain check starts sooner.
    from ordercode.advice.suggest import suggestions_for

    return evolve(report, suggestions=suggestions_for(checker, report, draft, duty))


def _check_arguments(text: object, duty: object, lang: object) -> None:
    """Refuse an argument of the wrong type by name, for callers that have no type checker."""
    if not isinstance(text, str):
        raise OrderCodeError(f"the code must be a str, not {type(text).__name__}")
    if duty is not None and not isinstance(duty, Duty):
        raise OrderCodeError(f"the duty must be a Duty, not {type(duty).__name__}")
    if lang not in LANGS:
        raise OrderCodeError(f"lang must be {' or '.join(LANGS)}, not {lang!r}")
