"""What the reading of a line gives."""

from attrs import define, field

from ordercode.families import Family
from ordercode.reading.wishes import Wish
from ordercode.report import Span
from ordercode.syntax.notices import Notice
from ordercode.syntax.parser import ParsedField


@define
class Reading:
    """One way to read a line.

    `fields` are in the order typed; if `broken`, they are those before the syntax error. A line is
    `bare` if it holds nothing but the code.
    """

    family: Family
    fields: list[ParsedField]
    broken: bool = False
    bare: bool = False
    notices: list[Notice] = field(factory=list)
    quantity: int | None = None
    wishes: list[Wish] = field(factory=list)

    @property
    def extent(self) -> Span:
        return (self.fields[0][2], self.fields[-1][3]) if self.fields else (0, 0)
