"""`ordercode equivalents`."""

from ordercode.advice.equivalents import find_equivalents
from ordercode.cli.common import as_typed, common_options, duty_options
from ordercode.cli.comparison import show_and_exit
from ordercode.cli.options import format_option, limit_option
from ordercode.cli.translated import argument, subcommand
from ordercode.duty import Duty
from ordercode.text import Lang, _
from ordercode.validator import Validator, checker_of


@subcommand(
    "equivalents",
    _(
        "List codes of other series that could stand in for CODE, the closest first.\n\n"
        "Exit status: 0 if a code is valid, 3 if all need review, 1 if nothing fits."
    ),
)
@argument("code")
@limit_option
@format_option("json")
@common_options
@duty_options
def command(
    code: str, limit: int, form: str, duty: Duty | None, lang: Lang, validator: Validator
) -> None:
    found = find_equivalents(checker_of(validator), as_typed(code), duty, limit, lang)
    show_and_exit(found, form, lang, _("Assumed:")(lang))
