"""The 7 series follows the worm catalogue's procedure."""

from ordercode.sizing.worm import assess

__all__ = ["assess"]
