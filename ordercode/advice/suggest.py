"""The nearest codes that can be ordered.

>>> import ordercode
>>> report = ordercode.check("HDO 100 3 25.5 LP L 1 VP B3", suggest=True)
>>> report.suggestions[0].code
'HDO 100 3 25.0 LP L 1 VP B3'

A best-first search: take one fault, try each edit that could cure it, and go on from the cheapest
code so far. `edits.py` sets the costs. Every result is printed and checked again before it is
offered.
"""

import heapq
import math
from collections.abc import Hashable, Iterator, Sequence
from itertools import count

from attrs import evolve, frozen

from ordercode.advice.edits import EDIT_COST, Edit, edits_between, edits_for
from ordercode.advice.overload import changes_the_drive, takes_a_wrong_size, torque_needed
from ordercode.advice.refit import refitted
from ordercode.advice.respell import respellings
from ordercode.advice.safety import safer_than, safest_first
from ordercode.advice.search_space import BARS_ORDERING, BARS_VALID, Fault, SearchSpace, key_of
from ordercode.checker import Checker
from ordercode.checker.draft import Draft
from ordercode.duty import Duty
from ordercode.engine.record import Value, Values
from ordercode.report import ORDERABLE, Change, Report, Suggestion
from ordercode.sizing.motor import FRAME_TOO_SMALL

MAX_SUGGESTIONS = 3

# A step is one run of the rules. The first suggestion may take many, and the others only a few.
_MAX_STEPS = 5000
_EXTRA_STEPS = 200
_STEPS_A_SIZING = 5
_STEPS_A_FULL_CHECK = 10

# Once this many values of one field have cured a fault, its further values are not tried.
_MAX_CURES_A_FIELD = 4

# Each fault left needs about one more edit. Slightly more is charged for it, so that a code
# with many faults is mended through, and not tried in every way at once.
_FAULT_LEFT_COST = 1.3 * EDIT_COST
# A question to the maker is graver than one more mild edit.
_NEW_REVIEW_COST = 1.4 * EDIT_COST
_FINDING_COSTS = {"review": 0.0, "warning": 4.0, "note": 0.1}
# A code that costs this much more than the best one is no help.
_MAX_COST_OVER_BEST = 1.5 * EDIT_COST


@frozen
class _Candidate:
    """A code that the search has reached, and how it got there."""

    values: Values
    # What still keeps it from being ordered.
    faults: Sequence[Fault]
    # The `review` findings of its rules that the code as typed did not have.
    new_reviews: Sequence[Fault]
    cost: float = 0
    edits: tuple[Edit, ...] = ()
    # The change to the text that was needed before it would parse, if any.
    respelt: tuple[Change, ...] = ()

    def has_edited(self, edit: Edit, lists: Sequence[str]) -> bool:
        """Whether an earlier edit changed the same field or, in a list, the same item."""
        earlier = [made for made in self.edits if made.field == edit.field]
        if edit.field not in lists:
            return bool(earlier)
        items = {edit.old, edit.new} - {None}
        return any(made.old in items or made.new in items for made in earlier)


@frozen
class _Result:
    """A suggestion that has passed its full check. `items` are those of all its lists."""

    cost: float
    suggestion: Suggestion
    items: Sequence[str]


def suggestions_for(
    checker: Checker, report: Report, draft: Draft, duty: Duty | None
) -> tuple[Suggestion, ...]:
    """Up to three orderable codes near the one in the report, the best first."""
    search = _SuggestionSearch(SearchSpace(checker, draft.family, duty), report)
    if draft.broken or not search.start_from(draft.values):
        # A word that fell into the wrong field makes that field wrong and its own one missing.
        for respelling in respellings(checker, report, draft):
            search.start_from(respelling.draft.values, respelling.cost, (respelling.change,))
    return search.run()


class _SuggestionSearch:
    """One search. `report` is that of the code as typed."""

    def __init__(self, space: SearchSpace, report: Report) -> None:
        self._space = space
        self._old_reviews = _review_rules(report)
        self._torque_needed = torque_needed(report)
        # A heap of (estimated cost, serial number, candidate). The number breaks ties.
        self._queue: list[tuple[float, int, _Candidate]] = []
        self._serial = count()
        self._last_resorts: list[_Candidate] = []
        self._lowest_cost: dict[Hashable, float] = {}
        self._steps_left = _MAX_STEPS
        # The code as typed, if nothing is wrong with it but that its duty overloads it.
        self._overloaded: Values | None = None
        self._results: list[_Result] = []

    def start_from(self, values: Values, cost: float = 0, respelt: tuple[Change, ...] = ()) -> bool:
        """Queue a first code. False if it lacks a mandatory field: to fill it in is a guess."""
        faults, new_reviews = self._run_rules(values)
        if any(fault.severity == "missing" for fault in faults):
            return False
        self._overloaded = None if faults or respelt else values
        self._push(_Candidate(values, faults, new_reviews, cost, respelt=respelt))
        return True

    def run(self) -> tuple[Suggestion, ...]:
        """Search from the queued codes, and give the best results."""
        self._explore()
        if not self._results and self._overloaded:
            self._refit(self._overloaded)
        if not self._results:
            self._queue, self._steps_left = [], _EXTRA_STEPS
            for candidate in self._last_resorts:
                self._push(candidate)
            self._explore()
        limit = self._cost_limit()
        kept = [(found.suggestion, found.items) for found in self._results if found.cost <= limit]
        return tuple(safest_first(kept, self._space.safety_rankings)[:MAX_SUGGESTIONS])

    def _explore(self) -> None:
        """Take the cheapest candidate until none is worth taking, or the steps run out."""
        while self._queue and self._steps_left > 0:
            estimate, _serial, candidate = heapq.heappop(self._queue)
            if estimate > self._cost_limit():
                return
            faults = candidate.faults or self._overloads(candidate.values)
            if faults:
                self._try_edits(candidate, faults[0])
                continue
            improved = self._with_review_cleared(candidate)
            if improved:
                self._push(improved)
            else:
                self._check_and_keep(candidate)

    def _refit(self, code: Values) -> None:
        """Keep the smallest version of the code that carries the duty, however much changes."""
        refused = BARS_ORDERING if self._old_reviews else BARS_VALID
        for values in refitted(self._space, code, refused):
            if not self._overloads(values) and not self._all_new_reviews(values):
                edits = tuple(edits_between(code, values, self._space))
                self._check_and_keep(_Candidate(values, (), (), edits=edits))
            if self._results:
                return

    def _cost_limit(self) -> float:
        """The cost past which a code would not be offered, given the results so far."""
        if not self._results:
            return math.inf
        limit = self._results[0].cost + _MAX_COST_OVER_BEST
        if len(self._results) >= MAX_SUGGESTIONS:
            return min(limit, self._results[MAX_SUGGESTIONS - 1].cost)
        return limit

    def _push(self, candidate: _Candidate) -> None:
        """Queue a candidate, unless the same code has been reached as cheaply."""
        code = key_of(candidate.values)
        if candidate.cost >= self._lowest_cost.get(code, math.inf):
            return
        self._lowest_cost[code] = candidate.cost
        cost_ahead = _FAULT_LEFT_COST * len(candidate.faults)
        cost_ahead += _NEW_REVIEW_COST * len(candidate.new_reviews)
        heapq.heappush(self._queue, (candidate.cost + cost_ahead, next(self._serial), candidate))

    def _run_rules(self, values: Values) -> tuple[list[Fault], list[Fault]]:
        """The faults that keep a code from being ordered, and its new reviews."""
        self._steps_left -= 1
        faults = self._space.faults(values)
        barring = [fault for fault in faults if fault.severity in BARS_ORDERING]
        return barring, self._new_reviews_among(faults)

    def _new_reviews_among(self, faults: Sequence[Fault]) -> list[Fault]:
        return [f for f in faults if f.severity == "review" and f.rule not in self._old_reviews]

    def _overloads(self, values: Values) -> list[Fault]:
        """The failed checks, and an adapter too small for the load, which is never offered."""
        if self._space.duty is None:
            return []
        self._steps_left -= _STEPS_A_SIZING
        faults = self._space.sizing_faults(values)
        return [f for f in faults if f.severity == "error" or f.rule == FRAME_TOO_SMALL]

    def _try_edits(self, parent: _Candidate, fault: Fault) -> None:
        """Queue the codes that are one edit away and may be free of the fault."""
        for edits in edits_for(fault, parent.values, self._space):
            cures = 0
            for child in self._children(parent, fault, edits):
                if _only_hides_faults(parent, child, fault):
                    self._last_resorts.append(child)
                    continue
                self._push(child)
                # Whether an overload is cured shows only later, so all its edits are kept.
                if self._is_cure(parent, child):
                    cures += 1
                if cures >= _MAX_CURES_A_FIELD:
                    break

    def _children(
        self, parent: _Candidate, fault: Fault, edits: Sequence[Edit]
    ) -> Iterator[_Candidate]:
        """The candidate that each edit gives, leaving out the edits that cannot help."""
        needed = self._torque_needed
        for edit in edits:
            if parent.has_edited(edit, self._space.book.lists):
                continue
            if self._overloaded and changes_the_drive(self._space, edit, fault):
                continue
            values = edit.applied(parent.values, self._space)
            if needed and takes_a_wrong_size(self._space, edit, values, needed):
                continue
            faults, new_reviews = self._run_rules(values)
            # To empty a mandatory field is no cure, and it could not be filled again.
            if fault.severity != "missing" and _empties_mandatory_field(edit, faults):
                continue
            # A fault that reads several fields may need an edit to each.
            if fault not in faults or len(fault.fields) > 1:
                cost, made = parent.cost + edit.cost, (*parent.edits, edit)
                yield _Candidate(values, faults, new_reviews, cost, made, parent.respelt)

    def _is_cure(self, parent: _Candidate, child: _Candidate) -> bool:
        """Whether the last edit mends a fault, brings no review and leaves the adapter in size."""
        if len(child.faults) >= len(parent.faults) or child.new_reviews:
            return False
        edited = child.edits[-1].field
        if edited in self._space.gearing_fields:
            return True
        overloads = self._overloads(child.values)
        return not any(f.rule == FRAME_TOO_SMALL and edited in f.fields for f in overloads)

    def _with_review_cleared(self, candidate: _Candidate) -> _Candidate | None:
        """The code with one more option, if that clears the only review that the edits brought.

        A pump in the cold wants a heater, and a larger unit that may run hot wants a fan.
        """
        reviews = self._all_new_reviews(candidate.values)
        if len(reviews) != 1 or not reviews[0].from_duty:
            return None
        review = reviews[0]
        for edits in edits_for(review, candidate.values, self._space):
            additions = [edit for edit in edits if edit.old is None and edit.new in review.items]
            for child in self._children(candidate, review, additions):
                if not child.faults and not self._all_new_reviews(child.values):
                    return child
        return None

    def _all_new_reviews(self, values: Values) -> list[Fault]:
        """The new reviews of both the rules and the duty checks. With no duty, none."""
        if self._space.duty is None:
            return []
        return self._new_reviews_among(self._space.all_faults(values))

    def _check_and_keep(self, candidate: _Candidate, max_cost: float = math.inf) -> None:
        """Check the printed code and keep it, at a cost of no more than `max_cost`."""
        space, text = self._space, self._space.text(candidate.values)
        changes = (*candidate.respelt, *map(self._as_change, candidate.edits))
        if self._adds_nothing(text, changes):
            return
        self._steps_left -= _STEPS_A_FULL_CHECK
        draft = space.checker.read(text)
        if not space.is_read_as(draft, candidate.values):
            return
        report = space.checker.report(text, draft, space.duty, "en", with_steps=False)
        if report.verdict not in ORDERABLE:
            return
        reviews_cost = _NEW_REVIEW_COST * len(_review_rules(report) - self._old_reviews)
        findings_cost = sum(_FINDING_COSTS[finding.severity] for finding in report.findings)
        cost = min(candidate.cost + reviews_cost + findings_cost, max_cost)
        items = [item for name in space.book.lists for item in candidate.values.get(name, ())]
        self._results.append(_Result(cost, Suggestion(text, report.verdict, changes), items))
        self._results.sort(key=lambda result: result.cost)
        self._steps_left = min(self._steps_left, _EXTRA_STEPS)
        for safer in self._safer_versions(candidate):
            self._check_and_keep(safer, cost)

    def _adds_nothing(self, text: str, changes: Sequence[Change]) -> bool:
        """Whether a result is the same code, or gets by with only some of these changes."""
        found = (result.suggestion for result in self._results)
        return any(one.code == text or set(one.changes) <= set(changes) for one in found)

    def _safer_versions(self, candidate: _Candidate) -> Iterator[_Candidate]:
        """The same code with a safer option in place of each one that an edit has brought in."""
        for at, edit in enumerate(candidate.edits):
            for option in safer_than(edit.new, self._space.safety_rankings):
                if option == edit.old:
                    continue
                edits = list(candidate.edits)
                edits[at] = evolve(edit, new=option)
                swap = Edit(edit.field, edit.new, option, cost=0)
                values = swap.applied(candidate.values, self._space)
                yield evolve(candidate, values=values, edits=tuple(edits))

    def _as_change(self, edit: Edit) -> Change:
        """An edit as the report shows it, with its values spelt as in a code."""

        def spelt(value: Value | None) -> str | None:
            return None if value is None else self._space.book.show(edit.field, value)

        return Change(edit.field, spelt(edit.old), spelt(edit.new))


def _review_rules(report: Report) -> set[str]:
    return {finding.rule for finding in report.findings if finding.severity == "review"}


def _empties_mandatory_field(edit: Edit, faults_after: Sequence[Fault]) -> bool:
    if edit.new is not None:
        return False
    return any(fault.severity == "missing" and edit.field in fault.fields for fault in faults_after)


def _only_hides_faults(parent: _Candidate, child: _Candidate, fault: Fault) -> bool:
    """Whether the edit leads to a value that the catalogue says too little of to find fault with.

    That hides the faults and mends none, so it is a last resort, unless this very value was the
    only thing wrong.
    """
    edited = child.edits[-1].field
    brought = [review for review in child.new_reviews if review not in parent.new_reviews]
    if not any(edited in review.blamed for review in brought):
        return False
    faults_gone = len(parent.faults) - len(child.faults)
    was_the_only_slip = fault.nonexistent_field == edited and faults_gone <= 1
    return not was_the_only_slip
