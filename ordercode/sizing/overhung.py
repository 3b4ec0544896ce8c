"""Shaft loads by the books that rate Rn at mid-shaft and give constants a, b, c for elsewhere."""

from collections.abc import Callable, Mapping

from attrs import frozen

from ordercode.sizing.load import Load
from ordercode.sizing.lookup import row_of
from ordercode.sizing.rating import Rating
from ordercode.sizing.shafts import NO_FREE_SHAFT, Shaft, axial_limit, need_radial
from ordercode.sizing.units import MM, NEWTON
from ordercode.sizing.working import Incomplete, Unjudged, Working
from ordercode.sizing.worksheet import SIZE, Fields, Worksheet
from ordercode.text import Text

SOLID_INPUT = "HS"

_TOO_FAR = Text(
    "The load acts {x} mm from the shaft shoulder, and at most {c} mm is allowed.",
    "Нагрузка приложена в {x} мм от заплечика вала, а допускается не более {c} мм.",
)
_TOO_MUCH_THRUST = Text(
    "It is {required}, and without the maker's approval the catalogue allows {allowed}.",
    "Она равна {required}, а без согласования каталог допускает {allowed}.",
)


@frozen
class Bearings:
    """One unit's shafts. `housing` finds its rows in the table `load_location`."""

    load: Load
    rating: Callable[[float], Rating]
    housing: Mapping[str, int]
    input: str | None

    def check(
        self, sheet: Worksheet, shaft: Shaft, blame: Fields = SIZE, levers: Fields = SIZE
    ) -> None:
        if shaft.has_radial:
            with sheet.check(shaft.radial_check, blame, levers) as work:
                need_radial(work, shaft, self.load, sheet.table("drive_factors"))
                self._allow_radial(work, shaft, self._rated(work, shaft))
        if shaft.axial:
            with sheet.check(shaft.axial_check, blame, levers) as work:
                _allow_thrust(work, shaft, self._rated(work, shaft))

    def _rated(self, work: Working, shaft: Shaft) -> float:
        if shaft.side == "in" and self.input != SOLID_INPUT:
            raise Unjudged(NO_FREE_SHAFT) if self.input else Incomplete
        rating = self.rating(self.load.input_speed(work))
        return rating.read(work, f"Rn{shaft.index}", f"radial_{shaft.side}_n")

    def _allow_radial(self, work: Working, shaft: Shaft, rated: float) -> None:
        """Rx = Rn·a/(b + x), with x = a − b + offset, within the shaft's length and strength."""
        table = work.sheet.table("load_location")
        row = row_of("a, b, c", table, shaft=shaft.side, **self.housing)
        a, b, c = map(row.number, ("a_mm", "b_mm", "c_mm"))
        offset = shaft.offset(work)
        x = a - b + offset
        formula = "x = a − b + Δ = {a} − {b} + {offset} = {x} {mm}"
        work.step(formula, table.source, a=a, b=b, offset=offset, x=x, mm=MM)
        if x > c:
            work.end("fail", _TOO_FAR.fill(x=f"{x:g}", c=f"{c:g}"))
            return
        limit = rated * a / (b + x)
        formula = "Rx = Rn·a/(b + x) = {rated}·{a}/({b} + {x}) = {limit} {n}"
        work.step(formula, table.source, rated=rated, a=a, b=b, x=x, limit=limit, n=NEWTON)
        if "moment_nmm" in row.cells:
            moment, formula = row.number("moment_nmm"), "Rx ≤ {moment}/x = {cap} {n}"
            work.step(formula, table.source, moment=moment, cap=moment / x, n=NEWTON)
            limit = min(limit, moment / x)
        work.allow(limit)


def _allow_thrust(work: Working, shaft: Shaft, rated_radial: float) -> None:
    """A share of Rn, greater with no radial load. The books send any more to the maker."""
    share = work.sheet.constant("axial_share" if shaft.has_radial else "axial_share_alone")
    work.allow(axial_limit(work, shaft, rated_radial, share), ask=_TOO_MUCH_THRUST)
