"""From a size to its best whole code: the step that selection and equivalents share."""

from collections.abc import Hashable, Iterable, Sequence

from attrs import evolve, frozen

from ordercode.advice.comparison import Motor, Row, figure_of, with_findings
from ordercode.advice.gearings import (
    Ratings,
    far_too_weak,
    gearings_by_size,
    power_absorbed,
    ratings_of,
)
from ordercode.advice.motors import has_belt, is_electric, motors_for
from ordercode.advice.search_space import SearchSpace
from ordercode.advice.selection_space import (
    Drive,
    SelectionSpace,
    hides_a_failure,
    rating_in_doubt,
)
from ordercode.duty import NO_DUTY
from ordercode.engine.record import Values
from ordercode.report import ORDERABLE, Finding, Report
from ordercode.sizing.check_kinds import RATINGS
from ordercode.text import Lang


@frozen
class Gearing:
    """A size with one of its ratios, and the fields that the buyer has chosen."""

    space: SearchSpace
    values: Values
    ratio: float
    # How far its output speed is from the one asked for, as a share of that.
    speed_error: float

    @property
    def ratings(self) -> Ratings:
        return ratings_of(self.space, self.values)

    @property
    def twin_key(self) -> Hashable:
        """What twins have alike: the size, and every rating but the mass of the housing."""
        ratings, family = self.ratings, self.space.family
        if ratings.torque is None:
            return family.name
        size = self.values.get(family.roles.size or "")
        return size, ratings.speed, ratings.torque, ratings.efficiency


@frozen
class Candidate:
    """A gearing that has been fitted out as `values`, and has passed its check.

    `chosen` are the fields that were given, and not left to the search.
    """

    gearing: Gearing
    chosen: Values
    values: Values
    report: Report
    motor: Motor | None

    @property
    def space(self) -> SearchSpace:
        return self.gearing.space

    @property
    def has_needless_atex(self) -> bool:
        """Whether the code has an ATEX option that the duty does not ask for."""
        duty = self.space.duty or NO_DUTY
        is_asked_for = duty.zone is not None or duty.max_surface_temp is not None
        return not is_asked_for and bool(self.space.safety_options(self.values))

    def row(self, wanted_speed: float) -> Row:
        """The candidate as a row of a table, with its error against the speed wanted."""
        speed = figure_of(self.report, "n2")
        return Row(self.report, speed / wanted_speed - 1 if speed else None, self.motor)


def sizes_of(space: SearchSpace, chosen: Values, wanted_ratio: float) -> list[list[Gearing]]:
    """For each size that can have the `chosen` fields, its gearings, the nearest in speed first."""
    sizes = []
    for size in gearings_by_size(space.checker, space.family, chosen):
        gearings = []
        for values in size:
            ratio = values[space.ratio_field or ""]
            gearings.append(Gearing(space, values, ratio, abs(wanted_ratio / ratio - 1)))
        sizes.append(sorted(gearings, key=lambda gearing: gearing.speed_error))
    return sizes


def drives_for(gearing: Gearing, *, with_motor: bool) -> list[Drive]:
    """What the duty may turn a gearing with, the smallest motor first."""
    space, duty = gearing.space, gearing.space.duty or NO_DUTY
    if not is_electric(duty):
        return [Drive(free_shaft=True)]
    motors = motors_for(space.book, duty, power_absorbed(gearing.ratings, duty))
    if has_belt(duty):
        # The belt sets the input speed, so it says nothing of the motor's poles or frame.
        belted = [Drive(Motor(motor.power, None, None), free_shaft=True) for motor in motors[:1]]
        return belted or [Drive(free_shaft=True)]
    if with_motor and space.motor_fields:
        return [Drive(evolve(motor, included=True)) for motor in motors]
    return [Drive(motor) for motor in motors] or [Drive()]


class SizeSearch:
    """Fits out the gearings of one size, and remembers which checks they have failed."""

    def __init__(self, lang: Lang) -> None:
        self._lang = lang
        self._failed: set[str] = set()
        self._too_weak: set[Ratings] = set()

    def best(self, candidates: Iterable[Candidate | None]) -> Candidate | None:
        """The first that is `valid`, or else the first whose doubts hide no failure."""
        in_doubt = []
        for candidate in filter(None, candidates):
            if candidate.report.verdict == "valid":
                return candidate
            in_doubt.append(candidate)
        for candidate in in_doubt:
            if not hides_a_failure(candidate.report.checks, self._failed):
                return candidate
        return None

    def fit(self, gearing: Gearing, chosen: Values, drives: Sequence[Drive]) -> Candidate | None:
        """The gearing as a whole code for the first of the drives that it takes."""
        if self.is_too_weak(gearing):
            return None
        for drive in drives:
            space = SelectionSpace(gearing.space, chosen, drive, self._failed)
            values = space.fit_out(gearing.values)
            if values is not None:
                report = self._report(gearing, space, values)
                if report.verdict not in ORDERABLE or rating_in_doubt(report.checks):
                    return None
                return Candidate(gearing, chosen, values, report, _motor_of(space, values, drive))
            if not space.failed_here.isdisjoint(RATINGS):
                self._too_weak.add(gearing.ratings)
            if space.failed_here:
                break
        return None

    def is_too_weak(self, gearing: Gearing) -> bool:
        """Whether it is far too weak, or has failed its rating under another series' name."""
        return gearing.ratings in self._too_weak or far_too_weak(gearing.space, gearing.values)

    def _report(self, gearing: Gearing, space: SelectionSpace, values: Values) -> Report:
        """Print the code and check it again. `space` has the duty with the motor entered."""
        text = space.text(values)
        report = space.checker.check(text, gearing.space.duty, self._lang)
        if _has_more_objections(space, values, report):
            return _with_objections_of(report, space.checker.check(text, space.duty, self._lang))
        return report


def _has_more_objections(space: SelectionSpace, values: Values, report: Report) -> bool:
    """Whether entering the motor brings a review or a warning that the report lacks."""
    said = {finding.rule for finding in report.findings}
    in_review = {finding.rule for finding in report.findings if finding.severity == "review"}
    return any(
        (fault.severity == "review" and fault.rule not in in_review)
        or (fault.severity == "warning" and fault.rule not in said)
        for fault in space.all_faults(values)
    )


def _motor_of(space: SearchSpace, values: Values, drive: Drive) -> Motor | None:
    """The drive's motor, marked as included if the code has come to name it."""
    if drive.motor and any(name in values for name in space.motor_fields):
        return evolve(drive.motor, included=True)
    return drive.motor


def _with_objections_of(report: Report, with_motor: Report) -> Report:
    """The report with each objection that shows only once the motor is entered."""
    said = {(finding.rule, finding.severity) for finding in report.findings}
    objections = (finding for finding in with_motor.findings if finding.severity != "note")
    added = [finding for finding in objections if (finding.rule, finding.severity) not in said]
    return with_findings(report, added)


def with_notes(candidate: Candidate, notes: Iterable[Finding]) -> Candidate:
    """The candidate with more findings in its report."""
    return evolve(candidate, report=with_findings(candidate.report, notes))


def rows_of(candidates: Iterable[Candidate], wanted_speed: float) -> list[Row]:
    """A row for each candidate, in their order, but a twin joins the row of the first like it."""
    return [
        evolve(first.row(wanted_speed), twins=tuple(twin.row(wanted_speed) for twin in twins))
        for first, *twins in places_of(candidates)
    ]


def places_of(candidates: Iterable[Candidate]) -> list[list[Candidate]]:
    """The candidates in their order, with twins together. Twins are of different families."""
    places: list[list[Candidate]] = []
    for candidate in candidates:
        for place in places:
            if all(_are_twins(candidate, other) for other in place):
                place.append(candidate)
                break
        else:
            places.append([candidate])
    return places


def _are_twins(one: Candidate, other: Candidate) -> bool:
    return (
        one.report.family != other.report.family
        and one.report.verdict == other.report.verdict
        and one.gearing.twin_key == other.gearing.twin_key
    )
