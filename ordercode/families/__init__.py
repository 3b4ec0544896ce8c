"""The families of order codes. A module here that defines FAMILY is one."""

import pkgutil
from importlib import import_module

from ordercode.families.base import Code, Family

_MODULES = (import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__))

FAMILIES: dict[str, Family] = {m.FAMILY.name: m.FAMILY for m in _MODULES if hasattr(m, "FAMILY")}
# The families whose code can be a part of another's.
MOTORS = frozenset(name for family in FAMILIES.values() for name in family.attaches)

__all__ = ["FAMILIES", "MOTORS", "Code", "Family"]
