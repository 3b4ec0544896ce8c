"""`ordercode batch` on a long CSV list, against copying it."""

import csv
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import codes
from benchmarks.measure import ORDERCODE, Result, run_process, seconds

_ROWS, _DISTINCT, _RUNS = 500_000, 5_000, 3
_COPY = """
import csv, sys
with open(sys.argv[1], encoding="utf-8", newline="") as source:
    with open(sys.argv[2], "w", encoding="utf-8", newline="") as copy:
        csv.writer(copy).writerows(csv.reader(source))
"""


def _write_list(path: Path, rows: int) -> str:
    distinct = codes.mixed()[:_DISTINCT]
    if len(distinct) < _DISTINCT:
        raise AssertionError(f"only {len(distinct)} distinct codes were made")
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["Order", "Customer", "Code", "Qty"])
        for row in range(rows):
            writer.writerow(
                [f"{row:07}", f"Works {row % 97}", distinct[row % _DISTINCT], row % 9 + 1]
            )
    return str(path)


def run() -> Iterator[Result]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        long, short = (
            _write_list(folder / "long.csv", _ROWS),
            _write_list(folder / "short.csv", _ROWS // 10),
        )
        batch = (ORDERCODE, "batch", "--no-suggest", "-o", str(folder / "out.csv"))
        copy = (sys.executable, "-c", _COPY, long, str(folder / "copy.csv"))
        runs = [(*run_process(*batch, long), run_process(*copy)[0]) for _ in range(_RUNS)]
        _, short_memory = run_process(*batch, short)
    took, memory, copying = map(median, zip(*runs, strict=True))
    what = f"`batch --no-suggest`, CSV to CSV, {_ROWS:,} rows of {_DISTINCT:,} codes"
    yield Result(what, seconds(took), f"a copy with `csv`, {seconds(copying)}", took / copying, 10)
    against = f"{_ROWS // 10:,} rows, {short_memory / 1024:.0f} MiB"
    yield Result("its peak memory", f"{memory / 1024:.0f} MiB", against, memory / short_memory, 1.5)
