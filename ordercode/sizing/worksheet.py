"""What a procedure writes on: its checks, its findings and the unit's data.

A procedure opens a check, states the need, and holds it against a limit:

    with sheet.check("torque") as work:
        work.need(torque * service_factor)
        work.allow(rated_torque)

Closing the sheet answers whatever the procedure has left of the duty. No worm unit has a limit
for its peak torque, and none has a check that reads the altitude:

>>> import ordercode
>>> duty = ordercode.Duty(peak_torque=90, altitude=4500)
>>> report = ordercode.check("7Ч-М-50-20-ПЦ24/Л1-М519/120", duty)
>>> [(finding.rule, finding.severity) for finding in report.findings]
[('duty.peak', 'review'), ('duty.unused', 'review')]
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from attrs import evolve

from ordercode.duty import Duty
from ordercode.duty.fields import DutyValue
from ordercode.duty.units import rounded
from ordercode.engine.rulebook import Rulebook
from ordercode.report import Check, Severity
from ordercode.sizing.assessment import SIZE, Assessment, Data, Fields, SizingFinding, known
from ordercode.sizing.calculation import MILDEST_FIRST, Calculation, Incomplete, Unjudged
from ordercode.sizing.check_kinds import CHECK_BY_FIGURE, CHECK_KINDS, RATINGS, finding_id
from ordercode.sizing.context import Context
from ordercode.sizing.unused import report_implausible, report_unused
from ordercode.text import Lang, _

_SEVERITIES: dict[str, Severity] = {"fail": "error", "review": "review"}


class Transmission(NamedTuple):
    """How a unit turns its input into its output. `motor_speed` is that of a motor in the code."""

    ratio: float
    efficiency: float | None
    motor_speed: float | None


class Worksheet(Context):
    """The checks and the data of one code, as its procedure fills them in."""

    def __init__(self, folder: str, duty: Duty | None, book: Rulebook, lang: Lang) -> None:
        super().__init__(folder, duty, book, lang)
        self.data: Data = {}
        # Noted by `find_load`, so that a declared check works from the procedure's own figures.
        self.transmission: Transmission | None = None
        self._is_incomplete = False
        self._checks: dict[str, Check] = {}
        self._without_service_factor: list[Calculation] = []

    def record(self, **figures: float | str | None) -> None:
        """Add to `data` those figures that are known."""
        self.data.update(known(**figures))

    @contextmanager
    def check(
        self, name: str, blame: Fields = SIZE, levers: Fields = SIZE, source: str | None = None
    ) -> Iterator[Calculation]:
        """File one check. Raising Unjudged or Incomplete inside ends this check alone."""
        work = Calculation(self, name, source)
        stated = _stated_load(self.duty, name)
        if stated is not None:
            work.need(stated)
        try:
            yield work
        except Unjudged as unjudged:
            work.end("review", unjudged.reason)
        except Incomplete:
            work.end("skipped", _("Not checked: the code lacks a value that this check needs."))
            self._is_incomplete = True
        check = work.to_check()
        self._file(check)
        if work.lacks_service_factor:
            self._without_service_factor.append(work)
        if check.status != "skipped":
            self._account_for(work)
        if check.status in _SEVERITIES:
            rule, severity = finding_id(name), _SEVERITIES[check.status]
            self.findings.append(
                SizingFinding(
                    rule, severity, work.message(), work.source, work.remedies, blame, levers
                )
            )

    def file_unchecked(self, cause: Unjudged | Incomplete | None) -> None:
        """File each check that the duty calls for and nobody has made, as ended by `cause`."""
        for name in self._unchecked():
            with self.check(name):
                raise cause or Unjudged

    def close(self, code: object, cause: Unjudged | Incomplete | None = None) -> Assessment:
        """Answer all that is left of the duty: a load with a `review`, the rest as unused.

        `cause` is what stopped the procedure early, if anything did.
        """
        if self.has_duty:
            self._is_incomplete |= isinstance(cause, Incomplete)
            self.file_unchecked(cause)
            self._warn_of_service_factor()
            given = self.duty.to_dict()
            self._report_unused(code, given)
            self.findings += report_implausible(given, self.book, self.lang)
        return Assessment(tuple(self._checks.values()), self.data, tuple(self.findings))

    def _account_for(self, work: Calculation) -> None:
        """Note the figures of the duty that a finished check has judged."""
        self.read(*work.figures_read, *CHECK_KINDS[work.name].fields)
        if work.name in RATINGS:
            self.read(*RATINGS)

    def _file(self, check: Check) -> None:
        """Two checks of one name become one, with the worse result and the steps of both."""
        earlier = self._checks.get(check.name)
        if earlier is not None and earlier.status != "skipped":
            steps = tuple(dict.fromkeys(earlier.steps + check.steps))
            check = evolve(max(earlier, check, key=_gravity), steps=steps)
        self._checks[check.name] = check

    def _report_unused(self, code: object, given: dict[str, DutyValue]) -> None:
        if given.keys() <= self.figures_read:
            return
        values = self.book.values_of(code)
        hits = self.book.evaluate(values, self.duty, frozenset())[0]
        severities = {hit[0].severity for hit in hits}
        if self._is_incomplete and severities & {"error", "missing"}:
            # The checks would read these figures, once the code is mended.
            return
        answered = self.figures_read | self.book.answered(values, self.duty, hits)
        left = {name: value for name, value in given.items() if name not in answered}
        self.findings += report_unused(left, self.figures_shown, self.book, self.folder, self.lang)

    def _unchecked(self) -> list[str]:
        """The checks that the duty calls for, and that nobody has filed."""
        done = set(self._checks)
        if done.intersection(RATINGS):
            done.update(RATINGS)
        called_for = {name for field, name in CHECK_BY_FIGURE.items() if getattr(self.duty, field)}
        return [name for name in CHECK_KINDS if name in called_for and name not in done]

    def _warn_of_service_factor(self) -> None:
        """Say once that 1.0 was assumed, and what factor the tightest check would allow."""
        if not self._without_service_factor:
            return
        text = self.say(_("No service factor is given, so 1.0 is used, which leaves no reserve."))
        margins = [work.margin for work in self._without_service_factor if work.margin]
        if margins:
            # Rounded down, so that the factor named would pass.
            on_offer = math.floor(rounded(min(margins) * 100)) / 100
            with_offer = _("{assumed} In this duty the unit offers a factor of {factor}.")
            text = self.say(with_offer, assumed=text, factor=on_offer)
        self.add_finding("duty.service-factor", "warning", text, self.section("service_factor"))


def _gravity(check: Check) -> tuple[int, float]:
    """Orders checks by their status, and then by how much of the limit the need takes."""
    share_used = 0.0
    if check.required and check.allowed:
        share_used = check.required / check.allowed
    return MILDEST_FIRST.index(check.status), share_used


def _stated_load(duty: Duty, name: str) -> float | None:
    """A shaft load or a peak is needed as it stands; a rating still lacks its factors."""
    fields = CHECK_KINDS[name].fields
    if not fields or name in (*RATINGS, "motor"):
        return None
    load: float | None = getattr(duty, fields[0])
    return load
