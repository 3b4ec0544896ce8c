"""The options that some commands share. Those of every command are in `common`."""

import click

from ordercode.cli.translated import Decorator, option
from ordercode.text import _

limit_option = option(
    "--limit",
    type=click.IntRange(1),
    default=10,
    show_default=True,
    metavar="N",
    help=_("The most codes to list."),
)
no_suggest_option = option(
    "--no-suggest", is_flag=True, help=_("Do not look for the nearest orderable codes.")
)


def format_option(*for_programs: str) -> Decorator:
    """Adds `--format`, which is `text` or one of the formats given, and passes it as `form`."""
    return option(
        "--format",
        "form",
        type=click.Choice(["text", *for_programs]),
        default="text",
        help=_("What goes to standard output."),
    )
