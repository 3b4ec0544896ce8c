"""Which edits are worth trying on a code that its duty overloads.

The cure is the same drive, made stronger: the same series, near the same speed, in a size that is
rated near the load. Ruling the rest out by their ratings spares a search most of its steps.

>>> import ordercode
>>> duty = ordercode.Duty(torque=85, service_factor=1)
>>> report = ordercode.check("7Ч-М-50-20-ПЦ24/Л1-М519/120", duty, suggest=True)
>>> torque_needed(report), report.suggestions[0].code
(85.0, '7Ч-М-60-20-ПЦ25/Л1-М519/120')
"""

from ordercode.advice.comparison import figure_of
from ordercode.advice.edits import Edit
from ordercode.advice.gearings import ratings_of
from ordercode.advice.search_space import Fault, SearchSpace
from ordercode.engine.record import Values
from ordercode.report import Report
from ordercode.sizing.check_kinds import RATINGS

_MAX_SPEED_CHANGE = 0.25
# A size is tried if its rated torque is between these shares of the one needed. The least is
# under 1 because another ratio or shaft may yet add to it.
_LEAST_RATING, _MOST_RATING = 0.7, 4


def torque_needed(report: Report) -> float | None:
    """The rated torque that would just carry the duty, if the report's unit fails its rating."""
    rated = figure_of(report, "rated_torque")
    failed = (check for check in report.checks if check.name in RATINGS and check.status == "fail")
    overloads = [each.required / each.allowed for each in failed if each.required and each.allowed]
    return rated * max(overloads) if rated and overloads else None


def takes_a_wrong_size(space: SearchSpace, edit: Edit, edited: Values, needed: float) -> bool:
    """Whether the edit gives a smaller unit, or one rated far from the torque `needed`."""
    roles = space.family.roles
    if not isinstance(edit.old, int | float) or not isinstance(edit.new, int | float):
        return False
    if edit.field in (roles.size, roles.first_size) and edit.new < edit.old:
        return True
    if edit.field not in (roles.size, roles.ratio):
        return False
    rated = ratings_of(space, edited).torque
    return rated is not None and not _LEAST_RATING <= rated / needed <= _MOST_RATING


def changes_the_drive(space: SearchSpace, edit: Edit, fault: Fault) -> bool:
    """Whether the edit takes another series or a far ratio, or adds a part that nothing asks for.

    That may carry the load, but it is not what was ordered.
    """
    if edit.field == space.family.roles.series:
        return True
    if edit.old is None and edit.field not in space.book.lists:
        return fault.severity != "missing" and not fault.from_duty
    if edit.field != space.ratio_field:
        return False
    if not isinstance(edit.old, int | float) or not isinstance(edit.new, int | float):
        return False
    return abs(edit.old / edit.new - 1) > _MAX_SPEED_CHANGE
