"""Check the rows of a list: each distinct code and duty once, on several cores if that pays.

>>> cache = ReportCache(RowChecker(Validator([])))
>>> code = "HDO 100 3 25,0"
>>> rows = [ListRow(1, ["Title"]), ListRow(2, [code], code), ListRow(3, [code], code)]
>>> (chunk,) = cache.check_rows(iter(rows))
>>> title, first, second = [outcome for row, outcome in chunk]
>>> title, first.report.verdict, first is second
(None, 'incomplete', True)
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from itertools import islice
from operator import attrgetter

from attrs import evolve, frozen

from ordercode.batch.layout.order_lines import ListRow
from ordercode.batch.limits import REMEMBERED
from ordercode.batch.workers import Workers
from ordercode.duty import Duty
from ordercode.errors import DutyError
from ordercode.orders import with_bad_duty
from ordercode.orders.doubts import with_doubts, with_quantity
from ordercode.report import Report
from ordercode.text import Lang
from ordercode.validator import Validator, checker_of, report_and_suggest

_ROWS_AT_ONCE = 500
_QUESTION_OF = attrgetter("code", "duty")

# All that a row's report depends on: its code, and its duty or why that cannot be read.
Question = tuple[str, Duty | DutyError | None]
Ask = Callable[[list[Question]], Iterable[Report]]


@frozen(eq=False)
class Outcome:
    """A report that equal rows share. It hashes by identity, so that writers can cache on it."""

    report: Report


CheckedRow = tuple[ListRow, Outcome | None]


@frozen
class RowChecker:
    """Checks one code and duty. A worker process gets a copy, with the site's rule folders."""

    validator: Validator
    suggest: bool = True
    lang: Lang = "en"
    # Only JSON shows the checks' steps.
    with_steps: bool = True

    def __call__(self, question: Question) -> Report:
        code, duty = question
        if isinstance(duty, DutyError):
            return with_bad_duty(self.validator.check(code, lang=self.lang), duty, self.lang)
        checker = checker_of(self.validator)
        return report_and_suggest(
            checker, code, duty, self.lang, suggest=self.suggest, with_steps=self.with_steps
        )


class ReportCache:
    """Answers rows from memory, and asks the checker only what is new."""

    def __init__(self, checker: RowChecker, ask: Ask | None = None) -> None:
        self._checker = checker
        self._ask = ask or partial(map, checker)
        self._known: dict[Question, Outcome] = {}

    def check_rows(self, rows: Iterator[ListRow]) -> Iterator[list[CheckedRow]]:
        """The rows in chunks, each with its outcome: None for a row that is no order line."""
        while chunk := list(islice(rows, _ROWS_AT_ONCE)):
            yield self._check_chunk(chunk)

    def _check_chunk(self, rows: Sequence[ListRow]) -> list[CheckedRow]:
        self._forget_oldest()
        questions: list[Question] = list(map(_QUESTION_OF, rows))
        outcomes = list(map(self._known.get, questions))
        if not all(outcomes):
            new = list(filter(self._is_new, dict.fromkeys(questions)))
            self._known.update(zip(new, map(Outcome, self._ask(new)), strict=True))
            outcomes = list(map(self._known.get, questions))
        return list(map(self._with_cells, rows, outcomes))

    def _with_cells(self, row: ListRow, outcome: Outcome | None) -> CheckedRow:
        """Add the row's doubts. A mere quantity stays in the row, so that reports can be shared."""
        if outcome is None:
            return row, None
        report = outcome.report
        if not row.doubts and (row.quantity is None or report.quantity is None):
            return row, outcome
        lang = self._checker.lang
        report = with_doubts(with_quantity(report, row.quantity, lang), row.doubts, lang)
        return evolve(row, quantity=report.quantity), Outcome(report)

    def _is_new(self, question: Question) -> bool:
        code, _duty = question
        return code is not None and question not in self._known

    def _forget_oldest(self) -> None:
        excess = max(0, len(self._known) - REMEMBERED)
        for question in list(islice(self._known, excess)):
            del self._known[question]


@contextmanager
def report_cache(checker: RowChecker, jobs: int | None = None) -> Iterator[ReportCache]:
    """A cache that checks on `jobs` cores, or as many as pay. Its processes end with the block."""
    with closing(Workers(checker, jobs)) as workers:
        yield ReportCache(checker, workers.answers)
