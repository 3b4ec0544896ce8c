"""A gearbox as its rule files declare it: its motor, ratio, efficiency and data."""

from attrs import frozen

from ordercode.engine.compiler.checks import Declared, DeclaredCheck, DeclaredEntry
from ordercode.engine.compiler.figures import DeclaredFigure
from ordercode.engine.rulebook import CLOSED
from ordercode.sizing.assessment import Data, known
from ordercode.sizing.check_kinds import RATINGS
from ordercode.sizing.declared.figures import CodeFigures
from ordercode.sizing.load import absorbed_power
from ordercode.sizing.rating import DEFAULT_SPEED
from ordercode.sizing.worksheet import Worksheet


@frozen
class DeclaredGearbox:
    """The declarations that apply to one code."""

    figures: CodeFigures
    checks: list[DeclaredCheck]
    data: dict[str, DeclaredFigure]
    motor: dict[str, DeclaredFigure]

    @property
    def rating_check(self) -> DeclaredCheck | None:
        """The first `torque` or `power` check. Its table gives the ratings in `data`."""
        for check in self.checks:
            if check.spec.name in RATINGS:
                return check
        return None

    def motor_figure(self, name: str) -> float | None:
        """A key of `[motor]`, or None if it is not declared or the code does not say."""
        if name not in self.motor:
            return None
        return self.figures.number(self.motor[name], DEFAULT_SPEED)

    def data_figure(self, name: str, n1: float) -> float | None:
        """A key of `[data]` for a calculation. Above its table's speeds, that at the highest."""
        if name not in self.data:
            return None
        figure = self.data[name]
        return self.figures.number(figure, self.figures.nearest_speed(figure, n1))

    def rated(self, column: str, n1: float) -> float | None:
        """`torque_nm`, `power_kw` or `efficiency` from the rating check's table."""
        check = self.rating_check
        if check is None:
            return None
        own_column = "torque_nm" if check.spec.name == "torque" else "power_kw"
        if column != own_column:
            return self.figures.rated(check.limit, column, n1)
        if check.limit.table is None:
            return self.figures.number(check.limit, n1)
        return self.figures.rated(check.limit, check.limit.column, n1)

    def efficiency(self, ratio: float, n1: float) -> float | None:
        """η as declared, or as tabulated, or else as the rated torque and power imply."""
        declared = self.data_figure("efficiency", n1)
        if declared is not None and declared > 1:
            raise self.data["efficiency"].origin.error("an efficiency cannot be above 1")
        if declared is not None or self.rating_check is None:
            return declared
        n1 = self.figures.nearest_speed(self.rating_check.limit, n1)
        tabulated = self.rated("efficiency", n1)
        torque, power = self.rated("torque_nm", n1), self.rated("power_kw", n1)
        if tabulated is not None or torque is None or power is None:
            return tabulated
        # A power that is rounded down could otherwise imply more than 1.
        return min(absorbed_power(torque, n1 / ratio, 1.0) / power, 1.0)

    def declared_data(self, n1: float) -> Data:
        """The keys of `[data]` that are known for this code."""
        return known(**{name: self.figures.value(each, n1) for name, each in self.data.items()})


def find_gearbox(declared: Declared, code: object, sheet: Worksheet) -> DeclaredGearbox:
    """Pick out the declarations whose conditions hold for this code and duty."""
    names = declared.evaluate(sheet.book.values_of(code), sheet.duty, CLOSED)
    figures = CodeFigures(sheet, code, names)

    def applying(entries: tuple[DeclaredEntry, ...]) -> dict[str, DeclaredFigure]:
        return {entry.name: entry.figure for entry in entries if figures.applies(entry.when)}

    checks = [check for check in declared.checks if figures.applies(check.when)]
    return DeclaredGearbox(figures, checks, applying(declared.data), applying(declared.motor))
