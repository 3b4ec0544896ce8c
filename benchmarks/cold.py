"""`ordercode check` as a new process, against importing its libraries."""

import compileall
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import ordercode
from benchmarks.measure import ORDERCODE, Result, run_process, seconds

_RUNS = 31
_IMPORTS = (sys.executable, "-c", "import lark, attrs, click, rich.console")
_CODES = {
    "an HDO code": "HDO 100 3 25.0 LP L 1 G 180 B3 FAN",
    "a 7-series code": "7ЦЧ-М-32/50-70(3,5×20)ОП3-ПЦ24/Л1-П11/140",
}


def run() -> Iterator[Result]:
    # pip compiles an installed package, as it has the libraries; a checkout may never have been.
    compileall.compile_dir(Path(ordercode.__file__).parent, quiet=1)
    for what, code in _CODES.items():
        commands = (ORDERCODE, "check", code), _IMPORTS
        runs = [[run_process(*command)[0] for command in commands] for _ in range(_RUNS)]
        check, imports = map(median, zip(*runs, strict=True))
        against = f"importing its libraries, {seconds(imports)}"
        yield Result(
            f"`ordercode check` from cold, {what}", seconds(check), against, check / imports, 2
        )
