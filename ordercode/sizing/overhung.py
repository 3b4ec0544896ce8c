"""Shaft loads by the books that rate Rn at mid-shaft and give constants a, b, c for elsewhere.

These are A and RAP. A 41 2 28.3 takes 10,900 N at mid-shaft and has a = 198 mm, so 50 mm
further out it takes 10,900·198/(198 + 50):

>>> import ordercode
>>> duty = ordercode.Duty(radial_out=8000, offset_out=50)
>>> [check] = ordercode.check("A 41 2 UR 28.3 HS B3 2G3G-T3", duty).checks
>>> check.status, round(check.allowed)
('pass', 8702)
"""

from collections.abc import Callable, Mapping

from attrs import frozen

from ordercode.duty.units import NEWTON
from ordercode.sizing.assessment import SIZE, Fields
from ordercode.sizing.calculation import NEEDS_APPROVAL, Calculation, Incomplete, Unjudged
from ordercode.sizing.context import Context
from ordercode.sizing.limit import Limit
from ordercode.sizing.load import Load
from ordercode.sizing.lookup import row_of
from ordercode.sizing.shafts import (
    NO_FREE_SHAFT,
    Shaft,
    axial_limit,
    distance_from_shoulder,
    fail_beyond_reach,
    limit_at_distance,
    need_radial_by_book,
)
from ordercode.sizing.worksheet import Worksheet


def is_solid_input(sheet: Context, input_form: str | None) -> bool:
    """Whether the input is the solid shaft, and not an adapter for a motor."""
    return sheet.table("input_kinds").first(input=input_form, kind="solid") is not None


@frozen
class Bearings:
    """The two shafts of one gearbox.

    `rated_radial` finds a shaft's Rn and shows it in the steps; for the input it is that of the
    version with a solid shaft. `housing` finds the gearbox's rows in the table `load_location`.
    """

    load: Load
    rated_radial: Callable[[Calculation, Shaft], float | Limit]
    housing: Mapping[str, int]
    input: str | None

    def check(
        self, sheet: Worksheet, shaft: Shaft, blame: Fields = SIZE, levers: Fields = SIZE
    ) -> None:
        """File a check for each load that the duty puts on this shaft."""
        if shaft.has_radial:
            with sheet.check(shaft.radial_check, blame, levers) as work:
                self._check_radial(work, shaft)
        if shaft.axial:
            with sheet.check(shaft.axial_check, blame, levers) as work:
                self._check_axial(work, shaft)

    def _check_radial(self, work: Calculation, shaft: Shaft) -> None:
        """Rc ≤ Rx = Rn·a/(b + x), and within the bending moment where the book gives one."""
        table = work.sheet.table("load_location")
        row = table.first(shaft=shaft.side, **self.housing)
        if row is None and self._has_no_free_end(work, shaft):
            raise Unjudged(NO_FREE_SHAFT)
        row = row or row_of("a, b, c", table, shaft=shaft.side, **self.housing)
        a, b, c = map(row.number, ("a_mm", "b_mm", "c_mm"))
        x = distance_from_shoulder(work, shaft, a, b, table.source)
        # First, because a load beyond the shaft's reach fails even if its size is not known.
        if x > c:
            fail_beyond_reach(work, x, c)
            return

        need_radial_by_book(work, shaft, self.load, work.sheet.folder)
        limit = limit_at_distance(work, self._rating(work, shaft), a, b, x, table.source)
        if "moment_nmm" in row.cells:
            moment = row.number("moment_nmm")
            formula = "Rx ≤ {moment}/x = {cap} {n}"
            work.step(formula, table.source, moment=moment, cap=moment / x, n=NEWTON)
            limit = limit.capped(moment / x)
        work.allow(limit)

    def _check_axial(self, work: Calculation, shaft: Shaft) -> None:
        """A share of Rn, greater with no radial load. The books send any more to the maker."""
        share = work.sheet.constant("axial_share" if shaft.has_radial else "axial_share_alone")
        limit = axial_limit(work, shaft, self._rating(work, shaft), share)
        if limit.cautious is None:
            raise Unjudged(NO_FREE_SHAFT)
        work.allow(Limit.at_least(limit.cautious, NEEDS_APPROVAL))

    def _rating(self, work: Calculation, shaft: Shaft) -> Limit:
        """Rn. An adapter has none, but takes no more than the solid input shaft would."""
        if shaft.side == "in" and self.input is None:
            raise Incomplete
        rated = Limit.exact(self.rated_radial(work, shaft))
        if self._has_no_free_end(work, shaft):
            return Limit.between(None, rated.generous, NO_FREE_SHAFT)
        return rated

    def _has_no_free_end(self, work: Calculation, shaft: Shaft) -> bool:
        """Whether this is an input that takes a motor, and so has no end to put a load on."""
        return shaft.side == "in" and not is_solid_input(work.sheet, self.input)
