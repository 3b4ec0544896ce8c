"""Whether the figures of a code, of its report or of the duty meet a wish.

Each row of `rules/words/wishes_sources.csv` names a wish, the values to read, and a test:

>>> TESTS["near"](55, 56.0, "5"), TESTS["protects"](65, "IP55", "")
(True, False)
"""

from collections.abc import Callable, Mapping
from typing import Any

from ordercode.engine.tables.table import Row
from ordercode.families import Family
from ordercode.reading.wishes.phrases import numbers_in
from ordercode.sizing.rulings import ruling

SOURCES = "words/wishes_sources"
ROLE = "role."

# From this second digit on, an IP class is for immersion and says nothing of jets.
_IMMERSION = 7


def _is_near(figure: float, value: Any, percent: str) -> bool:
    return bool(abs(figure - value) <= abs(value) * float(percent) / 100)


def _is_speed_of(figure: float, poles: Any, rpm_times_poles: str) -> bool:
    synchronous = float(rpm_times_poles) / poles if poles else 0
    return bool(synchronous * (1 - ruling("most_slip")) <= figure <= synchronous)


def _protects(figure: float, value: Any, _: str) -> bool:
    """Whether an IP class is the one asked for, or is as good against both dust and water."""
    dust, water = divmod(figure, 10)
    return any(
        given == figure or (given // 10 >= dust and water <= given % 10 < _IMMERSION)
        for given in numbers_in(str(value))
    )


# Each takes the wish's figure, the value that was read, and the row's argument.
TESTS: dict[str, Callable[[float, Any, str], bool]] = {
    "present": lambda figure, value, argument: True,
    "is": lambda figure, value, argument: value == argument,
    "below": lambda figure, value, argument: value < float(argument),
    "above": lambda figure, value, argument: value > float(argument),
    "near": _is_near,
    "up-to": lambda figure, value, argument: figure <= value,
    "among": lambda figure, value, argument: figure in numbers_in(str(value)),
    "poles": _is_speed_of,
    "protects": _protects,
}
# These take a number as their argument.
TESTS_OF_A_NUMBER = ("below", "above", "near", "poles")
_TESTS_OF_TEXT = ("present", "is", "among", "protects")


def names_read(source: Row, family: Family) -> list[str]:
    """What a source reads, with the family's own field in the place of each `role.…`."""
    names = []
    for name in source.cell("reads").values:
        if not name.startswith(ROLE):
            names.append(name)
        elif field := getattr(family.roles, name.removeprefix(ROLE)):
            names.append(field)
    return names


def gives(source: Row, figure: float, family: Family, known: Mapping[str, Any]) -> bool:
    """Whether the values that a source reads pass its test. An absent value passes none."""
    test, argument = source.text("test"), source.text("argument")
    values = [known[name] for name in names_read(source, family) if known.get(name) is not None]
    if test not in _TESTS_OF_TEXT:
        values = [value for value in values if isinstance(value, int | float)]
    if test == "between":
        return len(values) == 2 and bool(values[0] <= figure <= values[1])
    return test in TESTS and any(TESTS[test](figure, value, argument) for value in values)
