import os

from hypothesis import HealthCheck, settings

# The tests are about the shipped rules, whatever this machine's site adds.
os.environ.pop("ORDERCODE_RULES", None)

_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=60, derandomize=True, **_COMMON)
settings.register_profile("long", max_examples=2500, **_COMMON)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
