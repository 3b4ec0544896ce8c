"""The system's clipboard, where the terminal may not pass a copy on to it."""

import subprocess
import sys
from contextlib import suppress

# The old Windows console and Apple's Terminal both ignore the escape sequence for copying.
PROGRAMS = {"win32": (["clip"], "utf-16-le"), "darwin": (["pbcopy"], "utf-8")}
_PATIENCE_SECONDS = 2


def copy_with_system(text: str) -> None:
    if sys.platform in PROGRAMS:
        program, encoding = PROGRAMS[sys.platform]
        with suppress(OSError, subprocess.SubprocessError):
            data = text.encode(encoding)
            subprocess.run(program, input=data, capture_output=True, timeout=_PATIENCE_SECONDS)
