"""One gearing as selection fits it out: with a shaft, an input, a position and options.

Selection is stricter than the rules. It holds a code to the buyer's choices, to the firm defaults,
to the motor that will drive it, and to each field's `suits`.
"""

from collections.abc import Iterable, Iterator, Mapping, Set
from types import SimpleNamespace
from typing import Any

from attrs import asdict, evolve, frozen

from ordercode.advice.comparison import Motor
from ordercode.advice.finish import EndingSearch, WholeCode
from ordercode.advice.gearings import power_absorbed, ratings_of
from ordercode.advice.motors import power_of_frame, synchronous_speed
from ordercode.advice.search_space import BARS_VALID, Fault, SearchSpace
from ordercode.checker import Checker
from ordercode.duty import NO_DUTY, Duty
from ordercode.engine.record import Value, Values
from ordercode.engine.rulebook import CLOSED
from ordercode.families import Family
from ordercode.report import Check
from ordercode.sizing.check_kinds import RATINGS
from ordercode.syntax.fold import fold

# A field that costs at least this much to change is set by the machine around the unit, as the
# mounting position is. Selection keeps to its default, even if another value would carry more.
_COST_OF_A_FIRM_DEFAULT = 5


@frozen
class Drive:
    """What turns the input. With a `motor`, an adapter must be for that motor's frame."""

    motor: Motor | None = None
    # An engine or a belt takes no adapter at all.
    free_shaft: bool = False


class SelectionSpace(SearchSpace):
    """The codes that have the `chosen` fields and suit one drive.

    `failed` gathers the checks that some version has failed. The spaces of one size share it.
    """

    def __init__(
        self, base: SearchSpace, chosen: Values, drive: Drive, failed: set[str] | None = None
    ) -> None:
        super().__init__(base.checker, base.family, duty_with_motor(base.duty, drive.motor))
        self.failed = set() if failed is None else failed
        # The checks that have failed with this drive, and that no other motor would cure.
        self.failed_here: set[str] = set()
        self._chosen = chosen
        self._drive = drive
        self._keeps_defaults = True
        self._duty_to_suit: object = self.duty
        # What the buyer has chosen stands, whatever the duty would suggest.
        self._suits_conditions = [
            field.suits
            for name, field in self.book.fields.items()
            if field.suits and name not in chosen
        ]

    def fit_out(self, gearing: Values) -> WholeCode | None:
        """The gearing as a whole code, `valid` if it can be, and as near the defaults as it can."""
        start = {**gearing, **self._chosen}
        undecided = self._fields_to_search(start)
        if self._is_gearmotor:
            motors = self.offered(self.motor_fields[0], start, frozenset(undecided))
            if not motors:
                return None
        if self._chosen.keys() - self.gearing_fields:
            # A default gives way only if the buyer's choices rule it out, and not to the load.
            no_duty = SearchSpace(self.checker, self.family, None)
            unloaded = SelectionSpace(no_duty, self._chosen, Drive())
            self._keeps_defaults = EndingSearch(unloaded).can_finish(
                start, unloaded.fields_to_fit_out(start)
            )
        self._duty_to_suit = self._duty_with_powers(gearing)
        orderable = EndingSearch(self).finish(start, undecided)
        if orderable is None or all(f.severity != "review" for f in self.all_faults(orderable)):
            return orderable
        return EndingSearch(self, BARS_VALID).finish(start, undecided) or orderable

    def fits_the_rules(self, gearing: Values) -> bool:
        """Whether the gearing can have the chosen fields and the drive, whatever the checks say."""
        start = {**gearing, **self._chosen}
        self._keeps_defaults = False
        self._duty_to_suit = self._duty_with_powers(gearing)
        search = EndingSearch(self, with_checks=False)
        return search.can_finish(start, self._fields_to_search(start))

    def _fields_to_search(self, start: Values) -> list[str]:
        """The open fields, the adapter's first. A motor's are among them only in a gearmotor."""
        names, frame = self.fields_to_fit_out(start), self.family.roles.input_frame
        if frame:
            # A frame that does not fit then ends the search before anything else is tried.
            of_adapter = {frame, *self.book.fields[frame].narrowed_by}
            names.sort(key=lambda name: name not in of_adapter)
        if self._is_gearmotor or not self._chosen.keys().isdisjoint(self.motor_fields):
            return names
        return [name for name in names if name not in self.motor_fields]

    @property
    def _is_gearmotor(self) -> bool:
        return self._drive.motor is not None and self._drive.motor.included

    def faults(self, values: Values, undecided: Set[str] = CLOSED) -> list[Fault]:
        """The rules' faults, and those of selection's own demands, which have no rule id."""
        return [
            *super().faults(values, undecided),
            *self._unsuited(values, undecided),
            *self._choices_ruled_out(values, undecided),
            *self._wrong_for_the_drive(values, undecided),
        ]

    def _unsuited(self, values: Values, undecided: Set[str]) -> Iterator[Fault]:
        """A fault for each `suits` condition that the code breaks."""
        outcomes = self.book.suited(values, self._duty_to_suit, undecided)
        for condition in self._suits_conditions:
            if outcomes[condition] is False:
                read = self.book.scope.names[condition]
                yield Fault("", "error", read.fields, read.members)

    def _choices_ruled_out(self, values: Values, undecided: Set[str]) -> Iterator[Fault]:
        """A fault for each chosen value that is no longer on offer: a bore needs a hollow shaft."""
        for name, value in self._chosen.items():
            field = self.book.fields[name]
            is_settled = name not in self.book.lists and undecided.isdisjoint(field.narrowed_by)
            if is_settled and value not in self.book.choices(name, values, self.duty, undecided):
                yield Fault("", "error", field.narrowed_by)

    def _wrong_for_the_drive(self, values: Values, undecided: Set[str]) -> Iterator[Fault]:
        """A fault for a gearmotor with no motor, and for an adapter that the drive does not fit."""
        if self._is_gearmotor:
            motor_field = self.motor_fields[0]
            if motor_field not in values and motor_field not in undecided:
                yield Fault("", "error", frozenset([motor_field]))
            yield from self._other_motor(values)
        name, motor = self.family.roles.input_frame, self._drive.motor
        if name is None or name not in values or name in self._chosen:
            return
        is_other_frame = motor is not None and comparable(values[name]) != motor.frame
        if self._drive.free_shaft or is_other_frame:
            yield Fault("", "error", frozenset([name]))

    def _other_motor(self, values: Values) -> Iterator[Fault]:
        """A fault for a motor's power or speed, found by its role, that is not the drive's."""
        roles, motor = self.family.roles, self._drive.motor
        if motor is None or motor.poles is None:
            return
        wanted = {roles.motor_power: motor.power, roles.motor_speed: synchronous_speed(motor.poles)}
        for name, value in wanted.items():
            if name and name not in self._chosen and values.get(name, value) != value:
                yield Fault("", "error", frozenset([name]))

    def sizing_faults(self, values: Values) -> list[Fault]:
        """The checks' faults. A check with no figure is an error if another version failed it."""
        checks = self.assess(values).checks
        failed = {check.name for check in checks if check.status == "fail"} - {"motor"}
        self.failed |= failed
        self.failed_here |= failed
        faults = super().sizing_faults(values)
        if hides_a_failure(checks, self.failed):
            levers = frozenset().union(*(fault.fields for fault in faults))
            faults.append(Fault("", "error", levers, from_duty=True))
        return faults

    def offered(self, name: str, values: Values, undecided: Set[str] = CLOSED) -> list[Value]:
        """The values on offer; of a field with a firm default, only that."""
        offered = super().offered(name, values, undecided)
        spec = self.book.fields[name].spec
        follows_the_duty = spec.suits or name == self.family.roles.motor_speed
        is_firm = spec.cost >= _COST_OF_A_FIRM_DEFAULT and not follows_the_duty
        if self._keeps_defaults and is_firm and spec.default in offered:
            return offered[:1]
        return offered

    def _duty_with_powers(self, gearing: Values) -> object:
        """The duty as `suits` reads it: with the power absorbed, and that of the motor.

        A Duty refuses to hold both a torque and a power, so this is a plain record.
        """
        duty, motor = self.duty or NO_DUTY, self._drive.motor
        figures = asdict(duty) | {"power": power_absorbed(ratings_of(self, gearing), duty)}
        if motor is not None and motor.power is not None:
            figures["motor_power"] = motor.power
        elif motor is not None and motor.frame is not None:
            figures["motor_power"] = power_of_frame(self.book, duty, motor.frame)
        return SimpleNamespace(**figures)


def duty_with_motor(duty: Duty | None, motor: Motor | None) -> Duty | None:
    """The duty with the motor's power entered. A motor in the code speaks for itself."""
    if motor is None or motor.power is None or motor.included:
        return duty
    return evolve(duty or NO_DUTY, motor_power=motor.power)


def hides_a_failure(checks: Iterable[Check], failed: Set[str]) -> bool:
    """Whether a check that another version has failed escapes here only for want of a figure."""
    return any(
        check.name in failed and check.status == "review" and check.allowed is None
        for check in checks
    )


def rating_in_doubt(checks: Iterable[Check]) -> bool:
    """Whether a rating is unknown, or the load is above its cautious end.

    Such a unit is not selected: with no rating, the smallest one would pass for any load.
    """
    for check in checks:
        if check.name not in RATINGS or check.status != "review":
            continue
        if check.required is None or check.allowed is None or check.required > check.allowed:
            return True
    return False


def read_chosen(checker: Checker, family: Family, typed: Mapping[str, object]) -> Values | None:
    """The buyer's choices as the family's own values, or None if it does not offer them all."""
    book = checker.book(family)
    chosen: dict[str, Any] = {}
    for name, text in typed.items():
        if name not in book.fields:
            return None
        offered = {comparable(value): value for value in book.fields[name].values({})}
        words = str(text).split() if name in book.lists else [str(text)]
        for word in words:
            if comparable(word) not in offered:
                return None
            chosen = book.with_value(chosen, name, offered[comparable(word)])
    return chosen


def comparable(value: object) -> str | float:
    """A value without the spelling that people vary.

    >>> comparable("b 3"), comparable("25,0")
    ('B3', 25.0)
    """
    text = fold(str(value)).replace(" ", "").replace(",", ".")
    try:
        return float(text)
    except ValueError:
        return text
