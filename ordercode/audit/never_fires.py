"""Try a rule on every combination of the values that it reads."""

import math
from collections.abc import Iterator
from itertools import combinations, pairwise, product
from types import SimpleNamespace

from ordercode.duty.fields import DUTY_FIELDS
from ordercode.engine.compiler.literals import literals
from ordercode.engine.compiler.rule import Rule
from ordercode.engine.record import Value
from ordercode.engine.rulebook import CLOSED, Rulebook

# A few seconds' work. A rule that reads more than this is given the benefit of the doubt.
_MAX_TRIES = 100_000
_MAX_ITEMS = 4  # in a list of options that is tried
_NO_SUCH_WORD = "?"
_BEYOND_ANY_LIMIT = 1e9


def cannot_fire(rule: Rule, book: Rulebook) -> bool:
    """Whether the rule is silent on every combination. False if there are too many to try."""
    fields = {name: _field_values(name, rule, book) for name in rule.fields}
    duty = {name: _duty_values(name, rule) for name in _duty_names(rule.uses, book)}
    if math.prod(map(len, (*fields.values(), *duty.values()))) > _MAX_TRIES:
        return False
    blank_duty = dict.fromkeys(DUTY_FIELDS)
    duties = [SimpleNamespace(**(blank_duty | figures)) for figures in _combinations(duty)]
    for values in _combinations(fields):
        for one_duty in duties:
            hits, _unknown = book.evaluate(values, one_duty, CLOSED)
            if any(fired is rule for fired, _item in hits):
                return False
    return True


def _combinations(choices: dict[str, list[object]]) -> Iterator[dict[str, object]]:
    """Every way to pick one value for each name. A name that gets None is left out."""
    for values in product(*choices.values()):
        picked = zip(choices, values, strict=True)
        yield {name: value for name, value in picked if value is not None}


def _duty_names(names: tuple[str, ...], book: Rulebook) -> set[str]:
    """The duty figures that `names` read, directly or through derived values."""
    direct = {name.removeprefix("duty.") for name in names if name.startswith("duty.")}
    return direct.union(*(_duty_names(book.scope.names[name].uses, book) for name in names))


def _field_values(name: str, rule: Rule, book: Rulebook) -> list[object]:
    """The values worth trying in a field. None stands for a code without it."""
    field = book.fields[name]
    if field.slot.kind == "number":
        return [None, *{*field.values({}), *_numbers(rule)}]
    words = {*field.values({}), *_words(rule)}
    if field.slot.kind != "list":
        return [None, *words]
    lists: list[object] = [(word,) for word in words]
    for length in range(2, _MAX_ITEMS + 1):
        lists += combinations(rule.members, length)
    return [None, *lists]


def _duty_values(name: str, rule: Rule) -> list[object]:
    """The values worth trying for a duty figure. None stands for a duty without it."""
    field = DUTY_FIELDS[name]
    if field.kind == "number":
        return [None, *_numbers(rule)]
    if field.kind == "flag":
        return [None, True, False]
    return [None, *(field.choices or _words(rule))]


def _numbers(rule: Rule) -> list[float]:
    """Each limit that the rule names, and a number in every gap between them."""
    named = (value for value in literals(rule) if not isinstance(value, str))
    limits = sorted({-_BEYOND_ANY_LIMIT, 0, _BEYOND_ANY_LIMIT, *named})
    return [*limits, *((low + high) / 2 for low, high in pairwise(limits))]


def _words(rule: Rule) -> list[Value]:
    """Each word that the rule names, and one that it does not."""
    return [_NO_SUCH_WORD, *(value for value in literals(rule) if isinstance(value, str))]
