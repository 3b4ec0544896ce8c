"""The job that a gearbox must do.

>>> Duty(n1=1400, torque=250)
Duty(n1=1400, torque=250)
>>> Duty(hours_per_day=25)
Traceback (most recent call last):
ordercode.errors.DutyError: hours_per_day: must be at most 24, not 25.
"""

from typing import Any, Self

from attrs import evolve, frozen

from ordercode.duty.applications import find_application
from ordercode.duty.fields import DUTY_FIELDS, DutyValue, duty_field
from ordercode.errors import DutyError
from ordercode.text import _

_LOADS = ("torque", "power", "peak_torque", "radial_out", "axial_out", "radial_in", "axial_in")


@frozen(kw_only=True, repr=False)
class Duty:
    """Speeds in rpm, torques in Nm, powers in kW, loads in N, offsets and diameters in mm.

    Every field is optional. One that makes no sense raises DutyError, which names it. A load
    of 0 counts as not given.
    """

    n1: float | None = None
    n2: float | None = None
    torque: float | None = None
    power: float | None = None
    motor_power: float | None = None
    service_factor: float | None = None
    application: str | None = None
    hours_per_day: float | None = None
    starts_per_hour: float | None = None
    load_class: str | None = None
    prime_mover: str | None = None
    peak_torque: float | None = None
    peaks_per_hour: float | None = None
    reversing: bool | None = None
    ambient: float | None = None
    altitude: float | None = None
    duty_cycle: float | None = None
    space: str | None = None
    radial_out: float | None = None
    axial_out: float | None = None
    radial_in: float | None = None
    axial_in: float | None = None
    offset_out: float | None = None
    offset_in: float | None = None
    drive_out: str | None = None
    diameter_out: float | None = None
    drive_in: str | None = None
    diameter_in: float | None = None
    life: float | None = None
    zone: int | None = None
    max_surface_temp: float | None = None

    def __new__(cls, /, **values: object) -> Self:
        # The generated __init__ would answer a misspelt name with a bare TypeError.
        for name in values:
            duty_field(name)
        return object.__new__(cls)

    def __attrs_post_init__(self) -> None:
        for name, value in self.to_dict().items():
            object.__setattr__(self, name, DUTY_FIELDS[name].checked(value))
        if self.torque and self.power:
            raise DutyError("power", _("give either torque or power: each follows from the other."))
        self._need_both("drive_out", "diameter_out")
        self._need_both("drive_in", "diameter_in")
        if self.application is not None:
            find_application(self.application)

    def __repr__(self) -> str:
        given = ", ".join(f"{name}={value!r}" for name, value in self.to_dict().items())
        return f"Duty({given})"

    def to_dict(self) -> dict[str, DutyValue]:
        """The fields that are given."""
        return {name: value for name in DUTY_FIELDS if (value := getattr(self, name)) is not None}

    def _need_both(self, first: str, second: str) -> None:
        """Raise DutyError if only one of the two fields is given."""
        for name, other in ((first, second), (second, first)):
            if getattr(self, name) is None and getattr(self, other) is not None:
                raise DutyError(
                    name,
                    _("is needed with {other}, to work out the radial load.").fill(other=other),
                )


NO_DUTY = Duty()


def zero_loads(duty: Duty | None) -> list[str]:
    """The names of the loads that are given as 0."""
    if duty is None:
        return []
    return [name for name in _LOADS if getattr(duty, name) == 0]


def without_zero_loads(duty: Duty | None) -> Duty | None:
    """The duty as rules, checks and searches take it. None if loads of 0 were all that it had.

    >>> without_zero_loads(Duty(torque=0, power=5.5, ambient=0))
    Duty(power=5.5, ambient=0)
    """
    blanks: dict[str, Any] = dict.fromkeys(zero_loads(duty))
    if duty is None or not blanks:
        return duty
    rest = evolve(duty, **blanks)
    return rest if rest.to_dict() else None
