"""Look for an orderable code that has a given value."""

from collections.abc import Iterator, Sequence, Set
from functools import cache
from typing import NamedTuple

from attrs import evolve

from ordercode.advice.finish import EndingSearch
from ordercode.advice.search_space import BARS_ORDERING, Fault, SearchSpace
from ordercode.audit.lint_run import LintRun
from ordercode.checker import Checker
from ordercode.engine.hints import suggest_name
from ordercode.engine.record import Value, Values
from ordercode.engine.rulebook import CLOSED
from ordercode.families import Family

# The searches are run with few steps first, and only then with more: a value that one family
# refuses slowly, another mostly takes at once.
_STEP_LIMITS = (200, 4000, 50_000)


class FieldValue(NamedTuple):
    """A value in one field of one family's codes."""

    family: Family
    field: str
    value: Value


class _JudgedSpace(SearchSpace):
    """A search space without the codes that an `unjudged` rule sends to the maker unread.

    Any value would fit such a code, so it proves nothing.
    """

    def __init__(self, checker: Checker, family: Family, unjudged: Set[str]) -> None:
        super().__init__(checker, family, None)
        self._unjudged = unjudged

    def faults(self, values: Values, undecided: Set[str] = CLOSED) -> list[Fault]:
        found = super().faults(values, undecided)
        return [evolve(f, severity="error") if f.rule in self._unjudged else f for f in found]


def _unjudged(run: LintRun) -> Iterator[str]:
    """The ids of the rules that a `lint.toml` lists as `unjudged`."""
    for lint_file in run.lint_files:
        files = run.library.rule_files(lint_file.folder)
        ids = [spec.id for file in files for spec in file.spec.rule]
        for rule in lint_file.spec.unjudged:
            if rule not in ids:
                cause = f"there is no rule {rule}; {suggest_name(rule, ids)}"
                raise lint_file.origin.at("unjudged").error(cause)
            yield rule


class ValueSearch:
    """Decides whether a value can be ordered. It remembers its searches, which are slow."""

    def __init__(self, run: LintRun) -> None:
        self._run = run
        checker, unjudged = run.checker, frozenset(_unjudged(run))
        self._all = {family: SearchSpace(checker, family, None) for family in run.books}
        self._judged = {family: _JudgedSpace(checker, family, unjudged) for family in run.books}
        self._examples = cache(self._orderable_examples)
        self._has_code = cache(self._search)

    def rules_out(self, values: Sequence[FieldValue]) -> bool:
        """Whether no orderable code has any of the values. False if a search is cut short."""
        if any(map(self._fits_an_example, values)):
            return False
        undecided = values
        for steps in _STEP_LIMITS:
            if any(self._has_code(wanted, steps) for wanted in undecided):
                return False
            undecided = [wanted for wanted in undecided if self._has_code(wanted, steps) is None]
        return not undecided

    def _space(self, wanted: FieldValue) -> SearchSpace:
        """The codes to search. For a size or ratio, also those that only the maker can confirm."""
        whole = self._all[wanted.family]
        return whole if wanted.field in whole.gearing_fields else self._judged[wanted.family]

    def _search(self, wanted: FieldValue, steps: int) -> bool | None:
        """Whether some orderable code has the value, or None if the steps run out first."""
        space = self._space(wanted)
        book, search = space.book, EndingSearch(space, max_steps=steps)
        undecided = [name for name in book.fields if name != wanted.field or name in book.lists]
        if search.finish(book.with_value({}, wanted.field, wanted.value), undecided) is not None:
            return True
        return None if search.gave_up else False

    def _fits_an_example(self, wanted: FieldValue) -> bool:
        """Whether a rule's example stays orderable with the value put into it.

        This is quick, and reaches codes that no table offers, such as a size with no listed ratios.
        """
        space = self._space(wanted)
        return any(
            _orderable(space, space.book.with_value(example, wanted.field, wanted.value))
            for example in self._examples(space)
        )

    def _orderable_examples(self, space: SearchSpace) -> list[Values]:
        """The fields of each orderable code of the family that its rules give as an example."""
        drafts = self._run.examples(space.family)
        own = (draft.values for draft in drafts if draft.family is space.family)
        return [values for values in own if _orderable(space, values)]


def _orderable(space: SearchSpace, values: Values) -> bool:
    return not any(fault.severity in BARS_ORDERING for fault in space.faults(values))
