"""Work out one `[[check]]`: the need that its name stands for, against its limit."""

from attrs import frozen

from ordercode.duty.units import KW
from ordercode.engine.compiler.checks import DeclaredCheck
from ordercode.engine.compiler.figures import DUTY_COLUMNS, DeclaredFigure
from ordercode.engine.tables.table import Table
from ordercode.sizing.calculation import NEEDS_APPROVAL, Calculation
from ordercode.sizing.check_kinds import CHECK_KINDS
from ordercode.sizing.declared.figures import CodeFigures, FigureReader
from ordercode.sizing.limit import Limit
from ordercode.sizing.load import Load, absorbed_power
from ordercode.sizing.motor import LOAD_UNKNOWN, available_power, motor_covers_load
from ordercode.sizing.peak import has_peak, need_peak
from ordercode.sizing.service_factor import find_service_factor, need_power, need_torque
from ordercode.sizing.shafts import (
    Shaft,
    distance_from_shoulder,
    fail_beyond_reach,
    input_shaft,
    limit_at_distance,
    need_radial,
    output_shaft,
)
from ordercode.sizing.worksheet import Worksheet
from ordercode.text import _

_LIMIT_SYMBOLS = {
    "torque": "Mn2",
    "power": "Pn1",
    "motor": "Pn1",
    "thermal": "Pt",
    "peak": "Mn2",
    "radial_out": "Rn2",
    "axial_out": "An2",
    "radial_in": "Rn1",
    "axial_in": "An1",
}
_NO_DRIVE_FACTORS = Table("drive_factors", "", ["drive", "factor"], [])
_NO_EFFICIENCY = _("The catalogue gives no efficiency, which links the torque with the power.")


@frozen(kw_only=True)
class DeclaredChecks:
    """Files declared checks for one code.

    If the efficiency is not known, `load` has 1 for it. That gives the most torque for a power,
    and the least power for a torque, so a need that rests on it has one end only.
    """

    sheet: Worksheet
    figures: CodeFigures
    load: Load
    knows_efficiency: bool
    motor_power: float | None
    motor_speed: float | None

    def file(self, check: DeclaredCheck) -> None:
        """Work the check out, if the duty gives the load that it judges."""
        if not self._is_called_for(check.spec.name):
            return
        with self.sheet.check(check.spec.name, source=check.source) as work:
            reader = self._reader(work, check)
            self._state_need(reader, check)
            self._bound_need(work)
            for factor in check.load_factors:
                _multiply_need(work, reader.read(factor, "f", max))
            limit = self._limit(reader, check)
            if check.spec.name == "thermal" and not self.load.is_given:
                limit = limit.never_failing(LOAD_UNKNOWN)
            work.allow(limit)

    def file_motor(self, rating: DeclaredCheck | None) -> None:
        """Hold the motor against the load or, if there is none, against the unit's rating."""
        power = self.motor_power
        if power is None:
            return
        if self.load.is_given:
            with self.sheet.check("motor", blame=(), levers=()) as work:
                available = available_power(self.sheet, power, self.load.n1, self.motor_speed)
                self._cover_load(work, available)
        elif rating and self.sheet.duty.motor_power is not None:
            with self.sheet.check("motor", source=rating.source) as work:
                reader = self._reader(work, rating)
                need_power(work, "P1", power, self._service_factor(reader, rating))
                for factor in rating.load_factors:
                    _multiply_need(work, reader.read(factor, "f", max))
                work.allow(self._rated_power(reader, rating).never_failing(LOAD_UNKNOWN))

    def _reader(self, work: Calculation, check: DeclaredCheck) -> FigureReader:
        assumed = {name: float(value) for name, value in check.spec.assume.items()}
        return FigureReader(work, self.figures, self.load, assumed)

    def _is_called_for(self, name: str) -> bool:
        """Whether the duty gives the load that a check of this name judges."""
        if name == "motor":
            return self.motor_power is not None
        if name == "thermal":
            return self.load.is_given or self.sheet.duty.motor_power is not None
        if name == "peak":
            return has_peak(self.sheet, self.load)
        if name.startswith("radial"):
            return self._shaft(name).has_radial
        if name.startswith("axial"):
            return self._shaft(name).axial > 0
        return self.load.is_given

    def _shaft(self, name: str) -> Shaft:
        duty = self.sheet.duty
        return input_shaft(duty) if name.endswith("_in") else output_shaft(duty)

    def _state_need(self, reader: FigureReader, check: DeclaredCheck) -> None:
        """State what the check's name stands for. An axial load stands as it is given."""
        work, load, name = reader.work, self.load, check.spec.name
        if name == "torque":
            need_torque(work, load, self._service_factor(reader, check))
        elif name == "power":
            need_power(work, "Pr1", load.power(work), self._service_factor(reader, check))
        elif name == "motor":
            need_power(work, "P1", self.motor_power or 0.0, self._service_factor(reader, check))
        elif name == "thermal":
            work.need(load.power(work) if load.is_given else self.motor_power or 0.0)
        elif name == "peak":
            self.sheet.shows("peaks_per_hour")
            need_peak(work, load)
        elif name.startswith("radial"):
            need_radial(work, self._shaft(name), load, check.drive_factors or _NO_DRIVE_FACTORS)

    def _bound_need(self, work: Calculation) -> None:
        """Drop the end of the need that rests on an efficiency which is not known."""
        if self.knows_efficiency:
            return
        duty, need = work.duty, work.needed
        if work.name.startswith("radial") and self._shaft(work.name).drive is None:
            return
        if duty.power is not None and work.name in ("torque", "peak", "radial_out"):
            # A peak or a force that is given outright may still fail.
            stated = {"peak": duty.peak_torque, "radial_out": duty.radial_out}.get(work.name)
            work.need(Limit(need.cautious, stated, (*need.reasons, _NO_EFFICIENCY)))
        elif duty.torque is not None and work.name in ("power", "thermal", "radial_in"):
            work.need(Limit(None, need.generous, (*need.reasons, _NO_EFFICIENCY)))

    def _cover_load(self, work: Calculation, available: Limit) -> None:
        if not self.knows_efficiency and work.duty.torque is not None:
            work.doubt(_NO_EFFICIENCY)
        motor_covers_load(work, self.load, available)

    def _service_factor(self, reader: FigureReader, check: DeclaredCheck) -> Limit:
        """fs under the common rulings, with the book's own table if the check names one."""
        own = check.service_factor
        if own is None:
            return find_service_factor(reader.work)

        def from_book(work: Calculation) -> Limit | None:
            return reader.read(own, "fs", max) if self._can_find(own) else None

        factors = [row.figure(own.column) for row in self.figures.rows(own)]
        least = min(filter(None, factors), default=1.0)
        return find_service_factor(reader.work, from_book, least)

    def _can_find(self, factor: DeclaredFigure) -> bool:
        """Whether the duty describes its service in the terms of the book's table."""
        duty = self.sheet.duty
        if factor.table is None:
            return self.figures.value(factor, self.load.n1) is not None
        given = [getattr(duty, DUTY_COLUMNS[each]) is not None for each in factor.duty_columns]
        # A named machine settles the factor better than half a description does.
        return all(given) or (any(given) and duty.application is None)

    def _limit(self, reader: FigureReader, check: DeclaredCheck) -> Limit:
        """The table's figure with all that the check does to it, in the order of the steps."""
        work, spec = reader.work, check.spec
        symbol = check.limit.symbol or _limit_symbol(check)
        limit = reader.read(check.limit, symbol, is_rating=True)
        for declared in check.factors:
            factor = reader.read(declared, "k")
            limit = _multiplied(work, symbol, limit, declared.symbol or "k", factor)
            symbol += "·" + (declared.symbol or "k")
        if spec.name.startswith("radial"):
            limit = self._at_offset(work, check.offset, limit)
        if check.cap:
            limit = limit.capped(reader.read(check.cap, "max"))
        work.read(*spec.answers)
        if spec.doubt:
            work.doubt(spec.doubt)
        if spec.above == "review":
            return limit.never_failing(NEEDS_APPROVAL)
        return limit

    def _at_offset(
        self, work: Calculation, constants: DeclaredFigure | None, rated: Limit
    ) -> Limit:
        """The radial load allowed where it acts. `rated` is that at mid-shaft."""
        shaft = self._shaft(work.name)
        rows = self.figures.rows(constants) if constants else ()
        if constants is None or not rows:
            if shaft.offset(work) == 0:
                return rated
            reason = _("The catalogue rates a radial load at the middle of the shaft end only.")
            return Limit(None, rated.generous, (*rated.reasons, reason))
        row, source = rows[0], constants.source
        a, b = row.number("a_mm"), row.number("b_mm")
        x = distance_from_shoulder(work, shaft, a, b, source)
        reach = row.figure("c_mm") if "c_mm" in row.cells else None
        if reach is not None and x > reach:
            fail_beyond_reach(work, x, reach)
        return limit_at_distance(work, rated, a, b, x, source)

    def _rated_power(self, reader: FigureReader, rating: DeclaredCheck) -> Limit:
        """Pn1: the limit of a `power` check, or the power that a `torque` check's limit takes."""
        work, load = reader.work, self.load
        if rating.spec.name == "power":
            return self._limit(reader, rating)
        torque = self._limit(reader, rating)
        power = torque * absorbed_power(1.0, load.n2, load.efficiency)
        formula = "Pn1 = Mn2·n2/(9550·η) = {m}·{n2}/(9550·{eta}) = {p} {kw}"
        work.step(formula, load.source, m=torque, n2=load.n2, eta=load.efficiency, p=power, kw=KW)
        return power


def _limit_symbol(check: DeclaredCheck) -> str:
    """The usual symbol of the limit. An axial limit may be a share of the radial rating."""
    symbol = _LIMIT_SYMBOLS[check.spec.name]
    return symbol.replace("A", "R") if "radial" in check.limit.column else symbol


def _multiplied(work: Calculation, symbol: str, value: Limit, name: str, factor: Limit) -> Limit:
    """A limit times one factor, shown as a step."""
    product = value * factor
    formula = "{symbol}·{name} = {value}·{factor} = {product} {unit}"
    figures = {"value": value, "factor": factor, "product": product}
    work.step(
        formula, work.source, symbol=symbol, name=name, unit=CHECK_KINDS[work.name].unit, **figures
    )
    return product


def _multiply_need(work: Calculation, factor: Limit) -> None:
    """Multiply the need by one factor, shown as a step."""
    need = work.needed * factor
    text = _("Needed with the factor: {load}·{factor} = {need} {unit}")
    unit = CHECK_KINDS[work.name].unit
    work.step(text, work.source, load=work.needed, factor=factor, need=need, unit=unit)
    work.need(need)
