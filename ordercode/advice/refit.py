"""The same drive in a larger size or with a stronger motor, fitted out anew.

A stronger gearmotor may need another bore, input, flange and motor all at once. That is too many
changes to find one by one, so here they are filled in as the ending of a code:

>>> import ordercode
>>> code = "7МЧ-М-50-40-ПЦ24-М511//0,18/4-11/140/063/IM2081-IP55/F/220/380/50/У3/S1"
>>> duty = ordercode.Duty(torque=95, service_factor=1)
>>> ordercode.check(code, duty, suggest=True).suggestions[0].code
'7МЧ-М-60-40-ПЦ25-М519//0,55/4-19/120/080/IM2181-IP55/F/220/380/50/У3/S1'
"""

from collections.abc import Iterator, Set

from ordercode.advice.edits import value_distance
from ordercode.advice.finish import EndingSearch, WholeCode
from ordercode.advice.gearings import far_too_weak, gearings_by_size
from ordercode.advice.gearmotors import power_field
from ordercode.advice.search_space import SearchSpace
from ordercode.engine.record import Value, Values
from ordercode.report import Severity

# For each size. A size that takes more has hardly any ending near the code.
_MAX_STEPS = 500


def refitted(space: SearchSpace, code: Values, refused: Set[Severity]) -> Iterator[WholeCode]:
    """The code in each size from its own up, with no fault of the `refused` severities."""
    search = EndingSearch(_NearCode(space, code), refused, _MAX_STEPS)
    free = _fields_that_follow(space)
    kept = {name: value for name, value in code.items() if name not in free}
    for gearing in _same_or_larger(space, code):
        whole = search.finish({**kept, **gearing}, [*free, *space.book.lists])
        if whole:
            yield whole


class _NearCode(SearchSpace):
    """Offers a field's values by their nearness to the one in a code, and drops none."""

    def __init__(self, space: SearchSpace, code: Values) -> None:
        super().__init__(space.checker, space.family, space.duty)
        self._code = code

    def values_to_try(self, name: str, values: Values, rest: Set[str]) -> Iterator[Value | None]:
        if name not in self._code:
            return super().values_to_try(name, values, rest)
        own, offered = self._code[name], self.offered(name, values, rest | {name})
        return iter(sorted(offered, key=lambda new: value_distance(own, new, offered)))


def _fields_that_follow(space: SearchSpace) -> list[str]:
    """The fields whose values depend on the size or on the motor's power, in the code's order.

    The ratios and the motor's speed are not among them, so that the output speed stays.
    """
    roles, power = space.family.roles, power_field(space)
    changing = {roles.size, roles.first_size, power}
    speed = space.motor_fields[1:2] if power else []
    free = []
    for name, field in space.book.fields.items():
        if name != power and changing.isdisjoint(field.narrowed_by):
            continue
        changing.add(name)
        is_a_ratio = space.ratio_field in field.narrowed_by and field.slot.type is float
        if not is_a_ratio and name not in (*space.gearing_fields, *speed, *space.book.lists):
            free.append(name)
    return free


def _same_or_larger(space: SearchSpace, code: Values) -> list[Values]:
    """The gearings of the code's series and ratio that are no smaller, the smallest first."""
    roles = space.family.roles
    sizes = [name for name in (roles.size, roles.first_size) if name and name in code]
    alike = [name for name in space.gearing_fields if name not in sizes]
    series = {space.series_field: code[space.series_field]}
    found = []
    for gearings in gearings_by_size(space.checker, space.family, series):
        for gearing in gearings:
            is_alike = all(gearing.get(name) == code.get(name) for name in alike)
            if is_alike and all(gearing.get(name, 0) >= code[name] for name in sizes):
                found.append(gearing)
    strong = (gearing for gearing in found if not far_too_weak(space, gearing))
    return sorted(strong, key=lambda gearing: [gearing[name] for name in sizes])
