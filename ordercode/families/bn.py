"""Bonfiglioli BN three-phase motors: `BN 280M 4 400/690-50 IP55 CLF B5`."""

import re

from attrs import frozen

from ordercode.families.base import Code, Family, joined, part

_ORDER = (
    *("motor_series", "motor", "poles"),
    *("voltage", "protection", "insulation", "mounting", "motor_options"),
)


def _compact(token: str) -> str:
    return re.sub(r"\W", "", token)


def _voltage(token: str) -> str:
    """`400/690 V 50 Hz` is `400/690-50`."""
    volts, hertz = re.findall(r"\d{3}", token), re.findall(r"(?<!\d)\d\d(?!\d)", token)
    return joined("/".join(volts), *hertz, by="-")


def _mounting(token: str) -> str:
    """`IM B5` is `B5`, and `B3/B5` is `B3-B5`."""
    return "-".join(re.findall(r"[BV]\d+", _compact(token)))


@frozen(kw_only=True, slots=False)
class BnCode(Code):
    """`motor` is the size with its letters, such as `315MA`."""

    motor_series: str | None = None
    motor: str | None = part(read=_compact)
    poles: int | None = None
    voltage: str | None = part(read=_voltage)
    protection: str | None = part(read=_compact)
    insulation: str | None = part(read=_compact)
    mounting: str | None = part(read=_mounting)
    motor_options: tuple[str, ...] = ()

    def __str__(self) -> str:
        return joined(*map(self.shown, _ORDER))


# Other makers number screws and bearings with BN too, so a motor's size must follow.
FAMILY = Family("bn", BnCode, anchor=r"BN(?=[ -]*(?:\d{2,3}(?!\d)|$))", folders=("bn",))
