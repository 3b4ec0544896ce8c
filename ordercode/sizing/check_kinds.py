"""The ten checks: the unit of each, the duty's fields that call for it, and its wording."""

from typing import NamedTuple

from ordercode.duty.units import KW, NEWTON, NM
from ordercode.text import Text, _


class CheckKind(NamedTuple):
    """What one kind of check is about.

    `subject` completes "Ask the maker to confirm …", and `failure` gets the two figures. A duty
    that gives any of `fields` must get this check.
    """

    unit: Text
    subject: Text
    failure: Text
    fields: tuple[str, ...] = ()


_TOO_WEAK = _("The unit is too weak: the duty needs {required}, and it is rated for {allowed}.")

# A catalogue rates a unit by one of these, or by both.
RATINGS = ("torque", "power")

CHECK_KINDS = {
    "torque": CheckKind(NM, _("the torque rating"), _TOO_WEAK, ("torque",)),
    "power": CheckKind(KW, _("the power rating"), _TOO_WEAK, ("power",)),
    "motor": CheckKind(
        KW,
        _("the choice of motor"),
        _(
            "The motor is too strong for this unit: with the service factor it counts as "
            "{required}, and the unit is rated for {allowed}."
        ),
        ("motor_power",),
    ),
    "thermal": CheckKind(
        KW,
        _("the thermal capacity"),
        _(
            "The unit would overheat: the duty puts {required} through it, and its thermal "
            "capacity is {allowed}."
        ),
    ),
    "peak": CheckKind(
        NM,
        _("the peak torque"),
        _(
            "The peak torque is {required}, and the unit bears {allowed}. Fit a torque limiter or "
            "take a stronger unit."
        ),
        ("peak_torque",),
    ),
    "backstop": CheckKind(
        NM,
        _("the backstop"),
        _("The backstop would have to hold {required}, and it is rated for {allowed}."),
    ),
    "radial_out": CheckKind(
        NEWTON,
        _("the radial load on the output shaft"),
        _("The radial load on the output shaft is {required}, and at most {allowed} is allowed."),
        ("radial_out", "drive_out", "diameter_out"),
    ),
    "axial_out": CheckKind(
        NEWTON,
        _("the axial load on the output shaft"),
        _("The axial load on the output shaft is {required}, and at most {allowed} is allowed."),
        ("axial_out",),
    ),
    "radial_in": CheckKind(
        NEWTON,
        _("the radial load on the input shaft"),
        _("The radial load on the input shaft is {required}, and at most {allowed} is allowed."),
        ("radial_in", "drive_in", "diameter_in"),
    ),
    "axial_in": CheckKind(
        NEWTON,
        _("the axial load on the input shaft"),
        _("The axial load on the input shaft is {required}, and at most {allowed} is allowed."),
        ("axial_in",),
    ),
}
# The check that each of these figures of a duty calls for.
CHECK_BY_FIGURE = {field: name for name, kind in CHECK_KINDS.items() for field in kind.fields}


def finding_id(check: str) -> str:
    """The id that the findings of a duty check carry.

    >>> finding_id("radial_out")
    'duty.radial-out'
    """
    return "duty." + check.replace("_", "-")
