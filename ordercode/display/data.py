"""The name and the unit of each key of a report's `data`, by topic.

>>> for topic, entries in topics_of({"mass": 3.8, "colour": "blue"}):
...     print(topic("en"), [(label("en"), value("en")) for label, value in entries])
Mass [('Bare unit', '3.8 kg')]
Other data [('colour', 'blue')]
"""

from collections.abc import Mapping

from attrs import Factory, frozen

from ordercode import labels
from ordercode.duty.units import CELSIUS, HOUR, KW, MM, NM, RPM
from ordercode.text import Text, _, figure, pgettext, verbatim, written_figure

_KG = _("kg")
_LITRE = _("l")
_AMPERE = pgettext("unit", "A")
_MINERAL_UP_TO = _("Mineral oil, up to {limit} °C")
_SYNTHETIC_UP_TO = _("Synthetic oil, up to {limit} °C")
_SHIPPED = {"dry": _("dry: fill before starting"), "filled": _("filled with oil")}


@frozen
class DataLabel:
    """How one key is shown. `words` has the wording of its values, if they are not numbers."""

    name: Text
    unit: Text | None = None
    words: Mapping[str, Text] = Factory(dict)
    digits: int = 4

    def show(self, value: float | str) -> Text:
        """The value in words, or with its unit."""
        if not isinstance(value, str):
            return figure(value, self.unit, digits=self.digits)
        if self.unit:
            # A range of a table, such as 10..40, or a key's three sizes.
            return written_figure(value.replace("..", "…"), self.unit)
        return self.words.get(value) or verbatim(value)


_WATER_FLOW = DataLabel(_("Flow, at least"), _("l/min"))
_WATER_PRESSURE = DataLabel(_("Pressure, at most"), _("bar"))
_WATER_INLET = DataLabel(_("Inlet temperature, at most"), CELSIUS)

TOPICS: dict[Text, dict[str, DataLabel]] = {
    _("Ratings"): {
        "n2": DataLabel(_("Output speed"), RPM),
        "n2_at_motor_speed": DataLabel(_("…at the motor's own speed"), RPM),
        "exact_ratio": DataLabel(_("Exact ratio"), digits=6),
        "rated_torque": DataLabel(_("Rated torque"), NM),
        "rated_power": DataLabel(_("Rated power"), KW),
        "efficiency": DataLabel(_("Efficiency")),
        "output_torque": DataLabel(_("Output torque with this motor"), NM),
        "safety_factor": DataLabel(_("Safety factor")),
        "self_locking": DataLabel(_("Self-locking"), words=labels.SELF_LOCKING),
        "inertia": DataLabel(_("Input inertia, with single shaft ends"), _("kg·m²")),
    },
    _("What it fits"): {
        "fits_units": DataLabel(_("Fits the units")),
        "fits_motors": DataLabel(_("Fits the motors")),
    },
    _("Another maker's series"): {
        "maker": DataLabel(_("Maker")),
        "series": DataLabel(_("Series")),
    },
    _("Mass"): {
        "mass": DataLabel(_("Bare unit"), _KG),
        "motor_mass": DataLabel(_("Motor, without options"), _KG),
        "total_mass": DataLabel(_("With the motor"), _KG),
    },
    _("Motor"): {
        "motor_power": DataLabel(_("Motor power"), KW),
        "motor_speed": DataLabel(_("Rated speed"), RPM),
        "motor_efficiency": DataLabel(_("Efficiency")),
        "motor_cos_phi": DataLabel(_("Power factor, cos φ")),
        "motor_current": DataLabel(_("Rated current"), _AMPERE),
        "motor_calculated_current": DataLabel(_("Rated current, calculated"), _AMPERE, digits=3),
        "motor_voltage": DataLabel(_("At a voltage of"), _("V")),
        "motor_starting_ratio": DataLabel(_("Starting current over rated")),
    },
    _("Shafts and flanges"): {
        "input_diameter": DataLabel(_("Input shaft: diameter"), MM),
        "input_fit": DataLabel(_("Input shaft: fit")),
        "input_length": DataLabel(_("Input shaft: length"), MM),
        "motor_shaft": DataLabel(_("Takes a motor shaft of"), MM),
        "motor_flange": DataLabel(_("Takes a motor flange of"), MM),
        "output_diameter": DataLabel(_("Output shaft or bore: diameter"), MM),
        "output_fit": DataLabel(_("Output shaft or bore: fit")),
        "output_length": DataLabel(_("Output shaft: length"), MM),
        "driven_shaft_diameter": DataLabel(_("The machine's shaft: diameter"), MM),
        "driven_shaft_fit": DataLabel(_("The machine's shaft: fit")),
        "output_key": DataLabel(_("Output key"), MM),
    },
    _("Lubrication"): {
        "shipped": DataLabel(_("Shipped"), words=_SHIPPED),
        "oil": DataLabel(_("Oil quantity"), _LITRE),
        "oil_type": DataLabel(_("Oil")),
        "mineral_oil_vg": DataLabel(_("Mineral oil, ISO VG")),
        "mineral_oil_ambient": DataLabel(_("…for an ambient of"), CELSIUS),
        "synthetic_oil_vg": DataLabel(_("Synthetic oil, ISO VG")),
        "synthetic_oil_ambient": DataLabel(_("…for an ambient of"), CELSIUS),
        "oil_load_class": DataLabel(_("The grades are for load class")),
        "grease": DataLabel(_("Grease of the upper bearings")),
        "grease_interval": DataLabel(_("Grease them every"), HOUR),
    },
    _("Oil changes, by oil temperature"): {
        "first_oil_change": DataLabel(_("First change after"), HOUR),
        "mineral_oil_change_65": DataLabel(_MINERAL_UP_TO.fill(limit=65), HOUR),
        "mineral_oil_change_80": DataLabel(_MINERAL_UP_TO.fill(limit=80), HOUR),
        "mineral_oil_change_95": DataLabel(_MINERAL_UP_TO.fill(limit=95), HOUR),
        "synthetic_oil_change_65": DataLabel(_SYNTHETIC_UP_TO.fill(limit=65), HOUR),
        "synthetic_oil_change_80": DataLabel(_SYNTHETIC_UP_TO.fill(limit=80), HOUR),
        "synthetic_oil_change_95": DataLabel(_SYNTHETIC_UP_TO.fill(limit=95), HOUR),
    },
    _("Water for the coil"): {
        "coil_water_flow": _WATER_FLOW,
        "coil_water_pressure": _WATER_PRESSURE,
        "coil_water_inlet": _WATER_INLET,
    },
    _("Water for the cooling unit"): {
        "cooler_water_flow": _WATER_FLOW,
        "cooler_water_pressure": _WATER_PRESSURE,
        "cooler_water_inlet": _WATER_INLET,
    },
}
LABELS = {key: label for topic in TOPICS.values() for key, label in topic.items()}

Entry = tuple[Text, Text]


def topics_of(data: Mapping[str, float | str]) -> list[tuple[Text, list[Entry]]]:
    """Each topic that `data` touches, with its names and values. A site's own keys come last."""
    own_keys = {key: DataLabel(verbatim(key)) for key in data if key not in LABELS}
    found = []
    for topic, keys in [*TOPICS.items(), (_("Other data"), own_keys)]:
        entries = [
            (label.name, label.show(data[key])) for key, label in keys.items() if key in data
        ]
        if entries:
            found.append((topic, entries))
    return found
