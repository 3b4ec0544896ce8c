"""`ordercode select`."""

from collections.abc import Sequence

import click

from ordercode.advice.select import select_units
from ordercode.cli.common import common_options, duty_options
from ordercode.cli.comparison import show_and_exit
from ordercode.cli.completion import complete_family
from ordercode.cli.language import call_lang
from ordercode.cli.options import format_option, limit_option
from ordercode.cli.translated import option, subcommand
from ordercode.duty import Duty
from ordercode.text import Lang, _
from ordercode.validator import Validator, checker_of


def _read_settings(
    ctx: click.Context, parameter: click.Parameter, settings: Sequence[str]
) -> dict[str, str]:
    """The values of `--set FIELD=VALUE`, by field name."""
    fixed = {}
    for setting in settings:
        name, _sign, value = setting.partition("=")
        if not (name and value):
            advice = _("write it as FIELD=VALUE, for example layout=R.")
            raise click.BadParameter(advice(call_lang()))
        fixed[name.strip().lower().replace("-", "_")] = value
    return fixed


@subcommand(
    "select",
    _(
        "Turn a duty into whole order codes: valid ones first, then the lightest. Needs --n2.\n\n"
        "Exit status: 0 if a code is valid, 3 if all need review, 1 if nothing fits."
    ),
)
@option(
    "--family",
    metavar="F",
    shell_complete=complete_family,
    help=_("Search one family only, such as hdo or series7."),
)
@limit_option
@option(
    "--with-motor",
    is_flag=True,
    help=_("Give whole gearmotors, where the catalogue has motors."),
)
@option("--position", metavar="P", help=_("The mounting position, such as V5."))
@option("--output", metavar="O", help=_("The output shaft, such as H."))
@option(
    "--set",
    "fixed",
    multiple=True,
    metavar="FIELD=VALUE",
    callback=_read_settings,
    help=_("Fix any other field, by its name in the report's `fields`; may be repeated."),
)
@format_option("json")
@common_options
@duty_options
def command(
    family: str | None,
    limit: int,
    with_motor: bool,
    position: str | None,
    output: str | None,
    fixed: dict[str, str],
    form: str,
    duty: Duty | None,
    lang: Lang,
    validator: Validator,
) -> None:
    if position:
        fixed["position"] = position
    if output:
        fixed["output"] = output
    found = select_units(
        checker_of(validator), duty or Duty(), family, limit, fixed, lang, with_motor
    )
    show_and_exit(found, form, lang, _("Assumed (a flag or --set FIELD=VALUE changes each):")(lang))
