"""Write a file whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ordercode.errors import reason_for
from ordercode.text import Text, _


@contextmanager
def written_whole(path: Path) -> Iterator[BinaryIO]:
    """A new file beside `path`, which takes its place if the block ends well. Raises OSError.

    `tempfile` will not do: on Windows it retries almost for ever in a folder that cannot be
    written, and what it makes is private to one user.
    """
    path = Path(os.path.realpath(path))
    if path.exists():
        path.open("ab").close()  # a file held open by Excel should fail now, not after the work
    draft = path.with_name(f".ordercode-{os.urandom(8).hex()}.tmp")
    file = draft.open("xb")
    try:
        with file:
            yield file
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def cannot_write(path: Path, error: OSError) -> Text:
    """The message for a file that could not be written."""
    return _("{name} cannot be written: {reason}.").fill(name=path, reason=reason_for(error))
