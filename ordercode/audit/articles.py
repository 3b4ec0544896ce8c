"""Find the rows of a site's articles that no report could match, since their code is misspelt."""

from collections.abc import Iterator

from ordercode.audit.lint_run import LintRun
from ordercode.audit.problem import LintProblem
from ordercode.checker import Checker
from ordercode.engine.compiler.figures import CODE_COLUMN
from ordercode.text import Text, _


def misspelt_codes(run: LintRun) -> Iterator[LintProblem]:
    """Report each code in a `canonical` column that a report would spell otherwise."""
    for table in run.tables():
        if CODE_COLUMN not in table.columns:
            continue
        for row in run.rows(table):
            for code in row.cell(CODE_COLUMN).values:
                if reason := _why_never_matched(code, run.checker):
                    yield LintProblem(row.place, "misspelt-code", reason)


def _why_never_matched(code: str, checker: Checker) -> Text | None:
    """Why no report has this text as its canonical code, or None if one may."""
    draft = checker.read(code)
    if draft is None or draft.broken:
        return _("The row is never matched: {code} cannot be read as a code.").fill(code=code)
    canonical = str(draft.code())
    if canonical != code:
        return _("The row is never matched: write its code as {code}.").fill(code=canonical)
    return None
