"""`ordercode sheet`."""

import io
import sys
from pathlib import Path

import click

from ordercode.cli.common import as_typed, common_options, console, duty_options, exit_status
from ordercode.cli.translated import argument, option, subcommand
from ordercode.duty import Duty
from ordercode.errors import OrderCodeError
from ordercode.text import Lang, _
from ordercode.validator import Validator

_STANDARD_OUTPUT = Path("-")


@subcommand(
    "sheet",
    _(
        "Write a unit's data sheet: one page of HTML that prints on A4.\n\n"
        "With duty flags it has each check's margin and worked steps."
    ),
)
@argument("code")
@option(
    "-o",
    "--output",
    type=Path,
    metavar="OUT.html",
    help=_("The page to write, or - for standard output."),
)
@common_options
@duty_options
def command(
    code: str, output: Path | None, duty: Duty | None, lang: Lang, validator: Validator
) -> None:
    # Imported here, so that `--help` needs no Jinja2.
    from ordercode.display import draw_verdict
    from ordercode.documents.data_sheet import data_sheet, write_data_sheet

    if output is None:
        raise OrderCodeError(_("Name the page to write, as in `-o unit.html`."))
    if output != _STANDARD_OUTPUT and output.suffix.lower() not in (".html", ".htm"):
        message = _("The name {name} must end in .html. For a PDF, print the page from a browser.")
        raise OrderCodeError(message.fill(name=output.name))
    sheet = data_sheet(validator, as_typed(code), duty, lang)
    page = io.StringIO()
    write_data_sheet(page, sheet, lang)
    if output == _STANDARD_OUTPUT:
        click.echo(page.getvalue(), nl=False)
    else:
        _save(page.getvalue(), output)
    console(stderr=True).print(draw_verdict(sheet.report, lang), soft_wrap=True)
    sys.exit(exit_status([sheet.report.verdict]))


def _save(page: str, path: Path) -> None:
    from ordercode.documents.files import cannot_write, written_whole

    try:
        with written_whole(path) as file:
            file.write(page.encode())
    except OSError as error:
        raise OrderCodeError(cannot_write(path, error)) from error
