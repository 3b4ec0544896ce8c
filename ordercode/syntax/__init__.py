"""Fold a text, find the code in it, parse it, and say what is amiss with the text itself."""

from ordercode.syntax.anchor import names_a_family

__all__ = ["names_a_family"]
