"""`ordercode applications`."""

import sys
from collections.abc import Iterator, Sequence

import click

from ordercode.cli.common import common_options
from ordercode.cli.translated import argument, subcommand
from ordercode.duty.applications import Application, nearest_applications, search_applications
from ordercode.duty.units import HOUR
from ordercode.text import Lang, _, exact_figure, printable, with_decimal_mark
from ordercode.validator import Validator


@subcommand(
    "applications",
    _(
        "List the names for --application, with their service factors.\n\n"
        "WORDS, in English or Russian, keep only the names with a word that starts as each of "
        "them. Exit status 1 if there is none."
    ),
)
@argument("words", nargs=-1)
@common_options
def command(words: Sequence[str], lang: Lang, validator: Validator) -> None:
    query = " ".join(words)
    if found := search_applications(query):
        click.echo("\n".join(_lines(found, lang)))
        return
    click.echo(_("No application matches “{query}”.")(lang, query=printable(query)), err=True)
    if nearest := nearest_applications(query):
        click.echo("\n".join([_("The nearest are:")(lang), *_lines(nearest, lang)]), err=True)
    sys.exit(1)


def _lines(applications: Sequence[Application], lang: Lang) -> Iterator[str]:
    """A table of the applications with their two factors, then its footnote and its source."""
    hours = exact_figure(applications[0].short_day, HOUR)(lang)
    heading = _("application (service factor by hours a day)")
    yield _row(f"≤ {hours}", f"> {hours}", heading(lang))
    for each in applications:
        short = with_decimal_mark(f"{each.short_day_factor:.2f}", lang)
        long = with_decimal_mark(f"{each.long_day_factor:.2f}", lang)
        yield _row(short, long, each.name(lang) + (" *" if each.lifting else ""))
    if any(each.lifting for each in applications):
        yield _(
            "* Not for carrying people. For that, or for a factor by FEM 1.001 class, ask the "
            "maker."
        )(lang)
    yield applications[0].source


def _row(short_day: str, long_day: str, name: str) -> str:
    return f"{short_day:>7} {long_day:>7}  {name}"
