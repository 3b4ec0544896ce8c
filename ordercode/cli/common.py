"""What the commands share: site rules, duty flags, consoles and exit statuses."""

import functools
import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ordercode.cli.completion import complete_application, starting_with
from ordercode.cli.language import call_lang
from ordercode.cli.translated import (
    Callback,
    Decorator,
    option,
)
from ordercode.duty.fields import DUTY_FIELDS, DutyField
from ordercode.duty.figures import read_duty
from ordercode.errors import OrderCodeError
from ordercode.report import Verdict
from ordercode.text import Text, _, printable
from ordercode.validator import RULES_VARIABLE, Validator

if TYPE_CHECKING:
    from rich.console import Console

NOT_ORDERABLE = 1
WRONG_CALL = FAILED = 2
IN_DOUBT = 3

# The help's headings for the duty's flags, each by the first field that stands under it.
_DUTY_HEADINGS = {
    "n1": _("Duty: speed and load"),
    "service_factor": _("Duty: service conditions"),
    "ambient": _("Duty: heat"),
    "radial_out": _("Duty: shaft loads"),
    "zone": _("Duty: explosive atmosphere"),
}


def exit_status(verdicts: Iterable[Verdict]) -> int:
    """The status of the worst verdict; 0 if all are valid."""
    seen = set(verdicts)
    if seen & {"invalid", "unknown"}:
        return NOT_ORDERABLE
    if seen & {"review", "incomplete"}:
        return IN_DOUBT
    return 0


def common_options(command: Callback) -> Callback:
    """Adds `--rules`, and passes `lang` and `validator`.

    An OrderCodeError then ends the command with its message and status 2.
    """

    @option(
        "--rules",
        "sites",
        multiple=True,
        metavar="DIR",
        type=Path,
        help=_("A folder of site rules; may be repeated. By default {variable}.").fill(
            variable=RULES_VARIABLE
        ),
    )
    @functools.wraps(command)
    def run(sites: tuple[Path, ...], **options: Any) -> Any:
        lang = call_lang()
        try:
            return command(lang=lang, validator=Validator(sites or None), **options)
        except OrderCodeError as error:
            message = _("error: {message}")(lang, message=printable(error.message(lang)))
            click.echo(message, err=True)
            sys.exit(WRONG_CALL)

    return run


def duty_options(command: Callback) -> Callback:
    """Adds a flag for each name of a duty, and passes `duty`: None if no flag is given.

    Goes below `common_options`, which words its errors.
    """

    @functools.wraps(command)
    def run(**options: Any) -> Any:
        flags = {name: options.pop(name) for name in DUTY_FIELDS}
        typed = {name: value for name, value in flags.items() if value is not None}
        return command(duty=read_duty(typed) if typed else None, **options)

    flags = []
    heading = None
    for field in DUTY_FIELDS.values():
        heading = _DUTY_HEADINGS.get(field.name, heading)
        flags.append(_duty_flag(field, heading))
    flagged: Callback = run
    for flag in reversed(flags):
        flagged = flag(flagged)
    return flagged


def _duty_flag(field: DutyField, heading: Text | None) -> Decorator:
    """The option for one field of a duty: `--motor-power` for `motor_power`."""
    name = field.name.replace("_", "-")
    if field.unit:
        wording = _("{label}, {unit}.").fill(label=field.label, unit=field.unit)
    else:
        wording = _("{label}.").fill(label=field.label)
    if field.kind == "flag":
        return option(f"--{name}/--no-{name}", default=None, help=wording, heading=heading)
    choices = [str(choice) for choice in field.choices]

    def complete_choice(ctx: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
        return starting_with(typed, choices)

    metavars = {"number": "N", "text": "NAME", "choice": "|".join(choices)}
    return option(
        f"--{name}",
        field.name,
        metavar=metavars[field.kind],
        help=wording,
        heading=heading,
        shell_complete=complete_application if field.name == "application" else complete_choice,
    )


def as_typed(argument: str) -> str:
    """Under a C locale Python may hand over UTF-8 bytes as lone surrogates."""
    try:
        return argument.encode("utf-8", "surrogateescape").decode("utf-8")
    except UnicodeError:
        return argument


def console(*, stderr: bool = False) -> "Console":
    """No markup, emoji or highlighting, so that users' text stays text."""
    from rich.console import Console

    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def echo_json(value: object, *, indent: int | None = None) -> None:
    click.echo(json.dumps(value, ensure_ascii=False, indent=indent))
