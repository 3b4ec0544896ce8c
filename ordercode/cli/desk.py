"""`ordercode desk`."""

import sys
from pathlib import Path

import click

from ordercode.cli.common import FAILED, common_options
from ordercode.cli.translated import argument, subcommand
from ordercode.errors import OrderCodeError
from ordercode.text import Lang, _, printable
from ordercode.validator import Validator

# Each write to the terminal lets a search in another thread run for this long, so it is
# kept well below Python's default.
_SWITCH_SECONDS = 0.0005


@subcommand(
    "desk",
    _(
        "The full-screen order desk: take an order, check its codes and confirm it.\n\n"
        "FILE is a list to open, of any kind that `batch` reads."
    ),
)
@argument("file", required=False, type=Path)
@common_options
def command(file: Path | None, lang: Lang, validator: Validator) -> None:
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise OrderCodeError(
            _("The desk needs a terminal. `ordercode check` and `ordercode batch` work in a pipe.")
        )
    from ordercode.batch import read_order
    from ordercode.desk import DeskApp

    app = DeskApp(validator, lang, read_order(file, validator) if file else None)
    sys.setswitchinterval(_SWITCH_SECONDS)
    app.run()
    if app.return_code and app.desk.is_at_risk():
        heading = _("These codes were not saved:")
        codes = [printable(line.code) for line in app.desk.order.lines]
        click.echo("\n".join([heading(lang), *codes]), err=True)
    # Textual reports a crash as 1, which here would mean an invalid code.
    sys.exit(FAILED if app.return_code else 0)
