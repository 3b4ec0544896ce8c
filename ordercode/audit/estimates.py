"""The arithmetic of trends: how far a figure lies from what its neighbours lead one to expect.

A series is one column's figures in the order of one key, such as a fan's capacity by speed.
Here 38 was typed for 83:

>>> slow, middle, fast = Point(900, 65), Point(1100, 38), Point(1400, 93)
>>> round(on_curve(slow, fast, middle.key))
76
>>> round(percent_off(middle.figure, 76))
100
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple, TypeVar

# The median of fewer series than this says nothing of what is usual.
_FEWEST_SERIES = 3


class Point(NamedTuple):
    """A figure at a key. `rounding` is the share by which printing may have moved the figure."""

    key: float
    figure: float
    rounding: float = 0


class Estimate(NamedTuple):
    """What a figure should be, going by its `neighbours`. Both are indexes into one series."""

    at: int
    neighbours: tuple[int, ...]
    expected: float
    percent_off: float


def percent_off(figure: float, expected: float, rounding: float = 0) -> float:
    """By how much the larger of two positive numbers exceeds the smaller, beyond rounding."""
    return 100 * (max(figure / expected, expected / figure) - 1 - rounding)


def on_curve(first: Point, second: Point, key: float) -> float:
    """The figure at `key` on the power law through two points.

    Ratings and loads follow such laws. Where a key is not above 0, as an offset or a temperature
    may be, the curve is an exponential.
    """
    start, end = first.key, second.key
    if min(start, end, key) > 0:
        start, end, key = math.log(start), math.log(end), math.log(key)
    share = (key - start) / (end - start)
    return first.figure * math.pow(second.figure / first.figure, share)


def on_line(first: Point, second: Point, key: float) -> float:
    """The figure at `key` on the straight line through two points."""
    share = (key - first.key) / (second.key - first.key)
    return first.figure + share * (second.figure - first.figure)


def curve_estimates(series: Sequence[Point]) -> Iterator[Estimate]:
    """Estimate each inner figure from the figures before and after it.

    A figure may follow the power law, or the straight line as a load does that runs out towards
    zero, so the estimate is the nearest value between the two.
    A wrong figure at an end shows too, since it spoils the estimate of the one next to it.
    """
    for at in range(1, len(series) - 1):
        before, point, after = series[at - 1 : at + 2]
        if before.key < point.key < after.key:
            laws = [on_curve(before, after, point.key), on_line(before, after, point.key)]
            expected = median([*laws, point.figure])
            rounding = point.rounding + max(before.rounding, after.rounding)
            off = percent_off(point.figure, expected, rounding)
            yield Estimate(at, (at - 1, at + 1), expected, off)


_Name = TypeVar("_Name")


def step_estimates(all_series: dict[_Name, list[Point]]) -> Iterator[tuple[_Name, Estimate]]:
    """Estimate each figure from the one before it, by the step that most series take there.

    If most fans give 1.12 times as much at 1400 rpm as at 1100, so should this one.
    """
    steps = defaultdict(list)
    for series in all_series.values():
        for before, point in pairwise(series):
            steps[before.key, point.key].append(point.figure / before.figure)
    usual = {keys: median(found) for keys, found in steps.items() if len(found) >= _FEWEST_SERIES}
    for name, series in all_series.items():
        for at, (before, point) in enumerate(pairwise(series), 1):
            step = usual.get((before.key, point.key))
            if step:
                expected = before.figure * step
                off = percent_off(point.figure, expected, point.rounding + before.rounding)
                yield name, Estimate(at, (at - 1,), expected, off)
