"""Units of measure, and figures with them."""

from functools import lru_cache

from ordercode.text import Text, _, figure

RPM = _("rpm")
NM = _("Nm")
KW = _("kW")
NEWTON = _("N")
MM = _("mm")
METRE = _("m")
HOUR = _("h")
CELSIUS = _("°C")
PERCENT = _("%")

_BY_SUFFIX = {unit.en.lower(): unit for unit in (RPM, NM, KW, NEWTON, MM, METRE, HOUR)}
_BY_SUFFIX |= {"c": CELSIUS, "percent": PERCENT, "dan": _("daN")}


def rounded(number: float) -> float:
    """A figure for the report: finer than any catalogue, and free of binary noise."""
    return float(f"{number:.7g}")


@lru_cache(maxsize=4096)
def quantity(number: float, column: str) -> Text:
    """A figure with the unit that ends its column's name: 30 in `ambient_c` is `30 °C`."""
    return figure(number, _BY_SUFFIX.get(column.rpartition("_")[2]))
