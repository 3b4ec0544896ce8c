"""True, false and undecided."""

import pytest

from tests.engine.pizza import SIZE_EXISTS, Menu, Party, rule

YES, NO, OPEN = "size == 30", "size == 25", "crust == 'thin'"


@pytest.fixture
def truth(tmp_path):
    def of(condition, party=None, undecided=(), **values):
        both = rule("true", when=condition), rule("false", require=condition)
        fired = Menu(tmp_path, SIZE_EXISTS, *both).fired(party, undecided, **values)
        return {("true",): True, ("false",): False, (): None}[tuple(set(fired) - {"size"})]

    return of


@pytest.mark.parametrize(
    ("a", "b", "both", "either"),
    [
        (YES, YES, True, True),
        (YES, NO, False, True),
        (NO, NO, False, False),
        (YES, OPEN, None, True),
        (NO, OPEN, False, None),
        (OPEN, OPEN, None, None),
    ],
)
def test_and_and_or(truth, a, b, both, either):
    for left, right in ((a, b), (b, a)):
        assert truth(f"{left} and {right}", size=30) is both
        assert truth(f"{left} or {right}", size=30) is either


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        (f"not {NO}", True),
        (f"not {OPEN}", None),
        ("crust != 'thin'", None),
        ("crust not in ('thin', 'deep')", None),
        ("size in (25, 30.0)", True),
        ("25 < size <= 30", True),
        ("40 < size < slices", False),
        ("25 < size < slices", None),
        ("size / 2 + 1 - 2 * 3 == 10", True),
        ("size / 0 > 1", None),
        ("size + slices > 0", None),
        ("abs(20 - size) == min(10, max(size, -1))", True),
        (f"(1 if {YES} else slices) == 1", True),
        (f"(1 if {OPEN} else 2) > 0", None),
        ("has(size)", True),
        ("has(crust)", False),
        ("has(toppings)", False),
        ("'ham' in toppings", False),
        ("duty.guests > 1", None),
        ("has(duty.guests)", False),
        ("listed('crusts', size, crust='deep')", True),
        ("listed('crusts', size, crust='stuffed')", False),
        ("listed('crusts', size, crust)", None),
        ("lookup('sizes', 'price', size) == 9", True),
        ("lookup('sizes', 'price', size=99) == 9", None),
        ("least('sizes', 'price', slices=8) == 9", True),
        ("most('sizes', 'price', slices=8) == 14", True),
    ],
)
def test_a_condition_on_a_pizza_with_only_a_size(truth, condition, expected):
    assert truth(condition, size=30) is expected


def test_zero_and_false_are_values(truth):
    assert truth("slices == 0 and has(slices)", slices=0) is True
    assert truth("duty.vegan", Party(vegan=False)) is False
    assert truth("duty.vegan", Party()) is None


@pytest.mark.parametrize(
    ("condition", "toppings", "expected"),
    [
        ("has(crust)", (), None),
        ("'ham' in toppings", (), None),
        ("'ham' in toppings", ("ham",), True),
        ("has(meat)", ("brie",), None),
        ("has(meat)", ("ham",), True),
        ("count(meat) >= 1", (), None),
        ("count(meat) >= 1", ("ham",), True),
        ("count(meat) <= 1", ("ham",), None),
        ("count(meat) <= 1", ("ham", "salami"), False),
        ("1 < count(meat)", ("ham", "salami"), True),
        ("count(meat) == 1", ("ham",), None),
        ("count(meat) == 1", ("ham", "salami"), False),
        ("count(meat) + count(cheese) < 2", ("ham",), None),
    ],
)
def test_what_may_yet_be_added_is_not_taken_as_absent(truth, condition, toppings, expected):
    assert truth(condition, undecided=["crust", "toppings"], toppings=toppings) is expected


def test_a_closed_list_is_counted(truth):
    assert truth("count(meat) == 1 and count(cheese) < 1", toppings=("ham", "olives")) is True


def test_a_void_value_is_given_but_unknown(truth):
    assert truth("size > 30", size=99) is None
    assert truth("has(size) and refused(size)", size=99) is True
    assert truth("refused(size)", size=30) is False
    assert truth("refused(size)") is False


def test_a_condition_may_be_long(truth):
    assert truth(" or ".join(f"size == {n}" for n in range(400)), size=30) is True
