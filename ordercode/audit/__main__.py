"""`python -m ordercode.audit docs` writes the generated pages into the folder `docs`."""

from pathlib import Path

import click

from ordercode.audit.pages import pages
from ordercode.checker import Checker


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def write_pages(folder: Path) -> None:
    """Write rules.md and errata.md into FOLDER."""
    for name, text in pages(Checker()).items():
        (folder / name).write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write_pages()
