"""A figure that the catalogue leaves in doubt, as its cautious and its generous end.

A load passes up to the cautious end, fails only above the generous one, and between them the
maker must confirm it:

>>> from ordercode.text import verbatim
>>> why = verbatim("The two books differ.")
>>> limit = Limit.between(100, 120, why) * 0.5
>>> limit.cautious, limit.generous
(50.0, 60.0)
>>> [limit.judge(Limit.exact(load)) for load in (50, 55, 61)]
['pass', 'review', 'fail']

Arithmetic does the sum twice, once with every cautious end and once with every generous one.
The cautious end is always the one that is harder on the unit, so for a load, a loss or a service
factor it is the greater:

>>> pull = 45 * Limit.between(1.4, 1.0, why)
>>> limit.judge(pull)
'review'
"""

import operator
from collections.abc import Callable
from typing import TypeVar

from attrs import frozen

from ordercode.report import Status
from ordercode.text import Text

# A load exactly at its limit passes, whichever way the last binary digit fell.
SLACK = 1e-9


@frozen
class Limit:
    """Two ends, and the reasons why they differ. An end that is None is not known at all."""

    cautious: float | None
    generous: float | None
    reasons: tuple[Text, ...] = ()

    @staticmethod
    def exact(figure: "float | Limit") -> "Limit":
        """A figure that is in no doubt. A Limit is returned as it is."""
        return figure if isinstance(figure, Limit) else Limit(figure, figure)

    @staticmethod
    def between(cautious: float | None, generous: float | None, reason: Text) -> "Limit":
        """Two ends. The reason is a whole sentence, and is dropped if they are the same."""
        if cautious is not None and cautious == generous:
            return Limit(cautious, generous)
        return Limit(cautious, generous, (reason,))

    @staticmethod
    def at_least(cautious: float, reason: Text) -> "Limit":
        """A limit that passes a load but never fails one: above it, ask the maker."""
        return Limit(cautious, None, (reason,))

    @staticmethod
    def at_most(generous: float, reason: Text) -> "Limit":
        """A limit that fails a load but never passes one: within it, ask the maker."""
        return Limit(None, generous, (reason,))

    def judge(self, need: "Limit") -> Status:
        """Pass what fits in the worst case, and fail what does not fit even in the best."""
        least, most = need.generous, self.generous
        if least is not None and most is not None and not within(least, most):
            return "fail"
        if need.cautious is None or self.cautious is None:
            return "review"
        return "pass" if within(need.cautious, self.cautious) else "review"

    def capped(self, cap: "float | Limit") -> "Limit":
        """The lesser of two limits. Either one's generous end is enough to fail a load."""
        cap = Limit.exact(cap)
        least = self._combine(min, cap)
        ends = [end for end in (self.generous, cap.generous) if end is not None]
        return Limit(least.cautious, min(ends, default=None), least.reasons)

    def never_failing(self, reason: Text) -> "Limit":
        """The limit without its generous end: a load above it goes to review."""
        return Limit(self.cautious, None, (*self.reasons, reason))

    def no_less_than(self, floor: "float | Limit") -> "Limit":
        """The greater of two figures, end by end."""
        return self._combine(max, floor)

    def __mul__(self, other: "float | Limit") -> "Limit":
        return self._combine(operator.mul, other)

    def __truediv__(self, other: "float | Limit") -> "Limit":
        return self._combine(operator.truediv, other)

    def __add__(self, other: "float | Limit") -> "Limit":
        return self._combine(operator.add, other)

    def __sub__(self, other: "float | Limit") -> "Limit":
        return self._combine(operator.sub, other)

    __rmul__ = __mul__
    __radd__ = __add__

    def _combine(self, apply: Callable[[float, float], float], other: "float | Limit") -> "Limit":
        other = Limit.exact(other)
        cautious = generous = None
        if self.cautious is not None and other.cautious is not None:
            cautious = apply(self.cautious, other.cautious)
        if self.generous is not None and other.generous is not None:
            generous = apply(self.generous, other.generous)
        reasons = self.reasons
        if other.reasons:
            reasons = tuple(dict.fromkeys(reasons + other.reasons))
        return Limit(cautious, generous, reasons)


# For a formula that works alike on a plain figure and on one with two ends.
Figure = TypeVar("Figure", float, Limit)


def within(required: float, limit: float) -> bool:
    """Whether a figure is at most the limit, give or take binary rounding."""
    return required <= limit + abs(limit) * SLACK
