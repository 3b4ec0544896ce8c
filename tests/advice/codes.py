"""Orderable codes of a family, and the same with one fault put in."""

import ordercode
from ordercode.advice.finish import TO_VALID, Finisher
from ordercode.advice.space import Space
from ordercode.families import FAMILIES
from tests.support import CHECKER, book_of


def random_code(name, random):
    space = Space(CHECKER, FAMILIES[name], None)
    # The rules alone let a motor's poles stand without its power, which no text can say.
    tries = (_random_values(space, random) for _ in range(100))
    return next(space.text(v) for v in tries if space.reads_as(space.text(v), v))


def _random_values(space, random):
    """Field by field at random, as far as the code can still be finished well."""
    undecided = list(space.book.fields)
    finisher = Finisher(space, TO_VALID)
    if not finisher.can_finish({}, undecided):
        finisher = Finisher(space)
    values = {}
    while undecided:
        field = undecided.pop(0)
        rest = [field, *undecided] if field in space.book.lists else undecided
        candidates = list(space.candidates(field, values, frozenset(undecided)))
        random.shuffle(candidates)
        if None in candidates and random.random() < 0.5:
            candidates.insert(0, None)
        tried = (space.book.with_value(values, field, value) for value in candidates)
        values = next(filter(None, (finisher.finish(more, rest) and more for more in tried)))
        if field in space.book.lists:
            values |= {field: finisher.finish(values, rest).get(field, ())}
    return values


def with_one_fault(name, text, random):
    """An invalid code that is one changed value or one slip of the finger away from `text`."""
    for _ in range(200):
        wrong = _slipped(text, random) if random.random() < 0.3 else _changed(name, text, random)
        report = ordercode.check(wrong)
        if report.verdict == "invalid" and report.family == name:
            return wrong
    raise AssertionError(f"no fault could be put into {text}")


def _changed(name, text, random):
    book = book_of(name)
    values = book.values_of(ordercode.parse(text))
    field = random.choice(list(values))
    value = random.choice(book.fields[field].values({}))
    if isinstance(values[field], int | float) and random.random() < 0.4:
        value = values[field] + random.choice([1, 2, 5])
    changed = book.with_value(values, field, value)
    wrong = str(FAMILIES[name].code(**changed))
    lacks = any(finding.severity == "missing" for finding in ordercode.check(wrong).findings)
    return text if lacks else wrong


def _slipped(text, random):
    at = random.choice([at for at, character in enumerate(text) if character.isalnum()])
    others = "0123456789" if text[at].isdigit() else "ABCDEFGHKLMNPRSTVXZ"
    return text[:at] + random.choice(others) + text[at + 1 :]
