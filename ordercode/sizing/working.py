"""One check as an engineer would file it: the steps, then the need against the limit."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar, cast

from attrs import frozen

from ordercode.report import Check, Status
from ordercode.sizing.duty_fields import DUTY_FIELDS
from ordercode.sizing.topics import TOPICS
from ordercode.sizing.units import readable, rounded
from ordercode.text import Text

if TYPE_CHECKING:
    from ordercode.sizing.worksheet import Worksheet

T = TypeVar("T", float, str, bool)

_MILDEST_FIRST: tuple[Status, ...] = ("skipped", "pass", "review", "fail")
# A load exactly at its limit passes, whichever way the last binary digit fell.
_SLACK = 1e-9
# A need as small as this would leave a margin that overflows.
_NO_LOAD = 1e-9

_ASSUMED = Text("{label}: {value} (assumed)", "{label}: {value} (по умолчанию)")
_YES, _NO = Text("yes", "да"), Text("no", "нет")
_COMPARED = Text(
    "Needed {required} {sign} allowed {allowed}",
    "Расчётное значение {required} {sign} допустимого {allowed}",
)
_AT_BEST = Text(
    "Needed {required} {sign} {allowed}, the limit in the best case",
    "Расчётное значение {required} {sign} {allowed} (предел в лучшем случае)",
)
_ASK = Text("Ask the maker to confirm {subject}.", "Согласуйте с изготовителем {subject}.")
_SAY_MORE = Text(
    "The duty says too little to check {subject}.",
    "В режиме работы мало данных, чтобы проверить {subject}.",
)
NO_FIGURE = Text("The catalogue gives no figure for it.", "В каталоге нет нужных данных.")


class ForTheUser(Text):
    """A reason for review that one more field of the duty would settle, without the maker."""

    __slots__ = ()


class Unjudged(Exception):
    """The catalogue cannot judge this: the check is `review`. The reason is a whole sentence."""

    def __init__(self, reason: Text = NO_FIGURE) -> None:
        super().__init__(reason)
        self.reason = reason


class Incomplete(Exception):
    """A mandatory field is absent or wrong. A rule has said so, and the check is `skipped`."""


@frozen
class _Outcome:
    status: Status
    required: float | None
    allowed: float | None
    reason: str = ""
    lead: Text = _ASK


class Working:
    """Of several comparisons, the first one with the worst result is reported."""

    def __init__(self, sheet: "Worksheet", name: str) -> None:
        self.sheet = sheet
        self.duty = sheet.duty
        self.name = name
        self.source = sheet.section(name)
        self.remedies: tuple[str, ...] = ()
        self._topic = TOPICS[name]
        self._required: float | None = None
        self._outcomes: list[_Outcome] = []
        self._doubts: list[str] = []
        self._advice: list[str] = []
        self._steps: dict[str, str] = {}

    def step(self, text: Text | str, source: str = "", /, **values: object) -> None:
        """Record a line of the calculation, once. A bare formula needs no translation."""
        self._steps.setdefault(self.sheet.say(text, **values), source)

    def given(self, name: str, default: T, source: str = "") -> T:
        """The duty's field, or else the default, which the steps then show."""
        if (value := getattr(self.duty, name)) is not None:
            return cast("T", value)
        field = DUTY_FIELDS[name]
        self.step(_ASSUMED, source, label=field.label, value=self._shown(name, default))
        return default

    def need(self, required: float) -> None:
        """Say it before looking for the limit, so that a `review` has the figure too."""
        self._required = required

    def allow(
        self,
        limit: float,
        *,
        ask: Text | None = None,
        ceiling: float = math.inf,
        failure: Text | None = None,
    ) -> None:
        """Pass within `limit`, else fail. With `ask`, it is `review` up to `ceiling` instead."""
        if self._compare(_COMPARED, limit):
            self._conclude("pass", limit)
        elif ask is None or ceiling <= limit:
            self._fail_above(limit, failure)
        elif ceiling == math.inf or self._compare(_AT_BEST, ceiling):
            self._conclude("review", limit, ask, **self._figures(limit))
        else:
            self._fail_above(ceiling, failure)

    def rule_out(self, ceiling: float, reason: Text) -> None:
        """Fail above `ceiling`. Within it the limit itself is unknown, for this `reason`."""
        if self._compare(_AT_BEST, ceiling):
            self.end("review", reason)
        else:
            self._fail_above(ceiling, None)

    @contextmanager
    def part(self) -> Iterator[None]:
        """One of several comparisons. If it cannot be judged, a later one may still fail."""
        try:
            yield
        except Unjudged as unjudged:
            self.end("review", unjudged.reason)

    def doubt(self, reason: Text) -> None:
        """The figures may still fail the check, but they can no longer pass it."""
        self.step(reason)
        self._doubts.append(self.sheet.say(reason))

    def end(self, status: Status, reason: Text) -> None:
        """Conclude without a comparison."""
        self._conclude(status, None, reason)

    def advise(self, advice: Text, remedies: tuple[str, ...] = ()) -> None:
        """Add a sentence to the finding, and the values that it gives as `allowed`."""
        self._advice.append(self.sheet.say(advice))
        self.remedies += remedies

    @property
    def status(self) -> Status:
        return self._outcome().status

    @property
    def margin(self) -> float | None:
        """How many times the first comparison's need fits into its limit."""
        first = self._outcomes[0] if self._outcomes else None
        if first and first.allowed and first.required and first.required > _NO_LOAD:
            return first.allowed / first.required
        return None

    def to_check(self) -> Check:
        outcome = self._outcome()
        required, allowed = (
            None if figure is None else rounded(figure)
            for figure in (outcome.required, outcome.allowed)
        )
        unit = self._topic.unit.en
        return Check(self.name, outcome.status, required, allowed, unit, self._cited_steps())

    def message(self) -> str:
        outcome = self._outcome()
        asking = outcome.status == "review"
        lead = [self.sheet.say(outcome.lead, subject=self._topic.subject)] if asking else []
        return " ".join([*lead, outcome.reason, *self._advice])

    def _outcome(self) -> _Outcome:
        if not self._outcomes:
            self.end("review", NO_FIGURE)
        worst = max(self._outcomes, key=lambda outcome: _MILDEST_FIRST.index(outcome.status))
        if self._doubts and worst.status == "pass":
            return _Outcome("review", worst.required, worst.allowed, " ".join(self._doubts))
        return worst

    def _compare(self, text: Text, limit: float) -> bool:
        assert self._required is not None, "need() comes before allow()"
        fits = within(self._required, limit)
        self.step(text, self.source, sign="≤" if fits else ">", **self._figures(limit))
        return fits

    def _fail_above(self, limit: float, failure: Text | None) -> None:
        reason = self.sheet.say(failure or self._topic.failure, **self._figures(limit))
        self._outcomes.append(_Outcome("fail", self._required, limit, reason))

    def _conclude(
        self, status: Status, limit: float | None, reason: Text | None = None, **figures: str
    ) -> None:
        worded = self.sheet.say(reason, **figures) if reason else ""
        if worded:
            self._steps.setdefault(worded, self.source)
        lead = _SAY_MORE if isinstance(reason, ForTheUser) else _ASK
        self._outcomes.append(_Outcome(status, self._required, limit, worded, lead))

    def _figures(self, limit: float) -> dict[str, str]:
        """The need and the limit, with as many digits as it takes to tell them apart."""
        required, digits = self._required or 0, 4
        while digits < 10 and not math.isclose(required, limit, rel_tol=_SLACK):
            if readable(required, digits) != readable(limit, digits):
                break
            digits += 1
        unit = self._topic.unit(self.sheet.lang)
        return {
            "required": f"{readable(required, digits)} {unit}",
            "allowed": f"{readable(limit, digits)} {unit}",
        }

    def _shown(self, name: str, value: float | str | bool) -> Text | str:
        field = DUTY_FIELDS[name]
        if isinstance(value, bool):
            return _YES if value else _NO
        if isinstance(value, str):
            return field.choices[value]
        return f"{readable(value)} {field.unit(self.sheet.lang)}" if field.unit else readable(value)

    def _cited_steps(self) -> tuple[str, ...]:
        """A book's title is given once, and again only after another book's."""
        steps, last_book = [], ""
        for text, source in self._steps.items():
            book, mark, section = source.partition("§")
            cited = mark + section if mark and book == last_book else source
            steps.append(f"{text} [{cited}]" if source else text)
            last_book = book or last_book
        return tuple(steps)


def within(required: float, limit: float) -> bool:
    return required <= limit + abs(limit) * _SLACK
