"""RT, TA and RT/RT follow the worm catalogue's procedure."""

from ordercode.sizing.worm import assess

__all__ = ["assess"]
