"""Timing, and a result as a row of a table."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from attrs import frozen

ORDERCODE = str(Path(sys.executable).with_name("ordercode"))
_SLICE = 50
# A child's peak memory starts at its parent's, so a small process stands between.
_LAUNCHER = """
import resource, subprocess, sys, time
began = time.perf_counter()
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
took = time.perf_counter() - began
print(status, took, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


@frozen
class Result:
    what: str
    measured: str
    against: str = ""
    ratio: float | None = None
    at_most: float | None = None
    at_least: float | None = None

    def row(self) -> str:
        ratio = "" if self.ratio is None else f"{self.ratio:.{1 if self.ratio < 100 else 0}f}×"
        return f"| {self.what} | {self.measured} | {self.against} | {ratio} | {self._target()} |"

    def _target(self) -> str:
        if self.ratio is not None and self.at_most:
            return f"≤ {self.at_most:g}×: {'met' if self.ratio <= self.at_most else '**missed**'}"
        if self.ratio is not None and self.at_least:
            return f"≥ {self.at_least:g}×: {'met' if self.ratio >= self.at_least else '**missed**'}"
        return ""


def seconds(figure: float) -> str:
    if figure < 1e-3:
        return f"{figure * 1e6:.0f} µs"
    return f"{figure * 1e3:.3g} ms" if figure < 1 else f"{figure:.2f} s"


def side_by_side(*sides: tuple[Callable[[Any], object], Sequence[Any]]) -> list[float]:
    """The mean time of each call. They take turns, so that a busy moment slows them all alike."""
    totals = [0.0] * len(sides)
    count = len(sides[0][1])
    for start in range(0, count, _SLICE):
        for side, (call, inputs) in enumerate(sides):
            began = time.process_time()
            for one in inputs[start : start + _SLICE]:
                call(one)
            totals[side] += time.process_time() - began
    return [total / count for total in totals]


def timed(call: Callable[..., object], *arguments: object, **named: object) -> float:
    began = time.process_time()
    call(*arguments, **named)
    return time.process_time() - began


def percentile(figures: Sequence[float], share: float) -> float:
    return sorted(figures)[min(int(share * len(figures)), len(figures) - 1)]


def run_process(*command: str) -> tuple[float, int]:
    """Wall time and peak memory in KiB (on Linux) of one command."""
    said = subprocess.check_output([sys.executable, "-S", "-c", _LAUNCHER, *command], text=True)
    status, took, memory = said.split()
    if int(status) not in (0, 1, 3):
        raise subprocess.CalledProcessError(int(status), command)
    return float(took), int(memory)
