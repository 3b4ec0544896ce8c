"""`ordercode rules lint`: run every check on the rules and tables."""

from ordercode.audit.articles import misspelt_codes
from ordercode.audit.dead_values import dead_values
from ordercode.audit.errata import stale_errata
from ordercode.audit.examples import unproved_rules
from ordercode.audit.lint_run import LintRun
from ordercode.audit.overlaps import clashing_rows
from ordercode.audit.problem import LintProblem
from ordercode.audit.ratings import broken_ratings
from ordercode.audit.ratios import unreal_ratios
from ordercode.audit.trends import broken_trends
from ordercode.audit.unchecked_fields import unchecked_fields
from ordercode.checker import Checker

_CHECKS = (
    clashing_rows,
    unreal_ratios,
    broken_ratings,
    broken_trends,
    stale_errata,
    unproved_rules,
    dead_values,
    unchecked_fields,
    misspelt_codes,
)


def lint(checker: Checker) -> list[LintProblem]:
    """The problems of the shipped files, then a site's. Raises RuleError if a file does not load.

    The shipped files are judged on their own. A site that stops selling a size spoils the shipped
    examples with that size, and can do nothing about it.
    """
    if not checker.library.sites:
        return problems_of(LintRun(checker))
    shipped = Checker(shipped=checker.library.shipped)
    of_site = problems_of(LintRun(checker, shipped.library.places()))
    return problems_of(LintRun(shipped)) + of_site


def problems_of(run: LintRun) -> list[LintProblem]:
    """The problems that the checks find, each once."""
    problems = (problem for check in _CHECKS for problem in check(run))
    return list(dict.fromkeys(problems))
