"""One check as an engineer would file it: the steps, then the need against the limit.

>>> import ordercode
>>> duty = ordercode.Duty(n1=1400, torque=1100, service_factor=1.25)
>>> check = ordercode.check("A 50 3 UR 81.5 P100 B3 2D3D-160", duty).checks[0]
>>> for step in check.steps:
...     print(step.partition(" [")[0])
fs = 1.25 (given)
Mr2 = 1100 Nm (given)
Mr2·fs = 1100·1.25 = 1375 Nm
Mn2 = 1500 Nm at 1400 rpm
Needed 1375 Nm ≤ allowed 1500 Nm
"""

import math
from functools import lru_cache
from typing import NamedTuple, TypeVar, cast

from attrs import frozen

from ordercode.duty.fields import DUTY_FIELDS, DutyValue
from ordercode.duty.units import rounded
from ordercode.report import Check, Status
from ordercode.sizing.check_kinds import CHECK_KINDS
from ordercode.sizing.context import Context
from ordercode.sizing.limit import SLACK, Limit, within
from ordercode.text import Lang, Text, _, figure, readable

T = TypeVar("T", float, str, bool)

MILDEST_FIRST: tuple[Status, ...] = ("skipped", "pass", "review", "fail")
# A need as small as this would leave a margin that overflows.
_NO_LOAD = 1e-9

_ASK = _("Ask the maker to confirm {subject}.")
_SAY_MORE = _("The duty says too little to check {subject}.")
NO_FIGURE = _("The catalogue gives no figure for it.")
NEEDS_APPROVAL = _(
    "It is {required}, and without the maker's approval the catalogue allows {allowed}."
)


@frozen
class MissingDutyFigure(Text):
    """A reason for review that one more field of the duty would settle, without the maker."""

    reason: Text

    def template(self, lang: Lang) -> str:
        return self.reason.template(lang)


class Unjudged(Exception):
    """The catalogue cannot judge this: the check is `review`. The reason is a whole sentence."""

    def __init__(self, reason: Text = NO_FIGURE) -> None:
        super().__init__(reason)
        self.reason = reason


class Incomplete(Exception):
    """A mandatory field is absent or wrong. A rule has said so, and the check is `skipped`."""


class _Outcome(NamedTuple):
    """The result of one comparison. `lead` opens the finding of a `review`."""

    status: Status
    required: float | None
    allowed: float | None
    reason: str = ""
    lead: Text = _ASK


class Calculation:
    """One check while it is being worked out.

    It may make several comparisons, of which the first with the worst result is reported.
    """

    def __init__(self, sheet: Context, name: str, source: str | None = None) -> None:
        self.sheet = sheet
        self.duty = sheet.duty
        self.name = name
        self.source = source or sheet.section(name)
        self.remedies: tuple[str, ...] = ()
        self._kind = CHECK_KINDS[name]
        self.figures_read: set[str] = set()
        self.lacks_service_factor = False
        self.needed = Limit(None, None)
        self._outcomes: list[_Outcome] = []
        self._doubts: list[str] = []
        self._is_past_table = False
        self._advice: list[str] = []
        self._steps: dict[str, str] = {}
        self.with_steps = sheet.with_steps

    def step(self, text: Text | str, source: str = "", /, **values: object) -> None:
        """Record a line of the calculation, once. A bare formula needs no translation."""
        if self.with_steps:
            self._steps.setdefault(self.sheet.say(text, **values), source)

    def given(self, name: str, default: T, source: str = "") -> T:
        """Read a figure of the duty, or else take the default, which the steps then show."""
        value = getattr(self.duty, name)
        if value is not None:
            self.figures_read.add(name)
            return cast("T", value)
        self.step(_assumption(name, default, self.sheet.lang), source)
        return default

    def read(self, *names: str) -> None:
        """Record that this check judges these figures. A look at `duty` records nothing."""
        self.figures_read.update(names)

    def need(self, required: float | Limit) -> None:
        """Say it before looking for the limit, so that a `review` has the figure too."""
        self.needed = Limit.exact(required)

    def allow(self, limit: float | Limit, *, failure: Text | None = None) -> None:
        """Hold the need against a limit. `failure` replaces the check's usual words for a fail."""
        need, limit = self.needed, Limit.exact(limit)
        status = limit.judge(need)
        self._show_comparison(
            _("Needed {required} {sign} allowed {allowed}"), need.cautious, limit.cautious
        )
        if status != "pass" and (need.reasons or limit.reasons):
            self._show_comparison(
                _("Needed {required} {sign} {allowed}, the limit in the best case"),
                need.generous,
                limit.generous,
            )
        if status == "pass":
            self._conclude("pass", limit.cautious)
        elif status == "review":
            self._review(limit)
        else:
            self._fail(limit, failure or self._kind.failure)

    def doubt(self, reason: Text) -> None:
        """The figures may still fail the check, but they can no longer pass it."""
        self.step(reason)
        worded = self.sheet.say(reason)
        if worded not in self._doubts:
            self._doubts.append(worded)

    def past_table(self, reason: Text) -> None:
        """A doubt that also leaves `allowed` unknown: the figures are those of a table's end."""
        self.doubt(reason)
        self._is_past_table = True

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
        """The check as the report gives it."""
        outcome = self._outcome()
        required, allowed = _for_report(outcome.required), _for_report(outcome.allowed)
        unit = self._kind.unit.en
        return Check(self.name, outcome.status, required, allowed, unit, self._cited_steps())

    def message(self) -> str:
        """The words of the finding, for a check that fails or needs review."""
        outcome = self._outcome()
        sentences = [outcome.reason, *self._advice]
        if outcome.status == "review":
            sentences.insert(0, self.sheet.say(outcome.lead, subject=self._kind.subject))
        return " ".join(sentences)

    def _outcome(self) -> _Outcome:
        """The worst result so far, lowered from `pass` to `review` if there is any doubt."""
        if not self._outcomes:
            self.end("review", NO_FIGURE)
        worst = max(self._outcomes, key=lambda outcome: MILDEST_FIRST.index(outcome.status))
        if self._doubts and worst.status in ("pass", "review"):
            reason = " ".join([*self._doubts, worst.reason]).strip()
            allowed = None if self._is_past_table else worst.allowed
            return _Outcome("review", worst.required, allowed, reason)
        return worst

    @property
    def _required(self) -> float | None:
        """The need as the report gives it: its cautious end, if that is known."""
        return self.needed.generous if self.needed.cautious is None else self.needed.cautious

    def _show_comparison(self, text: Text, required: float | None, limit: float | None) -> None:
        if self.with_steps and required is not None and limit is not None:
            sign = "≤" if within(required, limit) else ">"
            self.step(text, self.source, sign=sign, **self._figures(required, limit))

    def _fail(self, limit: Limit, failure: Text) -> None:
        """The message has the generous ends, which show that no doubt can save the unit."""
        reason = self.sheet.say(failure, **self._figures(self.needed.generous, limit.generous))
        allowed = limit.generous if limit.cautious is None else limit.cautious
        self._outcomes.append(_Outcome("fail", self._required, allowed, reason))

    def _review(self, limit: Limit) -> None:
        """Conclude that the need lies between the ends, and say why they differ."""
        reasons = tuple(dict.fromkeys(self.needed.reasons + limit.reasons))
        figures = self._figures(self._required, limit.cautious)
        sentences = [self.sheet.say(reason, **figures) for reason in reasons]
        for sentence in sentences:
            self._steps.setdefault(sentence, self.source)
        gives_figures = any("{required}" in reason.en for reason in reasons)
        sentences += self._describe_ends(limit, generous_only=gives_figures)
        is_for_user = all(isinstance(reason, MissingDutyFigure) for reason in reasons)
        lead = _SAY_MORE if is_for_user else _ASK
        message = " ".join(sentences)
        self._outcomes.append(_Outcome("review", self._required, limit.cautious, message, lead))

    def _describe_ends(self, limit: Limit, *, generous_only: bool) -> list[str]:
        """A sentence for the worst case and one for the best, as far as each is known."""
        worst = _("At worst the duty needs {required}, and {allowed} is allowed.")
        best = _("At best the duty needs {required}, and {allowed} is allowed.")
        cases = [(best, self.needed.generous, limit.generous)]
        if not generous_only:
            cases.insert(0, (worst, self.needed.cautious, limit.cautious))
        return [
            self.sheet.say(text, **self._figures(required, allowed))
            for text, required, allowed in cases
            if required is not None and allowed is not None
        ]

    def _conclude(self, status: Status, limit: float | None, reason: Text | None = None) -> None:
        """Add a result. Its reason, if it has one, is also the last step."""
        worded = self.sheet.say(reason) if reason else ""
        if worded:
            self._steps.setdefault(worded, self.source)
        lead = _SAY_MORE if isinstance(reason, MissingDutyFigure) else _ASK
        self._outcomes.append(_Outcome(status, self._required, limit, worded, lead))

    def _figures(self, required: float | None, limit: float | None) -> dict[str, str]:
        """The need and the limit, with as many digits as it takes to tell them apart."""
        digits = _digits_to_tell_apart(required, limit)
        figures = {"required": "?", "allowed": "?"}
        for name, value in (("required", required), ("allowed", limit)):
            if value is not None:
                figures[name] = figure(value, self._kind.unit, digits=digits)(self.sheet.lang)
        return figures

    def _cited_steps(self) -> tuple[str, ...]:
        """A book's title is given once, and again only after another book's."""
        steps, last_book = [], ""
        for text, source in self._steps.items():
            book, mark, section = source.partition("§")
            cited = mark + section if mark and book == last_book else source
            steps.append(f"{text} [{cited}]" if source else text)
            last_book = book or last_book
        return tuple(steps)


@lru_cache(maxsize=256, typed=True)
def _assumption(name: str, default: DutyValue, lang: Lang) -> str:
    """The step for a figure that the duty does not give. Most checks show the same few."""
    field = DUTY_FIELDS[name]
    return _("{label}: {value} (assumed)")(lang, label=field.label, value=field.show(default))


def _for_report(value: float | None) -> float | None:
    return None if value is None else rounded(value)


def _digits_to_tell_apart(first: float | None, second: float | None) -> int:
    """Four significant digits, or more where two different figures would then read the same."""
    digits = 4
    if first is None or second is None or math.isclose(first, second, rel_tol=SLACK):
        return digits
    while digits < 10 and readable(first, digits) == readable(second, digits):
        digits += 1
    return digits
