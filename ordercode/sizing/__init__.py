"""Each catalogue's calculations against a duty.

`assess` runs the procedure that the family names, if it names one, and then the checks that its
rule files declare. Whatever is left of the duty gets `review` or a note, never silence.

>>> import ordercode
>>> duty = ordercode.Duty(torque=60, service_factor=1.25)
>>> check = ordercode.check("7Ч-М-50-20-ПЦ24/Л1-М519/120", duty).checks[0]
>>> check.name, check.status, check.required, check.allowed
('torque', 'fail', 75.0, 65.0)
"""

from ordercode.duty import Duty
from ordercode.engine.rulebook import Rulebook
from ordercode.errors import RuleError
from ordercode.families import Family
from ordercode.sizing.assessment import ROLE_PREFIX, Assessment, Fields, SizingFinding
from ordercode.sizing.calculation import Incomplete, Unjudged
from ordercode.sizing.declared import assess_declared
from ordercode.sizing.declared.data import record_declared_data
from ordercode.sizing.procedures import find_procedure
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import Lang, _, printable

__all__ = ["SITE_FAULT", "Assessment", "SizingFinding", "assess"]

SITE_FAULT = _(
    "With this site's rules the calculation broke off ({cause}). Check the rows that they add."
)


def assess(
    family: Family,
    code: object,
    duty: Duty | None,
    book: Rulebook,
    lang: Lang,
    *,
    with_steps: bool = True,
) -> Assessment:
    """The checks of one code against a duty, and the unit's data, which needs no duty."""
    sheet = Worksheet(family.name, duty, book, lang)
    sheet.with_steps = with_steps
    cause = None
    try:
        cause = _fill_in(family, code, sheet)
    except RuleError as error:
        # Only an error that names a site's own file is the site's. Any other is a bug of ours.
        if not _is_in_site(error.place, book):
            raise
        said = SITE_FAULT.fill(cause=printable(error.message(lang)))
        sheet.add_finding("duty.site-rules", "review", said, sheet.section("load"))
    checks, data, findings = sheet.close(code, cause)
    return Assessment(checks, data, tuple(_with_own_fields(each, family) for each in findings))


def _fill_in(family: Family, code: object, sheet: Worksheet) -> Unjudged | Incomplete | None:
    """Run the procedure and the declared checks, and give what first stopped either early."""
    stopped = None
    if family.procedure is not None:
        try:
            find_procedure(family.procedure)(code, sheet)
        except (Unjudged, Incomplete) as cause:
            stopped = cause
    declared = sheet.book.declared
    if declared is None or isinstance(stopped, Incomplete):
        return stopped
    if family.procedure is not None and not declared.checks:
        record_declared_data(declared, code, sheet)
        return stopped
    if stopped is not None:
        # A site's own limit must not pass a load on a unit that the catalogue cannot judge.
        sheet.file_unchecked(stopped)
    try:
        assess_declared(family, declared, code, sheet)
    except (Unjudged, Incomplete) as cause:
        return stopped or cause
    return stopped


def _is_in_site(place: str, book: Rulebook) -> bool:
    library = book.scope.library
    site_files = (each for each in library.places() if not each.startswith("rules/"))
    return place.startswith(tuple(site_files))


def _with_own_fields(finding: SizingFinding, family: Family) -> SizingFinding:
    """The finding with each role replaced by the field that plays it in this family."""
    blame, levers = _own_fields(finding.blame, family), _own_fields(finding.levers, family)
    return finding._replace(blame=blame, levers=levers)


def _own_fields(names: Fields, family: Family) -> Fields:
    fields = []
    for name in names:
        field = name
        if name.startswith(ROLE_PREFIX):
            field = getattr(family.roles, name.removeprefix(ROLE_PREFIX))
        if field is not None:
            fields.append(field)
    return tuple(fields)
