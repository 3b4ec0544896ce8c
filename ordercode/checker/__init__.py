"""Text in, report out: the syntax, the rules and the sizing, in that order."""

from ordercode.checker.checker import Checker

__all__ = ["Checker"]
