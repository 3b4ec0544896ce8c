"""The findings that come from the program itself and from no rule file."""

from attrs import frozen

from ordercode.engine.schema.spec import Example, Scalar
from ordercode.orders import doubts
from ordercode.report import Severity
from ordercode.sizing import SITE_FAULT
from ordercode.sizing.check_kinds import CHECK_KINDS, finding_id
from ordercode.syntax import notices
from ordercode.text import Text, _


@frozen
class BuiltinRule:
    """A rule written in Python. `section` is its name in the `sections.csv` tables."""

    id: str
    severities: tuple[Severity, ...]
    message: Text
    condition: Text | None = None
    section: str | None = None
    example: Example | None = None


_HDO = "HDO 100 3 25.0 LP L 1 VP B3"
_HUGE = 900_000  # a load that no unit carries, in any unit of measure


def _hdo_with(options: str = "", **duty: Scalar) -> Example:
    return Example(code=f"{_HDO} {options}".strip(), duty=duty)


_NOTICE_EXAMPLES = {
    notices.UNEXPECTED: "HDO 100 3 25.0 25.0 LP L 1 VP B3",
    notices.REPEATED_FIELD: "RAP 180 3 R 234.5 P180 B3 BN 180L 6 IP55 IP55",
    notices.REPEATED_OPTION: f"{_HDO} FAN FAN",
    notices.UNCHECKED: f"{_HDO}, for the conveyor",
    notices.STRAY_VALUE: f"{_HDO}, for the conveyor, TG",
    notices.TWO_QUANTITIES: f"2 x {_HDO}, 3 pcs",
    notices.REQUIREMENT: f"{_HDO} with backstop",
    notices.WRONG_LAYOUT: f"{_HDO} АФТ",
    notices.SECOND_CODE: f"{_HDO}; {_HDO} FAN",
    notices.UNKNOWN: "bearing 6205",
    notices.OTHER_SERIES: "SEW R77 DRS100LC4",
}
_CHECK_EXAMPLES = {
    "torque": Example(code="7Ч-М-50-20", duty={"torque": 900}),
    "power": _hdo_with(power=900),
    "motor": _hdo_with(motor_power=900),
    "thermal": _hdo_with(power=120),
    "peak": _hdo_with(peak_torque=_HUGE),
    "backstop": _hdo_with("A CW", torque=_HUGE),
    **{
        name: _hdo_with("", **{name: _HUGE})
        for name in CHECK_KINDS
        if name.endswith(("_in", "_out"))
    },
}
# The checks that give a third severity, with the sentence that says when.
_MILDER_FINDINGS: dict[str, tuple[Severity, Text]] = {
    "torque": (
        "note",
        _(" With no duty, a note says that the catalogue does not rate the unit."),
    ),
    "motor": (
        "warning",
        _(
            " A warning says that the duty and the code name different motor powers; more than one "
            "standard step above the code's is review."
        ),
    ),
}


def _check(name: str) -> BuiltinRule:
    """The rule that stands for one duty check."""
    severities: list[Severity] = ["error", "review"]
    more: Text | str = ""
    if name in _MILDER_FINDINGS:
        milder, more = _MILDER_FINDINGS[name]
        severities.append(milder)
    condition = _(
        "The check `{name}` fails (error), or the catalogue cannot decide it and the finding "
        "says what to ask the maker (review).{more}"
    )
    return BuiltinRule(
        finding_id(name),
        tuple(severities),
        CHECK_KINDS[name].failure,
        condition=condition.fill(name=name, more=more),
        section=name,
        example=_CHECK_EXAMPLES.get(name),
    )


def _notice(kind: notices.NoticeKind) -> BuiltinRule:
    """The rule that stands for one finding about a line's syntax or words."""
    code = _NOTICE_EXAMPLES.get(kind)
    example = Example(code=code) if code else None
    return BuiltinRule(kind.id, (kind.severity,), kind.message, example=example)


BUILTINS = (
    *map(_notice, notices.KINDS),
    *map(_check, CHECK_KINDS),
    BuiltinRule(
        "duty.service-factor",
        ("warning",),
        _("The service factor is assumed, is below the catalogue's, or comes with a caveat."),
        section="service_factor",
        example=_hdo_with(power=10),
    ),
    BuiltinRule(
        "duty.safety-factor",
        ("warning", "review"),
        _("At its full power the motor overloads the unit or leaves too little reserve."),
        section="motor",
        example=_hdo_with(motor_power=900),
    ),
    BuiltinRule(
        "duty.speed",
        ("warning", "review"),
        _("The unit's own output speed is over 5 % (warning) or 25 % (review) off the duty's n2."),
        section="load",
        example=_hdo_with(n1=1400, n2=10),
    ),
    BuiltinRule(
        "duty.motor-frame",
        ("review",),
        _(
            "The motor, or the power absorbed, is more than one standard step above what the "
            "input's IEC frame gives."
        ),
        section="motor",
        example=Example(code="HDO 100 3 25.0 LP L 1 G 160 B3", duty={"motor_power": 110}),
    ),
    BuiltinRule(
        "duty.unused",
        ("note", "review"),
        _(
            "No check and no rule reads a figure of the duty. It lies within the conditions that "
            "the ratings hold for (note), or beyond them (review)."
        ),
        section="load",
        example=_hdo_with(life=900_000),
    ),
    BuiltinRule(
        "duty.zero-load",
        ("note",),
        _("A load is given as 0, which counts as not given."),
        example=_hdo_with(torque=0),
    ),
    BuiltinRule(
        "duty.implausible",
        ("review",),
        _("A figure of the duty is one that no real drive has, as after a wrong sign or unit."),
        section="load",
        example=_hdo_with(power=10, altitude=-90_000),
    ),
    BuiltinRule(
        "duty.cold-shocks",
        ("review",),
        _(
            "A worm or XA unit takes a class C load below −20 °C, where its catalogue allows no "
            "shocks."
        ),
        section="cold_shocks",
        example=Example(
            code="7Ч-М-130-20-ПЦ48-П28/250-(Т-40+40)", duty={"ambient": -25, "load_class": "C"}
        ),
    ),
    *(
        BuiltinRule(doubt.rule, ("review",), doubt.message)
        for doubt in (doubts.CUT, doubts.OTHER_CODE, doubts.UNREAD, doubts.STRUCK)
    ),
    BuiltinRule(
        "select.motor",
        ("note", "warning"),
        _("The standard motor that a selected unit needs, or that its speed is not the duty's."),
    ),
    BuiltinRule(
        "select.choice",
        ("note", "warning"),
        _("What selection chose for the buyer. A guess, such as a backstop's direction, warns."),
    ),
    BuiltinRule("equivalent.same", ("note",), _("What an equivalent has as the old unit does.")),
    BuiltinRule("equivalent.differs", ("warning",), _("What differs in an equivalent.")),
    BuiltinRule("equivalent.not-carried", ("warning",), _("What an equivalent lacks.")),
    BuiltinRule(
        "equivalent.not-compared", ("note",), _("What could not be compared in an equivalent.")
    ),
    BuiltinRule("duty.site-rules", ("review",), SITE_FAULT, section="load"),
    BuiltinRule(
        "service.no-suggestions",
        ("note",),
        _("The service stopped the search for suggestions at its deadline. The verdict stands."),
    ),
    BuiltinRule(
        "duty.invalid",
        ("error",),
        _("The duty of one row in a list or a batch request makes no sense."),
        _("The row's code is checked without the duty, and the other rows are not affected."),
    ),
)
